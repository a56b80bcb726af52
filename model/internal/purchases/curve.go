package purchases

import (
	"math"

	"trunkline/model/internal/cover"
	"trunkline/model/internal/loads"
)

// Curve is the cost of one link or site as a function of its load. It is safe for concurrent use.
type Curve struct {
	Fixed       float64 // with the monthly cost over the term in it
	PerUnit     float64
	Existing    float64
	Utilization float64
	Limit       float64 // the most load that it can carry at any price
	// PeakWeight is the load that needs as much capacity as one unit of peak load. It is at most 1.
	PeakWeight float64
	MaxPeak    float64 // the hard limit on the peak load, whatever the capacity
	Catalog    *Catalog
	Phasing    *Phasing // nil for one term
	Unlimited  bool     // no catalog and no existing capacity, so capacity is no concern
	Estimated  bool     // answer at once, with a mix that may not be the cheapest; Buy ignores it
}

// Fits reports whether a load is within a hard limit.
func Fits(load, limit float64) bool { return load*(1-loads.Slack) <= limit }

// Sizing returns the load that needs as much capacity as this load and its peak do.
func (c *Curve) Sizing(load loads.Load) float64 { return max(load.Normal, c.PeakWeight*load.Peak) }

// PeakLimit returns the highest peak load that it can carry at any price.
func (c *Curve) PeakLimit() float64 { return min(c.MaxPeak, c.Limit/c.PeakWeight) }

// Cost returns the least cost of carrying load, or +Inf past the hard limit.
func (c *Curve) Cost(load float64) float64 {
	if load <= 0 {
		return 0
	}
	price, _ := c.Step(load)
	return c.charges(load) + price
}

// Step returns the price of the cheapest items for load, and the greatest load
// that those items carry. Past the hard limit both are +Inf.
func (c *Curve) Step(load float64) (price, upTo float64) {
	if !Fits(load, c.Limit) {
		return math.Inf(1), math.Inf(1)
	}
	if c.Catalog == nil {
		return 0, c.Limit
	}
	if c.Catalog.steps != nil {
		return c.listedStep(load, 0)
	}
	price, bought, exact := c.Catalog.cover.Estimate(c.missing(load))
	if !exact && !c.Estimated {
		price, bought = c.Catalog.cover.Total(c.cheapestMix(load))
	}
	return price, c.carries(bought)
}

// StepBelow is [Curve.Step] for the next cheaper step. If there is none, or the
// steps there are too fine to list, it returns load's own.
func (c *Curve) StepBelow(load float64) (price, upTo float64) {
	if c.Catalog == nil || !c.Estimated && !c.EstimatesExactly(load) {
		return c.Step(load)
	}
	if c.Catalog.steps != nil {
		return c.listedStep(load, 1)
	}
	price, bought := c.Catalog.cover.Below(c.missing(load))
	return price, c.carries(bought)
}

// listedStep returns the step that is so many below that of a load, or the first.
func (c *Curve) listedStep(load float64, below int) (price, upTo float64) {
	steps := c.Catalog.steps.upTo(load)
	found := steps[max(0, len(steps)-1-below)]
	return found.price, min(found.upTo, c.Limit)
}

// EstimatesExactly reports whether the estimate for load is known to be the cheapest mix.
func (c *Curve) EstimatesExactly(load float64) bool {
	if c.Catalog == nil || c.Catalog.steps != nil {
		return c.Catalog == nil
	}
	_, _, exact := c.Catalog.cover.Estimate(c.missing(load))
	return exact
}

// Mix returns how many pieces of each offer are cheapest for load.
func (c *Curve) Mix(load float64) []int {
	switch {
	case c.Catalog == nil || c.Catalog.steps != nil:
		return nil
	case c.Estimated:
		return c.Catalog.cover.EstimatedMix(c.missing(load)).Counts
	default:
		return c.cheapestMix(load).Counts
	}
}

func (c *Curve) cheapestMix(load float64) cover.Mix {
	need := c.missing(load)
	near, _ := c.Catalog.cover.Near(need, func(int) bool { return false })
	return c.Catalog.cover.Cheapest(need, near, stopSoon())
}

// stopSoon ends a search after about a fifth of a second.
func stopSoon() func(work int) bool {
	const mostWork = 20_000_000
	spent := 0
	return func(work int) bool {
		spent += work
		return spent > mostWork
	}
}

// charges returns what a load costs beside its items.
func (c *Curve) charges(load float64) float64 { return c.Fixed + c.PerUnit*load }

// missing returns the capacity that must be bought for a load.
func (c *Curve) missing(load float64) float64 {
	return load/c.Utilization*(1-loads.Slack) - c.Existing
}

// carries returns the greatest load once this much capacity is bought.
func (c *Curve) carries(bought float64) float64 {
	return min(c.Limit, (c.Existing+bought)*c.Utilization)
}
