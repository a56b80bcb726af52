package model

import (
	"cmp"
	"context"
	"fmt"
	"slices"
)

// Price buys the cheapest capacity for a routing. It is the only source of
// totals, and refuses a routing that breaks any rule.
func (in *Instance) Price(routing Routing) (*Plan, error) {
	return in.PriceUntil(context.Background(), routing, func(int64) bool { return false })
}

// PriceUntil is [Instance.Price] for a caller that cannot wait for ever. Where a
// cheapest mix is hard to find, it asks enough now and then, with the work so far in
// units of about ten nanoseconds that are counted alike on every machine. Once
// that returns true, mixes proved within 0.01% of the cheapest stand in, and the
// plan's notes say so. If ctx ends before even those are found, it returns ctx's error.
func (in *Instance) PriceUntil(ctx context.Context, routing Routing, enough func(work int64) bool) (*Plan, error) {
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
	links, err := in.orders(ctx, LinksTable, in.LinkCurves, linkLoads)
	if err != nil {
		return nil, err
	}
	sites, err := in.orders(ctx, SitesTable, in.SiteCurves, siteLoads)
	if err != nil {
		return nil, err
	}
	if inexact := findCheapest(slices.Concat(links, sites), enough); inexact > 0 {
		plan.Notes = append(plan.Notes, standInNote(inexact))
	}
	plan.Links, plan.Sites = in.usages(links), in.usages(sites)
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
