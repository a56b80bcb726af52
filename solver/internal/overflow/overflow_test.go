package overflow

import (
	"math"
	"math/rand/v2"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/graph/graphtest"
	"trunkline/solver/internal/pace"
	"trunkline/solver/internal/route/routetest"
)

// cables draws a network with items of two sizes, some priced sites, and demands of both directions.
func cables(random *rand.Rand, sites, demands int, split bool) *model.Network {
	n := graphtest.Mesh(random, sites, sites/2+1)
	n.Settings.Split = split
	n.Catalog = []model.Item{
		{Name: "small", Capacity: model.Some(4), Price: model.Some(6), PricePerKm: model.Some(0.3)}, {Name: "large", Capacity: model.Some(10), Price: model.Some(12)},
		{Catalog: "routers", Name: "router", Capacity: model.Some(15), Price: model.Some(7)},
	}
	for i := range n.Links {
		n.Links[i].FixedCost, n.Links[i].CostPerUnit = model.Some(float64(random.IntN(3))), model.Some(0.1*random.Float64())
	}
	n.Sites[random.IntN(sites)].Catalog = "routers"
	for range demands {
		ends := random.Perm(sites)
		graphtest.AddDemand(n, ends[0], ends[1], 0.5+7*random.Float64()).Direction = []model.Direction{model.TwoWay, model.OneWay}[random.IntN(2)]
	}
	return n
}

// search returns the plan that the model makes of the best flows, and what the search takes them to cost.
func search(t *testing.T, n *model.Network, seed int, work int64) (*model.Plan, float64) {
	t.Helper()
	g := graph.New(graphtest.Compile(t, n))
	flows := routetest.Shortest(g)
	s, round := NewSearcher(g, flows, 2, uint64(seed), math.MaxInt64), &pace.Round{Context: t.Context(), Work: work}
	for round.Until < s.Share() {
		round.Until += 0.02
		s.Advance(0, round)
		s.Advance(1, round)
		s.Synchronize(round)
	}
	routing := make(model.Routing, len(flows))
	for d, found := range s.problem.flowsOf(s.best.parts) {
		for _, flow := range found {
			routing[d].Flows = append(routing[d].Flows, model.Flow{Role: model.Working, Amount: flow.Amount, Links: graph.LinksOf(flow.Arcs)})
		}
	}
	plan, err := g.Price(routing)
	if err != nil {
		t.Fatalf("seed %d: %v", seed, err)
	}
	return plan, s.best.cost
}

func TestTheBestPlanCostsWhatTheModelSays(t *testing.T) {
	graphtest.Trials(16, func(seed int, random *rand.Rand) {
		if plan, cost := search(t, cables(random, 8, 30, seed%2 == 0), seed, 1_000_000); math.Abs(plan.TotalCost-cost) > 1e-8*cost {
			t.Fatalf("seed %d: the search says %v, and the model %v", seed, cost, plan.TotalCost)
		}
	})
}

func TestDividedDemandsMostlyMatchOrBeatTheBestWholeOnes(t *testing.T) {
	cases, met, beaten := 0, 0, 0
	graphtest.Trials(30, func(seed int, random *rand.Rand) {
		n, least := cables(random, 4, 4, false), math.Inf(1)
		if !graphtest.EveryPlan(graphtest.Compile(t, n), func(plan *model.Plan) {
			if len(plan.Unrouted) == 0 {
				least = min(least, plan.TotalCost)
			}
		}) {
			return
		}
		n.Settings.Split = true
		plan, _ := search(t, n, seed, 500_000)
		cases++
		if plan.TotalCost <= least*1.001 {
			met++
		}
		if plan.TotalCost < least*0.999 {
			beaten++
		}
	})
	if cases < 10 || 10*met < 8*cases || beaten == 0 {
		t.Errorf("of %d cases, it matches %d and beats %d", cases, met, beaten)
	}
}

func TestRejectedMovesLeaveNoTrace(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	g := graph.New(graphtest.Compile(t, cables(random, 8, 30, true)))
	flows := routetest.Shortest(g)
	p := newProblem(g, flows, math.MaxInt64)
	w := newWorker(p, random, p.partsOf(flows))
	before := w.surrogate
	for link := range g.Links {
		if len(w.users[link]) > 0 {
			w.try(link, -2*before)
		}
	}
	kept := w.surrogate
	w.load(w.snapshot())
	w.reshape(0, 1)
	if kept != before || math.Abs(w.surrogate-before) > 1e-12*before {
		t.Errorf("the cost was %v, is %v, and adds up to %v", before, kept, w.surrogate)
	}
}
