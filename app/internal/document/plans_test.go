package document

import (
	"context"
	"errors"
	"slices"
	"testing"
	"time"

	"trunkline/model"
	"trunkline/resources"
	"trunkline/solver"
)

func TestPlanIsOutOfDateJustWhileTheNetworkDiffers(t *testing.T) {
	d := square()
	solveQuickly(t, d)
	if o := d.Outcome(); o == nil || o.Bill.Total != 2*2*(100+2*10) || !d.Unsaved() {
		t.Fatalf("got %+v", o)
	}
	must(t, set(d, model.SitesTable, 0, "Owner", "us"))
	if d.Outcome() == nil {
		t.Error("a note of the user's own outdated the plan")
	}
	must(t, set(d, model.CatalogTable, 0, "Price", "101"))
	if d.Outcome() != nil || d.Plan() == nil {
		t.Error("a new price must outdate the plan, and keep it")
	}
	d.Undo()
	if d.Outcome() == nil {
		t.Error("undo did not bring the plan back")
	}
}

func TestEditDuringSolveLeavesThePlanOutOfDate(t *testing.T) {
	d := square()
	must(t, solve(d, solver.Options{Iterations: 10}, func() { must(t, d.ScaleTraffic(nil, 2)) }))
	if d.Plan().TotalCost != 480 || d.Outcome() != nil || d.Solving() {
		t.Errorf("got %+v", d.Plan())
	}
}

func TestStopKeepsTheBestPlanAndImprovingGoesOn(t *testing.T) {
	d, err := Example(resources.Examples()[0])
	must(t, err)
	d.OnChange = func(change Change) {
		if change.Has(PlanChanged) {
			d.Stop()
		}
	}
	must(t, solve(d, solver.Options{Time: time.Hour}, func() {}))
	first, reports := d.Plan(), len(d.Run().Reports)
	if d.Outcome() == nil || !first.Complete() {
		t.Fatalf("got %+v", first)
	}
	must(t, solve(d, solver.Options{Iterations: 20, Start: first}, func() {}))
	if d.Plan().TotalCost > first.TotalCost || d.Previous() != first || len(d.Run().Reports) <= reports {
		t.Errorf("going on from %g gave %g", first.TotalCost, d.Plan().TotalCost)
	}
}

func TestRefusedSolveKeepsThePlan(t *testing.T) {
	d := square()
	solveQuickly(t, d)
	plan := d.Plan()
	if _, refused := errors.AsType[*solver.RefusalError](solve(d, solver.Options{Solver: "guess"}, func() {})); !refused || d.Plan() != plan {
		t.Error("an unknown solver must be refused, and change nothing")
	}
}

func TestWhatIfAndCompare(t *testing.T) {
	d := square()
	must(t, d.PinToLinks(0, []int{0, 1}))
	solveQuickly(t, d)
	if carried := d.Outcome().Carried(model.SitesTable, 1); len(carried) != 1 || carried[0].Amount != 15 {
		t.Errorf("site B carries %v", carried)
	}
	must(t, d.KeepPlan(d.Plan(), "By B"))
	if d.KeepPlan(d.Plan(), "By B") == nil {
		t.Error("two plans share a name")
	}
	d.Unpin([]int{0})
	d.Exclude(Only(model.SitesTable, 1), true)
	must(t, set(d, model.LinksTable, 2, "Fixed cost", "7"))
	solveQuickly(t, d)
	must(t, d.PinToPlan([]int{0}))
	wantColumn(t, d, model.DemandsTable, "Route", "D-A; C-D")

	c := Compare(d.Kept()[0].Plan, d.Plan())
	if c.Cost != [2]float64{480, 487} || c.OtherCosts != [2]float64{0, 7} || !c.SameTraffic {
		t.Errorf("got %+v", c)
	}
	if len(c.Items) != 1 || c.Items[0].Pieces != [2]int{4, 4} || len(c.Moves) != 1 {
		t.Errorf("items %+v, moves %+v", c.Items, c.Moves)
	}
	if len(c.Places) != 6 || c.Places[0].Name != "C-D" { // four links, and sites B and D
		t.Errorf("places %+v", c.Places)
	}
	if same := Compare(d.Plan(), d.Plan()); len(same.Places)+len(same.Moves) > 0 {
		t.Errorf("a plan differs from itself: %+v", same)
	}
}

func TestStopBeforeAFirstPlanKeepsTheOldOne(t *testing.T) {
	d := square()
	solveQuickly(t, d)
	plan, busy := d.Plan(), d.Network().Clone()
	// Checking so many demands takes far longer than the Stop that follows at once.
	busy.Demands = slices.Repeat([]model.Demand{{From: "A", To: "C", Amount: model.Some(1)}}, 50_000)
	busy.NameUnnamed()
	d.Replace("Import", busy)
	if err := solve(d, solver.Options{Time: time.Hour}, d.Stop); !errors.Is(err, context.Canceled) || d.Plan() != plan || d.Solving() {
		t.Errorf("got %v, and a plan of %v", err, d.Plan().TotalCost)
	}
}
