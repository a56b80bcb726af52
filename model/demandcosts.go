package model

import (
	"fmt"
	"iter"
	"math"
	"slices"

	"trunkline/model/internal/allocation"
	"trunkline/model/internal/loads"
	"trunkline/model/internal/purchases"
	"trunkline/model/internal/routing"
)

// DemandCost is one demand's part of a plan's total.
type DemandCost struct {
	Links, Sites float64 // over the term, or as present values
	// OneOff and Monthly are the same cost as it is paid, as in [Bill].
	OneOff, Monthly float64
}

// Total returns the demand's part of all links and sites.
func (c DemandCost) Total() float64 { return c.Links + c.Sites }

// DemandCosts divides the cost of each link and site among the demands that use it, by their traffic there. What
// failures add to a load goes to the demands that they move there, and a cost per unit only to the load with nothing failed.
// The costs are by row, 0 for a demand with no route, and add up to the plan's total. Its errors are those of [Instance.Bill].
func (in *Instance) DemandCosts(plan *Plan) ([]DemandCost, error) {
	orders, err := in.recordedOrders(plan)
	if err != nil {
		return nil, err
	}
	traffic := allocation.Traffic{
		Loads: make(map[loads.Element][]loads.Load, len(orders)), Uses: in.uses(plan),
		Amount: func(demand, year int) float64 { return in.Requests[demand].AmountIn(year + 1) },
	}
	for year := range in.Years() {
		traffic.Weights = append(traffic.Weights, in.prices.prices.Horizon.Discount(year))
	}
	divided := make(map[loads.Element]elementCost, len(orders))
	for i := range orders {
		traffic.Loads[orders[i].Element], divided[orders[i].Element] = orders[i].ByYear(), in.costOf(&orders[i])
	}
	costs, sum := make([]DemandCost, len(in.Requests)), 0.0
	for use, share := range traffic.Shares() {
		whole, cost := divided[use.Element], &costs[use.Demand]
		amount := share.OfPeak*whole.capacity.Total + share.OfLoad*whole.perUnit.Total
		if use.Element.Kind == loads.Link {
			cost.Links += amount
		} else {
			cost.Sites += amount
		}
		cost.OneOff += share.OfPeak*whole.capacity.OneOff + share.OfLoad*whole.perUnit.OneOff
		cost.Monthly += share.OfPeak * whole.capacity.Monthly
		sum += amount
	}
	if !(math.Abs(sum-plan.TotalCost) <= 2*Slack*sum) {
		return nil, fmt.Errorf("the plan says that it costs %g, but what its demands use costs %g; solve again", plan.TotalCost, sum)
	}
	return costs, nil
}

// elementCost is what a link or site costs: for its items and fixed cost, and by the unit.
type elementCost struct{ capacity, perUnit purchases.Amount }

func (in *Instance) costOf(order *purchases.Order) elementCost {
	element, prices := order.Element, in.prices.prices
	invoice := prices.Itemize(in.prices.terms(tableOf[element.Kind], element.Row, in.lengthOf(element).Km), order)
	cost := elementCost{capacity: invoice.Fixed}
	for _, line := range invoice.Lines {
		cost.capacity.OneOff += line.Amount.OneOff
		cost.capacity.Monthly += line.Amount.Monthly
		cost.capacity.Total += line.Amount.Total
	}
	for year, paid := range invoice.PerUnit {
		cost.perUnit.OneOff += paid
		cost.perUnit.Total += prices.Horizon.Discount(year) * paid
	}
	return cost
}

// uses yields what each demand uses. Under IGP routing that is all its paths, of which a plan lists only the largest.
func (in *Instance) uses(plan *Plan) iter.Seq[routing.Use] {
	if in.Settings.IGP() {
		f := in.forward(in.forwardingOf(plan))
		return slices.Values(f.topology.Uses(f.demands))
	}
	graph, assignments := in.graph(), in.Routing(plan)
	return func(yield func(routing.Use) bool) {
		var route routing.Route
		var uses []routing.Use
		for demand := range assignments {
			in.fill(&route, demand, assignments[demand].Flows)
			uses = graph.AppendUses(uses[:0], demand, &route)
			for _, use := range uses {
				if !yield(use) {
					return
				}
			}
		}
	}
}
