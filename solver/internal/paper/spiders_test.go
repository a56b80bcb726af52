package paper

import (
	"context"
	"slices"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/paper/lp"
	"trunkline/solver/internal/paper/papertest"
	"trunkline/solver/internal/paper/spider"
)

// The heavier demand is the cheaper to gather at, but the program shows that the lighter lies on its way to the hub.
func TestSpiderLPGathersWhereTheProgramsPathIsShortest(t *testing.T) {
	b := newBuilder(3)
	b.link(0, 1, 100)
	b.link(1, 2, 0).CostPerUnit = model.Some(1)
	b.demand(2, 0, 2)
	b.demand(1, 0, 1)
	result, _ := solve(t, b.compile(t), settingsOf(SpiderLP))
	if first := result.Structures[0]; first.Kind != model.Spider || first.Proxy != site(1) {
		t.Errorf("the first structure is %+v, want a spider that gathers at %s", first, site(1))
	}
}

// candidates returns the true costs of rounding LP-NSS by spiders, and of its solution as it is if that is whole.
func candidates(t *testing.T, in *model.Instance, settings Settings) (costs []float64) {
	t.Helper()
	p, err := reduce(t.Context(), in, settings.Epsilon, false)
	if err != nil {
		t.Fatal(err)
	}
	hub, terminals, _ := p.hub()
	solution, err := lp.SingleSink(t.Context(), p.g, hub, terminals, settings.Epsilon, func(float64) {})
	if err != nil {
		t.Fatal(err)
	}
	rounded, err := (&run{p, settings}).spiders(t.Context(), spider.Guided(solution.Lengths()), func(float64) {})
	if err != nil {
		t.Fatal(err)
	}
	for _, copies := range [][]int{rounded.copies, solution.Tree.Copies} {
		plan, err := in.Price(p.route(&design{copies: copies, served: rounded.served}))
		if err == nil && plan.Complete() {
			costs = append(costs, plan.TotalCost)
		}
	}
	return costs
}

func TestSpiderLPKeepsTheCheaperOfTheSpidersAndTheWholeTree(t *testing.T) {
	wins := map[model.StructureKind]int{}
	for trial := range 16 {
		in, settings := meshed(papertest.Rand(trial), 16, 12, true).compile(t), settingsOf(SpiderLP)
		costs := candidates(t, in, settings)
		result, plan := solve(t, in, settings)
		if !papertest.Near(plan.TotalCost, slices.Min(costs)) {
			t.Fatalf("trial %d: the plan costs %g, and the candidates %v", trial, plan.TotalCost, costs)
		}
		checkStructures(t, result.Structures, plan)
		if !papertest.Near(slices.Min(costs), slices.Max(costs)) {
			wins[result.Structures[0].Kind]++
		}
	}
	if wins[model.Spider] == 0 || wins[model.JunctionTree] == 0 {
		t.Errorf("each candidate should win some trials: %v", wins)
	}
}

func TestSpiderLPKeepsTheWholeTreeIfStoppedWhileRounding(t *testing.T) {
	in, settings := meshed(papertest.Rand(0), 25, 20, true).compile(t), settingsOf(SpiderLP) // its solution is whole
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	settings.Report = func(stage string, _ float64) {
		if stage == buyingSpiders {
			cancel()
		}
	}
	result, err := Run(ctx, in, settings)
	if err != nil {
		t.Fatal(err)
	}
	plan, err := in.Price(result.Routing)
	if err != nil || !plan.Complete() || !result.Unfinished || !slices.Equal(result.Notes, []string{fewerRuns}) {
		t.Errorf("got %+v, %v", result, err)
	}
}
