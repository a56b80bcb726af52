package grid

import (
	"testing"

	"fyne.io/fyne/v2/test"

	"trunkline/app/internal/wording"
)

func TestFiltersCompareFigures(t *testing.T) {
	test.NewTempApp(t)
	names := []string{"a Paris", "b Lyon", "c Lyon", "10-20", "e Oslo"}
	loads, lengths := []float64{2.5, 10, 1200, 15, 0}, []Cell{Figure(50, wording.Number), {Text: "est. 80", Number: 80.4, Implied: true}, Figure(300, wording.Number), {}, {Text: "none"}}
	shares := []float64{0.1 + 0.2, 0.8, 0.99, 0.5, 0}
	g := New()
	g.SetContent(Content{
		Columns: []Column{{Title: "Name"}, {Title: "Length (km)", Numeric: true}, {Title: "Load", Numeric: true, Main: true}, {Title: "Peak utilization", Numeric: true}},
		Rows:    len(names), Key: func(row int) string { return names[row][:1] },
		Cell: func(row, column int) Cell {
			return []Cell{Text(names[row]), lengths[row], Figure(loads[row], wording.Number), Figure(shares[row], wording.Percent)}[column]
		},
	})
	for filter, want := range map[string]string{
		">10": "c1", ">= 10": "bc1", "≥10": "bc1", "<10": "ae", "=2.5": "a", "=2,5": "a", ">1,000": "c", ">-1": "abc1e",
		"10..15": "b1", "15 to 10": "b1", "2.5..10": "ab", "2-12": "ab", ">2 <11": "ab", "1..20 10..2000": "b1",
		"10-20": "1", "load 10-20": "b1", "load=10..20": "b1",
		"lyon >10": "c", ">10 LYON": "c", "len>60": "bc", "length <100": "ab", "length=80": "b", "lyon length 60..100 load<20": "b",
		"peak util>80": "c", "peak >= 80%": "bc", "peak<=30": "ae", "load<300%": "ae",
		">": "abc1e", "lyon length >=": "bc", ">1.2.3": "", "speed>10": "",
	} {
		g.SetFilter(filter)
		if got := keysShown(g); got != want {
			t.Errorf("%q shows %q, want %q", filter, got, want)
		}
	}
	g.SetFilter(">1 len<9")
	if got := g.Compared(); len(got) != 2 || got[0] != "Length (km)" || got[1] != "Load" {
		t.Errorf("it compares %q", got)
	}
}
