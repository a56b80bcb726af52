package purchases

import (
	"context"
	"math"

	"trunkline/model/internal/loads"
	"trunkline/model/internal/schedule"
)

// MonthsInYear is how often a monthly price is paid in each year.
const MonthsInYear = 12

// Horizon is what money is worth in each of several years, counted from 0. It is nil for one term.
type Horizon struct {
	years []yearFactors
}

type yearFactors struct {
	once       float64 // the present value of 1 paid in this year
	monthly    float64 // that of 1 paid each month from this year to the last
	priceShare float64 // what erosion leaves of an item's prices
}

// NewHorizon returns nil unless there are several years.
func NewHorizon(years int, discountRate, priceErosion float64) *Horizon {
	if years <= 1 {
		return nil
	}
	h, monthly := &Horizon{years: make([]yearFactors, years)}, 0.0
	for year := years - 1; year >= 0; year-- {
		once := math.Pow(1+discountRate, -float64(year))
		monthly += MonthsInYear * once
		h.years[year] = yearFactors{once: once, monthly: monthly, priceShare: math.Pow(1-priceErosion, float64(year))}
	}
	return h
}

// Discount returns the present value of 1 paid in a year.
func (h *Horizon) Discount(year int) float64 {
	if h == nil {
		return 1
	}
	return h.years[year].once
}

// PriceShare returns what an item's prices are multiplied by if it is bought in a year.
func (h *Horizon) PriceShare(year int) float64 {
	if h == nil {
		return 1
	}
	return h.years[year].priceShare
}

func (h *Horizon) worth(price Price, year int) float64 {
	return h.years[year].once*price.OneOff + h.years[year].monthly*price.Monthly
}

// Phasing is what a curve needs to price several years.
type Phasing struct {
	horizon *Horizon
	fixed   Price
}

// CostOverYears returns the least present value of carrying a load in each year, or +Inf past a hard limit.
func (c *Curve) CostOverYears(years []loads.Load) float64 {
	var room [16]float64
	needs := c.appendNeeds(room[:0], years)
	for _, load := range years {
		if !Fits(load.Normal, c.Limit) || !Fits(load.Peak, c.PeakLimit()) {
			return math.Inf(1)
		}
	}
	switch {
	case c.Phasing == nil && years[0].Idle():
		return 0
	case c.Phasing == nil:
		price, _ := c.Step(c.Sizing(years[0]))
		return c.charges(years[0].Normal) + price
	case c.Catalog == nil:
		return c.chargesOverYears(years)
	}
	table := c.Catalog.schedule
	price, exact := table.Estimate(needs)
	if !exact && !c.Estimated {
		near, _ := table.Near(needs, func(int) bool { return false })
		price = 0
		for _, line := range c.Catalog.linesOf(table.Cheapest(needs, near, stopSoon())) {
			price += line.Amount()
		}
	}
	return c.chargesOverYears(years) + price
}

// appendNeeds appends the capacity that must have been bought by each year.
func (c *Curve) appendNeeds(needs []float64, years []loads.Load) []float64 {
	for _, load := range years {
		needs = append(needs, c.missing(c.Sizing(load)))
	}
	return needs
}

// chargesOverYears returns the present value of what some loads cost beside their items.
func (c *Curve) chargesOverYears(years []loads.Load) (cost float64) {
	horizon, highest := c.Phasing.horizon, 0.0
	if first := firstLoaded(years); first >= 0 {
		cost = horizon.worth(c.Phasing.fixed, first)
	}
	for year, load := range years {
		cost += horizon.Discount(year) * c.PerUnit * max(0, load.Normal-highest)
		highest = max(highest, load.Normal)
	}
	return cost
}

// firstLoaded returns the first year with any peak load, or -1.
func firstLoaded(years []loads.Load) int {
	for year, load := range years {
		if !load.Idle() {
			return year
		}
	}
	return -1
}

// buyNearSchedule is [Order.buyNearMix] for several years.
func (o *Order) buyNearSchedule(ctx context.Context) (improve improvement, proved bool) {
	catalog, needs := o.Curve.Catalog, o.Curve.appendNeeds(make([]float64, 0, len(o.Years)), o.Years)
	near, proved := catalog.schedule.Near(needs, func(int) bool { return ctx.Err() != nil })
	o.Lines = catalog.linesOf(near)
	if near.Exact {
		return nil, proved
	}
	return func(stop func(work int) bool) bool {
		best := catalog.schedule.Cheapest(needs, near, stop)
		o.Lines = catalog.linesOf(best)
		return best.Exact
	}, proved
}

func (c *Catalog) linesOf(s schedule.Schedule) []Line {
	lines := make([]Line, len(s.Purchases))
	for i, p := range s.Purchases {
		lines[i] = Line{Offer: c.offers[p.Piece], Count: p.Count, Year: p.Year}
		lines[i].Offer.Price = c.prices(p.Piece, p.Year)
	}
	return lines
}
