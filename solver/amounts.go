package solver

import (
	"math"
	"slices"

	"trunkline/model"
	"trunkline/solver/internal/route"
	"trunkline/solver/internal/search"
)

// routing returns a solution in the true instance's terms.
func (r *run) routing(solution *search.Solution, explain bool) model.Routing {
	routing := withAmounts(r.problem.Routing(solution, explain), r.simple, r.instance)
	for demand, s := range r.shortages {
		if len(routing[demand].Flows) < s.paths && !routing[demand].LeftOut {
			routing[demand].Reason = s.reason
		}
	}
	return routing
}

// withAmounts changes a routing for one instance's amounts into one for another's. Paths keep their shares.
func withAmounts(routing model.Routing, from, to *model.Instance) model.Routing {
	for d := 0; d < len(routing) && from != to; d++ {
		flows, was, amount := routing[d].Flows, from.Requests[d].Amount, to.Requests[d].Amount
		for i := range flows {
			flows[i].Amount = share(flows[i].Amount, was) * amount
		}
	}
	return routing
}

// share is all of a whole that is 0.
func share(part, whole float64) float64 {
	if whole == 0 {
		return 1
	}
	return part / whole
}

// startFlows returns the routes of the plan to go on from that still obey the rules, with today's amounts.
func (r *run) startFlows() [][]route.Flow {
	if r.Start == nil {
		return nil
	}
	amounts := map[string]float64{}
	for d := range r.instance.Requests {
		amounts[r.network.Demands[d].Name] = r.instance.Requests[d].Amount
	}
	plan := model.Plan{Routes: slices.Clone(r.Start.Routes)}
	for i := range plan.Routes {
		route, was := &plan.Routes[i], 0.0
		route.Paths = slices.Clone(route.Paths)
		for _, path := range route.Paths {
			if path.Role == model.Working {
				was += path.Amount
			}
		}
		if amount := amounts[route.Demand]; math.Abs(amount-was) > model.Slack*amount {
			for k := range route.Paths {
				route.Paths[k].Amount = share(route.Paths[k].Amount, was) * amount
			}
		}
	}
	return r.problem.Flows(withAmounts(r.instance.Routing(&plan), r.instance, r.simple))
}
