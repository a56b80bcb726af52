package solver

import (
	"context"
	"time"

	"trunkline/model"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/route"
	"trunkline/solver/internal/search"
	"trunkline/solver/internal/tuning"
)

// refit goes on searching a few times, on staircases that are true near the best plan so far, and ranks what it finds by the true cost.
func (r *metricRun) refit(ctx context.Context, best pricedMetrics, share float64) pricedMetrics {
	share /= tuning.MetricRefits
	for i := 0; i < tuning.MetricRefits && ctx.Err() == nil && best.problem.HasChoice(); i++ {
		tally, err := r.instance.Tally(best.plan)
		if err != nil {
			break
		}
		end, pricedAt := time.Now().Add(r.timeFor(share)), time.Time{}
		var from forwarded
		from.problem, from.solution = best.problem.WithCosts(graph.New(tally.Simplified()), best.solution)
		last := from.solution
		consider := func(f forwarded, margin float64) {
			last, pricedAt = f.solution, time.Now()
			if plan, err := r.price(ctx, tally.Quick(), f, hurried); err == nil && r.better(plan, best.plan, margin) {
				best = pricedMetrics{f, plan}
			}
		}
		found, _ := r.anneal(ctx, from, share*(1-tuning.TidyShare), func(f forwarded, _ model.Optional) {
			if f.solution != last && (r.Iterations > 0 || time.Since(pricedAt) > 5*r.pricing) {
				consider(f, 0)
			}
			r.reportBest(ctx, best.forwarded)
		})
		consider(forwarded{from.problem, found}, 0)
		if i == tuning.MetricRefits-1 {
			from.problem, from.solution = from.problem.WithCosts(from.problem.Graph, best.solution)
			from.solution = r.tidy(ctx, from, share, end.Add(r.timeFor(share*tuning.FewerChangesShare)))
			consider(from, 2*model.Slack)
		}
	}
	return best
}

// boundOfMetrics is for the demands that a plan with years or parts carries.
func (r *metricRun) boundOfMetrics(ctx context.Context, best pricedMetrics, share float64) model.Optional {
	unrouted := r.unroutedIn(best.plan)
	return r.boundOverYears(ctx, best.plan, share, func(relaxed *model.Instance) (*graph.Graph, [][]route.Flow) {
		instance := splitRelaxation(relaxed, best.problem)
		for d := range unrouted {
			withdraw(&instance.Requests[d])
		}
		problem, err := newProblem(ctx, instance, search.Goal{}, 1)
		if err != nil {
			return graph.New(instance), nil
		}
		return problem.Graph, problem.Baseline.Flows
	})
}
