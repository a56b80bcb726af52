package search

import (
	"cmp"

	"trunkline/model"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/route"
)

// Flows returns a routing in the search's terms, less the demands that it cannot serve.
func (p *Problem) Flows(routing model.Routing) [][]route.Flow {
	flows := make([][]route.Flow, len(routing))
	for _, d := range p.routable {
		for _, flow := range routing[d].Flows {
			arcs := p.Graph.Arcs(int32(p.Graph.Requests[d].From), flow.Links)
			flows[d] = append(flows[d], route.Flow{Arcs: arcs, Amount: flow.Amount, Backup: flow.Role == model.Backup})
		}
		if len(flows[d]) == 2 && flows[d][0].Backup {
			flows[d][0], flows[d][1] = flows[d][1], flows[d][0]
		}
	}
	return flows
}

// Routing returns a solution in the model's terms. With explain, it also finds the
// bottleneck of each demand that other traffic keeps out, which takes path searches.
func (p *Problem) Routing(solution *Solution, explain bool) model.Routing {
	routing := make(model.Routing, len(p.demands))
	for d, flows := range solution.Flows {
		for _, flow := range p.shorterWorking(int32(d), flows) {
			role := model.Working
			if flow.Backup {
				role = model.Backup
			}
			routing[d].Flows = append(routing[d].Flows, model.Flow{Role: role, Amount: flow.Amount, Links: graph.LinksOf(flow.Arcs)})
		}
		if len(flows) == 1 {
			routing[d].Flows[0].Amount = p.Graph.Requests[d].Amount // splitting and merging can leave it a bit off
		}
		routing[d].Reason = p.demands[d].reason
		routing[d].LeftOut = len(flows) == 0 && p.Goal.Subset() && solution.Rank.Unserved == 0
	}
	if explain && !solution.Rank.Complete() {
		p.explain(solution, routing)
	}
	return routing
}

// shorterWorking makes the shorter path of a pair the working one, by length and then by hops, where that is free.
func (p *Problem) shorterWorking(demand int32, flows []route.Flow) []route.Flow {
	if len(flows) != 2 || !flows[1].Backup || !p.swappable(demand) {
		return flows
	}
	working, backup := flows[0].Arcs, flows[1].Arcs
	if cmp.Or(cmp.Compare(p.Graph.Length(working), p.Graph.Length(backup)), cmp.Compare(len(working), len(backup))) <= 0 {
		return flows
	}
	return pairFlows([2][]int32{backup, working}, flows[0].Amount)
}

// swappable reports whether a demand's working and backup paths may trade roles.
func (p *Problem) swappable(demand int32) bool {
	return !p.demands[demand].pinned && !p.costs.Standby(demand)
}

func (p *Problem) explain(solution *Solution, routing model.Routing) {
	evaluator, _ := p.costs.NewEvaluator()
	for _, d := range p.routable {
		evaluator.Add(d, solution.Flows[d])
	}
	evaluator.Update()
	r := newDemandRouter(p, evaluator)
	for _, d := range p.routable {
		flows, conditions := solution.Flows[d], r.withRoom(d, func(int32) float64 { return 1 })
		switch {
		case len(flows) >= p.demands[d].paths || routing[d].LeftOut:
		case len(flows) == 0:
			routing[d].Reason = r.router.WhyNoRoom(d, conditions)
		default:
			evaluator.Begin()
			evaluator.Remove(d, flows)
			evaluator.Update()
			routing[d].Reason = r.router.WhyNoRoomForBackup(d, conditions, p.pairEffort())
			evaluator.Undo()
		}
	}
}
