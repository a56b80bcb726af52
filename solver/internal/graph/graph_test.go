package graph

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/graph/graphtest"
)

// weighted draws a graph, and whole weights for its arcs so that sums are exact and ties common.
// Some are 0, and some arcs are closed.
func weighted(t *testing.T, random *rand.Rand, sites, extraLinks int) (*Graph, Weight) {
	t.Helper()
	n := graphtest.Mesh(random, sites, extraLinks)
	graphtest.AddDemand(n, 0, 1, 1)
	g := New(graphtest.Compile(t, n))
	weights := make([]float64, len(g.Head))
	for arc := range weights {
		weights[arc] = float64(random.IntN(10))
		if random.IntN(12) == 0 {
			weights[arc] = math.Inf(1)
		}
	}
	return g, func(arc int32) float64 { return weights[arc] }
}

func sum(path []int32, weight Weight) (total float64) {
	for _, arc := range path {
		total += weight(arc)
	}
	return total
}

// everyPath returns the arcs of each loop-free path.
func everyPath(g *Graph, from, to int32) (paths [][]int32) {
	for _, links := range graphtest.Paths(g.Instance, int(from), int(to)) {
		paths = append(paths, g.Arcs(from, links))
	}
	return paths
}

// isPath reports whether arcs lead from one site to another with no loop.
func isPath(g *Graph, arcs []int32, from, to int32) bool {
	visited := []int32{from}
	for _, arc := range arcs {
		if g.Tail(arc) != visited[len(visited)-1] || slices.Contains(visited, g.Head[arc]) {
			return false
		}
		visited = append(visited, g.Head[arc])
	}
	return visited[len(visited)-1] == to
}

func TestLayoutFollowsTheInstance(t *testing.T) {
	graphtest.Trials(200, func(seed int, random *rand.Rand) {
		in := graphtest.Compile(t, graphtest.Network(random, true))
		g := New(in)
		want := make([][]Hop, g.Sites)
		for link, edge := range in.Edges {
			arc, from, to := int32(2*link), int32(edge.From), int32(edge.To)
			if g.Tail(arc) != from || g.Head[arc] != to || g.Km(arc+1) != edge.Length.Km || g.Curves[link] != &in.LinkCurves[link] {
				t.Fatalf("seed %d: link %d is laid out wrongly", seed, link)
			}
			if min(in.LinkCurves[link].Limit, in.SiteCurves[from].Limit, in.SiteCurves[to].Limit) > 0 {
				want[from], want[to] = append(want[from], Hop{arc, to}), append(want[to], Hop{arc + 1, from})
			}
		}
		for site := range g.Sites {
			curve := &in.SiteCurves[site]
			if !slices.Equal(g.Out(site), want[site]) || g.Curves[g.Links+site] != curve {
				t.Fatalf("seed %d: site %d has the hops %v, want %v", seed, site, g.Out(site), want[site])
			}
			if g.Free(site) && curve.Cost(1e3) > 0 || !g.Free(site) && reflect.DeepEqual(in.Network.Sites[site].Pricing, model.Pricing{}) {
				t.Fatalf("seed %d: Free is %v for %+v", seed, g.Free(site), curve)
			}
		}
	})
}

func TestRateIsTheCostOfAUnitInBulk(t *testing.T) {
	const bulk = 1e6
	graphtest.Trials(40, func(seed int, random *rand.Rand) {
		g := New(graphtest.Compile(t, graphtest.Network(random, true)))
		for element, curve := range g.Curves {
			if want := curve.Cost(bulk) / bulk; curve.Fits(bulk) && math.Abs(g.Rate[element]-want) > 1e-3 {
				t.Fatalf("seed %d: element %d has a rate of %g, want %g", seed, element, g.Rate[element], want)
			}
		}
	})
}

func TestTrafficCountsBackupsAndGroupsFollowDemands(t *testing.T) {
	n := graphtest.Mesh(rand.New(rand.NewPCG(1, 1)), 7, 0)
	graphtest.AddDemand(n, 0, 1, 1)
	graphtest.AddDemand(n, 2, 4, 2).Protection = model.LinkProtection
	graphtest.AddDemand(n, 5, 4, 8)
	graphtest.AddDemand(n, 1, 2, 16)
	g := New(graphtest.Compile(t, n))
	if g.Traffic != 29 {
		t.Errorf("the traffic is %g, want 29", g.Traffic)
	}
	if got, want := g.TerminalGroups([]int32{0, 1, 2}), [][]int32{{2, 4, 5}, {0, 1}}; !reflect.DeepEqual(got, want) {
		t.Errorf("the groups are %v, want %v", got, want)
	}
}

func TestArcsAndLinksConvertBothWays(t *testing.T) {
	g, _ := weighted(t, rand.New(rand.NewPCG(1, 1)), 7, 6)
	for _, links := range graphtest.Paths(g.Instance, 0, 6) {
		km := 0.0
		for _, link := range links {
			km += g.Network.Links[link].Length.Value
		}
		if arcs := g.Arcs(0, links); !isPath(g, arcs, 0, 6) || !slices.Equal(LinksOf(arcs), links) || g.Length(arcs) != km {
			t.Errorf("the links %v of %g km give the arcs %v of %g km", links, km, arcs, g.Length(arcs))
		}
	}
}
