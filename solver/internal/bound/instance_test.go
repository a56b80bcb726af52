package bound

import (
	"math"
	"slices"
	"testing"
)

func TestStepsFollowTheCurveAndStayBelowItWhereTheyEnd(t *testing.T) {
	forSolvedCases(t, 100, anyRules, func(c *solvedCase) {
		in := c.prover().instance
		for i := range in.elements {
			e := &in.elements[i]
			few, all := in.steps(e, 2), in.steps(e, mostSteps)
			for load := e.baseLoad(); load <= in.Traffic && e.Fits(load); load += 0.25 {
				price := func(steps []step) float64 {
					least := math.Inf(1)
					for _, s := range steps {
						if load > s.capacity {
							s.price += s.beyond * (load - s.capacity)
						}
						least = min(least, s.price)
					}
					return least + e.PerUnit*load
				}
				if want := e.Cost(load); !atMost(price(few), want) || math.Abs(price(all)-want) > 1e-9*want {
					t.Fatalf("seed %d: a load of %g on element %d costs %g, but %g by all steps and %g by two", c.seed, load, i, want, price(all), price(few))
				}
			}
		}
	})
}

func TestRangesHoldEveryLoadAtNoMoreThanItsCost(t *testing.T) {
	ranges := 0
	forSolvedCases(t, 60, sharedCables, func(c *solvedCase) {
		in := c.prover().instance
		for i := range in.elements[:in.Links] {
			e := &in.elements[i]
			steps := in.withRanges(in.steps(e, 2))
			ranges += len(steps) - len(in.steps(e, 2))
			for load := e.baseLoad() + 0.25; load <= in.Traffic; load += 0.25 {
				s := steps[slices.IndexFunc(steps, func(s step) bool { return load <= s.most() })]
				if load > s.capacity {
					s.price += s.beyond * (load - s.capacity)
				}
				if !atMost(s.price, e.Cost(load)) {
					t.Fatalf("seed %d: a load of %g on link %d costs %g, but %g in its range", c.seed, load, i, e.Cost(load), s.price)
				}
			}
		}
	})
	if ranges == 0 {
		t.Error("no staircase was divided")
	}
}

func TestEveryTotalIsAMultipleOfTheGranularity(t *testing.T) {
	whole := 0
	forSolvedCases(t, 200, anyRules, func(c *solvedCase) {
		unit := granularity(c.g)
		if unit == 0 {
			return
		}
		whole++
		for _, plan := range c.plans {
			if math.Mod(plan.TotalCost, unit) != 0 {
				t.Fatalf("seed %d: %v is no multiple of %v", c.seed, plan.TotalCost, unit)
			}
		}
	})
	if whole == 0 {
		t.Error("no case has whole prices")
	}
}
