package model

import (
	"math"
	"slices"
	"strings"

	"trunkline/model/internal/cover"
)

// Slack is the share by which a load may pass a capacity, so that 0.1 + 0.2 fits in 0.3.
const Slack = 1e-9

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
// Where many items have nearly one price per unit, the cheapest mix can take long to
// find. After about a fifth of a second, a curve settles for one within 0.01% of it.
type Curve struct {
	Fixed       float64 // with the monthly cost over the term in it
	PerUnit     float64
	Existing    float64
	Utilization float64
	Limit       float64 // the most load that it can carry at any price; may be 0 or +Inf
	Offers      []Offer

	unlimited bool // no catalog and no existing capacity, so capacity is no concern
	estimated bool // see Estimated
	cover     *cover.Table
}

// Estimated returns a curve that always answers quickly, for searching and drawing.
// Its mixes are real, and with most catalogs the cheapest: see [Curve.EstimatesExactly].
func (c *Curve) Estimated() Curve {
	estimated := *c
	estimated.estimated = true
	return estimated
}

// EstimatesExactly reports whether [Curve.Estimated] is known to give the cheapest mix for load.
func (c *Curve) EstimatesExactly(load float64) bool {
	if c.cover == nil {
		return true
	}
	_, _, exact := c.cover.Estimate(c.missing(load))
	return exact
}

// Fits reports whether load is within the hard limit.
func (c *Curve) Fits(load float64) bool { return load*(1-Slack) <= c.Limit }

// Cost returns the least cost of carrying load, or +Inf past the hard limit.
func (c *Curve) Cost(load float64) float64 {
	if load <= 0 {
		return 0
	}
	price, _ := c.Step(load)
	return c.Fixed + c.PerUnit*load + price
}

// Step returns the price of the cheapest items for load, and the greatest load,
// Slack aside, that those items carry. Past the hard limit both are +Inf.
func (c *Curve) Step(load float64) (price, upTo float64) {
	if !c.Fits(load) {
		return math.Inf(1), math.Inf(1)
	}
	if c.cover == nil {
		return 0, c.Limit
	}
	price, bought, exact := c.cover.Estimate(c.missing(load))
	if !exact && !c.estimated {
		price, bought = c.cover.Total(c.cheapestMix(load))
	}
	return price, min(c.Limit, (c.Existing+bought)*c.Utilization)
}

// StepBelow is [Curve.Step] for the next cheaper step. If there is none, or the
// steps there are too fine to list, it returns load's own.
func (c *Curve) StepBelow(load float64) (price, upTo float64) {
	if c.cover == nil || !c.estimated && !c.EstimatesExactly(load) {
		return c.Step(load)
	}
	price, bought := c.cover.Below(c.missing(load))
	return price, min(c.Limit, (c.Existing+bought)*c.Utilization)
}

// Mix returns how many pieces of each offer are cheapest for load.
func (c *Curve) Mix(load float64) []int {
	switch {
	case c.cover == nil:
		return nil
	case c.estimated:
		return c.cover.EstimatedMix(c.missing(load)).Counts
	default:
		return c.cheapestMix(load).Counts
	}
}

func (c *Curve) cheapestMix(load float64) cover.Mix {
	const mostWork = 20_000_000
	need, spent := c.missing(load), 0
	near, _ := c.cover.Near(need, func(int) bool { return false })
	return c.cover.Cheapest(need, near, func(work int) bool {
		spent += work
		return spent > mostWork
	})
}

func (c *Curve) missing(load float64) float64 { return load/c.Utilization*(1-Slack) - c.Existing }

// Curve returns the cost curve of one row of the sites or links, even while other
// rows have errors. It passes over items without a sound capacity and price.
func (n *Network) Curve(table Table, row int) Curve {
	maker := n.newCurveMaker()
	if table == SitesTable {
		return maker.curve(SitesTable, &n.Sites[row].Pricing, 0)
	}
	return maker.curve(LinksTable, &n.Links[row].Pricing, n.Lengths()[row].Km)
}

type curveMaker struct {
	items    []Item
	catalogs map[string][]int
	settings Settings
	covers   cover.Cache
}

func (n *Network) newCurveMaker() *curveMaker {
	return &curveMaker{items: n.Catalog, catalogs: n.catalogs(), settings: n.Settings.WithDefaults()}
}

func (m *curveMaker) curve(table Table, pricing *Pricing, km float64) Curve {
	term := m.settings.Term.Value
	c := Curve{
		Fixed:       pricing.FixedCost.Value + term*pricing.MonthlyCost.Value,
		PerUnit:     pricing.CostPerUnit.Value,
		Existing:    pricing.ExistingCapacity.Value,
		Utilization: m.settings.MaxUtilization.Value,
		Limit:       pricing.MaxLoad.Or(math.Inf(1)),
	}
	var rows []int
	if name, buys := pricing.catalogName(table); buys {
		rows = m.catalogs[name]
	}
	pieces := make([]cover.Piece, 0, len(rows))
	c.Offers = slices.Grow(c.Offers, len(rows))
	for _, row := range rows {
		item := &m.items[row]
		once, monthly := item.prices(km)
		price := pricing.PriceFactor.Or(1) * (once + term*monthly)
		if item.reaches(km) && item.Capacity.Value > 0 && price >= 0 {
			c.Offers = append(c.Offers, Offer{Item: row, Capacity: item.Capacity.Value, Price: price})
			pieces = append(pieces, cover.Piece{Capacity: item.Capacity.Value, Price: price})
		}
	}
	switch {
	case len(pieces) > 0:
		c.cover = m.covers.Table(pieces)
	case len(rows) > 0 || pricing.ExistingCapacity.Filled:
		c.Limit = min(c.Limit, c.Existing*c.Utilization)
	default:
		c.unlimited = true
	}
	if pricing.Excluded {
		c.Limit = 0
	}
	c.Offers = slices.Clip(c.Offers)
	return c
}

// catalogs maps each catalog's name to the rows of its items.
func (n *Network) catalogs() map[string][]int {
	rows := map[string][]int{}
	for row := range n.Catalog {
		rows[n.Catalog[row].Catalog] = append(rows[n.Catalog[row].Catalog], row)
	}
	return rows
}

// catalogName returns the catalog that a link or site buys from, if it buys at all.
func (p *Pricing) catalogName(table Table) (name string, buys bool) {
	return p.Catalog, !strings.EqualFold(p.Catalog, NoCatalog) && (p.Catalog != "" || table == LinksTable)
}

// prices returns what one piece costs once and each month on a link of this length.
func (i *Item) prices(km float64) (once, monthly float64) {
	return i.Price.Value + km*i.PricePerKm.Value, i.MonthlyPrice.Value + km*i.MonthlyPricePerKm.Value
}

func (i *Item) reaches(km float64) bool { return km <= i.Reach.Or(math.Inf(1)) }

func (i *Item) pricedByLength() bool {
	return i.PricePerKm.Value != 0 || i.MonthlyPricePerKm.Value != 0
}
