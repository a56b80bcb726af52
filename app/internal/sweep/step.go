package sweep

import (
	"context"
	"maps"
	"math"
	"slices"

	"trunkline/model"
)

// mostPricingWork bounds the search for exact mixes in a plan that is only carried over. It is about a second.
const mostPricingWork = 1e8

// step is one value of a sweep, and the best plan for it so far.
type step struct {
	value    float64
	instance *model.Instance
	plan     *model.Plan // nil until it is solved
	bound    float64     // on plans that serve and protect every demand
	// kept is the best plan found on just the links that the step below had then, which are keptFrom's.
	kept, keptFrom *model.Plan
	tried          map[*model.Plan]bool
}

// unserved is the traffic that a plan fails to route, and fails to protect.
func (s *step) unserved(plan *model.Plan) (short [2]float64) {
	if plan.Complete() {
		return short
	}
	amounts := map[string]float64{}
	for i := range s.instance.Requests {
		amounts[s.instance.Network.Demands[i].Name] = s.instance.Requests[i].HighestAmount()
	}
	for i, list := range [][]model.Shortfall{plan.Unrouted, plan.Unprotected} {
		for _, shortfall := range list {
			short[i] += amounts[shortfall.Demand]
		}
	}
	return short
}

func near(a, b float64) bool { return math.Abs(a-b) <= model.Slack*max(a, b) }

// beats ranks plans by traffic served, then by traffic protected, then by cost.
func (s *step) beats(plan, other *model.Plan) bool {
	if plan == nil || other == nil {
		return plan != nil
	}
	mine, theirs := s.unserved(plan), s.unserved(other)
	for i := range mine {
		if !near(mine[i], theirs[i]) {
			return mine[i] < theirs[i]
		}
	}
	return plan.TotalCost < other.TotalCost && !near(plan.TotalCost, other.TotalCost)
}

// offer takes a plan of this step's network if it is better, and reports whether it was.
func (s *step) offer(plan *model.Plan) bool {
	if plan != nil && plan.Complete() {
		s.bound = max(s.bound, plan.LowerBound.Value)
	}
	if !s.beats(plan, s.plan) {
		return false
	}
	s.plan = plan
	return true
}

// offerRoutes offers the routes of another step's plan, unless it has done so before.
func (s *step) offerRoutes(other *model.Plan) bool {
	if other == nil || s.tried[other] {
		return false
	}
	s.tried[other] = true
	return s.offer(s.reprice(other))
}

// reprice buys for another plan's routes or metrics on this step's network. It returns nil if they break a rule here.
func (s *step) reprice(other *model.Plan) *model.Plan {
	in, enough := s.instance.WithPurchasing(model.Purchasing{Quick: true, Start: other}), func(work int64) bool { return work > mostPricingWork }
	rows := make(map[string]int, len(in.Requests))
	for i := range in.Requests {
		rows[in.Network.Demands[i].Name] = i
	}
	reasons := func(lists ...[]model.Shortfall) map[int]string {
		byRow := map[int]string{}
		for _, shortfall := range slices.Concat(lists...) {
			if row, known := rows[shortfall.Demand]; known {
				byRow[row] = shortfall.Reason
			}
		}
		return byRow
	}
	var plan *model.Plan
	var err error
	if in.Settings.IGP() {
		plan, err = in.PriceMetrics(context.Background(), model.Forwarding{Metrics: in.Metrics(other), Unrouted: reasons(other.Unrouted)}, enough)
	} else {
		routing := in.Routing(withAmounts(other, in, rows))
		for row, reason := range reasons(other.Unrouted, other.Unprotected) {
			routing[row].Reason = reason
		}
		plan, err = in.PriceUntil(context.Background(), routing, enough)
	}
	if err != nil {
		return nil
	}
	plan.Solver = other.Solver
	return plan
}

// withAmounts returns a plan's routes for an instance's traffic. Each path keeps its share.
func withAmounts(plan *model.Plan, in *model.Instance, rows map[string]int) *model.Plan {
	scaled := &model.Plan{}
	for _, route := range plan.Routes {
		row, known := rows[route.Demand]
		if !known {
			continue
		}
		was := 0.0
		for _, path := range route.Paths {
			if path.Role == model.Working {
				was += path.Amount
			}
		}
		route.Paths = slices.Clone(route.Paths)
		for i := range route.Paths {
			if was > 0 {
				route.Paths[i].Amount = route.Paths[i].Amount / was * in.Requests[row].Amount
			}
		}
		scaled.Routes = append(scaled.Routes, route)
	}
	return scaled
}

// shown returns the step's plan with the best bound that any solve of it has proved.
func (s *step) shown() *model.Plan {
	plan := *s.plan
	if plan.Complete() && s.bound > 0 {
		plan.LowerBound = model.Some(min(s.bound, plan.TotalCost))
	}
	return &plan
}

// saving returns the share of the cost that the step's links save on those of the plan below, if they differ and that is known.
func (s *step) saving(below *model.Plan) model.Optional {
	if s.kept == nil || !maps.Equal(linksOf(s.keptFrom), linksOf(below)) || maps.Equal(linksOf(s.plan), linksOf(below)) ||
		s.kept.TotalCost == 0 || s.unserved(s.kept) != s.unserved(s.plan) {
		return model.Optional{}
	}
	return model.Some(max(0, 1-s.plan.TotalCost/s.kept.TotalCost))
}

// onLinksOf returns the step's network with every link excluded that a plan does not use. Running links stay up.
func (s *step) onLinksOf(plan *model.Plan) *model.Network {
	n, used := s.instance.Network.Clone(), linksOf(plan)
	for i := range n.Links {
		link := &n.Links[i]
		if running := n.Settings.IGP() && link.Metric.Filled; !used[link.Name] && !running {
			link.Excluded = true
		}
	}
	return n
}

func linksOf(plan *model.Plan) map[string]bool {
	used := make(map[string]bool, len(plan.Links))
	for i := range plan.Links {
		used[plan.Links[i].Name] = true
	}
	return used
}
