package graph

import (
	"math"
	"math/rand/v2"
	"testing"

	"trunkline/solver/internal/graph/graphtest"
)

func TestPairMatchesEveryTwoPaths(t *testing.T) {
	graphtest.Trials(1000, func(seed int, random *rand.Rand) {
		g, weight := weighted(t, random, 8, 4+random.IntN(5))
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
