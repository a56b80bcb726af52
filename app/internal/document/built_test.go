package document_test

import (
	"testing"

	"trunkline/app/internal/document/documenttest"
	"trunkline/app/internal/document/edit"
	"trunkline/model"
	"trunkline/model/heading"
)

func TestUndoingABuildBringsItsPlanBack(t *testing.T) {
	d := documenttest.Growing(t)
	planned := documenttest.Encoded(t, d.Project())
	d.ShowYear(3)
	documenttest.MarkAsBuilt(t, d)
	built := documenttest.Encoded(t, d.Project())
	documenttest.WantColumn(t, d, model.LinksTable, heading.ExistingCapacity, "20", "20", "", "")
	documenttest.WantColumn(t, d, model.SitesTable, heading.SpareParts, "2 x port", "", "2 x port", "")
	if o := d.Outcome(); o == nil || o.Year != 1 || o.Bill.Paid() != 302+882 || len(d.Kept()) != 1 || !d.Unsaved() {
		t.Fatalf("as built, the outcome is %+v", o)
	}

	d.Apply(edit.AddDemand(2, 3, model.Some(5)))
	documenttest.SetPaths(t, d, []int{0, 1}, []int{2})
	d.Undo()
	d.Undo()
	if got := documenttest.Encoded(t, d.Project()); got != planned {
		t.Errorf("undone, the project is %s", got)
	}
	d.Redo()
	if got := documenttest.Encoded(t, d.Project()); got != built {
		t.Errorf("redone, the project is %s", got)
	}
}

func TestTheYearStaysWithinThePlan(t *testing.T) {
	d := documenttest.Growing(t)
	d.ShowYear(9)
	if d.Outcome().Year != 3 || d.UndoLabel() != "" {
		t.Errorf("year %d is shown, and %q can be undone", d.Outcome().Year, d.UndoLabel())
	}
	documenttest.Must(t, documenttest.Set(d, model.SettingsTable, 0, heading.Years, "2"))
	documenttest.SetPaths(t, d, []int{0, 1})
	if d.Outcome().Year != 2 {
		t.Errorf("of two years, year %d is shown", d.Outcome().Year)
	}
}
