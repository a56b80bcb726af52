package drawing

import (
	"slices"

	"trunkline/model"
)

// outcome is a plan by the rows of the network. What the plan names and the
// network no longer has is dropped.
type outcome struct {
	links, sites []*model.Usage // nil where idle

	// These cost more, and wait until they are needed.
	routes  map[string]*model.Route
	metrics []int
	losses  *losses
}

// losses is what fails with each link and site. It is empty for a plan that is out of date.
type losses struct{ links, sites []model.Failure }

// path is a way through the network by rows.
type path struct {
	role   model.Role
	amount float64
	links  []int
}

func (l *layout) newOutcome(plan *model.Plan) *outcome {
	o := &outcome{links: make([]*model.Usage, len(l.links)), sites: make([]*model.Usage, len(l.positions))}
	if plan == nil {
		return o
	}
	enter := func(byRow []*model.Usage, rows map[string]int, usages []model.Usage) {
		for i := range usages {
			if row, ok := rows[usages[i].Name]; ok {
				byRow[row] = &usages[i]
			}
		}
	}
	enter(o.links, l.linkRows, plan.Links)
	enter(o.sites, l.siteRows, plan.Sites)
	return o
}

func (s *Scene) planned() *outcome {
	if s.outcome == nil {
		if s.year != nil {
			s.outcome = s.year.outcome()
		} else {
			s.outcome = s.newOutcome(s.plan)
		}
		if s.failure != nil {
			s.failure.addIdle(s.outcome)
		}
	}
	return s.outcome
}

// pathsOf returns a demand's paths in the plan, or else the route that it is pinned to.
func (s *Scene) pathsOf(row int) (paths []path) {
	if s.year != nil {
		return pathsOfFlows(s.year.Flows(row))
	}
	o, demand := s.planned(), &s.network.Demands[row]
	if o.routes == nil && s.plan != nil {
		o.routes = make(map[string]*model.Route, len(s.plan.Routes))
		for i := range s.plan.Routes {
			o.routes[s.plan.Routes[i].Demand] = &s.plan.Routes[i]
		}
	}
	route := o.routes[demand.Name]
	if len(demand.Route) > 0 && (route == nil || s.outOfDate) {
		return []path{{model.Working, demand.Amount.Value, rowsNamed(s.linkRows, demand.Route)}}
	}
	if route != nil {
		for _, p := range route.Paths {
			paths = append(paths, path{p.Role, p.Amount, rowsNamed(s.linkRows, p.Links)})
		}
	}
	return paths
}

func pathsOfFlows(flows []model.Flow) (paths []path) {
	for _, flow := range flows {
		paths = append(paths, path{flow.Role, flow.Amount, slices.Clone(flow.Links)})
	}
	return paths
}

func rowsNamed(rows map[string]int, names []string) (found []int) {
	for _, name := range names {
		if row, ok := rows[name]; ok {
			found = append(found, row)
		}
	}
	return found
}

// shortfall says why a demand has no path or no backup, or returns "".
func (s *Scene) shortfall(row int) string {
	if s.plan == nil {
		return ""
	}
	name := s.network.Demands[row].Name
	named := func(shortfall model.Shortfall) bool { return shortfall.Demand == name }
	if i := slices.IndexFunc(s.plan.Unrouted, named); i >= 0 {
		return "Not routed: " + s.plan.Unrouted[i].Reason
	}
	if i := slices.IndexFunc(s.plan.Unprotected, named); i >= 0 {
		return "Not protected: " + s.plan.Unprotected[i].Reason
	}
	if slices.Contains(s.plan.LeftOut, name) {
		return "Left out of this plan"
	}
	return ""
}

func (s *Scene) lossesOnFailure() *losses {
	o := s.planned()
	if o.losses != nil {
		return o.losses
	}
	o.losses = &losses{}
	instance, err := s.compiled()
	if s.today != nil {
		instance, err = s.today.Instance, nil
	}
	if err != nil {
		return o.losses
	}
	year := instance.BusiestYear()
	if s.year != nil {
		year = s.year.Number
	}
	failures, err := instance.FailuresIn(s.plan, year)
	if err != nil {
		return o.losses
	}
	o.losses.links, o.losses.sites = make([]model.Failure, len(s.links)), make([]model.Failure, len(s.positions))
	for _, failure := range failures {
		switch failure.Kind {
		case model.LinkFailure:
			o.losses.links[s.linkRows[failure.Name]] = failure
		case model.SiteFailure:
			o.losses.sites[s.siteRows[failure.Name]] = failure
		}
	}
	return o.losses
}
