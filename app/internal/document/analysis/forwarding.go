package analysis

import (
	"context"
	"math"
	"slices"

	"trunkline/app/internal/igp"
	"trunkline/model"
	"trunkline/model/heading"
)

// Today returns the network as it runs before anything is bought. The outcome has no bill.
func (f *Facts) Today() (*Outcome, error) {
	if !f.KnowsToday() {
		f.SetToday(f.network.Today(context.Background()))
	}
	return f.today, f.todayErr
}

// KnowsToday reports whether [Facts.Today] would return at once.
func (f *Facts) KnowsToday() bool { return f.today != nil || f.todayErr != nil }

// SetToday takes the result of the network's Today, for a caller that has worked it out elsewhere.
func (f *Facts) SetToday(today *model.Today, err error) {
	f.todayErr = err
	if err == nil {
		f.today = f.arrange(today.Instance, today.Plan, nil)
		f.today.Today = today
	}
}

// IGP reports whether routers choose the paths, by metrics.
func (o *Outcome) IGP() bool { return o.instance.Settings.IGP() }

// Metric returns a link's metric, or 0 if it is not up.
func (o *Outcome) Metric(link int) int {
	if o.metrics == nil {
		o.metrics = o.instance.Metrics(o.Plan)
	}
	return o.metrics[link]
}

// Overload returns what a link or site carries too much today, or nil.
func (o *Outcome) Overload(place model.Place) *model.Overload {
	if o.Today == nil {
		return nil
	}
	if at := slices.IndexFunc(o.Today.Overloaded, func(over model.Overload) bool { return over.Place == place }); at >= 0 {
		return &o.Today.Overloaded[at]
	}
	return nil
}

func (o *Outcome) pricing(table model.Table, row int) (*model.Pricing, *model.Curve) {
	if table == model.SitesTable {
		return &o.instance.Network.Sites[row].Pricing, &o.instance.SiteCurves[row]
	}
	return &o.instance.Network.Links[row].Pricing, &o.instance.LinkCurves[row]
}

// idleUsage is that of a link or site which buys nothing. Routes can still converge on it.
func (o *Outcome) idleUsage(table model.Table, row int) *model.Usage {
	pricing, curve := o.pricing(table, row)
	usage := &model.Usage{Name: o.instance.Network.Cell(table, row, heading.Name)}
	if pricing.ExistingCapacity.Filled || len(curve.Offers) > 0 {
		usage.Capacity = model.Some(curve.Existing)
	}
	return usage
}

// IGP reports whether routes converge on the links that are left.
func (s *FailureState) IGP() bool { return s.outcome.IGP() }

// Idle returns the usages, with nothing failed, of the links and sites that carry traffic only in this outage.
func (s *FailureState) Idle() map[model.Place]*model.Usage {
	idle := map[model.Place]*model.Usage{}
	for _, table := range []model.Table{model.LinksTable, model.SitesTable} {
		for row := range s.outcome.instance.Network.Rows(table) {
			if s.outcome.Usage(table, row) == nil && s.Element(table, row).Load > 0 {
				idle[model.Place{Table: table, Row: row}] = s.outcome.idleUsage(table, row)
			}
		}
	}
	return idle
}

// Overloaded returns the links and sites that carry more than Failure utilization or their Max load allows.
// Only routers do that: a backup path takes no more than there is room for.
func (s *FailureState) Overloaded() (places []model.Place) {
	if !s.IGP() {
		return nil
	}
	in := s.outcome.instance
	allowed := in.Settings.FailureUtilization.Or(in.Settings.MaxUtilization.Value)
	for _, table := range []model.Table{model.LinksTable, model.SitesTable} {
		for row := range in.Network.Rows(table) {
			usage := s.Usage(table, row)
			if usage == nil {
				continue
			}
			pricing, _ := s.outcome.pricing(table, row)
			limit := min(allowed*usage.Capacity.Or(math.Inf(1)), pricing.MaxLoad.Or(math.Inf(1)))
			if usage.Load*(1-2*model.Slack) > limit {
				places = append(places, model.Place{Table: table, Row: row})
			}
		}
	}
	return places
}

// Detours returns the largest paths of a demand once routes have converged, or nil unless it is [Rerouted].
func (s *FailureState) Detours(demand int) []model.Flow {
	if fate, _ := s.Fate(demand); fate != Rerouted {
		return nil
	}
	return s.outcome.forwardAlone(demand, func(link int) bool { return s.Links[link].Down })
}

// forwardAlone returns a demand's largest paths in a network that runs just the links which are up, and carries nothing else.
func (o *Outcome) forwardAlone(demand int, down func(link int) bool) []model.Flow {
	left := o.instance.Network.Clone()
	left.Demands = left.Demands[demand : demand+1]
	left.Demands[0].Amount = model.Some(o.Amount(demand))
	for row := range left.Links {
		left.Links[row].Metric = model.Optional{}
		if metric := o.Metric(row); metric > 0 && !down(row) {
			left.Links[row].Metric = model.Some(float64(metric))
		}
	}
	converged, err := left.Today(context.Background())
	if err != nil {
		return nil // it cannot be, as the whole network was sound and some path is left
	}
	return converged.Instance.Routing(converged.Plan)[0].Flows
}

// Unlisted returns the share of a demand that takes other paths than these, its largest.
func (o *Outcome) Unlisted(demand int, flows []model.Flow) float64 {
	if len(flows) == 0 {
		return 0
	}
	var route model.Route
	for _, flow := range flows {
		route.Paths = append(route.Paths, model.Path{Role: flow.Role, Amount: flow.Amount})
	}
	return igp.Unlisted(&route, o.Amount(demand))
}
