package document_test

import (
	"testing"

	"trunkline/app/internal/document"
	"trunkline/app/internal/document/documenttest"
	"trunkline/app/internal/document/edit"
	"trunkline/model"
	"trunkline/model/heading"
)

// Each of two links takes 2 cables of 120 for a demand of 15, and 3 for one of 25.
func TestAScenarioIsRestoredWholeAndUndone(t *testing.T) {
	d := documenttest.Square()
	documenttest.SolveQuickly(t, d)
	documenttest.Must(t, documenttest.Set(d, model.DemandsTable, 0, heading.Demand, "25"))
	documenttest.Must(t, d.Try(edit.KeepScenario(d.Named("Base", d.Plans.Latest())))) // out of date by now
	documenttest.SolveQuickly(t, d)
	project, err := model.DecodeProject([]byte(documenttest.Encoded(t, d.Project())))
	documenttest.Must(t, err)
	d = document.New(project, "Opened again")
	for _, step := range []struct {
		do     func()
		demand string
		total  float64
	}{{func() { d.Restore(d.Kept()[0]) }, "15", 480}, {d.Undo, "25", 720}, {d.Redo, "15", 480}} {
		step.do()
		documenttest.WantColumn(t, d, model.DemandsTable, heading.Demand, step.demand)
		if o := d.Outcome(); o == nil || o.Bill.Total != step.total {
			t.Fatalf("with a demand of %s the outcome is %+v", step.demand, o)
		}
	}
	documenttest.Must(t, documenttest.Set(d, model.DemandsTable, 0, heading.Demand, "99"))
	if got := d.Kept()[0].Network.Demands[0].Amount.Value; got != 15 {
		t.Errorf("an edit has changed the scenario's demand to %v", got)
	}
}

func TestNamesOfScenariosStayDistinct(t *testing.T) {
	d := documenttest.Square()
	documenttest.SolveQuickly(t, d)
	for _, name := range []string{"A", "B"} {
		documenttest.Must(t, d.Try(edit.KeepScenario(d.Named(name, d.Plans.Latest()))))
	}
	for name, allowed := range map[string]bool{" a ": false, "": false, "latest plan": false, "b": true, "C": true} {
		if err := d.Try(edit.RenameScenario(1, name)); (err == nil) != allowed {
			t.Errorf("renaming to %q: %v", name, err)
		}
	}
}

func TestRestoringLeavesTheUtilizationBands(t *testing.T) {
	d, bands := documenttest.Square(), [3]float64{0.3, 0.6, 0.9}
	documenttest.SolveQuickly(t, d)
	documenttest.Must(t, d.Try(edit.KeepScenario(d.Named("Base", d.Plans.Latest()))))
	d.Apply(edit.SetBands(bands))
	if !d.Kept()[0].Network.SameInputs(d.Network()) {
		t.Error("other bands count as other inputs")
	}
	documenttest.Must(t, documenttest.Set(d, model.DemandsTable, 0, heading.Demand, "25"))
	restored, err := d.Project().Restored("Base")
	documenttest.Must(t, err)
	d.Restore(d.Kept()[0])
	for _, n := range []*model.Network{restored.Network, d.Network()} {
		if n.Settings.UtilizationBands != bands || n.Demands[0].Amount.Value != 15 {
			t.Errorf("the bands are %v, with a demand of %v", n.Settings.UtilizationBands, n.Demands[0].Amount)
		}
	}
}
