package bound

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"

	"trunkline/model"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/graph/graphtest"
	"trunkline/solver/internal/route/routetest"
)

// Dual ascent is a heuristic, but on graphs this small it leaves no gap.
func TestDualAscentMeetsTheCheapestSteinerTreeOnTinyGraphs(t *testing.T) {
	forSolvedCases(t, 100, func(random *rand.Rand) *model.Network {
		n := twoCost(random, graphtest.Mesh(random, 6, 3), 30, 0)
		for site := range 1 + random.IntN(2) {
			graphtest.AddDemand(n, 5, site, 1)
		}
		return n
	}, func(c *solvedCase) { mustMeetByLines(t, c) })
}

// Where every site is a terminal, dual ascent is Edmonds's algorithm.
func TestDualAscentMeetsGonumsLeastSpanningTree(t *testing.T) {
	const sites = 40
	graphtest.Trials(40, func(seed int, random *rand.Rand) {
		n := twoCost(random, graphtest.Mesh(random, sites, 60), 30, 0)
		for site := 1; site < sites; site++ {
			graphtest.AddDemand(n, site, 0, 1)
		}
		g := graph.New(graphtest.Compile(t, n))
		oracle := simple.NewWeightedUndirectedGraph(0, math.Inf(1))
		for link, edge := range g.Edges {
			if parallel, _ := oracle.Weight(int64(edge.From), int64(edge.To)); g.LinkCurves[link].Fixed < parallel {
				oracle.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(edge.From), T: simple.Node(edge.To), W: g.LinkCurves[link].Fixed})
			}
		}
		want := path.Kruskal(simple.NewWeightedUndirectedGraph(0, math.Inf(1)), oracle)
		for site := range sites {
			want += g.SiteCurves[site].Fixed
		}
		p := directProver(g, routetest.Shortest(g), 2*want)
		p.boundByLines(manyRoots)
		if math.Abs(p.value/want-1) > 1e-9 {
			t.Fatalf("seed %d: the bound is %v, and the tree costs %v", seed, p.value, want)
		}
	})
}

// shortestPaths routes by length, with no heed to prices.
