package model

import (
	"trunkline/model/internal/loads"
	"trunkline/model/internal/purchases"
)

// Slack is the share by which a load may pass a capacity, so that 0.1 + 0.2 fits in 0.3.
const Slack = loads.Slack

// Offer is a catalog item as priced on one link or site.
type Offer struct {
	Item     int // its row in the catalog
	Capacity float64
	Price    float64 // of one piece, with price factor, length and term in it
}

// Curve is the cost of one link or site as a function of its load:
//
//	cost(0)    = 0
//	cost(load) = Fixed + PerUnit × load + the cheapest Offers that cover load ÷ Utilization − Existing
//
// Curves come from [Compile] and [Network.Curve]. They are read-only, and safe for concurrent use.
//
// Over several years, its prices are the present values of buying in year 1.
// Where items have parts, it has the items with a capacity that can be had here, without the price of their parts.
//
// Where many items have nearly one price per unit, the cheapest mix can take long to
// find. After about a fifth of a second, a curve settles for one within 0.01% of it.
type Curve struct {
	Fixed       float64 // with the monthly cost over the term in it
	PerUnit     float64
	Existing    float64
	Utilization float64 // the lower of Max utilization and Failure utilization
	Limit       float64 // the most load that it can carry at any price; may be 0 or +Inf
	Offers      []Offer

	peakWeight, maxPeak float64 // both 0 in a curve that a caller has written
	catalog             *purchases.Catalog
	phasing             *purchases.Phasing
	unlimited           bool
	estimated           bool
	obstacle            string
}

// Curve returns the cost curve of one row of the sites or links, even while other
// rows have errors. It passes over items without a sound capacity and price.
func (n *Network) Curve(table Table, row int) Curve {
	if table == SitesTable {
		return newCurve(n.priceList().curve(SitesTable, row, 0))
	}
	return newCurve(n.priceList().curve(LinksTable, row, n.Lengths()[row].Km))
}

func newCurve(inner purchases.Curve) Curve {
	c := Curve{
		Fixed: inner.Fixed, PerUnit: inner.PerUnit, Existing: inner.Existing, Utilization: inner.Utilization, Limit: inner.Limit,
		peakWeight: inner.PeakWeight, maxPeak: inner.MaxPeak, catalog: inner.Catalog, phasing: inner.Phasing, unlimited: inner.Unlimited,
	}
	if inner.Catalog != nil {
		c.Offers = make([]Offer, len(inner.Catalog.Offers()))
	}
	for i, offer := range inner.Catalog.Offers() {
		c.Offers[i] = Offer(offer)
	}
	return c
}

// inner is made anew for each call, since a caller may have written the exported fields itself.
func (c *Curve) inner() *purchases.Curve {
	return &purchases.Curve{
		Fixed: c.Fixed, PerUnit: c.PerUnit, Existing: c.Existing, Utilization: c.Utilization, Limit: c.Limit,
		PeakWeight: c.PeakWeight(), MaxPeak: max(c.maxPeak, c.Limit), Catalog: c.catalog, Phasing: c.phasing, Unlimited: c.unlimited, Estimated: c.estimated,
	}
}

// Estimated returns a curve that always answers quickly, for searching and drawing.
// Its mixes are real, and with most catalogs the cheapest: see [Curve.EstimatesExactly].
func (c *Curve) Estimated() Curve {
	estimated := *c
	estimated.estimated = true
	return estimated
}

// EstimatesExactly reports whether [Curve.Estimated] is known to give the cheapest mix for load.
func (c *Curve) EstimatesExactly(load float64) bool { return c.inner().EstimatesExactly(load) }

// PeakWeight returns the load that needs as much capacity as one unit of peak load does. It is at
// most 1. Items are bought for the greater of the load and this times the peak load.
func (c *Curve) PeakWeight() float64 {
	if c.peakWeight == 0 {
		return 1
	}
	return c.peakWeight
}

// PeakLimit returns the highest peak load that it can carry at any price. It is at least Limit.
func (c *Curve) PeakLimit() float64 { return c.inner().PeakLimit() }

// Obstacle names a part, and the link or site that lacks it, if that keeps some item off here. Only curves from [Compile] know.
func (c *Curve) Obstacle() string { return c.obstacle }

// Fits reports whether load is within the hard limit.
func (c *Curve) Fits(load float64) bool { return purchases.Fits(load, c.Limit) }

// Cost returns the least cost of carrying load, or +Inf past the hard limit.
func (c *Curve) Cost(load float64) float64 { return c.inner().Cost(load) }

// Step returns the price of the cheapest items for load, and the greatest load,
// Slack aside, that those items carry. Past the hard limit both are +Inf.
func (c *Curve) Step(load float64) (price, upTo float64) { return c.inner().Step(load) }

// StepBelow is [Curve.Step] for the next cheaper step. If there is none, or the
// steps there are too fine to list, it returns load's own.
func (c *Curve) StepBelow(load float64) (price, upTo float64) { return c.inner().StepBelow(load) }

// Mix returns how many pieces of each offer are cheapest for load.
func (c *Curve) Mix(load float64) []int { return c.inner().Mix(load) }
