package model

import (
	"math"
	"slices"

	"trunkline/model/internal/cover"
	"trunkline/model/internal/loads"
	"trunkline/model/internal/purchases"
)

// Simplified returns an instance of one term and no parts, whose cheap routings are cheap here too. Each demand has one
// amount, and each link and site one staircase, which takes its load to grow as all traffic does, and prices parts in bulk.
// It is for searching, and cannot be priced. An instance with no years and no parts is returned as it is.
func (in *Instance) Simplified() *Instance {
	if in.Years() == 1 && !in.Network.HasHardware() || in.forSearching {
		return in
	}
	amounts, outlook := in.outlook()
	prices := purchases.BulkPrices(in.prices.market)
	return in.oneTerm(amounts, func(element loads.Element) purchases.Curve {
		return prices.Simplified(element, in.curveOf(element), &outlook)
	})
}

// outlook gives each demand one amount: that of the busiest year. Where a hard limit could
// bind, it is the highest of any year, so that what fits in those amounts fits in every year.
func (in *Instance) outlook() (amounts []float64, outlook purchases.Outlook) {
	const leastShare = 0.1 // of its highest amount, for a demand that has all but ended by then
	highest := 0.0
	for i := range in.Requests {
		highest += in.Requests[i].HighestAmount()
	}
	mayBind := func(c Curve) bool { return c.Limit > 0 && c.Limit < 2*highest }
	limited := slices.ContainsFunc(in.LinkCurves, mayBind) || slices.ContainsFunc(in.SiteCurves, mayBind)
	busiest, total := in.BusiestYear(), 0.0
	outlook.Growth = make([]float64, in.Years())
	for i := range in.Requests {
		request := &in.Requests[i]
		amount := request.HighestAmount()
		if !limited {
			amount = max(request.AmountIn(busiest), leastShare*amount)
		}
		amounts, total = append(amounts, amount), total+amount
		for year := range outlook.Growth {
			outlook.Growth[year] += request.AmountIn(year + 1)
		}
	}
	for year := range outlook.Growth {
		outlook.Growth[year] /= math.Max(total, math.SmallestNonzeroFloat64)
	}
	outlook.Most = 2 * total
	return amounts, outlook
}

// oneTerm returns the instance with other amounts and curves.
func (in *Instance) oneTerm(amounts []float64, curve func(loads.Element) purchases.Curve) *Instance {
	other := &Instance{Network: in.Network, Settings: in.Settings, Edges: in.Edges, Requests: slices.Clone(in.Requests), RiskGroups: in.RiskGroups, forSearching: true}
	other.Settings.Years = Optional{}
	for i := range other.Requests {
		other.Requests[i].Amount, other.Requests[i].later = amounts[i], nil
	}
	estimated := func(kind loads.Kind, own []Curve) (curves []Curve) {
		for row := range own {
			c := newCurve(curve(loads.Element{Kind: kind, Row: row}))
			c.obstacle = own[row].obstacle
			curves = append(curves, c.Estimated())
		}
		return curves
	}
	other.LinkCurves, other.SiteCurves = estimated(loads.Link, in.LinkCurves), estimated(loads.Site, in.SiteCurves)
	return other
}

// Tally follows the cost of a plan while its loads change, over all years and with its parts. It is for searching: it
// chooses each link's items with all others as they are, and only [Instance.Price] gives totals. Each goroutine needs its own.
type Tally struct {
	instance *Instance
	inner    *purchases.Tally
}

// Tally begins with the loads and purchases of a plan. Its errors are those of [Instance.Bill].
func (in *Instance) Tally(plan *Plan) (*Tally, error) {
	orders, err := in.recordedOrders(plan)
	if err != nil {
		return nil, err
	}
	var curves [2][]purchases.Curve
	for kind, given := range [...][]Curve{loads.Link: in.LinkCurves, loads.Site: in.SiteCurves} {
		for i := range given {
			estimated := given[i].Estimated()
			curves[kind] = append(curves[kind], *estimated.inner())
		}
	}
	inner, err := purchases.NewTally(curves, in.Years(), in.prices.market, orders)
	if err != nil {
		return nil, err
	}
	return &Tally{in, inner}, nil
}

// Set gives a link or site another load and peak load in each year, at most once in a change.
func (t *Tally) Set(at Place, load, peak []float64) {
	years := make([]loads.Load, len(load))
	for year := range years {
		years[year] = loads.Load{Normal: load[year], Peak: peak[year]}
	}
	t.inner.Set(at.element(), years)
}

// Change returns what the loads that have been set add to the cost, or +Inf if they cannot be carried.
func (t *Tally) Change() float64 { return t.inner.Change() }

// End closes a change, and takes it back unless it is to be kept.
func (t *Tally) End(keep bool) { t.inner.End(keep) }

// Quick returns an instance that prices quickly, and goes on from the tally's purchases.
func (t *Tally) Quick() *Instance {
	quick := t.instance.WithPurchasing(Purchasing{Quick: true})
	quick.shopping.Start = t.inner.Orders()
	return quick
}

// Simplified is [Instance.Simplified] with staircases that are true near the loads as they stand: they know
// how each load grows, and which slots and ports are free.
func (t *Tally) Simplified() *Instance {
	in := t.instance
	amounts, outlook := in.outlook()
	curves := t.inner.Simplified(purchases.BulkPrices(in.prices.market), outlook, in.BusiestYear()-1)
	return in.oneTerm(amounts, func(element loads.Element) purchases.Curve { return curves[element.Kind][element.Row] })
}

// Relaxed returns a few instances of one term and no parts. No plan costs less than its routing does in all of
// them together, less the credit. Each has the traffic of one year, and prices what it costs to have capacity from
// then until the year of the next. They are for lower bounds, and cannot be priced.
func (t *Tally) Relaxed() (instances []*Instance, credit float64) {
	const most = 5
	in, prices := t.instance, t.inner.Prices()
	count := min(most, in.Years())
	firstYear := func(i int) int { return (i*(in.Years()-1) + max(0, count-2)) / max(1, count-1) }
	var covers cover.Cache
	for i := range count {
		from, until := firstYear(i), in.Years()
		if i+1 < count {
			until = firstYear(i + 1)
		}
		amounts, year := make([]float64, len(in.Requests)), in.busiestUpTo(from+1) // what is bought stays
		for d := range amounts {
			amounts[d] = in.Requests[d].AmountIn(year)
		}
		instances = append(instances, in.oneTerm(amounts, func(element loads.Element) purchases.Curve {
			return prices.Holding(element, in.curveOf(element), from, until, &covers)
		}))
	}
	return instances, prices.Credit()
}
