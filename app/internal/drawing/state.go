package drawing

import (
	"slices"

	"trunkline/app/internal/igp"
	"trunkline/model"
)

// state is the network with the loads that are shown: those of a plan or of today, in one year, with or without a failure.
type state struct {
	*layout
	plan      *model.Plan
	outOfDate bool
	today     *model.Today // if the plan is the network as it runs
	year      *Year        // if the plan is for several
	failure   *Failure
	options   Options
	failures  func() []model.Failure // if they are known elsewhere

	outcome *outcome // worked out when first needed
}

func (s *state) planned() *outcome {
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
func (s *state) pathsOf(row int) (paths []path) {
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

// pathsNow returns a demand's paths in the state that is shown.
func (s *state) pathsNow(demand int) (paths []path) {
	if s.failure != nil && s.failure.Detours != nil {
		paths = pathsOfFlows(s.failure.Detours(demand))
	}
	if paths == nil {
		return s.pathsOf(demand)
	}
	return paths
}

// shortfall says why a demand has no path or no backup, or returns "".
func (s *state) shortfall(row int) string {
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

func (s *state) eachFailure() ([]model.Failure, error) {
	if s.failures != nil {
		return s.failures(), nil
	}
	instance, err := s.compiled()
	if s.today != nil {
		instance, err = s.today.Instance, nil
	}
	if err != nil {
		return nil, err
	}
	year := instance.BusiestYear()
	if s.year != nil {
		year = s.year.Number
	}
	return instance.FailuresIn(s.plan, year)
}

func (s *state) lossesOnFailure() *losses {
	o := s.planned()
	if o.losses != nil {
		return o.losses
	}
	o.losses = &losses{}
	failures, err := s.eachFailure()
	if err != nil || failures == nil {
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

// isDown reports whether a link or site is down in the failure that is shown, if any is.
func (s *state) isDown(item Item) bool { return s.failure != nil && s.failure.element(item).Down }

// loadOf returns what a link or site carries in the state that is shown.
func (s *state) loadOf(item Item, u *model.Usage) float64 {
	if s.failure != nil {
		return s.failure.element(item).Load
	}
	return u.Load
}

// overloaded returns what carries too much in the state that the colours show.
func (s *state) overloaded() map[Item]bool {
	items := map[Item]bool{}
	switch {
	case s.failure != nil:
		for _, place := range s.failure.Overloaded {
			items[Item(place)] = true
		}
	case s.today != nil:
		for _, over := range s.today.Overloaded {
			if !over.OnlyInFailure || s.options.ColorBy == ByPeakUtilization {
				items[Item(over.Place)] = true
			}
		}
	}
	return items
}

// forwards reports whether the loads that are shown follow from metrics.
func (s *state) forwards() bool { return s.plan != nil && !s.outOfDate && len(s.plan.Metrics) > 0 }

// metric returns a link's metric in the plan, or without one its typed metric. It is 0 if the link is not up.
func (s *state) metric(link int) int {
	if !s.forwards() {
		return int(s.network.Links[link].Metric.Value)
	}
	o := s.planned()
	if o.metrics == nil {
		o.metrics = igp.Metrics(s.network, s.plan)
	}
	return o.metrics[link]
}

// marksCandidates reports whether some links run and routing goes by metrics, so that the others must look different.
func (s *state) marksCandidates() bool {
	return s.settings.IGP() && slices.ContainsFunc(s.network.Links, func(l model.Link) bool { return l.Metric.Filled })
}

// amountOf returns a demand's traffic in the year that is shown.
func (s *state) amountOf(demand int) float64 {
	if s.year != nil {
		return s.year.Amount(demand)
	}
	return s.network.Demands[demand].Amount.Value
}

// costTitle names what a usage's cost is.
func (s *state) costTitle() string {
	if s.plan != nil && s.plan.Years > 1 {
		return "Present value of all years"
	}
	return "Cost"
}
