package solver

import (
	"fmt"
	"math"

	"trunkline/model"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/route"
	"trunkline/solver/internal/search"
	"trunkline/solver/internal/tuning"
)

// settle sets what moving the routes of start must save. On paper that is little. Where
// the network is built, moving a route is work on live equipment, and only a few may move cheaply.
func settle(g *graph.Graph, start [][]route.Flow, repaired *search.Solution) search.Settled {
	routes := 0
	for _, flows := range start {
		routes += min(1, len(flows))
	}
	worth := worthInBulk(g, repaired.Flows)
	each := max(worth, repaired.Cost, 1e-9) / float64(max(1, routes))
	built := max(0, 1-repaired.Cost/max(worth*tuning.BuiltBelow, 1e-9))
	return search.Settled{
		Flows: start, Penalty: tuning.MovePenalty * each,
		Few: max(tuning.FewRoutes, int(tuning.FewRoutesShare*float64(routes))), Surcharge: tuning.BuiltMovePenalty * built * each,
	}
}

// worthInBulk returns what the capacity for some flows costs at its best price for a unit, whether it exists or not.
func worthInBulk(g *graph.Graph, all [][]route.Flow) (worth float64) {
	for _, flows := range all {
		for _, flow := range flows {
			for _, arc := range flow.Arcs {
				worth += flow.Amount * (g.Rate[arc>>1] + g.Rate[g.Links+g.Head[arc]])
			}
		}
	}
	return worth
}

// addsLittle reports whether a plan serves all, and buys next to nothing beside what its traffic is worth.
func addsLittle(g *graph.Graph, c *candidate) bool {
	return c.rank.Complete() && c.plan.TotalCost < tuning.SmallAddition*worthInBulk(g, c.solution.Flows)
}

// noteForgoneSaving tells the user if keeping routes has a price worth knowing.
func (r *stagedRun) noteForgoneSaving(plan *model.Plan) {
	if !r.Steady || r.free == nil || !r.problem.ServesAlike(r.free.solution, r.best.solution) {
		return
	}
	if saving := plan.TotalCost - r.free.plan.TotalCost; saving > tuning.MovePenalty*plan.TotalCost {
		plan.Notes = append(plan.Notes, fmt.Sprintf("This plan keeps routes in place. One that moves %d of them would cost %.0f%% less.",
			r.problem.Moved(r.settled, r.free.solution.Flows), math.Floor(100*saving/plan.TotalCost)))
	}
}
