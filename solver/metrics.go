package solver

import (
	"cmp"
	"context"
	"fmt"
	"maps"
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
	first      forwarded // the baseline, less the demands that do not fit it
	shown      *igp.Solution
	unroutable map[int]string // the demands that no metrics could carry
	done       float64        // the share of the work so far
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

func (r *metricRun) solve(ctx context.Context) (*model.Plan, error) {
	if err := r.refusalUnderIGP(); err != nil {
		return nil, err
	}
	problem := r.problemOf(r.simple)
	baseline := problem.Baseline()
	r.unroutable = problem.Unrouted
	first, started := shed(problem, baseline), time.Now()
	plan, err := r.price(r.baselineContext(ctx), r.buying(r.Solver == baselineName), first, r.enough(ctx, r.baselineShare()))
	if err != nil {
		return nil, err
	}
	r.pricing, r.baseline, r.first, r.shown = time.Since(started), plan, first, first.solution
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

func (r *metricRun) problemOf(instance *model.Instance) *igp.Problem {
	return igp.NewProblem(graph.New(instance)).WithMostChanges(cmp.Or(r.MostMetricChanges, math.MaxInt))
}

func shed(problem *igp.Problem, solution *igp.Solution) forwarded {
	problem, solution = problem.Shed(solution)
	return forwarded{problem, solution}
}

func (r *metricRun) improve(ctx context.Context, problem *igp.Problem, baseline *igp.Solution) (*model.Plan, error) {
	share := 1.0
	if slices.ContainsFunc(r.instance.Requests, func(request model.Request) bool { return request.Protected() }) {
		share -= tuning.UnprotectedComparisonShare
	}
	best, stopped, err := r.find(ctx, problem, baseline, share)
	if err != nil {
		return nil, err
	}
	plan := best.plan
	if !problem.HasChoice() && baseline.Rank.Violation == 0 && len(plan.Notes) == 0 && !r.network.HasHardware() {
		r.bound, stopped = model.Some(plan.TotalCost), model.ProvedOptimal // there is no other plan
	}
	plan.Stopped = stopped
	r.compareWithBaseline(plan)
	r.addBound(plan)
	if stopped == model.Cancelled {
		return plan, nil
	}
	return plan, r.compareUnprotected(ctx, plan, best.forwarded, func(p *igp.Problem) *igp.Solution {
		starts := []*igp.Solution{p.Baseline(), p.FromMetrics(r.instance.Metrics(plan))}
		found, stopped := r.searchMetrics(ctx, p, starts, tuning.UnprotectedComparisonShare, func(forwarded, model.Optional) {
			r.report(Progress{Stage: "Comparing with no protection", Done: r.done})
		})
		if stopped == model.Cancelled || found.problem != p {
			return nil
		}
		return found.solution
	})
}

// pricedMetrics is metrics with their plan.
type pricedMetrics struct {
	forwarded
	plan *model.Plan
}

// find spends a share of the run on the plan itself, and leaves its bound in r.bound.
func (r *metricRun) find(ctx context.Context, problem *igp.Problem, baseline *igp.Solution, share float64) (pricedMetrics, model.StopReason, error) {
	starts, searchShare := []*igp.Solution{baseline}, share
	if r.Start != nil && len(r.Start.Metrics) > 0 {
		starts = append(starts, problem.FromMetrics(r.instance.Metrics(r.Start)))
	}
	if r.simplified() {
		searchShare *= 1 - tuning.MetricRefitShare - tuning.StagedBoundShare - tuning.FinalPurchaseShare
	}
	found, stopped := r.searchMetrics(ctx, problem, starts, searchShare, func(best forwarded, bound model.Optional) {
		r.bound = bound
		r.reportBest(ctx, best)
	})
	best, err := r.appraise(ctx, found)
	if err != nil {
		return best, stopped, err
	}
	if r.simplified() {
		best = r.refit(ctx, best, share*tuning.MetricRefitShare)
	}
	searched := best.plan
	if r.better(r.baseline, best.plan, 0) {
		best = pricedMetrics{r.first, r.baseline}
	}
	if len(starts) > 1 {
		best = r.orEarlier(ctx, best, shed(problem, starts[1]))
		if asBefore := problem.Without(r.unroutedIn(r.Start)); len(asBefore.Unrouted) > len(problem.Unrouted) {
			best = r.orEarlier(ctx, best, shed(asBefore, asBefore.FromMetrics(r.instance.Metrics(r.Start))))
		}
	}
	if !servesAlike(best.plan, searched) {
		r.bound = model.Optional{}
	}
	if r.simplified() {
		r.bound, r.purchases = r.boundOfMetrics(ctx, best, share*tuning.StagedBoundShare), best.plan
		best.plan, err = r.price(context.WithoutCancel(ctx), r.buying(true), best.forwarded, r.enough(ctx, 1))
	}
	if ctx.Err() != nil {
		stopped = model.Cancelled
	}
	return best, stopped, err
}

// orEarlier returns the metrics that the run went on from, unless the best are cheaper. Under Steady they must save enough.
func (r *metricRun) orEarlier(ctx context.Context, best pricedMetrics, earlier forwarded) pricedMetrics {
	kept, err := r.appraise(ctx, earlier)
	switch {
	case err != nil:
	case r.Steady && !r.better(best.plan, kept.plan, -tuning.MovePenalty*best.solution.Differing(earlier.solution)):
		return kept
	case r.better(kept.plan, best.plan, 0):
		return kept
	}
	return best
}

// appraise prices metrics even after ctx has ended.
func (r *metricRun) appraise(ctx context.Context, f forwarded) (pricedMetrics, error) {
	plan, err := r.price(context.WithoutCancel(ctx), r.buying(false), f, r.enough(ctx, 1))
	return pricedMetrics{f, plan}, err
}

// better reports whether a plan carries more traffic than another, or as much for less than that one's cost and a share more.
func (r *metricRun) better(plan, other *model.Plan, margin float64) bool {
	if mine, others := r.unserved(plan), r.unserved(other); math.Abs(mine-others) > model.Slack*others {
		return mine < others
	}
	return plan.TotalCost < other.TotalCost*(1+margin-model.Slack)
}

func servesAlike(plan, other *model.Plan) bool {
	return slices.EqualFunc(plan.Unrouted, other.Unrouted, func(a, b model.Shortfall) bool { return a.Demand == b.Demand })
}

// unroutedIn returns a plan's reasons by the rows of the demands.
func (r *metricRun) unroutedIn(plan *model.Plan) map[int]string {
	byName, byRow := map[string]string{}, map[int]string{}
	for _, shortfall := range plan.Unrouted {
		byName[shortfall.Demand] = shortfall.Reason
	}
	for d := range r.network.Demands {
		if reason, unrouted := byName[r.network.Demands[d].Name]; unrouted {
			byRow[d] = reason
		}
	}
	return byRow
}

func (r *metricRun) unserved(plan *model.Plan) (amount float64) {
	for _, d := range slices.Sorted(maps.Keys(r.unroutedIn(plan))) {
		amount += r.instance.Requests[d].HighestAmount()
	}
	return amount
}

func (r *metricRun) compareWithBaseline(plan *model.Plan) {
	if servesAlike(plan, r.baseline) && r.baseline.TotalCost > 0 {
		plan.BaselineCost = model.Some(r.baseline.TotalCost)
	}
}

// reportBest is [run.reportBest] for metrics.
func (r *metricRun) reportBest(ctx context.Context, best forwarded) {
	progress := Progress{Stage: "Choosing metrics", Done: r.done}
	if r.mayShowPlan() && best.solution != nil && best.solution != r.shown {
		// A solution that cannot be priced is reported as an error at the end.
		if plan, err := r.price(ctx, r.buying(false), best, hurried); err == nil {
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
	instance := carried(r.instance, f.problem, func(request *model.Request) { protected = unprotect(request) && request.Wanted() || protected })
	if !protected || !maps.Equal(r.unroutedIn(plan), f.problem.Unrouted) {
		return nil
	}
	problem := r.problemOf(carried(r.simple, f.problem, func(request *model.Request) { unprotect(request) }))
	solution := solve(problem)
	if solution == nil || solution.Rank.Violation > 0 {
		return nil
	}
	priced, err := r.price(context.WithoutCancel(ctx), instance, forwarded{problem, solution}, r.enough(ctx, 1))
	if err == nil && len(priced.Unrouted) == 0 {
		plan.CostWithoutProtection = model.Some(math.Min(priced.TotalCost, plan.TotalCost))
		noteStandIns(plan, priced, "without protection")
	}
	return err
}

// carried returns an instance with only the demands that a problem carries, each after some change.
func carried(from *model.Instance, problem *igp.Problem, change func(*model.Request)) *model.Instance {
	instance := *from
	instance.Requests = slices.Clone(instance.Requests)
	for d := range instance.Requests {
		if _, unrouted := problem.Unrouted[d]; unrouted {
			withdraw(&instance.Requests[d])
		}
		change(&instance.Requests[d])
	}
	return &instance
}
