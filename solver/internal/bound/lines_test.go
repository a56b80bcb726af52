package bound

import (
	"math"
	"math/rand/v2"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/graph/graphtest"
)

func mustMeetByLines(t *testing.T, c *solvedCase) {
	t.Helper()
	p := c.prover()
	p.boundByLines(manyRoots)
	if math.Abs(p.value/c.optimum()-1) > 1e-8 {
		t.Fatalf("seed %d: the bound is %v, and the optimum %v", c.seed, p.value, c.optimum())
	}
}

func TestLinesAreExactForCostsPerUnit(t *testing.T) {
	forSolvedCases(t, 100, func(random *rand.Rand) *model.Network {
		return twoCost(random, graphtest.Network(random, false), 0, 3)
	}, func(c *solvedCase) { mustMeetByLines(t, c) })
}

func TestLinesAreExactWhereDemandsFillWholeCables(t *testing.T) {
	forSolvedCases(t, 40, func(random *rand.Rand) *model.Network {
		n := wholeCables(random)
		for i := range n.Links {
			n.Links[i].ExistingCapacity = model.Optional{}
		}
		for i := range n.Demands {
			n.Demands[i].Direction, n.Demands[i].Amount = model.TwoWay, model.Some(4*n.Demands[i].Amount.Value)
		}
		return n
	}, func(c *solvedCase) { mustMeetByLines(t, c) })
}
