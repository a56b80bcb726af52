package model

import (
	"fmt"
	"iter"
	"math"

	"trunkline/model/internal/loads"
	"trunkline/model/internal/purchases"
)

// recordedOrders reads a plan's purchases back, links first. A plan may have been edited in its
// file, so it refuses what is not on offer, does not cover its load or lacks parts.
func (in *Instance) recordedOrders(plan *Plan) ([]purchases.Order, error) {
	if plan.Fingerprint != in.fingerprint {
		return nil, ErrOutOfDate
	}
	orders := make([]purchases.Order, 0, len(plan.Links)+len(plan.Sites))
	for element, usage := range in.usages(plan) {
		order, err := in.recordedOrder(element, usage)
		if err != nil {
			return nil, err
		}
		orders = append(orders, order)
	}
	if in.prices.market == nil {
		return orders, nil
	}
	if shortage := in.prices.market.Check(orders); shortage != nil {
		return nil, fmt.Errorf("the plan does not buy enough %s for %s; solve again", shortage.Lacking(), in.describe(shortage.Element))
	}
	return orders, nil
}

// usages yields a plan's links and then its sites, but for those that the network lacks.
func (in *Instance) usages(plan *Plan) iter.Seq2[loads.Element, *Usage] {
	return func(yield func(loads.Element, *Usage) bool) {
		for kind, usages := range [...][]Usage{loads.Link: plan.Links, loads.Site: plan.Sites} {
			rows := in.Network.rowsByName(tableOf[kind])
			for i := range usages {
				if row, known := rows[usages[i].Name]; known && !yield(loads.Element{Kind: loads.Kind(kind), Row: row}, &usages[i]) {
					return
				}
			}
		}
	}
}

func (in *Instance) recordedOrder(element loads.Element, usage *Usage) (purchases.Order, error) {
	order := purchases.Order{Element: element, Curve: in.curveOf(element), Load: loads.Load{Normal: usage.Load, Peak: usage.Peak()}}
	var highest loads.Load
	for _, year := range usage.Years {
		order.Years = append(order.Years, loads.Load{Normal: year.Load, Peak: max(year.Load, year.PeakLoad)})
		highest = loads.Load{Normal: max(highest.Normal, year.Load), Peak: max(highest.Peak, year.Load, year.PeakLoad)}
	}
	if several := in.Years() > 1; several && (len(order.Years) != in.Years() || highest != order.Load) || !several && order.Years != nil {
		return order, fmt.Errorf("the plan's loads by year do not fit %s; solve again", in.describe(element))
	}
	for _, purchase := range usage.Items {
		line, offered := in.lineOf(element, purchase)
		if !offered {
			return order, fmt.Errorf("the plan buys %d of %q for %s, which is not on offer; solve again", purchase.Count, purchase.Item, in.describe(element))
		}
		order.Lines = append(order.Lines, line)
	}
	if !order.CoversLoad() {
		return order, fmt.Errorf("the plan buys too little for the load of %s; solve again", in.describe(element))
	}
	return order, nil
}

// lineOf finds the offer that a purchase took. Items may share a name, and a price
// by an estimated length may differ in its last bits, so the nearest price decides.
func (in *Instance) lineOf(element loads.Element, purchase Purchase) (line purchases.Line, ok bool) {
	line.Count, line.Year = purchase.Count, max(0, purchase.Year-1)
	if line.Count < 1 || line.Year >= in.Years() {
		return line, false
	}
	terms := in.prices.terms(tableOf[element.Kind], element.Row, in.lengthOf(element).Km)
	for _, row := range terms.Catalog {
		if in.Network.Catalog[row].Name != purchase.Item {
			continue
		}
		offer, offered := in.prices.prices.Offer(terms, row, line.Year)
		if offered && offer.Capacity == purchase.Capacity && (!ok || math.Abs(offer.Price-purchase.Price) < math.Abs(line.Offer.Price-purchase.Price)) {
			line.Offer, ok = offer, true
		}
	}
	return line, ok
}
