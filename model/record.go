package model

import (
	"cmp"
	"fmt"

	"trunkline/model/internal/loads"
	"trunkline/model/internal/purchases"
	"trunkline/model/internal/routing"
)

// record begins a plan with its purchases, by name.
func (in *Instance) record(bought purchases.Result) *Plan {
	plan := &Plan{
		Routes: make([]Route, 0, len(in.Requests)), Unrouted: []Shortfall{}, Unprotected: []Shortfall{}, LeftOut: []string{},
		Fingerprint: in.fingerprint,
	}
	if in.Years() > 1 {
		plan.Years = in.Years()
	}
	graph := in.graph()
	usages, links := make([]Usage, len(bought.Orders)), 0
	for i := range bought.Orders {
		usages[i] = in.usageOf(graph, &bought.Orders[i])
		plan.TotalCost += usages[i].Cost
		if bought.Orders[i].Element.Kind == loads.Link {
			links++
		}
	}
	plan.Links, plan.Sites = usages[:links:links], usages[links:]
	if bought.Inexact > 0 {
		plan.Notes = append(plan.Notes, standInNote(bought.Inexact))
	}
	return plan
}

func (in *Instance) recordAssignment(plan *Plan, demand int, assignment *Assignment) {
	request, name := &in.Requests[demand], in.Network.Demands[demand].Name
	if len(assignment.Flows) == 0 {
		switch {
		case !request.Wanted():
		case assignment.LeftOut:
			plan.LeftOut = append(plan.LeftOut, name)
		default:
			plan.Unrouted = append(plan.Unrouted, Shortfall{name, cmp.Or(assignment.Reason, "no path was found")})
		}
		return
	}
	route := Route{Demand: name}
	for _, flow := range assignment.Flows {
		path := Path{Role: flow.Role, Amount: flow.Amount, Links: make([]string, len(flow.Links))}
		for i, link := range flow.Links {
			path.Links[i] = in.Network.Links[link].Name
		}
		route.Paths = append(route.Paths, path)
	}
	plan.Routes = append(plan.Routes, route)
	// Under IGP routing no demand has a backup path, and only one that some failure cuts off has a reason.
	unprotected := len(route.Paths) == 1
	if in.Settings.IGP() {
		unprotected = assignment.Reason != ""
	}
	if request.Protected() && unprotected {
		plan.Unprotected = append(plan.Unprotected, Shortfall{name, cmp.Or(assignment.Reason, "no backup path was found")})
	}
}

func (in *Instance) usageOf(graph *routing.Graph, order *purchases.Order) Usage {
	usage := Usage{Name: in.nameOf(order.Element), Load: order.Load.Normal, Cost: order.Cost(), Items: make([]Purchase, len(order.Lines))}
	for i, line := range order.Lines {
		item := &in.Network.Catalog[line.Offer.Item]
		usage.Items[i] = Purchase{Item: item.Name, Catalog: item.Catalog, Capacity: line.Offer.Capacity, Price: line.Offer.Price, Count: line.Count}
		if order.Years != nil {
			usage.Items[i].Year = line.Year + 1
		}
	}
	highest := in.yearUsageOf(graph, order, order.Load, in.Years()-1)
	usage.PeakLoad, usage.WorstFailure, usage.Capacity = highest.PeakLoad, highest.WorstFailure, highest.Capacity
	if order.Years != nil {
		usage.Years = make([]YearUsage, len(order.Years))
	}
	for year, load := range order.Years {
		usage.Years[year] = in.yearUsageOf(graph, order, load, year)
	}
	return usage
}

// yearUsageOf sets a load beside the capacity of a year, counted from 0.
func (in *Instance) yearUsageOf(graph *routing.Graph, order *purchases.Order, load loads.Load, year int) YearUsage {
	usage := YearUsage{Load: load.Normal}
	if load.Peak > load.Normal {
		kind, name := in.nameFailure(graph.Failure(load.Failure))
		usage.PeakLoad = load.Peak
		usage.WorstFailure = &WorstFailure{Kind: kind, Name: name, Sizes: order.Curve.Sizing(load) > load.Normal}
	}
	if capacity, limited := order.Capacity(year); limited {
		usage.Capacity = Some(capacity)
	}
	return usage
}

func standInNote(count int) string {
	where := fmt.Sprintf("%d links or sites", count)
	if count == 1 {
		where = "1 link or site"
	}
	return fmt.Sprintf("The exact cheapest mix of items could not be found in time for %s. What is bought there is proved to cost at most 0.01%% more.", where)
}
