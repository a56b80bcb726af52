package bound

import (
	"math/rand/v2"
	"testing"

	"trunkline/solver/internal/graph/graphtest"
)

func TestTheExactKnapsackMatchesEverySubset(t *testing.T) {
	graphtest.Trials(400, func(seed int, random *rand.Rand) {
		items, room := make([]item, 7), float64(random.IntN(30))
		for i := range items {
			weight := float64(1 + random.IntN(10))
			items[i] = item{price: float64(1 + random.IntN(20)), weight: weight, smallest: weight, most: 1}
		}
		want := 0.0
		for set := range 1 << len(items) {
			paid, weight := 0.0, 0.0
			for i, it := range items {
				if set>>i&1 == 1 {
					paid, weight = paid+it.price, weight+it.weight
				}
			}
			if weight <= room {
				want = max(want, paid)
			}
		}
		var k knapsack
		k.sort(0, items)
		if got := k.pack(0, room); got < want || !atMost(got, want) {
			t.Fatalf("seed %d: the items pay %g, want %g", seed, got, want)
		}
	})
}

func TestTheThresholdGivesWhatSortedItemsPay(t *testing.T) {
	graphtest.Trials(200, func(seed int, random *rand.Rand) {
		items, room := make([]item, 1+random.IntN(12)), 40*random.Float64()
		for i := range items {
			items[i] = item{price: float64(1 + random.IntN(6)), weight: float64(random.IntN(6)), most: float64(1 + random.IntN(2))}
		}
		var k knapsack
		k.sort(0, items)
		sorted := k.walk(0)
		g := program{relaxation: &relaxation{}}
		if got, want := paidAbove(items, room, g.threshold(items, room)), sorted.upTo(room); !atMost(got, want) || !atMost(want, got) {
			t.Fatalf("seed %d: the items pay %g, want %g", seed, got, want)
		}
	})
}
