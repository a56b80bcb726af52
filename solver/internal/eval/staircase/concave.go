package staircase

import (
	"cmp"
	"math"
	"slices"

	"trunkline/model"
	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/quick"
	"trunkline/solver/internal/tuning"
)

// concave approximates a staircase by the lowest of a few lines, one for an item each. A
// line charges the item's price per unit, plus the part of one piece that is likely to stay unused.
type concave struct {
	free, limit      float64
	intercept, slope [3]float64
	unused           float64
}

func newConcave(curve *model.Curve) concave {
	c := concave{free: curve.Existing * curve.Utilization, limit: curve.Limit * Margin, unused: tuning.UnusedShare}
	// Only an item with a better rate than every cheaper one can be the lowest line.
	offers := slices.SortedFunc(slices.Values(curve.Offers), func(a, b model.Offer) int {
		return cmp.Or(cmp.Compare(a.Price, b.Price), cmp.Compare(b.Capacity, a.Capacity))
	})
	best := math.Inf(1)
	offers = slices.DeleteFunc(offers, func(offer model.Offer) bool {
		beaten := offer.Price/offer.Capacity >= best*(1-eval.Rounding)
		best = min(best, offer.Price/offer.Capacity)
		return beaten
	})
	for i := 0; i < len(c.intercept) && len(offers) > 0; i++ {
		offer := offers[i*(len(offers)-1)/(len(c.intercept)-1)]
		c.intercept[i], c.slope[i] = c.unused*offer.Price, offer.Price/(offer.Capacity*curve.Utilization)
	}
	return c
}

func (c *concave) setUnused(unused float64) {
	for i := range c.intercept {
		c.intercept[i] *= unused / c.unused
	}
	c.unused = unused
}

func (c *concave) largestPiece() float64 { return c.intercept[len(c.intercept)-1] / c.unused }

func (c *concave) at(load float64) float64 {
	load -= c.free
	if load <= 0 {
		return 0
	}
	return quick.Min(quick.Min(c.intercept[0]+c.slope[0]*load, c.intercept[1]+c.slope[1]*load), c.intercept[2]+c.slope[2]*load)
}
