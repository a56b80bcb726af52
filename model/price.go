package model

import (
	"cmp"
	"fmt"
)

// Price buys the cheapest capacity for a routing. It is the only source of
// totals, and refuses a routing that breaks any rule.
func (in *Instance) Price(routing Routing) (*Plan, error) {
	if len(routing) != len(in.Requests) {
		return nil, fmt.Errorf("the routing has %d demands, and the network %d", len(routing), len(in.Requests))
	}
	plan := &Plan{
		Routes: []Route{}, Unrouted: []Shortfall{}, Unprotected: []Shortfall{}, LeftOut: []string{},
		Fingerprint: in.fingerprint,
	}
	for demand := range routing {
		if err := in.record(plan, demand, &routing[demand]); err != nil {
			return nil, fmt.Errorf("demand %q: %w", in.Network.Demands[demand].Name, err)
		}
	}
	linkLoads, siteLoads := in.loads(routing)
	var err error
	if plan.Links, err = in.buy(LinksTable, in.LinkCurves, linkLoads); err != nil {
		return nil, err
	}
	if plan.Sites, err = in.buy(SitesTable, in.SiteCurves, siteLoads); err != nil {
		return nil, err
	}
	for _, usages := range [][]Usage{plan.Links, plan.Sites} {
		for i := range usages {
			plan.TotalCost += usages[i].Cost
		}
	}
	return plan, nil
}

// record checks one demand's assignment and enters it in the plan.
func (in *Instance) record(plan *Plan, demand int, assignment *Assignment) error {
	request, name := &in.Requests[demand], in.Network.Demands[demand].Name
	if len(assignment.Flows) == 0 {
		switch {
		case request.Amount == 0:
		case assignment.LeftOut:
			plan.LeftOut = append(plan.LeftOut, name)
		default:
			plan.Unrouted = append(plan.Unrouted, Shortfall{name, cmp.Or(assignment.Reason, "no path was found")})
		}
		return nil
	}
	if err := in.checkFlows(request, assignment.Flows); err != nil {
		return err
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
	if request.Protected() && len(route.Paths) == 1 {
		plan.Unprotected = append(plan.Unprotected, Shortfall{name, cmp.Or(assignment.Reason, "no backup path was found")})
	}
	return nil
}

// loads returns each link's load, which is that of its busier direction, and each site's.
func (in *Instance) loads(routing Routing) (links, sites []float64) {
	links, sites = make([]float64, len(in.Edges)), make([]float64, len(in.SiteCurves))
	backward := make([]float64, len(in.Edges))
	for demand := range routing {
		request := &in.Requests[demand]
		for _, flow := range routing[demand].Flows {
			at := request.From
			sites[at] += flow.Amount
			for _, link := range flow.Links {
				forward := in.Edges[link].From == at
				if forward || !request.OneWay {
					links[link] += flow.Amount
				}
				if !forward || !request.OneWay {
					backward[link] += flow.Amount
				}
				at = in.Edges[link].Other(at)
				sites[at] += flow.Amount
			}
		}
	}
	for link := range links {
		links[link] = max(links[link], backward[link])
	}
	return links, sites
}

func (in *Instance) buy(table Table, curves []Curve, loads []float64) ([]Usage, error) {
	usages := []Usage{}
	for row, load := range loads {
		if load == 0 {
			continue
		}
		curve, name := &curves[row], in.Network.rowName(table, row)
		if !curve.Fits(load) {
			return nil, fmt.Errorf("%s %q: a load of %g is past its limit of %g", rowNouns[table], name, load, curve.Limit)
		}
		usage := Usage{Name: name, Load: load, Cost: curve.Fixed + curve.PerUnit*load, Items: []Purchase{}}
		capacity := curve.Existing
		for i, count := range curve.Mix(load) {
			if count == 0 {
				continue
			}
			offer := curve.Offers[i]
			item := &in.Network.Catalog[offer.Item]
			usage.Items = append(usage.Items, Purchase{
				Item: item.Name, Catalog: item.Catalog, Capacity: offer.Capacity, Price: offer.Price, Count: count,
			})
			usage.Cost += float64(count) * offer.Price
			capacity += float64(count) * offer.Capacity
		}
		if !curve.unlimited {
			usage.Capacity = Some(capacity)
		}
		usages = append(usages, usage)
	}
	return usages, nil
}
