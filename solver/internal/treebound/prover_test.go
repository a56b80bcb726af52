package treebound

import (
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/graph/graphtest"
	"trunkline/solver/internal/rooted/rootedtest"
)

var cases = flag.Int("tiny", 120, "random cases for each comparison with the optimum")

// prove fails if the bound ever passes the optimum. It starts from no tree at all, or from one that is a little too dear,
// which closes most arcs.
func prove(t *testing.T, seed int, drawn *model.Network) (p *Prover, optimum float64) {
	t.Helper()
	n := rootedtest.Network(t, drawn)
	optimum = rootedtest.Optimum(n.Instance, int(n.Root))
	known := []float64{2*rootedtest.FirstTree(n).Cost + 1, optimum * 1.0001, optimum + 1}[seed%3]
	p = NewProver(n, known)
	for !p.Done() && p.Work() < 1_000_000 {
		p.Step()
		if !(p.Bound() <= optimum*(1+1e-12)) {
			t.Fatalf("seed %d: the bound is %v, but a tree costs %v", seed, p.Bound(), optimum)
		}
	}
	if found := p.Found(); found.Links != nil {
		rootedtest.MustCostWhatItSays(t, seed, n, found)
	}
	return p, optimum
}

func TestTheBoundComesCloseToTheOptimumAndNeverPassesIt(t *testing.T) {
	branched, weak := 0, 0
	graphtest.Trials(*cases, func(seed int, random *rand.Rand) {
		p, optimum := prove(t, seed, rootedtest.Any(seed, random))
		if p.Bound() < 0.99*optimum {
			weak++
		}
		if p.Branching() && p.Bound() > p.root.bound {
			branched++
		}
	})
	if branched == 0 || weak > *cases/200 {
		t.Errorf("branching raised %d bounds, and %d are over 1%% short", branched, weak)
	}
}

func TestTheBoundHoldsWithFiguresOutOfProportion(t *testing.T) {
	graphtest.Trials(*cases, func(seed int, random *rand.Rand) {
		n := rootedtest.Any(seed, random)
		oneIn := 2 + random.IntN(8)
		scale := func(values ...*model.Optional) {
			factor := math.Pow10(random.IntN(23) - 9)
			if random.IntN(oneIn) > 0 {
				return
			}
			for _, value := range values {
				value.Value *= factor
			}
		}
		for i := range n.Links {
			scale(&n.Links[i].FixedCost)
			scale(&n.Links[i].CostPerUnit)
		}
		for i := range n.Demands {
			if seed%4 != 2 { // where customers are full, their limits would have to follow
				scale(&n.Demands[i].Amount)
			}
		}
		prove(t, seed, n)
	})
}

func TestAnyPotentialsProveNoMoreThanTheOptimum(t *testing.T) {
	graphtest.Trials(*cases, func(seed int, random *rand.Rand) {
		n := rootedtest.Network(t, rootedtest.Any(seed, random))
		a, closed := newAscent(newProblem(n, new(int64))), make([]bool, len(n.Head))
		for a.step() {
		}
		optimum, commodities := rootedtest.Optimum(n.Instance, int(n.Root)), a.commodities()
		for range 20 {
			c := commodities[random.IntN(len(commodities))]
			c.potential[random.IntN(len(c.potential))] += 10 * random.NormFloat64()
			rough, _ := a.certify(commodities, closed)
			repaired, _ := a.certify(a.repair(commodities, closed), closed)
			if !(max(rough, repaired) <= optimum) {
				t.Fatalf("seed %d: they prove %v, and %v once repaired, but a tree costs %v", seed, rough, repaired, optimum)
			}
		}
	})
}

// A slack below 0 would keep a search for shortest paths going for ever.
func TestSlacksAreNeverNegativeEvenWhereNoTreeIsLeft(t *testing.T) {
	graphtest.Trials(20, func(seed int, random *rand.Rand) {
		n := rootedtest.Network(t, rootedtest.Any(seed, random))
		a, closed := newAscent(newProblem(n, new(int64))), make([]bool, len(n.Head))
		for a.step() {
		}
		commodities := a.commodities()
		for _, c := range commodities {
			c.potential[0] += 100
		}
		for _, hop := range n.Into(n.Terminals[0]) {
			closed[hop.Arc] = true
		}
		if bound, slack := a.certify(commodities, closed); !math.IsInf(bound, 1) || !(slices.Min(slack) >= 0) {
			t.Errorf("seed %d: the bound is %v, and the least slack %v", seed, bound, slices.Min(slack))
		}
	})
}

func TestWishesAboveTheWaterLevelAddUpToTheCost(t *testing.T) {
	graphtest.Trials(200, func(seed int, random *rand.Rand) {
		wishes, total := make([]float64, 1+random.IntN(30)), 0.0
		for i := range wishes {
			wishes[i] = float64(random.IntN(9))
			total += wishes[i]
		}
		cost, above := total*random.Float64(), 0.0
		level := waterLevel(wishes, cost, 10*random.Float64())
		for _, wish := range wishes {
			above += max(0, wish-level)
		}
		if math.Abs(above-cost) > 1e-9 {
			t.Errorf("seed %d: %v have %g above %g, want %g", seed, wishes, above, level, cost)
		}
	})
}
