package purchases

import (
	"context"
	"math"
	"slices"

	"trunkline/model/internal/hardware"
	"trunkline/model/internal/loads"
)

// Tally follows the cost of loads that change, over all years and with parts. Each goroutine needs its own.
type Tally struct {
	curves  [2][]Curve // by kind and row
	loads   [2][][]loads.Load
	years   int
	market  *Market
	draft   *hardware.Draft // nil where there is no market
	pending float64         // what the open change adds, beside the draft
	saved   []savedLoads
	needs   []float64
}

type savedLoads struct {
	element loads.Element
	years   []loads.Load
}

// NewTally begins with some orders. The curves are those of all links and of all sites, and the market may be nil.
func NewTally(curves [2][]Curve, years int, market *Market, orders []Order) (*Tally, error) {
	t := &Tally{curves: curves, years: years, market: market}
	for kind := range curves {
		t.loads[kind] = slices.Repeat([][]loads.Load{make([]loads.Load, years)}, len(curves[kind]))
	}
	for i := range orders {
		t.loads[orders[i].Element.Kind][orders[i].Element.Row] = orders[i].ByYear()
	}
	if market == nil {
		return t, nil
	}
	bought, err := market.inner.Buy(context.Background(), market.needsOf(orders), hardware.Options{Quick: true, Start: market.countsOf(orders)})
	if err != nil {
		return nil, err
	}
	t.draft = bought.Draft()
	return t, nil
}

// Set gives a link or site other loads, and keeps the slice. It must not be set twice in one change.
func (t *Tally) Set(element loads.Element, years []loads.Load) {
	c, held := &t.curves[element.Kind][element.Row], &t.loads[element.Kind][element.Row]
	t.pending += costBesideMarket(c, years) - costBesideMarket(c, *held)
	t.saved, *held = append(t.saved, savedLoads{element, *held}), years
	if c.Catalog != nil && c.Catalog.parts {
		t.needs = c.appendNeeds(t.needs[:0], years)
		t.draft.Require(t.market.number(element), t.needs)
	}
}

func costBesideMarket(c *Curve, years []loads.Load) float64 {
	if c.Catalog == nil || !c.Catalog.parts {
		return c.CostOverYears(years)
	}
	charges := *c
	charges.Catalog = nil
	return charges.CostOverYears(years)
}

// Change returns what the loads that have been set add to the cost, or +Inf if they cannot be carried.
func (t *Tally) Change() float64 {
	if t.draft == nil || math.IsInf(t.pending, 1) {
		return t.pending
	}
	return t.pending + t.draft.Change()
}

// End closes the open change, and takes it back unless it is to be kept.
func (t *Tally) End(keep bool) {
	for i := 0; i < len(t.saved) && !keep; i++ {
		s := &t.saved[i]
		t.loads[s.element.Kind][s.element.Row] = s.years
	}
	t.saved, t.pending = t.saved[:0], 0
	switch {
	case t.draft == nil:
	case keep:
		t.draft.Keep()
	default:
		t.draft.Undo()
	}
}

// Orders returns what links with parts buy, as a start for [Shopping].
func (t *Tally) Orders() (orders []Order) {
	if t.draft == nil {
		return nil
	}
	for link, counts := range t.draft.Purchase().Counts {
		orders = append(orders, Order{Element: t.market.element(link), Lines: t.market.linesOf(link, counts)})
	}
	return orders
}

// Prices returns the prices in bulk that are tightest for the purchases as they stand.
func (t *Tally) Prices() Prices {
	if t.draft == nil {
		return Prices{}
	}
	return Prices{t.market, t.market.inner.Floors(t.draft.Purchase())}
}

// Simplified is [Prices.Simplified] for all links and sites, near the loads and purchases as they stand. Each curve
// then charges what its own load adds while all others stay as they are. The figure is a multiple of one year's load.
func (t *Tally) Simplified(bulk Prices, network Outlook, year int) (curves [2][]Curve) {
	var purchase *hardware.Purchase
	if t.draft != nil {
		purchase = t.draft.Purchase()
	}
	for kind := range curves {
		for row, c := range t.curves[kind] {
			element, o := loads.Element{Kind: loads.Kind(kind), Row: row}, network
			for _, load := range t.loads[kind][row] {
				o.Years = append(o.Years, c.Sizing(load))
			}
			o.Now = o.Years[year] / o.Growth[year]
			var buy buyer
			if c.Catalog != nil && c.Catalog.parts {
				buy = whatIfBuyer(purchase, t.market.number(element), t.years)
			}
			curves[kind] = append(curves[kind], bulk.simplified(element, c, &o, buy))
		}
	}
	return curves
}

func whatIfBuyer(purchase *hardware.Purchase, element, years int) buyer {
	idle := purchase.WhatIf(element, make([]float64, years), make([]float64, years))
	return func(needs, bought []float64) float64 { return purchase.WhatIf(element, needs, bought) - idle }
}
