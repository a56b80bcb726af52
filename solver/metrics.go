package solver

import (
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"trunkline/model"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/igp"
	"trunkline/solver/internal/tuning"
)

// metricRun is a run under IGP routing, where a plan is metrics and not paths.
type metricRun struct {
	*run
	shown *igp.Solution
	done  float64 // the share of the work so far
}

// forwarded is metrics, with the problem that says which demands they carry.
type forwarded struct {
	problem  *igp.Problem
	solution *igp.Solution
}

func (o Options) refusalUnderIGP() error {
	switch {
	case o.Solver != autoName && o.Solver != baselineName:
		return &RefusalError{fmt.Sprintf("The solver %s chooses paths, and cannot honour Routing igp. Use auto or shortest-path, or set Routing to paths.", o.Solver)}
	case o.ServeBest || o.ServeCount > 0:
		return &RefusalError{"Under Routing igp every demand is served, and no subset can be chosen. Serve all, or set Routing to paths."}
	default:
		return nil
	}
}

func (r *metricRun) solve(ctx context.Context, instance *model.Instance) (*model.Plan, error) {
	if err := r.refusalUnderIGP(); err != nil {
		return nil, err
	}
	problem := igp.NewProblem(graph.New(instance))
	baseline := problem.Baseline()
	first, started := shed(problem, baseline), time.Now()
	plan, err := r.price(r.baselineContext(ctx), first, r.enough(ctx, r.baselineShare()))
	if err != nil {
		return nil, err
	}
	r.pricing, r.baseline, r.shown = time.Since(started), plan, first.solution
	r.compareWithBaseline(plan)
	if r.Solver == baselineName {
		plan.Stopped = model.Completed
		return plan, r.compareUnprotected(ctx, plan, first, func(p *igp.Problem) *igp.Solution { return p.Baseline() })
	}
	shown := *plan
	r.report(Progress{Stage: "Choosing metrics", Plan: &shown})
	r.searchStarted = time.Now()
	return r.improve(ctx, problem, baseline)
}

func shed(problem *igp.Problem, solution *igp.Solution) forwarded {
	problem, solution = problem.Shed(solution)
	return forwarded{problem, solution}
}

func (r *metricRun) improve(ctx context.Context, problem *igp.Problem, baseline *igp.Solution) (*model.Plan, error) {
	instance, share := problem.Graph.Instance, 1.0
	if slices.ContainsFunc(instance.Requests, func(request model.Request) bool { return request.Protected() }) {
		share -= tuning.UnprotectedComparisonShare
	}
	starts := []*igp.Solution{baseline}
	if r.Start != nil && len(r.Start.Metrics) > 0 {
		starts = append(starts, problem.FromMetrics(instance.Metrics(r.Start)))
	}
	best, stopped := r.searchMetrics(ctx, problem, starts, share, func(best forwarded, bound model.Optional) {
		r.bound = bound
		r.reportBest(ctx, best)
	})
	plan, err := r.price(context.WithoutCancel(ctx), best, r.enough(ctx, 1))
	if err != nil {
		return nil, err
	}
	if r.betterServed(r.baseline, plan) {
		plan, best, r.bound = r.baseline, shed(problem, baseline), model.Optional{}
	}
	if !problem.HasChoice() && baseline.Rank.Violation == 0 && len(plan.Notes) == 0 {
		r.bound, stopped = model.Some(plan.TotalCost), model.ProvedOptimal // there is no other plan
	}
	plan.Stopped = stopped
	r.compareWithBaseline(plan)
	r.addBound(plan)
	if stopped == model.Cancelled {
		return plan, nil
	}
	return plan, r.compareUnprotected(ctx, plan, best, func(p *igp.Problem) *igp.Solution {
		starts := []*igp.Solution{p.Baseline(), p.FromMetrics(instance.Metrics(plan))}
		found, stopped := r.searchMetrics(ctx, p, starts, tuning.UnprotectedComparisonShare, func(forwarded, model.Optional) {
			r.report(Progress{Stage: "Comparing with no protection", Done: r.done})
		})
		if stopped == model.Cancelled || found.problem != p {
			return nil
		}
		return found.solution
	})
}

// betterServed reports whether a plan carries more traffic than another.
func (r *metricRun) betterServed(plan, other *model.Plan) bool {
	return r.unserved(plan) < r.unserved(other)*(1-model.Slack)
}

func (r *metricRun) unserved(plan *model.Plan) (amount float64) {
	unrouted := map[string]bool{}
	for _, shortfall := range plan.Unrouted {
		unrouted[shortfall.Demand] = true
	}
	for i := range r.network.Demands {
		if demand := &r.network.Demands[i]; unrouted[demand.Name] {
			amount += demand.Amount.Value
		}
	}
	return amount
}

func (r *metricRun) price(ctx context.Context, f forwarded, enough func(work int64) bool) (*model.Plan, error) {
	plan, err := f.problem.Graph.PriceMetrics(ctx, f.problem.Forwarding(f.solution), enough)
	if err != nil {
		return nil, pricingError(ctx, err)
	}
	plan.Solver = r.Solver
	return plan, nil
}

func (r *metricRun) compareWithBaseline(plan *model.Plan) {
	alike := slices.EqualFunc(plan.Unrouted, r.baseline.Unrouted, func(a, b model.Shortfall) bool { return a.Demand == b.Demand })
	if alike && r.baseline.TotalCost > 0 {
		plan.BaselineCost = model.Some(r.baseline.TotalCost)
	}
}

// reportBest is [run.reportBest] for metrics.
func (r *metricRun) reportBest(ctx context.Context, best forwarded) {
	progress := Progress{Stage: "Choosing metrics", Done: r.done}
	if r.mayShowPlan() && best.solution != nil && best.solution != r.shown {
		// A solution that cannot be priced is reported as an error at the end.
		if plan, err := r.price(ctx, best, func(int64) bool { return true }); err == nil {
			r.compareWithBaseline(plan)
			r.addBound(plan)
			progress.Plan = plan
		}
		r.shown, r.reportedAt = best.solution, time.Now()
	}
	r.report(progress)
}

// compareUnprotected notes in a plan what its demands would cost if no failure counted. Solve may return nil.
func (r *metricRun) compareUnprotected(ctx context.Context, plan *model.Plan, f forwarded, solve func(*igp.Problem) *igp.Solution) error {
	protected := false
	instance := carried(f.problem, func(request *model.Request) { protected = unprotect(request) && request.Amount > 0 || protected })
	if !protected {
		return nil
	}
	problem := igp.NewProblem(graph.New(instance))
	solution := solve(problem)
	if solution == nil || solution.Rank.Violation > 0 {
		return nil
	}
	priced, err := r.price(context.WithoutCancel(ctx), forwarded{problem, solution}, r.enough(ctx, 1))
	if err == nil {
		plan.CostWithoutProtection = model.Some(math.Min(priced.TotalCost, plan.TotalCost))
		noteStandIns(plan, priced, "without protection")
	}
	return err
}

// carried returns an instance with only the demands that a problem carries, each after some change.
func carried(problem *igp.Problem, change func(*model.Request)) *model.Instance {
	instance := *problem.Graph.Instance
	instance.Requests = slices.Clone(instance.Requests)
	for d := range instance.Requests {
		if _, unrouted := problem.Unrouted[d]; unrouted {
			instance.Requests[d].Amount = 0
		}
		change(&instance.Requests[d])
	}
	return &instance
}
