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
			arcs := p.Arcs(int32(p.Requests[d].From), flow.Links)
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
	routing := make(model.Routing, len(p.Requests))
	for d, flows := range solution.Flows {
		if len(flows) == 2 && flows[1].Backup && p.Requests[d].Route == nil && p.longer(flows[0].Arcs, flows[1].Arcs) {
			flows = pairFlows([2][]int32{flows[1].Arcs, flows[0].Arcs}, flows[0].Amount)
		}
		for _, flow := range flows {
			role := model.Working
			if flow.Backup {
				role = model.Backup
			}
			routing[d].Flows = append(routing[d].Flows, model.Flow{Role: role, Amount: flow.Amount, Links: graph.LinksOf(flow.Arcs)})
		}
		if len(flows) == 1 {
			routing[d].Flows[0].Amount = p.Requests[d].Amount // splitting and merging can leave it a bit off
		}
		routing[d].Reason = p.traits[d].reason
		routing[d].LeftOut = len(flows) == 0 && p.Goal.Subset() && solution.Rank.Unserved == 0
	}
	if explain && !solution.Rank.Complete() {
		p.explain(solution, routing)
	}
	return routing
}

// longer compares by length and then by hops. The shorter path of a pair is the working one.
func (p *Problem) longer(a, b []int32) bool {
	return cmp.Or(cmp.Compare(p.Length(a), p.Length(b)), cmp.Compare(len(a), len(b))) > 0
}

func (p *Problem) explain(solution *Solution, routing model.Routing) {
	l, router := newLoads(p), route.NewRouter(p.Graph)
	for _, d := range p.routable {
		l.shiftFlows(d, solution.Flows[d], 1)
	}
	l.settle()
	for _, d := range p.routable {
		flows, terrain := solution.Flows[d], l.terrain(d, func(int32) float64 { return 1 })
		switch {
		case len(flows) >= p.traits[d].paths || routing[d].LeftOut:
		case len(flows) == 0:
			routing[d].Reason = router.WhyNoRoom(d, terrain)
		default:
			l.begin()
			l.shiftFlows(d, flows, -1)
			l.settle()
			routing[d].Reason = router.WhyNoRoomForBackup(d, terrain, p.pairEffort())
			l.rollBack()
		}
	}
}

// ServesAlike reports whether two solutions serve and protect the same demands.
func (p *Problem) ServesAlike(a, b *Solution) bool {
	for _, d := range p.routable {
		if most := p.traits[d].paths; min(len(a.Flows[d]), most) != min(len(b.Flows[d]), most) {
			return false
		}
	}
	return true
}

// BestOf returns the solution of some flows, or the baseline if they are nil or no better.
func (p *Problem) BestOf(flows [][]route.Flow) *Solution {
	if flows != nil {
		if solution := p.SolutionOf(flows); solution.Rank.Beats(p.Baseline.Rank) {
			return solution
		}
	}
	return p.Baseline
}

// SolutionOf ranks some flows, less those that break a hard limit.
func (p *Problem) SolutionOf(flows [][]route.Flow) *Solution {
	s := NewSearcher(p, 0, 0)
	s.Load(flows)
	return s.Best()
}
