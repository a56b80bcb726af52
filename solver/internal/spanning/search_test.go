package spanning

import (
	"math/rand/v2"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/graph/graphtest"
	"trunkline/solver/internal/rooted/rootedtest"
)

func TestEveryMoveLeavesATreeWithinItsThreshold(t *testing.T) {
	graphtest.Trials(40, func(seed int, random *rand.Rand) {
		drawn := rootedtest.Steiner(random, 25, 60, 2+random.IntN(12))
		if seed%4 == 0 {
			drawn.Links[0].FixedCost, drawn.Links[1].FixedCost = model.Some(1e15), model.Some(0.1)
		}
		n := rootedtest.Network(t, drawn)
		s := NewSearch(n, random)
		s.Load(rootedtest.FirstTree(n), nil)
		for range 200 {
			before, threshold := s.cost, float64(random.IntN(2)*random.IntN(20))
			s.Step(threshold)
			tree := s.snapshot()
			rootedtest.MustCostWhatItSays(t, seed, n, tree)
			if !rootedtest.Same(s.cost, tree.Cost) || s.cost > (before+threshold)*(1+1e-9) || s.best.Cost > s.cost*(1+1e-9) {
				t.Fatalf("seed %d: allowed %g more than %g, it says %g and costs %g; the best is %g", seed, threshold, before, s.cost, tree.Cost, s.best.Cost)
			}
		}
	})
}

func TestMovesReachTheOptimumWhereSitesCoverTerminals(t *testing.T) {
	graphtest.Trials(40, func(seed int, random *rand.Rand) {
		n := rootedtest.Network(t, rootedtest.Cover(random, 9, 7, false))
		s, start := NewSearch(n, random), rootedtest.FirstTree(n)
		s.Load(start, nil)
		for range 10_000 {
			s.Step(5 * random.ExpFloat64())
		}
		if want := rootedtest.Optimum(n.Instance, int(n.Root)); s.Best().Cost != want || !Suits(n, s.Best()) {
			t.Errorf("seed %d: the tree costs %g, want %g; it suits the moves: %v", seed, s.Best().Cost, want, Suits(n, s.Best()))
		}
	})
}
