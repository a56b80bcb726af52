package graph

import (
	"math/rand/v2"
	"testing"

	"trunkline/solver/internal/graph/graphtest"
)

func TestLandmarksBoundDistancesFromBelow(t *testing.T) {
	graphtest.Trials(40, func(seed int, random *rand.Rand) {
		g, _ := weighted(t, random, 2+random.IntN(40), random.IntN(40))
		distance, landmarks := gonumDistances(g, g.Km), NewLandmarks(g, g.Km)
		for to := range g.Sites {
			start := random.Int32N(g.Sites)
			heuristic := landmarks.Heuristic(start, to, 1)
			for from := range g.Sites {
				want, bound := distance(from, to), landmarks.AtLeast(from, to)
				if bound > want || heuristic.Remaining(from) > want {
					t.Fatalf("seed %d: from %d to %d is %g, below the bound %g or %g", seed, from, to, want, bound, heuristic.Remaining(from))
				}
				if g.Sites <= landmarkCount && bound < want-1e-9 {
					t.Fatalf("seed %d: every site is a landmark, but the bound on %g is %g", seed, want, bound)
				}
			}
			if got, best := heuristic.Remaining(start), landmarks.AtLeast(start, to); got < best {
				t.Fatalf("seed %d: the chosen landmarks give %g, and the best gives %g", seed, got, best)
			}
		}
	})
}

func TestAFarLandmarkDoesNotRoundABoundUp(t *testing.T) {
	graphtest.Trials(40, func(seed int, random *rand.Rand) {
		g, _ := weighted(t, random, 8, 0)
		weight := func(arc int32) float64 {
			if arc>>1 == g.Links-1 {
				return 1e15
			}
			return g.Km(arc) / 7
		}
		landmarks := NewLandmarks(g, weight)
		for arc := range int32(len(g.Head)) {
			if got := landmarks.AtLeast(g.Tail(arc), g.Head[arc]); got > weight(arc) {
				t.Fatalf("seed %d: the bound across an arc of %g is %g", seed, weight(arc), got)
			}
		}
	})
}
