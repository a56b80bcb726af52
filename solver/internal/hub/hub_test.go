package hub

import (
	"math"
	"math/rand/v2"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/graph/graphtest"
	"trunkline/solver/internal/pace"
	"trunkline/solver/internal/route"
	"trunkline/solver/internal/route/routetest"
)

// access draws a network whose traffic goes to site 0, with its shortest paths.
func access(t *testing.T, random *rand.Rand, sites, extraLinks int) (*graph.Graph, [][]route.Flow) {
	t.Helper()
	n := graphtest.Mesh(random, sites, extraLinks)
	n.Catalog = []model.Item{
		{Name: "small", Capacity: model.Some(2), Price: model.Some(3)}, {Name: "large", Capacity: model.Some(10), Price: model.Some(8)},
		{Catalog: "switches", Name: "switch", Capacity: model.Some(8), Price: model.Some(4)},
	}
	for i := range n.Links {
		n.Links[i].FixedCost = model.Some(20 * random.Float64())
	}
	for site := 1; site < sites; site++ {
		n.Sites[site].Catalog = "switches"
		if ends := [2]int{0, site}; site == 1 || site == 2 || random.IntN(3) > 0 {
			graphtest.AddDemand(n, ends[site%2], ends[1-site%2], 0.1+3*random.Float64())
		}
	}
	g := graph.New(graphtest.Compile(t, n))
	return g, routetest.Shortest(g)
}

// priced returns what the model makes of some flows. It fails the test if they are no plan.
func priced(t *testing.T, g *graph.Graph, flows [][]route.Flow) float64 {
	t.Helper()
	routing := make(model.Routing, len(flows))
	for d := range flows {
		routing[d].Flows = []model.Flow{{Role: model.Working, Amount: flows[d][0].Amount, Links: graph.LinksOf(flows[d][0].Arcs)}}
	}
	plan, err := g.Price(routing)
	if err != nil {
		t.Fatal(err)
	}
	return plan.TotalCost
}

func anneal(t *testing.T, s *Searcher, work int64) (flows [][]route.Flow) {
	t.Helper()
	round := &pace.Round{Context: t.Context(), Work: work}
	for round.Until < s.Share() {
		round.Until += 0.02
		for worker := range s.trees {
			s.Advance(worker, round)
		}
		flows = s.Synchronize(round)
	}
	return flows
}

func TestMergedTreesCostWhatTheModelSays(t *testing.T) {
	graphtest.Trials(12, func(seed int, random *rand.Rand) {
		g, first := access(t, random, 40, 40)
		s := newSearcher(newProblem(g, first), 3, uint64(seed))
		flows, tree := anneal(t, s, 300_000), s.trees[0]
		got, want := tree.reshape(0)+g.SiteCurves[0].Cost(tree.nodes[0].load), priced(t, g, flows)
		if math.Abs(got-want) > 1e-9*want || want >= priced(t, g, first) {
			t.Fatalf("seed %d: the tree costs %v, its plan %v, and shortest paths %v", seed, got, want, priced(t, g, first))
		}
	})
}

func TestATreeMostlyMatchesBruteForce(t *testing.T) {
	cases, met := 0, 0
	graphtest.Trials(30, func(seed int, random *rand.Rand) {
		g, first := access(t, random, 5, 3)
		least := math.Inf(1)
		if !graphtest.EveryPlan(g.Instance, func(plan *model.Plan) {
			if len(plan.Unrouted) == 0 {
				least = min(least, plan.TotalCost)
			}
		}) {
			return
		}
		cases++
		if priced(t, g, anneal(t, newSearcher(newProblem(g, first), 1, uint64(seed)), 200_000)) <= 1.02*least {
			met++
		}
	})
	if cases < 10 || 10*met < 8*cases {
		t.Errorf("it comes within 2%% of the optimum in %d of %d cases", met, cases)
	}
}

func TestOtherTrafficIsDeclined(t *testing.T) {
	for name, change := range map[string]func(*model.Request){
		"another end":       func(r *model.Request) { r.From, r.To = 3, 4 },
		"another direction": func(r *model.Request) { r.OneWay = true },
		"a hop limit":       func(r *model.Request) { r.MaxHops = 9 },
		"protection":        func(r *model.Request) { r.Protection = model.LinkProtection },
	} {
		g, flows := access(t, rand.New(rand.NewPCG(1, 1)), 12, 6)
		change(&g.Requests[0])
		if newProblem(g, flows) != nil {
			t.Errorf("a demand with %s is taken", name)
		}
	}
}
