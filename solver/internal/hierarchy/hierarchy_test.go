package hierarchy

import (
	"math"
	"math/rand/v2"
	"testing"

	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/graph/graphtest"
)

func TestPathsAreAsShortAsDijkstras(t *testing.T) {
	graphtest.Trials(40, func(seed int, random *rand.Rand) {
		n := graphtest.Mesh(random, 2+random.IntN(60), random.IntN(80))
		n.Links[0].Excluded = true
		graphtest.AddDemand(n, 0, 1, 1)
		g := graph.New(graphtest.Compile(t, n))
		f := NewFinder(New(g, g.Km, math.MaxInt64))
		for from := range g.Sites {
			for to, want := range graph.NewFinder(g).Distances(from, g.Km) {
				path, ok := f.Shortest(from, int32(to))
				at := from
				for _, arc := range path {
					if g.Tail(arc) != at {
						t.Fatalf("seed %d: %v is no path from %d", seed, path, from)
					}
					at = g.Head[arc]
				}
				if ok == math.IsInf(want, 1) || ok && (at != int32(to) || g.Length(path) != want) {
					t.Fatalf("seed %d: from %d to %d it finds %v, %v, want %g km", seed, from, to, path, ok, want)
				}
			}
		}
	})
}

func TestItGivesUpAfterItsWork(t *testing.T) {
	n := graphtest.Mesh(rand.New(rand.NewPCG(1, 1)), 200, 2000)
	graphtest.AddDemand(n, 0, 1, 1)
	g := graph.New(graphtest.Compile(t, n))
	if New(g, g.Km, 10_000) != nil {
		t.Error("it went on")
	}
}
