// Package rootedtest draws networks whose cheapest plan is a tree, and finds its cost from the model alone.
package rootedtest

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/graph/graphtest"
	"trunkline/solver/internal/rooted"
	"trunkline/solver/internal/route"
)

// Steiner draws a network with fixed costs alone, whose demands form a chain.
func Steiner(random *rand.Rand, sites, extraLinks, terminals int) *model.Network {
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

// Hub is [Steiner] with costs per unit too, and with demands to and from one site.
func Hub(random *rand.Rand, sites, extraLinks, terminals int) *model.Network {
	n := Steiner(random, sites, extraLinks, terminals)
	for i := range n.Links {
		n.Links[i].CostPerUnit = model.Some(3 * random.Float64())
	}
	for i := range n.Sites {
		n.Sites[i].CostPerUnit = model.Some(float64(random.IntN(2)) * random.Float64())
	}
	hub := n.Demands[0].From
	for i := range n.Demands {
		demand := &n.Demands[i]
		demand.From = hub
		if i%3 == 1 {
			demand.From, demand.To = demand.To, hub
		}
	}
	return n
}

// Cover draws sites that cost much the same to open, and customers that each have a link to about half of them.
// Relaxations of such networks are weak. If customers pay by the unit, they have no room to pass traffic on.
func Cover(random *rand.Rand, sites, customers int, byTheUnit bool) *model.Network {
	n := &model.Network{Sites: []model.Site{{Name: "Hub"}}}
	join := func(from, to int, pricing model.Pricing) {
		n.Links = append(n.Links, model.Link{Name: fmt.Sprint("L", len(n.Links)), From: n.Sites[from].Name, To: n.Sites[to].Name, Pricing: pricing})
	}
	for i := range sites {
		n.Sites = append(n.Sites, model.Site{Name: fmt.Sprint("F", i)})
		join(0, 1+i, model.Pricing{FixedCost: model.Some(float64(20 + random.IntN(4)))})
	}
	for i := range customers {
		at, amount := len(n.Sites), float64(1+random.IntN(2))
		n.Sites = append(n.Sites, model.Site{Name: fmt.Sprint("C", i)})
		graphtest.AddDemand(n, at, 0, amount)
		for _, site := range random.Perm(sites)[:(sites+1)/2] {
			if byTheUnit {
				n.Sites[at].MaxLoad = model.Some(amount)
				join(at, 1+site, model.Pricing{CostPerUnit: model.Some(2 * random.Float64())})
			} else {
				join(at, 1+site, model.Pricing{FixedCost: model.Some(float64(40 + random.IntN(3)))})
			}
		}
	}
	return n
}

// Any draws a small network of each of these kinds in turn.
func Any(seed int, random *rand.Rand) *model.Network {
	switch seed % 4 {
	case 0:
		return Steiner(random, 13, 20, 3+random.IntN(5))
	case 1:
		return Hub(random, 13, 20, 3+random.IntN(5))
	default:
		return Cover(random, 4+random.IntN(5), 8, seed%4 == 2)
	}
}

// Network returns the problem of serving every demand, or nil.
func Network(t testing.TB, n *model.Network) *rooted.Network {
	t.Helper()
	return rooted.New(graph.New(graphtest.Compile(t, n)), slices.Repeat([][]route.Flow{{{}}}, len(n.Demands)))
}

// Optimum returns the cost of the cheapest tree, by Dreyfus and Wagner's recursion over sets of terminals.
// Where traffic is paid for, root must be an end of every demand. Limits count only at the terminals.
func Optimum(in *model.Instance, root int) float64 {
	var terminals []int
	amounts, traffic := make([]float64, len(in.SiteCurves)), 0.0
	for _, request := range in.Requests {
		traffic += request.Amount
		for _, end := range []int{request.From, request.To} {
			amounts[end] += request.Amount
			if end != root && !slices.Contains(terminals, end) {
				terminals = append(terminals, end)
			}
		}
	}
	// least is by set and site: the cost of taking the set's traffic there, without that of the site itself.
	least := make([][]float64, 1<<len(terminals))
	for set := 1; set < len(least); set++ {
		costs, load := slices.Repeat([]float64{math.Inf(1)}, len(amounts)), 0.0
		for i, terminal := range terminals {
			load += float64(set>>i&1) * amounts[terminal]
			if set == 1<<i {
				costs[terminal] = 0
			}
		}
		for part := (set - 1) & set; part > 0; part = (part - 1) & set {
			for site := range costs {
				costs[site] = min(costs[site], least[part][site]+least[set^part][site])
			}
		}
		for changed := true; changed; {
			changed = false
			for link, edge := range in.Edges {
				for _, from := range [2]int{edge.From, edge.To} {
					site, curve, passing := &in.SiteCurves[from], &in.LinkCurves[link], load
					if i := slices.Index(terminals, from); i >= 0 && set>>i&1 == 0 {
						passing += amounts[from]
					}
					cost := costs[from] + site.Fixed + curve.Fixed + (site.PerUnit+curve.PerUnit)*load
					if cost < costs[edge.Other(from)] && site.Fits(passing) {
						costs[edge.Other(from)], changed = cost, true
					}
				}
			}
		}
		least[set] = costs
	}
	return least[len(least)-1][root] + in.SiteCurves[root].Cost(traffic)
}

// MustCostWhatItSays has the model check and price the routes along a tree. A cycle,
// a missing link or a dead end with a price would make the two costs differ.
func MustCostWhatItSays(t testing.TB, seed int, n *rooted.Network, tree rooted.Tree) {
	t.Helper()
	routing := make(model.Routing, len(n.Requests))
	for d, flows := range n.Flows(tree) {
		routing[d].Flows = []model.Flow{{Role: model.Working, Amount: flows[0].Amount, Links: graph.LinksOf(flows[0].Arcs)}}
		if len(flows) != 1 || !slices.Equal(flows[0].Arcs, n.Arcs(int32(n.Requests[d].From), routing[d].Flows[0].Links)) {
			t.Fatalf("seed %d: demand %d does not run from its source: %v", seed, d, flows)
		}
	}
	plan, err := n.Instance.Price(routing)
	if err != nil {
		t.Fatalf("seed %d: %v", seed, err)
	}
	if !Same(plan.TotalCost, tree.Cost) {
		t.Fatalf("seed %d: the tree %v costs %g", seed, tree, plan.TotalCost)
	}
}

// Same reports whether two costs differ only by rounding.
func Same(a, b float64) bool { return math.Abs(a-b) <= 1e-9*min(a, b) }

// FirstTree returns a tree that pays no heed to prices.
func FirstTree(n *rooted.Network) rooted.Tree {
	links := make([]int32, n.Links)
	for link := range n.Links {
		links[link] = link
	}
	return n.Within(links)
}

// Unscaled returns factors that leave every link's price as it is.
func Unscaled(n *rooted.Network) []float32 { return slices.Repeat([]float32{1}, int(n.Links)) }
