package generators

import (
	"testing"

	"trunkline/app/internal/document/documenttest"
	"trunkline/app/internal/document/edit"
	"trunkline/model"
	"trunkline/model/heading"
)

func TestYearsAreSetWholeOrNotAtAll(t *testing.T) {
	d := documenttest.Square()
	set := func(years, growth string) error {
		return d.Try(setYears([]edit.Cell{{Column: heading.Years, Text: years}, {Column: heading.Growth, Text: growth}}))
	}
	for _, wrong := range [][2]string{{"2027", "30%"}, {"5", "30"}, {"5", "much%"}} {
		if err := set(wrong[0], wrong[1]); err == nil || d.UndoLabel() != "" {
			t.Errorf("%q is accepted", wrong)
		}
	}
	documenttest.Must(t, set("5", percentage(model.Some(0.0725))))
	if s := d.Network().Settings; s.Years.Value != 5 || s.Growth.Value != 0.0725 {
		t.Errorf("got %+v", s)
	}
}
