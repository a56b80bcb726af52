package purchases

import (
	"math"
	"slices"

	"trunkline/model/internal/cover"
	"trunkline/model/internal/hardware"
	"trunkline/model/internal/loads"
	"trunkline/model/internal/schedule"
)

// Outlook says what a link or site carries in each year, for one figure that stands for its load.
type Outlook struct {
	// Growth is the network's traffic in each year, for each unit of that figure.
	Growth []float64
	Most   float64 // that the figure can be
	// Now is the figure under some plan, or 0, and Years are the loads there. Less
	// traffic takes its share off each year, and more is like the network's.
	Now   float64
	Years []float64
}

func (o *Outlook) load(figure float64, year int) float64 {
	switch {
	case o.Now == 0:
		return figure * o.Growth[year]
	case figure < o.Now:
		return o.Years[year] * figure / o.Now
	default:
		return o.Years[year] + (figure-o.Now)*o.Growth[year]
	}
}

// figure is the inverse of load.
func (o *Outlook) figure(load float64, year int) float64 {
	now := o.load(o.Now, year)
	switch {
	case load < now:
		return o.Now * load / now
	case o.Growth[year] == 0:
		return math.Inf(1)
	default:
		return o.Now + (load-now)/o.Growth[year]
	}
}

// rises returns by how much the highest load so far grows in each year, for each unit of the figure.
func (o *Outlook) rises() []float64 {
	rises, highest := make([]float64, len(o.Growth)), 0.0
	for year, growth := range o.Growth {
		rises[year], highest = max(0, growth-highest), max(growth, highest)
	}
	return rises
}

// buyer returns the price of covering what is missing in each year, and writes the capacity that it has bought by then.
type buyer func(needs, bought []float64) float64

// Prices gives what each offer of each curve costs in each year, with the parts that it needs at their prices in bulk.
type Prices struct {
	market *Market
	floors []hardware.Floor
}

// of returns the prices of a curve's offers, by offer and year. None rises with the years.
func (p Prices) of(element loads.Element, c *Curve) [][]float64 {
	prices := make([][]float64, len(c.Catalog.offers))
	for i, offer := range c.Catalog.offers {
		least := math.Inf(1)
		for year := range c.Catalog.years {
			switch {
			case c.Catalog.parts:
				e := p.market.number(element)
				least = min(least, p.floors[e].Prices[slices.Index(p.market.rows[e], offer.Item)][year])
			case c.Catalog.prices != nil:
				least = min(least, c.Catalog.prices(i, year))
			default:
				least = offer.Price
			}
			prices[i] = append(prices[i], least)
		}
	}
	return prices
}

// Credit returns what spare parts are worth at these prices.
func (p Prices) Credit() (credit float64) {
	for _, floor := range p.floors {
		credit += floor.Credit
	}
	return credit
}

// BulkPrices returns the prices of a market, which is nil where no item has parts.
func BulkPrices(m *Market) Prices {
	if m == nil {
		return Prices{}
	}
	return Prices{m, m.inner.Floors(nil)}
}

// Simplified returns a curve of one term that is near to what a link or site costs over all years, and with its parts.
func (p Prices) Simplified(element loads.Element, c Curve, o *Outlook) Curve {
	return p.simplified(element, c, o, nil)
}

// simplified buys at the bulk prices if buy is nil.
func (p Prices) simplified(element loads.Element, c Curve, o *Outlook, buy buyer) Curve {
	simple, rises := c, o.rises()
	simple.Phasing, simple.Estimated = nil, true
	if c.Phasing != nil {
		simple.Fixed, simple.PerUnit = c.Phasing.horizon.worth(c.Phasing.fixed, max(0, slices.IndexFunc(rises, func(r float64) bool { return r > 0 }))), 0
		for year, rise := range rises {
			simple.PerUnit += c.Phasing.horizon.Discount(year) * c.PerUnit * rise
		}
	}
	if c.Catalog == nil || c.Phasing == nil && !c.Catalog.parts {
		return simple
	}
	prices := p.of(element, &c)
	simple.Catalog = &Catalog{offers: slices.Clone(c.Catalog.offers)}
	dearest := 0.0
	for i := range simple.Catalog.offers {
		offer := &simple.Catalog.offers[i]
		offer.Price, dearest = 0, max(dearest, prices[i][0])
		for year, rise := range rises {
			offer.Price += rise * prices[i][year]
		}
	}
	if buy == nil {
		buy = scheduleBuyer(c.Catalog.offers, prices)
	}
	needs, bought := make([]float64, len(rises)), make([]float64, len(rises))
	simple.Catalog.steps = newSteps(min(o.Most, c.Limit), func(figure float64) step {
		for year := range needs {
			needs[year] = c.missing(o.load(figure, year))
		}
		found := step{buy(needs, bought), math.Inf(1)}
		if math.IsInf(found.price, 1) {
			// Parts run out only while other links stay as they are, so this is dear and not forbidden.
			const outOfParts = 100
			return step{outOfParts * max(dearest, 1) * (1 + figure/c.Catalog.offers[0].Capacity), 2 * figure}
		}
		for year := range bought {
			found.upTo = min(found.upTo, o.figure((c.Existing+bought[year])*c.Utilization, year))
		}
		return found
	})
	return simple
}

func scheduleBuyer(offers []Offer, prices [][]float64) buyer {
	capacities := make([]float64, len(offers))
	for i, offer := range offers {
		capacities[i] = offer.Capacity
	}
	table := schedule.New(capacities, len(prices[0]), func(offer, year int) float64 { return prices[offer][year] })
	return func(needs, bought []float64) (price float64) {
		clear(bought)
		quick, _ := table.Near(needs, func(int) bool { return true })
		for _, p := range quick.Purchases {
			price += float64(p.Count) * prices[p.Piece][p.Year]
			for year := p.Year; year < len(bought); year++ {
				bought[year] += float64(p.Count) * capacities[p.Piece]
			}
		}
		return price
	}
}

// Holding returns the curve of one term whose prices are what it costs to have things from one year until
// before another: what would be saved by waiting until then. No purchase over all years costs less than such
// curves do together, each for the loads of its first year or an earlier one, less the [Prices.Credit].
func (p Prices) Holding(element loads.Element, c Curve, from, until int, covers *cover.Cache) Curve {
	held := c
	held.Phasing, held.Estimated = nil, true
	between := func(years int, price func(year int) float64) float64 {
		if until >= years {
			return price(from)
		}
		return max(0, price(from)-price(until))
	}
	if c.Phasing != nil {
		horizon := c.Phasing.horizon
		held.Fixed = between(len(horizon.years), func(year int) float64 { return horizon.worth(c.Phasing.fixed, year) })
		held.PerUnit = c.PerUnit * between(len(horizon.years), horizon.Discount)
	}
	if c.Catalog == nil {
		return held
	}
	held.Catalog = &Catalog{offers: slices.Clone(c.Catalog.offers), years: 1}
	var pieces []cover.Piece
	for i, prices := range p.of(element, &c) {
		offer := &held.Catalog.offers[i]
		offer.Price = between(len(prices), func(year int) float64 { return prices[year] })
		pieces = append(pieces, cover.Piece{Capacity: offer.Capacity, Price: offer.Price})
	}
	held.Catalog.cover = covers.Table(pieces)
	return held
}
