package search

import (
	"slices"

	"trunkline/solver/internal/pace"
	"trunkline/solver/internal/route"
)

// vast reports whether there is so much traffic that routing it once takes much of any time limit.
func (p *Problem) vast() bool {
	return len(p.routable) > 3*int(p.Sites) && len(p.routable)*int(p.Sites) > 50_000_000 && !p.Goal.Subset()
}

// routeInBulk sends each plain demand where capacity is cheapest in bulk. With
// heavy traffic that is nearly as good a start as routing by marginal cost, and all
// threads can share the work. Others, and the rest once hurry returns true, keep their baseline paths.
func (p *Problem) routeInBulk(threads int, hurry func() bool) [][]route.Flow {
	flows, demands := slices.Clone(p.Baseline.Flows), p.largestFirst(slices.Clone(p.routable))
	weight := func(arc int32) float64 {
		return p.Rate[arc>>1] + p.Rate[p.Links+p.Head[arc]] + p.Curves[arc>>1].Fixed*float64(p.Sites)/(100*p.Traffic)
	}
	pace.Parallel(threads, threads, func(thread int) {
		router := route.NewRouter(p.Graph)
		for i := thread; i < len(demands) && !hurry(); i += threads {
			if request := &p.Requests[demands[i]]; p.traits[demands[i]].plain {
				// Bounds a little too high cut the search to a fraction, and cost next to nothing.
				path, _ := router.Steered(int32(request.From), int32(request.To), weight, p.landmarks, 1.1)
				flows[demands[i]] = []route.Flow{{Arcs: path, Amount: request.Amount}}
			}
		}
	})
	return flows
}
