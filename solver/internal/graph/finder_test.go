package graph

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"

	"trunkline/solver/internal/graph/graphtest"
)

// gonumDistances returns the distance between any two sites, by Floyd and Warshall's algorithm.
func gonumDistances(g *Graph, weight Weight) func(from, to int32) float64 {
	oracle := simple.NewWeightedDirectedGraph(0, math.Inf(1))
	for site := range g.Sites {
		oracle.AddNode(simple.Node(site))
	}
	for link, edge := range g.Edges {
		for back, ends := range [][2]int64{{int64(edge.From), int64(edge.To)}, {int64(edge.To), int64(edge.From)}} {
			parallel, _ := oracle.Weight(ends[0], ends[1])
			if w := weight(int32(2*link + back)); w < parallel {
				oracle.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(ends[0]), T: simple.Node(ends[1]), W: w})
			}
		}
	}
	all, _ := path.FloydWarshall(oracle)
	return func(from, to int32) float64 { return all.Weight(int64(from), int64(to)) }
}

// symmetric returns a weight that is the same both ways, and never above the given one.
func symmetric(weight Weight) Weight {
	return func(arc int32) float64 { return min(weight(arc), weight(arc^1)) }
}

func TestSearchesMatchGonum(t *testing.T) {
	graphtest.Trials(60, func(seed int, random *rand.Rand) {
		g, weight := weighted(t, random, 2+random.IntN(30), random.IntN(40))
		distance, finder, landmarks := gonumDistances(g, weight), NewFinder(g), NewLandmarks(g, symmetric(weight))
		for from := range g.Sites {
			for to, got := range finder.Distances(from, weight) {
				if want := distance(from, int32(to)); got != want {
					t.Fatalf("seed %d: from %d to %d is %g, want %g", seed, from, to, got, want)
				}
			}
			to := random.Int32N(g.Sites)
			check := func(name string, factor float64, path []int32, ok bool) {
				want := distance(from, to)
				if ok == math.IsInf(want, 1) || ok && (!isPath(g, path, from, to) || sum(path, weight) > factor*want) {
					t.Fatalf("seed %d: %s from %d to %d gives %v, %v, and the distance is %g", seed, name, from, to, path, ok, want)
				}
			}
			path, ok := finder.Shortest(from, to, weight, nil)
			check("Dijkstra", 1, path, ok)
			path, ok = finder.Shortest(from, to, weight, landmarks)
			check("A*", 1, path, ok)
			path, ok = finder.NearlyShortest(from, to, weight, landmarks, 1.5)
			check("weighted A*", 1.5, path, ok)
		}
	})
}

func TestAStrongerHeuristicSettlesFewerSites(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	g, _ := weighted(t, random, 200, 100)
	landmarks := NewLandmarks(g, g.Km)
	work := func(inflation float64) int64 {
		finder := NewFinder(g)
		for from := range g.Sites {
			finder.NearlyShortest(from, g.Sites-1-from, g.Km, landmarks, inflation)
		}
		return finder.Work
	}
	if none, exact, inflated := work(0), work(1), work(1.2); 2*exact >= none || inflated >= exact {
		t.Errorf("Dijkstra settles %d sites, A* %d, and weighted A* %d", none, exact, inflated)
	}
}
