package bound

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"trunkline/solver/internal/graph/graphtest"
)

func TestTheExactKnapsackMatchesEverySubset(t *testing.T) {
	graphtest.Trials(400, func(seed int, random *rand.Rand) {
		k, room := exactKnapsack{fitting: make([]item, 7)}, float64(random.IntN(30))
		for i := range k.fitting {
			k.fitting[i] = item{profit: float64(1 + random.IntN(20)), weight: float64(1 + random.IntN(10))}
		}
		slices.SortFunc(k.fitting, func(a, b item) int { return cmp.Compare(b.profit/b.weight, a.profit/a.weight) })
		profitOf := func(set uint64) (profit float64) {
			weight := 0.0
			for i, it := range k.fitting {
				if set>>i&1 == 1 {
					profit, weight = profit+it.profit, weight+it.weight
				}
			}
			if weight > room {
				return 0
			}
			return profit
		}
		want := 0.0
		for set := range uint64(1) << len(k.fitting) {
			want = max(want, profitOf(set))
		}
		k.search(0, room, 0)
		if k.best != want || profitOf(k.kept) != want {
			t.Fatalf("seed %d: it takes %b for %g, want %g", seed, k.kept, k.best, want)
		}
	})
}
