package search

import (
	"cmp"
	"math"
	"slices"

	"trunkline/model"
	"trunkline/solver/internal/idea"
)

// shape is how the guide cost, which the search minimizes, departs from the true one.
type shape struct {
	// width is the share of each step over which its jump is spread as a ramp. A
	// small overflow then costs little, and less as it shrinks, which shows the
	// search the way down to the cheaper step.
	width float64
	// smooth is the weight of the trend against the staircase. On the staircase,
	// traffic chases spare capacity and never finds the corridors that are cheapest in bulk.
	smooth float64
}

var (
	sharp     = shape{width: 1e-12} // the staircase as it is
	smoothest = shape{width: 1, smooth: 1}
)

func (s shape) without(off idea.Set) shape {
	if off.Has(idea.Trend) {
		s.smooth = 0
	}
	if off.Has(idea.Ramps) {
		s.width = sharp.width
	}
	return s
}

// trend is a concave curve through a staircase: the lowest of a few lines, one for
// an item each. A line charges the item's price per unit, plus the part of one
// piece that is likely to stay unused.
type trend struct {
	free, limit  float64
	start, slope [3]float64
	unused       float64
}

// usuallyUnused is the part of a piece that the trend expects to stay empty, unless a recipe says otherwise.
const usuallyUnused = 0.2

func newTrend(curve *model.Curve) trend {
	t := trend{free: curve.Existing * curve.Utilization, limit: curve.Limit * margin, unused: usuallyUnused}
	// Only an item with a better rate than every cheaper one can be the lowest line.
	offers := slices.SortedFunc(slices.Values(curve.Offers), func(a, b model.Offer) int {
		return cmp.Or(cmp.Compare(a.Price, b.Price), cmp.Compare(b.Capacity, a.Capacity))
	})
	best := math.Inf(1)
	offers = slices.DeleteFunc(offers, func(offer model.Offer) bool {
		beaten := offer.Price/offer.Capacity >= best*(1-rounding)
		best = min(best, offer.Price/offer.Capacity)
		return beaten
	})
	for i := 0; i < len(t.start) && len(offers) > 0; i++ {
		offer := offers[i*(len(offers)-1)/(len(t.start)-1)]
		t.start[i], t.slope[i] = usuallyUnused*offer.Price, offer.Price/(offer.Capacity*curve.Utilization)
	}
	return t
}

// expect sets the part of a piece that stays unused.
func (t *trend) expect(unused float64) {
	for i := range t.start {
		t.start[i] *= unused / t.unused
	}
	t.unused = unused
}

func (t *trend) largestPiece() float64 { return t.start[len(t.start)-1] / t.unused }

func (t *trend) at(load float64) float64 {
	if load -= t.free; load <= 0 {
		return 0
	}
	return lesser(lesser(t.start[0]+t.slope[0]*load, t.start[1]+t.slope[1]*load), t.start[2]+t.slope[2]*load)
}
