package graph

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"trunkline/solver/internal/graph/graphtest"
)

func TestPairMatchesEveryTwoPaths(t *testing.T) {
	graphtest.Trials(1000, func(seed int, random *rand.Rand) {
		g, drawn := weighted(t, random, 8, 4+random.IntN(5))
		weight := drawn
		if seed%2 == 0 {
			// Where most arcs weigh nothing, the flow can hold a loop.
			weight = func(arc int32) float64 { return math.Floor(drawn(arc) / 7) }
		}
		finder := NewPairFinder(NewFinder(g))
		for _, shareable := range []int{0, 1<<g.Sites - 1, random.IntN(1 << g.Sites)} {
			from := random.Int32N(g.Sites)
			to := (from + 1 + random.Int32N(g.Sites-1)) % g.Sites
			shared := func(site int32) bool { return shareable>>site&1 == 1 }
			disjoint := func(first, second []int32) bool {
				for _, a := range first {
					for _, b := range second {
						if site := g.Head[a]; a>>1 == b>>1 || site == g.Head[b] && site != to && !shared(site) {
							return false
						}
					}
				}
				return true
			}
			want, paths := math.Inf(1), everyPath(g, from, to)
			for i, first := range paths {
				for _, second := range paths[:i] {
					if disjoint(first, second) {
						want = min(want, sum(first, weight)+sum(second, weight))
					}
				}
			}
			pair, ok := finder.Pair(from, to, weight, shared)
			valid := isPath(g, pair[0], from, to) && isPath(g, pair[1], from, to) && disjoint(pair[0], pair[1])
			if ok == math.IsInf(want, 1) || ok && (!valid || sum(pair[0], weight)+sum(pair[1], weight) != want) {
				t.Fatalf("seed %d: got %v, %v, and the lightest pair weighs %g", seed, pair, ok, want)
			}
		}
	})
}

// Ties between arcs of no weight can leave a loop in the flow, too seldom for random cases to show.
func TestTraceDropsALoop(t *testing.T) {
	n := graphtest.Mesh(rand.New(rand.NewPCG(1, 1)), 4, 1)
	for link, ends := range [][2]int{{0, 1}, {1, 2}, {2, 1}, {1, 3}} {
		n.Links[link].From, n.Links[link].To = n.Sites[ends[0]].Name, n.Sites[ends[1]].Name
	}
	graphtest.AddDemand(n, 0, 3, 1)
	finder := NewPairFinder(NewFinder(New(graphtest.Compile(t, n))))
	for link := range finder.Links {
		finder.used.Add(2 * link)
	}
	if got := LinksOf(finder.trace(0, 3)); !slices.Equal(got, []int{0, 3}) {
		t.Errorf("the path has the links %v, want 0 and 3", got)
	}
}
