package model

import (
	"errors"
	"fmt"
	"math"
	"slices"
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

// Flow is an amount on a path of link indices, from the demand's From to its To.
type Flow struct {
	Role   Role
	Amount float64
	Links  []int
}

// Routing returns a plan's paths by index, so that a solver can go on from them.
// Demands whose paths no longer obey this instance's rules come back without any.
func (in *Instance) Routing(plan *Plan) Routing {
	demands, links := in.Network.rowsByName(DemandsTable), in.Network.rowsByName(LinksTable)
	routing := make(Routing, len(in.Requests))
	for _, route := range plan.Routes {
		demand, ok := demands[route.Demand]
		var flows []Flow
		for _, path := range route.Paths {
			flow := Flow{Role: path.Role, Amount: path.Amount}
			for _, name := range path.Links {
				link, known := links[name]
				flow.Links, ok = append(flow.Links, link), ok && known
			}
			flows = append(flows, flow)
		}
		if ok && len(flows) > 0 && in.checkFlows(&in.Requests[demand], flows) == nil {
			routing[demand].Flows = flows
		}
	}
	return routing
}

// checkFlows holds one demand's paths to every rule that does not depend on load.
func (in *Instance) checkFlows(request *Request, flows []Flow) error {
	var working, backup []*Flow
	carried := 0.0
	for i := range flows {
		flow := &flows[i]
		if err := in.checkPath(request, flow); err != nil {
			return err
		}
		if flow.Role == Backup {
			backup = append(backup, flow)
		} else {
			working = append(working, flow)
			carried += flow.Amount
		}
	}
	whole := func(amount float64) bool { return math.Abs(amount-request.Amount) <= Slack*request.Amount }
	switch {
	case !whole(carried):
		return fmt.Errorf("its paths carry %g of %g", carried, request.Amount)
	case len(working) > 1 && (!in.Settings.Split || request.Protected()):
		return errors.New("it is split, but may not be")
	case len(backup) == 0:
		return nil
	case len(backup) > 1 || !request.Protected() || !whole(backup[0].Amount):
		return errors.New("its backup is not what it asks for")
	default:
		return in.checkDisjoint(request, working[0].Links, backup[0].Links)
	}
}

func (in *Instance) checkPath(request *Request, flow *Flow) error {
	at, km := request.From, 0.0
	for _, link := range flow.Links {
		if link < 0 || link >= len(in.Edges) || in.Edges[link].From != at && in.Edges[link].To != at {
			return errors.New("a path is broken")
		}
		at, km = in.Edges[link].Other(at), km+in.Edges[link].Length.Km
	}
	switch {
	case flow.Role != Working && flow.Role != Backup:
		return fmt.Errorf("a path has the role %q", flow.Role)
	case !(flow.Amount > 0):
		return errors.New("a path carries nothing")
	case at != request.To:
		return errors.New("a path ends at the wrong site")
	case in.loops(request.From, flow.Links):
		return errors.New("a path has a loop")
	case len(flow.Links) > request.MaxHops:
		return errors.New("a path has too many hops")
	case km*(1-Slack) > request.MaxLength:
		return errors.New("a path is too long")
	case flow.Role == Working && request.Route != nil && !slices.Equal(flow.Links, request.Route):
		return errors.New("it leaves its pinned route")
	default:
		return nil
	}
}

// loops reports whether a path visits a site twice.
func (in *Instance) loops(at int, links []int) bool {
	visited := make([]uint64, len(in.SiteCurves)/64+1)
	for _, link := range links {
		visited[at/64] |= 1 << (at % 64)
		if at = in.Edges[link].Other(at); visited[at/64]&(1<<(at%64)) != 0 {
			return true
		}
	}
	return false
}

func (in *Instance) checkDisjoint(request *Request, working, backup []int) error {
	var risks []int
	for _, link := range working {
		risks = append(risks, in.Edges[link].Risks...)
	}
	for _, link := range backup {
		if slices.Contains(working, link) || overlap(risks, in.Edges[link].Risks) {
			return errors.New("its paths share a link or a risk group")
		}
	}
	if request.Protection == SiteProtection && len(working) > 1 &&
		overlap(in.SitesAlong(request.From, working)[1:len(working)], in.SitesAlong(request.From, backup)) {
		return errors.New("its paths share a site")
	}
	return nil
}

func overlap(a, b []int) bool {
	return slices.ContainsFunc(b, func(x int) bool { return slices.Contains(a, x) })
}
