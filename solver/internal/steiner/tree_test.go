package steiner

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/graph/graphtest"
	"trunkline/solver/internal/route"
)

// treeNetwork draws a network with fixed costs alone, whose demands form a chain.
func treeNetwork(random *rand.Rand, sites, extraLinks, terminals int) *model.Network {
	n := graphtest.Mesh(random, sites, extraLinks)
	for i := range n.Links {
		n.Links[i].FixedCost = model.Some(float64(random.IntN(30)))
	}
	for i := range n.Sites {
		n.Sites[i].FixedCost = model.Some(float64(random.IntN(2) * random.IntN(15)))
	}
	order := random.Perm(sites)
	for i := 1; i < terminals; i++ {
		graphtest.AddDemand(n, order[i-1], order[i], float64(i))
	}
	return n
}

// problemOf returns the problem of serving every demand, or nil.
func problemOf(t *testing.T, n *model.Network) *Problem {
	t.Helper()
	return NewProblem(graph.New(graphtest.Compile(t, n)), slices.Repeat([][]route.Flow{{{}}}, len(n.Demands)))
}

// optimum returns the cost of the cheapest Steiner tree: the least spanning tree,
// by Prim's algorithm, over every set of sites that holds the terminals.
func optimum(in *model.Instance) float64 {
	terminals, least := 0, math.Inf(1)
	for _, request := range in.Requests {
		terminals |= 1<<request.From | 1<<request.To
	}
	first := in.Requests[0].From
	for set := range 1 << len(in.SiteCurves) {
		if set&terminals != terminals {
			continue
		}
		joined, cost := 1<<first, in.SiteCurves[first].Fixed
		for joined != set && cost < least {
			next, price := 0, math.Inf(1)
			for link, edge := range in.Edges {
				for _, site := range [2]int{edge.From, edge.To} {
					if (set&^joined)>>site&1 == 1 && joined>>edge.Other(site)&1 == 1 && in.LinkCurves[link].Fixed < price {
						next, price = site, in.LinkCurves[link].Fixed
					}
				}
			}
			joined, cost = joined|1<<next, cost+price+in.SiteCurves[next].Fixed
		}
		least = min(least, cost)
	}
	return least
}

// mustCostWhatItSays has the model check and price the routes along a tree. A cycle,
// a missing link or a dead end with a price would make the two costs differ.
func mustCostWhatItSays(t *testing.T, seed int, p *Problem, tree Tree) {
	t.Helper()
	routing := make(model.Routing, len(p.Requests))
	for d, flows := range p.Flows(tree) {
		routing[d].Flows = []model.Flow{{Role: model.Working, Amount: flows[0].Amount, Links: graph.LinksOf(flows[0].Arcs)}}
		if len(flows) != 1 || !slices.Equal(flows[0].Arcs, p.Arcs(int32(p.Requests[d].From), routing[d].Flows[0].Links)) {
			t.Fatalf("seed %d: demand %d does not run from its source: %v", seed, d, flows)
		}
	}
	plan, err := p.Price(routing)
	if err != nil {
		t.Fatalf("seed %d: %v", seed, err)
	}
	if math.Abs(plan.TotalCost-tree.Cost) > 1e-9*plan.TotalCost {
		t.Fatalf("seed %d: the tree %v costs %g", seed, tree, plan.TotalCost)
	}
}

func TestOnlySteinerTreeProblemsAreTaken(t *testing.T) {
	for name, change := range map[string]func(*model.Network){
		"":                func(*model.Network) {},
		"a cost per unit": func(n *model.Network) { n.Sites[0].CostPerUnit = model.Some(1) },
		"a catalog": func(n *model.Network) {
			n.Catalog = []model.Item{{Name: "cable", Capacity: model.Some(1), Price: model.Some(1)}}
		},
		"a hard limit": func(n *model.Network) { n.Links[0].MaxLoad = model.Some(5) },
		"protection":   func(n *model.Network) { n.Demands[0].Protection = model.LinkProtection },
		"a hop limit":  func(n *model.Network) { n.Demands[0].MaxHops = model.Some(2) },
		"two groups":   func(n *model.Network) { n.Demands = slices.Delete(n.Demands, 1, 2) },
		"a pinned route": func(n *model.Network) {
			graphtest.AddDemand(n, 1, 0, 1).Route = []string{n.Links[0].Name}
		},
	} {
		n := treeNetwork(rand.New(rand.NewPCG(1, 1)), 4, 2, 4)
		change(n)
		if taken := problemOf(t, n) != nil; taken != (name == "") {
			t.Errorf("with %q, it is taken: %v", name, taken)
		}
	}
}

// Takahashi and Matsuyama's heuristic finds a shortest path between two terminals, and a least spanning tree of all.
func TestTheFirstTreeIsValidAndOptimalInTheEasyCases(t *testing.T) {
	const sites = 9
	graphtest.Trials(400, func(seed int, random *rand.Rand) {
		terminals := 2 + seed%(sites-1)
		p := problemOf(t, treeNetwork(random, sites, 10, terminals))
		s := newLocalSearch(p, uint64(seed), 0)
		for range 2 {
			s.restart()
			mustCostWhatItSays(t, seed, p, s.best)
			if want := optimum(p.Instance); (terminals == 2 || terminals == sites) && s.best.Cost != want {
				t.Fatalf("seed %d: the tree of %d terminals costs %g, want %g", seed, terminals, s.best.Cost, want)
			}
		}
	})
}
