package model

import (
	"fmt"
	"math"

	"trunkline/model/internal/loads"
	"trunkline/model/internal/purchases"
)

// recordedOrders reads a plan's purchases back, links first. A plan may have been
// edited in its file, so it refuses what is not on offer or does not cover its load.
func (in *Instance) recordedOrders(plan *Plan) ([]purchases.Order, error) {
	orders := make([]purchases.Order, 0, len(plan.Links)+len(plan.Sites))
	for kind, usages := range [...][]Usage{loads.Link: plan.Links, loads.Site: plan.Sites} {
		rows := in.Network.rowsByName(tableOf[kind])
		for i := range usages {
			row, known := rows[usages[i].Name]
			if !known {
				continue // the orders then fall short of the plan's total
			}
			order, err := in.recordedOrder(loads.Element{Kind: loads.Kind(kind), Row: row}, &usages[i])
			if err != nil {
				return nil, err
			}
			orders = append(orders, order)
		}
	}
	return orders, nil
}

func (in *Instance) recordedOrder(element loads.Element, usage *Usage) (purchases.Order, error) {
	order := purchases.Order{Element: element, Curve: in.curveOf(element), Load: loads.Load{Normal: usage.Load, Peak: usage.Peak()}}
	for _, purchase := range usage.Items {
		offer, offered := in.offerOf(order.Curve.Catalog, purchase)
		if !offered || purchase.Count < 1 {
			return order, fmt.Errorf("the plan buys %d of %q for %s, which is not on offer; solve again", purchase.Count, purchase.Item, in.describe(element))
		}
		order.Lines = append(order.Lines, purchases.Line{Offer: offer, Count: purchase.Count})
	}
	if !order.CoversLoad() {
		return order, fmt.Errorf("the plan buys too little for the load of %s; solve again", in.describe(element))
	}
	return order, nil
}

// offerOf finds the offer that a purchase took. Items may share a name, and a price
// by an estimated length may differ in its last bits, so the nearest price decides.
func (in *Instance) offerOf(catalog *purchases.Catalog, purchase Purchase) (found purchases.Offer, ok bool) {
	for _, offer := range catalog.Offers() {
		if offer.Capacity != purchase.Capacity || in.Network.Catalog[offer.Item].Name != purchase.Item {
			continue
		}
		if !ok || math.Abs(offer.Price-purchase.Price) < math.Abs(found.Price-purchase.Price) {
			found, ok = offer, true
		}
	}
	return found, ok
}
