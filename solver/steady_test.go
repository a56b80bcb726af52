package solver

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/graph/graphtest"
)

// backbone has many plans of nearly one cost, so that two searches seldom agree.
func backbone(random *rand.Rand) *model.Network {
	const sites = 14
	n := graphtest.Mesh(random, sites, 16)
	n.Catalog = []model.Item{
		{Name: "10G", Capacity: some(10), Price: some(30), PricePerKm: some(2)},
		{Name: "100G", Capacity: some(100), Price: some(140), PricePerKm: some(7)},
	}
	for range 50 {
		ends := random.Perm(sites)
		graphtest.AddDemand(n, ends[0], ends[1], float64(2+random.IntN(20)))
	}
	return n
}

func movedRoutes(before, after *model.Plan) (moved int) {
	for _, old := range before.Routes {
		now := after.Routes[slices.IndexFunc(after.Routes, func(r model.Route) bool { return r.Demand == old.Demand })]
		if !slices.EqualFunc(old.Paths, now.Paths, func(a, b model.Path) bool { return slices.Equal(a.Links, b.Links) }) {
			moved++
		}
	}
	return moved
}

func solved(t *testing.T, n *model.Network, options Options) *model.Plan {
	t.Helper()
	plan, err := Solve(t.Context(), n, options)
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func TestSteadySolvingMovesARouteOnlyToSave(t *testing.T) {
	t.Parallel()
	graphtest.Trials(8, func(seed int, random *rand.Rand) {
		n := backbone(random)
		if seed%2 == 1 {
			graphtest.AddYears(random, n)
		}
		before := solved(t, n, Options{Iterations: 600})
		lowered := slices.IndexFunc(n.Demands, func(d model.Demand) bool { return d.Amount.Value > 0 })
		n.Demands[lowered].Amount.Value--
		after := solved(t, n, Options{Iterations: 600, Seed: 9, Start: before, Steady: true})
		if after.TotalCost > before.TotalCost || !after.LowerBound.Filled {
			t.Errorf("seed %d: with less traffic the cost went from %v to %v, and the bound is %v", seed, before.TotalCost, after.TotalCost, after.LowerBound)
		}
		in := graphtest.Compile(t, n)
		old, now := in.Routing(before), in.Routing(after)
		for d := range now {
			back := slices.Clone(now)
			back[d] = old[d]
			if plan, err := in.Price(back); d != lowered && !reflect.DeepEqual(old[d], now[d]) && err == nil && plan.TotalCost <= after.TotalCost {
				t.Errorf("seed %d: demand %d has moved for nothing", seed, d)
			}
		}
	})
}

func TestANewCircuitOnABuiltNetworkMovesFewRoutes(t *testing.T) {
	t.Parallel()
	graphtest.Trials(4, func(seed int, random *rand.Rand) {
		n := backbone(random)
		n.Catalog = append(n.Catalog, model.Item{Catalog: "routers", Name: "router", Capacity: some(500), Price: some(90)})
		graphtest.AddHardware(random, n)
		for i := range n.Sites {
			n.Sites[i].Catalog = "routers"
		}
		built, _, err := (&model.Project{Network: n, Plan: solved(t, n, Options{Iterations: 300})}).AsBuilt(model.BuildOptions{})
		if err != nil {
			t.Fatal(err)
		}
		graphtest.AddDemand(built.Network, 0, 13, 2)
		after := solved(t, built.Network, Options{Iterations: 600, Start: built.Plan, Steady: true})
		if moved := movedRoutes(built.Plan, after); !after.Complete() || moved > 3 {
			t.Errorf("seed %d: %d routes moved, for a cost of %v", seed, moved, after.TotalCost)
		}
	})
}

func TestSteadySolvingKeepsMetricsThatCostTheSame(t *testing.T) {
	n := square()
	for i := range n.Links {
		n.Links[i].Metric = model.Optional{}
	}
	before := solved(t, n, Options{Iterations: 100})
	for i := range before.Metrics {
		before.Metrics[i].Metric *= 7
	}
	if after := solved(t, n, Options{Iterations: 100, Start: before, Steady: true}); !slices.Equal(after.Metrics, before.Metrics) {
		t.Errorf("the metrics went from %v to %v", before.Metrics, after.Metrics)
	}
}
