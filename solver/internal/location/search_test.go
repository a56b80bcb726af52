package location

import (
	"math/rand/v2"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/graph/graphtest"
	"trunkline/solver/internal/rooted"
	"trunkline/solver/internal/rooted/rootedtest"
)

func draw(t *testing.T, seed int, random *rand.Rand) *rooted.Network {
	t.Helper()
	return rootedtest.Network(t, rootedtest.Any(1+seed%2, random))
}

func TestEveryMoveLeavesATreeWithinItsThreshold(t *testing.T) {
	worsened := 0
	graphtest.Trials(60, func(seed int, random *rand.Rand) {
		n := draw(t, seed, random)
		s := NewSearch(n, random)
		s.Load(s.Build(rootedtest.Unscaled(n)), nil)
		for range 200 {
			before, threshold := s.cost, float64(random.IntN(2)*random.IntN(40))
			s.Step(threshold)
			tree := s.snapshot()
			if !rootedtest.Same(s.cost, tree.Cost) || s.cost > before+threshold || s.best.Cost > s.cost*(1+1e-9) {
				t.Fatalf("seed %d: allowed %g more than %g, it says %g and costs %g; the best is %g", seed, threshold, before, s.cost, tree.Cost, s.best.Cost)
			}
			if s.cost > before {
				worsened++
			}
		}
		rootedtest.MustCostWhatItSays(t, seed, n, s.Best())
	})
	if worsened == 0 {
		t.Error("no move used its threshold")
	}
}

func TestMovesReachTheOptimumFromAPoorTree(t *testing.T) {
	graphtest.Trials(60, func(seed int, random *rand.Rand) {
		n := draw(t, seed, random)
		s := NewSearch(n, random)
		s.Load(rootedtest.FirstTree(n), nil)
		for range 3000 {
			s.Step(10 * random.ExpFloat64())
		}
		if want := rootedtest.Optimum(n.Instance, int(n.Root)); !rootedtest.Same(s.Best().Cost, want) {
			t.Errorf("seed %d: the tree costs %g, want %g", seed, s.Best().Cost, want)
		}
	})
}

func TestMovesKeepToTheLinksThatTheyAreGiven(t *testing.T) {
	graphtest.Trials(20, func(seed int, random *rand.Rand) {
		n := draw(t, seed, random)
		s, start, links := NewSearch(n, random), rootedtest.FirstTree(n), make([]bool, n.Links)
		for _, link := range start.Links {
			links[link], links[random.IntN(len(links))] = true, true
		}
		s.Load(start, links)
		for range 200 {
			s.Step(100)
			for _, link := range s.snapshot().Links {
				if !links[link] {
					t.Fatalf("seed %d: it uses link %d", seed, link)
				}
			}
		}
	})
}

func TestAVeryDearLinkLeavesNoRoundingErrorBehind(t *testing.T) {
	graphtest.Trials(40, func(seed int, random *rand.Rand) {
		drawn := rootedtest.Hub(random, 8, 20, 8)
		drawn.Links[0].FixedCost = model.Some(1e15)
		n := rootedtest.Network(t, drawn)
		s := NewSearch(n, random)
		s.Load(n.Within([]int32{0, 1, 2, 3, 4, 5, 6}), nil)
		for range 300 {
			s.Step(0)
		}
		if want := s.snapshot().Cost; !rootedtest.Same(s.cost, want) {
			t.Errorf("seed %d: it says %g, and costs %g", seed, s.cost, want)
		}
	})
}
