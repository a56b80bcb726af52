package document_test

import (
	"context"
	"errors"
	"slices"
	"testing"
	"time"

	"trunkline/app/internal/document"
	"trunkline/app/internal/document/documenttest"
	"trunkline/app/internal/document/edit"
	"trunkline/app/internal/document/generate"
	"trunkline/app/internal/document/selection"
	"trunkline/model"
	"trunkline/resources"
	"trunkline/solver"
)

func TestPlanIsOutOfDateJustWhileTheNetworkDiffers(t *testing.T) {
	d := documenttest.Square()
	documenttest.SolveQuickly(t, d)
	if o := d.Outcome(); o == nil || o.Bill.Total != 2*2*(100+2*10) || !d.Unsaved() {
		t.Fatalf("got %+v", o)
	}
	documenttest.Must(t, documenttest.Set(d, model.SitesTable, 0, "Owner", "us"))
	if d.Outcome() == nil {
		t.Error("a note of the user's own outdated the plan")
	}
	documenttest.Must(t, documenttest.Set(d, model.CatalogTable, 0, "Price", "101"))
	if d.Outcome() != nil || d.Plans.Latest() == nil {
		t.Error("a new price must outdate the plan, and keep it")
	}
	d.Undo()
	if d.Outcome() == nil {
		t.Error("undo did not bring the plan back")
	}
}

func TestEditDuringSolveLeavesThePlanOutOfDate(t *testing.T) {
	d := documenttest.Square()
	documenttest.Must(t, documenttest.Solve(d, solver.Options{Iterations: 10}, func() { documenttest.Must(t, d.Try(generate.ScaleTraffic(nil, 2))) }))
	if d.Plans.Latest().TotalCost != 480 || d.Outcome() != nil || d.Plans.Solving() {
		t.Errorf("got %+v", d.Plans.Latest())
	}
}

func TestStopKeepsTheBestPlanAndImprovingGoesOn(t *testing.T) {
	d, err := document.Example(resources.Examples()[0])
	documenttest.Must(t, err)
	d.OnChange = func(change document.Change) {
		if change.Has(document.PlanChanged) {
			d.Plans.Stop()
		}
	}
	documenttest.Must(t, documenttest.Solve(d, solver.Options{Time: time.Hour}, func() {}))
	first, reports := d.Plans.Latest(), len(d.Plans.Run().Reports)
	if d.Outcome() == nil || !first.Complete() {
		t.Fatalf("got %+v", first)
	}
	documenttest.Must(t, documenttest.Solve(d, solver.Options{Iterations: 20, Start: first}, func() {}))
	if d.Plans.Latest().TotalCost > first.TotalCost || d.Plans.Previous() != first || len(d.Plans.Run().Reports) <= reports {
		t.Errorf("going on from %g gave %g", first.TotalCost, d.Plans.Latest().TotalCost)
	}
}

func TestRefusedSolveKeepsThePlan(t *testing.T) {
	d := documenttest.Square()
	documenttest.SolveQuickly(t, d)
	plan := d.Plans.Latest()
	if _, refused := errors.AsType[*solver.RefusalError](documenttest.Solve(d, solver.Options{Solver: "guess"}, func() {})); !refused || d.Plans.Latest() != plan {
		t.Error("an unknown solver must be refused, and change nothing")
	}
}

func TestWhatIfAndCompare(t *testing.T) {
	d := documenttest.Square()
	documenttest.Must(t, d.Try(edit.PinToLinks(0, []int{0, 1})))
	documenttest.SolveQuickly(t, d)
	if carried := d.Outcome().Carried(model.SitesTable, 1); len(carried) != 1 || carried[0].Amount != 15 {
		t.Errorf("site B carries %v", carried)
	}
	documenttest.Must(t, d.Try(edit.KeepScenario(d.Named("By B", d.Plans.Latest()))))
	if d.Try(edit.KeepScenario(d.Named("By B", d.Plans.Latest()))) == nil {
		t.Error("two plans share a name")
	}
	d.Apply(edit.Unpin([]int{0}))
	d.Apply(edit.Exclude(selection.Only(model.SitesTable, 1), true))
	documenttest.Must(t, documenttest.Set(d, model.LinksTable, 2, "Fixed cost", "7"))
	documenttest.SolveQuickly(t, d)
	documenttest.Must(t, d.Try(edit.PinToPlan(d.Outcome().Routes, []int{0})))
	documenttest.WantColumn(t, d, model.DemandsTable, "Route", "D-A; C-D")

	c := d.Compare(d.Kept()[0].Plan, d.Plans.Latest())
	if c.Cost != [2]float64{480, 487} || c.OtherCosts != [2]float64{0, 7} || !c.SameTraffic {
		t.Errorf("got %+v", c)
	}
	if len(c.Items) != 1 || c.Items[0].Pieces != [2]int{4, 4} || len(c.Moves) != 1 {
		t.Errorf("items %+v, moves %+v", c.Items, c.Moves)
	}
	if len(c.Places) != 6 || c.Places[0].Name != "C-D" { // four links, and sites B and D
		t.Errorf("places %+v", c.Places)
	}
	if same := d.Compare(d.Plans.Latest(), d.Plans.Latest()); len(same.Places)+len(same.Moves) > 0 {
		t.Errorf("a plan differs from itself: %+v", same)
	}
}

func TestStopBeforeAFirstPlanKeepsTheOldOne(t *testing.T) {
	d := documenttest.Square()
	documenttest.SolveQuickly(t, d)
	plan, busy := d.Plans.Latest(), d.Network().Clone()
	// Checking so many demands takes far longer than the Stop that follows at once.
	busy.Demands = slices.Repeat([]model.Demand{{From: "A", To: "C", Amount: model.Some(1)}}, 50_000)
	busy.NameUnnamed()
	d.Apply(edit.Replace("Import", busy))
	if err := documenttest.Solve(d, solver.Options{Time: time.Hour}, d.Plans.Stop); !errors.Is(err, context.Canceled) || d.Plans.Latest() != plan || d.Plans.Solving() {
		t.Errorf("got %v, and a plan of %v", err, d.Plans.Latest().TotalCost)
	}
}
