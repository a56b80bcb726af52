package search

import (
	"slices"

	"trunkline/solver/internal/pace"
	"trunkline/solver/internal/route"
	"trunkline/solver/internal/tuning"
)

// routeInBulk sends each unconstrained demand where capacity is cheapest in bulk. With
// heavy traffic that is nearly as good a start as routing by marginal cost, and all threads
// can share the work. Others, and the rest once late returns true, keep their baseline paths.
func routeInBulk(p *Problem, threads int, late func() bool) [][]route.Flow {
	g, flows, demands := p.Graph, slices.Clone(p.Baseline.Flows), p.largestFirst()
	fixedPerUnit := make([]float64, g.Links)
	for link := range g.Links {
		fixedPerUnit[link] = p.costs.Link(link).Fixed * float64(g.Sites) / (tuning.BulkFixedCostSpread * g.Traffic)
	}
	weight := func(arc int32) float64 { return g.Rate[arc>>1] + g.Rate[g.Links+g.Head[arc]] + fixedPerUnit[arc>>1] }
	pace.Parallel(threads, threads, func(thread int) {
		router := route.NewRouter(g)
		for i := thread; i < len(demands) && !late(); i += threads {
			if request := &g.Requests[demands[i]]; p.demands[demands[i]].unconstrained {
				path, _ := router.NearlyShortest(int32(request.From), int32(request.To), weight, p.landmarks, tuning.BulkGreed)
				flows[demands[i]] = []route.Flow{{Arcs: path, Amount: request.Amount}}
			}
		}
	})
	return flows
}
