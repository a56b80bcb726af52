package rooted_test

import (
	"math/rand/v2"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/graph/graphtest"
	"trunkline/solver/internal/rooted"
	"trunkline/solver/internal/rooted/rootedtest"
)

func TestAMergedTreeIsValidAndNoDearer(t *testing.T) {
	beatBoth := 0
	graphtest.Trials(100, func(seed int, random *rand.Rand) {
		draw := []func(*rand.Rand, int, int, int) *model.Network{rootedtest.Steiner, rootedtest.Hub}[seed%2]
		n := rootedtest.Network(t, draw(random, 40, 40, 15))
		randomTree := func() rooted.Tree {
			var links []int32
			for link := range n.Links {
				if link < n.Sites || random.IntN(2) == 0 {
					links = append(links, link)
				}
			}
			return n.Within(links)
		}
		a, b := randomTree(), randomTree()
		merged, _ := n.Merge(a, b)
		rootedtest.MustCostWhatItSays(t, seed, n, merged)
		if merged.Cost > a.Cost {
			t.Errorf("seed %d: it went from %g to %g", seed, a.Cost, merged.Cost)
		}
		if merged.Cost < min(a.Cost, b.Cost) {
			beatBoth++
		}
	})
	if beatBoth < 5 {
		t.Errorf("only %d merged trees beat both of their parents", beatBoth)
	}
}
