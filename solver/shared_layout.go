package solver

import (
	"context"
	"slices"

	"trunkline/model"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/route"
	"trunkline/solver/internal/search"
	"trunkline/solver/internal/tuning"
)

// needsSharedLayout reports whether backups are shared, and fixed costs make it matter which links are used.
func needsSharedLayout(p *search.Problem) bool {
	return p.Graph.SomeShared() && !p.Goal.Subset() && slices.ContainsFunc(p.Graph.LinkCurves, func(c model.Curve) bool { return c.Fixed > 0 })
}

// sharedLayout returns a start for the search of shared backups, or nil. That search is slow to change which links
// are used. So the quick one for 1+1 chooses them, with all traffic shrunk until it needs as much capacity as shared backups do.
func (r *run) sharedLayout(ctx context.Context, problem *search.Problem, share float64, progress func(done float64)) [][]route.Flow {
	g, instance := problem.Graph, *problem.Graph.Instance
	instance.Requests = slices.Clone(instance.Requests)
	for d := range instance.Requests {
		instance.Requests[d].Shared = false
	}
	dedicated := loadInBulk(ctx, graph.New(&instance), problem.Baseline.Flows)
	scale := 1.0
	if dedicated > 0 {
		scale = max(tuning.LeastLayoutScale, loadInBulk(ctx, g, problem.Baseline.Flows)/dedicated)
	}
	for d := range instance.Requests {
		instance.Requests[d].Amount *= scale
	}
	pairs, err := newProblem(ctx, &instance, search.Goal{}, r.Threads)
	if err != nil {
		return nil
	}
	s := searchRun{problem: pairs, budget: r.budgetFor(ctx, pairs, share), noProof: true}
	s.searcher = newSearcher(pairs, nil, nil, r.Seed, &s.budget)
	found, _ := s.run(func(done float64, _ *search.Solution, _ model.Optional) { progress(done) })
	return problem.Flows(withAmounts(pairs.Routing(found, false), &instance, g.Instance))
}

// loadInBulk returns what the loads of some flows cost at each element's best price for a unit.
func loadInBulk(ctx context.Context, g *graph.Graph, flows [][]route.Flow) (cost float64) {
	loads := evaluate(ctx, g, flows)
	for element, rate := range g.Rate {
		cost += rate * loads.Usage(int32(element)).Load
	}
	return cost
}
