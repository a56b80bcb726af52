package route

import (
	"math"
	"math/rand/v2"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/graph/graphtest"
)

// limitedMesh draws a network that allows splits, with a hard limit on each link and on some inner sites.
func limitedMesh(random *rand.Rand, sites, extraLinks int) *model.Network {
	n := graphtest.Mesh(random, sites, extraLinks)
	n.Settings.Split = true
	for i := range n.Links {
		n.Links[i].MaxLoad = model.Some(float64(1 + random.IntN(6)))
	}
	for i := 1; i < sites-1; i++ {
		if random.IntN(3) == 0 {
			n.Sites[i].MaxLoad = model.Some(float64(1 + random.IntN(8)))
		}
	}
	graphtest.AddDemand(n, 0, sites-1, 1)
	return n
}

// minimumCut returns the least capacity that separates the first site from the last.
// It tries each other site on either side, and in the cut.
func minimumCut(in *model.Instance) float64 {
	const near, far, inCut = 0, 1, 2
	last := len(in.SiteCurves) - 1
	side := make([]int, last+1)
	side[last] = far
	var least func(site int) float64
	least = func(site int) (capacity float64) {
		if site == last {
			for link, edge := range in.Edges {
				if side[edge.From]+side[edge.To] == near+far {
					capacity += in.LinkCurves[link].Limit
				}
			}
			return capacity
		}
		capacity = math.Inf(1)
		for place, price := range []float64{near: 0, far: 0, inCut: in.SiteCurves[site].Limit} {
			if price < capacity {
				side[site] = place
				capacity = min(capacity, price+least(site+1))
			}
		}
		return capacity
	}
	return least(1)
}

// spread divides an amount of the network's demand, and has the model check any answer.
func spread(t *testing.T, seed int, n *model.Network, amount float64) bool {
	t.Helper()
	n.Demands[0].Amount = model.Some(amount)
	router := NewRouter(graph.New(graphtest.Compile(t, n)))
	flows, ok := router.Split(0, router.EmptyRoom())
	if !ok {
		return false
	}
	routing := make(model.Routing, 1)
	for _, flow := range flows {
		routing[0].Flows = append(routing[0].Flows, model.Flow{Role: model.Working, Amount: flow.Amount, Links: graph.LinksOf(flow.Arcs)})
	}
	if _, err := router.Price(routing); err != nil {
		t.Fatalf("seed %d: %v", seed, err)
	}
	return true
}

func TestSplitCarriesJustAsMuchAsTheMinimumCut(t *testing.T) {
	graphtest.Trials(300, func(seed int, random *rand.Rand) {
		n := limitedMesh(random, 9, 6+random.IntN(14))
		cut := minimumCut(graphtest.Compile(t, n))
		if !spread(t, seed, n, cut) || spread(t, seed, n, cut+0.01) {
			t.Fatalf("seed %d: the most that it carries is not the minimum cut of %g", seed, cut)
		}
		n.Sites[8*(seed%2)].MaxLoad = model.Some(cut / 2)
		if spread(t, seed, n, cut) {
			t.Fatalf("seed %d: it carries more than an end can", seed)
		}
	})
}

// The one shortest path blocks both others, so its flow must be taken back.
func TestSplitTakesBackFlowThatBlocksTheRest(t *testing.T) {
	for name, links := range map[string]string{
		"on a link":     "A-B B-C C-Z A-D D-E E-C B-F F-G G-Z",
		"across a site": "A-B B-M M-C C-Z A-D D-E E-H H-C B-F F-G G-I I-Z",
	} {
		n := sketch(links)
		n.Settings.Split = true
		for i := range n.Links {
			n.Links[i].MaxLoad = model.Some(1)
		}
		for _, limit := range []float64{2, 1} {
			for i := 2; i < len(n.Sites); i++ {
				n.Sites[i].MaxLoad = model.Some(limit)
			}
			if !spread(t, 0, n, 2) {
				t.Errorf("%s, with sites of %g: two units do not pass", name, limit)
			}
		}
	}
}

func TestSplitKeepsToTheHopLimit(t *testing.T) {
	n := sketch("A-Z A-B B-Z A-C C-D D-Z")
	n.Settings.Split = true
	for i := range n.Links {
		n.Links[i].MaxLoad = model.Some(2)
	}
	n.Sites[2].MaxLoad = model.Some(1)
	for hops, most := range map[float64]float64{1: 2, 2: 3, 3: 5} {
		n.Demands[0].MaxHops = model.Some(hops)
		if !spread(t, 0, n, most) || spread(t, 0, n, most+0.01) {
			t.Errorf("within %g hops, the most that it carries is not %g", hops, most)
		}
	}
}

func TestOnlyPlainDemandsAreSplittable(t *testing.T) {
	for _, split := range []bool{false, true} {
		n := sketch("A-Z")
		n.Settings.Split = split
		graphtest.AddDemand(n, 0, 1, 1).Protection = model.LinkProtection
		graphtest.AddDemand(n, 0, 1, 1).Route = []string{"A-Z"}
		graphtest.AddDemand(n, 0, 0, 1)
		g := graph.New(graphtest.Compile(t, n))
		for demand, want := range []bool{split, false, false, false} {
			if Splittable(g, int32(demand)) != want {
				t.Errorf("with Split %v, demand %d is splittable: %v", split, demand, !want)
			}
		}
	}
}
