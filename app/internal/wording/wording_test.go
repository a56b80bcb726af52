package wording

import (
	"fmt"
	"testing"

	"trunkline/model"
)

func TestNumbers(t *testing.T) {
	for _, c := range [][2]string{
		{Money(1234567.891), "1,234,567.89"},
		{Money(999.999), "1,000.00"},
		{Money(-1234), "-1,234.00"},
		{Money(-0.001), "0.00"},
		{Number(1200), "1,200"},
		{Number(0.1 + 0.2), "0.3"},
		{Number(622.08), "622.08"},
		{Number(1.00004), "1"},
		{Number(0.000064), "0.00006"},
		{Number(0), "0"},
		{fmt.Sprint(Significant(82463.90000000029, 12)), "82463.9"},
		{Percent(0.2064), "20.6%"},
		{Count(1, "link"), "1 link"},
		{Count(2000, "link"), "2,000 links"},
		{Some([]string{"a", "b"}, 2), "a; b"},
		{Some([]string{"a", "b", "c", "d"}, 2), "a; b; and 2 more"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func TestFoldKeepsEveryKind(t *testing.T) {
	var problems model.Problems
	for i := range 50 {
		problems = append(problems, model.Problem{Severity: model.Error, Where: fmt.Sprint("C", i), Message: fmt.Sprintf("no site %q at %d.5 km.", `x"`+string(rune('a'+i)), i)})
		if i%20 == 0 {
			problems = append(problems, model.Problem{Severity: model.Warning, Message: "odd."})
		}
	}
	want := "C0: no site \"x\\\"a\" at 0.5 km.\nC1: no site \"x\\\"b\" at 1.5 km.\nand 48 more like these.\nodd.\nodd.\nodd."
	if got := Fold(problems, 2).Error(); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}
