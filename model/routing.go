package model

import (
	"fmt"
	"slices"

	"trunkline/model/internal/loads"
	"trunkline/model/internal/routing"
)

// Routing is a solver's answer: one assignment for each demand.
type Routing []Assignment

// Assignment is what one demand gets.
type Assignment struct {
	Flows []Flow
	// Reason says why the demand has no path, or no backup although it asks for one.
	Reason  string
	LeftOut bool // serving a subset did not choose it
}

// Flow is an amount on a path of link indices, from the demand's From to its To. The amount is
// that of year 1, and keeps its share in later years. It is 0 for a demand that begins later.
type Flow struct {
	Role   Role
	Amount float64
	Links  []int
}

// Routing returns a plan's paths by index, so that a solver can go on from them.
// Demands whose paths no longer obey this instance's rules come back without any.
// Under IGP routing they are the largest paths, as the plan lists them.
func (in *Instance) Routing(plan *Plan) Routing {
	demands, links := in.Network.rowsByName(DemandsTable), in.Network.rowsByName(LinksTable)
	graph, assignments := in.graph(), make(Routing, len(in.Requests))
	var checked routing.Route
	for _, route := range plan.Routes {
		demand, known := demands[route.Demand]
		flows := flowsOf(route.Paths, links)
		if known && len(flows) > 0 && in.check(graph, &checked, demand, flows) == nil {
			assignments[demand].Flows = flows
		}
	}
	return assignments
}

// flowsOf returns paths by the rows of their links, or nil if some link is gone.
func flowsOf(paths []Path, links map[string]int) []Flow {
	var flows []Flow
	for _, path := range paths {
		flow := Flow{Role: path.Role, Amount: path.Amount}
		for _, name := range path.Links {
			link, known := links[name]
			if !known {
				return nil
			}
			flow.Links = append(flow.Links, link)
		}
		flows = append(flows, flow)
	}
	return flows
}

// loads checks a routing against the rules, and returns what each link and site must carry.
func (in *Instance) loads(assignments Routing) (*loads.Table, error) {
	if len(assignments) != len(in.Requests) {
		return nil, fmt.Errorf("the routing has %d demands, and the network %d", len(assignments), len(in.Requests))
	}
	graph := in.graph()
	var route routing.Route
	for demand, assignment := range assignments {
		if len(assignment.Flows) == 0 {
			continue
		}
		if err := in.check(graph, &route, demand, assignment.Flows); err != nil {
			return nil, fmt.Errorf("demand %q: %w", in.Network.Demands[demand].Name, err)
		}
	}
	years := make([]*loads.Table, in.Years())
	for i := range years {
		years[i] = in.loadsIn(i+1, graph, assignments)
	}
	return loads.OverYears(years), nil
}

// loadsIn returns one year's loads for a routing that obeys the rules.
func (in *Instance) loadsIn(year int, graph *routing.Graph, assignments Routing) *loads.Table {
	traffic := loads.NewTraffic(len(graph.Links), graph.Sites)
	var route routing.Route
	var shared []routing.Route
	for demand, assignment := range assignments {
		in.fill(&route, demand, assignment.Flows)
		route.Scale(in.Requests[demand].AmountIn(year))
		graph.AddTraffic(traffic, &route)
		if route.Demand.Shared && len(route.Paths) > 0 {
			shared = append(shared, routing.Route{Demand: route.Demand, Paths: slices.Clone(route.Paths)})
		}
	}
	table := loads.Of(traffic)
	for failure, added := range graph.SharedTraffic(shared) {
		table.AddFailure(failure, added)
	}
	return table
}

// graph returns the network as the routing stage sees it.
func (in *Instance) graph() *routing.Graph {
	graph := &routing.Graph{Sites: len(in.SiteCurves), RiskGroups: len(in.RiskGroups), Links: make([]routing.Link, len(in.Edges))}
	for i, edge := range in.Edges {
		graph.Links[i] = routing.Link{From: edge.From, To: edge.To, Km: edge.Length.Km, Risks: edge.Risks}
	}
	return graph
}

// check fills route as [Instance.fill] does, and holds it to the rules.
func (in *Instance) check(graph *routing.Graph, route *routing.Route, demand int, flows []Flow) error {
	for _, flow := range flows {
		if flow.Role != Working && flow.Role != Backup {
			return fmt.Errorf("a path has the role %q", flow.Role)
		}
	}
	in.fill(route, demand, flows)
	if in.Settings.IGP() {
		return graph.CheckPaths(route)
	}
	return graph.Check(route)
}

// fill makes route one demand's flows as the routing stage sees them. It reuses the route's memory.
func (in *Instance) fill(route *routing.Route, demand int, flows []Flow) {
	request := &in.Requests[demand]
	route.Demand = routing.Demand{
		From: request.From, To: request.To, Amount: request.Amount, Later: request.Amount == 0 && request.Wanted(), OneWay: request.OneWay,
		MaySplit: in.Settings.Split, Protection: request.disjointness(), Shared: request.Shared,
		MaxHops: request.MaxHops, MaxKm: request.MaxLength, Pinned: request.Route,
	}
	route.Paths = route.Paths[:0]
	for _, flow := range flows {
		route.Paths = append(route.Paths, routing.Path{Backup: flow.Role == Backup, Amount: flow.Amount, Links: flow.Links})
	}
}

func (r *Request) disjointness() routing.Protection {
	switch r.Protection {
	case NoProtection:
		return routing.Unprotected
	case SiteProtection:
		return routing.SiteDisjoint
	default:
		return routing.LinkDisjoint
	}
}
