package solver

import (
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/bound"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/graph/graphtest"
	"trunkline/solver/internal/igp"
	"trunkline/solver/internal/search"
)

// Brute force tries only small metrics, so the search may beat it.
func TestMetricsAreNoWorseThanBruteForce(t *testing.T) {
	t.Parallel()
	compared := 0
	graphtest.Trials(*tinyCases/8, func(seed int, random *rand.Rand) {
		network := graphtest.IGPNetwork(random)
		instance := graphtest.Compile(t, network)
		problem := igp.NewProblem(graph.New(instance))
		least := math.Inf(1)
		if !graphtest.EveryMetricPlan(instance, problem.Unrouted, func(plan *model.Plan) { least = min(least, plan.TotalCost) }) {
			return
		}
		plan, err := Solve(t.Context(), network, Options{Iterations: 200, Threads: 1, Seed: uint64(seed)})
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if math.IsInf(least, 1) {
			return // hard limits keep some demand out
		}
		compared++
		if len(plan.Unrouted) > len(problem.Unrouted) || plan.TotalCost > least+1e-6 {
			t.Errorf("seed %d: costs %v without %v, but brute force finds %v", seed, plan.TotalCost, plan.Unrouted, least)
		}
		if got := boundOfMetrics(t, problem, 2*least+100); !plan.LowerBound.Filled || got > min(least, plan.TotalCost)*(1+1e-7) {
			t.Errorf("seed %d: the bound is %v, and %v from a dear plan, but a plan costs %v", seed, plan.LowerBound, got, min(least, plan.TotalCost))
		}
	})
	if compared < 5 {
		t.Errorf("only %d cases were compared", compared)
	}
}

func boundOfMetrics(t *testing.T, problem *igp.Problem, known float64) float64 {
	t.Helper()
	relaxed, err := newProblem(t.Context(), splitRelaxation(problem.Graph.Instance, problem), search.Goal{}, 1)
	if err != nil {
		t.Fatal(err)
	}
	prover := bound.NewProver(relaxed.Graph, relaxed.Baseline.Flows, known)
	defer prover.Close()
	prover.Advance(func(work int64) bool { return work < 500_000 })
	return prover.Bound()
}

// square is four routers in a ring with 10 free on each link, and 16 to carry from A to its neighbour B.
func square() *model.Network {
	n := &model.Network{
		Settings: model.Settings{Routing: model.IGPRouting},
		Catalog:  []model.Item{{Name: "10G", Capacity: some(10), Price: some(100)}},
		Demands:  []model.Demand{{Name: "A-B", From: "A", To: "B", Amount: some(16)}},
	}
	for _, name := range []string{"AB", "BC", "CD", "DA"} {
		n.Sites = append(n.Sites, model.Site{Name: name[:1]})
		n.Links = append(n.Links, model.Link{Name: name, From: name[:1], To: name[1:], Metric: some(10), Pricing: model.Pricing{ExistingCapacity: some(10)}})
	}
	return n
}

func TestOneChangedMetricSplitsTrafficAndSavesThePurchase(t *testing.T) {
	network := square()
	plan, err := Solve(t.Context(), network, Options{Iterations: 100})
	if err != nil || plan.TotalCost != 100 || !plan.Optimal() {
		t.Fatalf("with today's metrics: %+v, %v", plan, err)
	}
	network.Settings.TuneMetrics = true
	plan, err = Solve(t.Context(), network, Options{Iterations: 100})
	if err != nil {
		t.Fatal(err)
	}
	if metrics := graphtest.Compile(t, network).Metrics(plan); plan.TotalCost != 0 || !slices.Equal(metrics, []int{30, 10, 10, 10}) {
		t.Errorf("costs %v with metrics %v", plan.TotalCost, metrics)
	}
}

func TestMetricsRepeatAtAnyThreadCount(t *testing.T) {
	graphtest.Trials(8, func(seed int, random *rand.Rand) {
		network := graphtest.IGPNetwork(random)
		var plans []*model.Plan
		for _, threads := range []int{1, 3} {
			plan, err := Solve(t.Context(), network, Options{Iterations: 100, Threads: threads, Seed: 5})
			if err != nil {
				t.Fatal(err)
			}
			plans = append(plans, plan)
		}
		if !reflect.DeepEqual(plans[0], plans[1]) {
			t.Errorf("seed %d: one thread gives %+v, and three give %+v", seed, plans[0], plans[1])
		}
	})
}

func TestWhatChoosesPathsRefusesIGPRoutingByName(t *testing.T) {
	for _, options := range []Options{{Solver: "spider"}, {Solver: "junction-lp"}, {ServeCount: 1}, {ServeBest: true}} {
		_, err := Solve(t.Context(), square(), options)
		if refusal, ok := errors.AsType[*RefusalError](err); !ok || !strings.Contains(refusal.Message, "Routing igp") {
			t.Errorf("%+v: %v", options, err)
		}
	}
}

func TestNoMoreMetricsChangeThanAllowed(t *testing.T) {
	t.Parallel()
	graphtest.Trials(4, func(seed int, random *rand.Rand) {
		n := backbone(random)
		n.Settings = model.Settings{Routing: model.IGPRouting, TuneMetrics: true}
		for i := range n.Links {
			n.Links[i].Metric = some(10)
		}
		changes := func(plan *model.Plan) int {
			return len(slices.DeleteFunc(slices.Clone(plan.Metrics), func(m model.LinkMetric) bool { return m.Metric == 10 }))
		}
		free := solved(t, n, Options{Iterations: 300})
		few := solved(t, n, Options{Iterations: 300, MostMetricChanges: 2, Start: free, Steady: true})
		if changes(free) <= 2 || changes(few) > 2 || few.TotalCost >= few.BaselineCost.Value {
			t.Errorf("seed %d: %d changes with no limit, and %d with one, for %v against %v", seed, changes(free), changes(few), few.TotalCost, few.BaselineCost)
		}
	})
}
