package solver

import (
	"context"
	"slices"

	"trunkline/model"
	"trunkline/solver/internal/route"
	"trunkline/solver/internal/search"
	"trunkline/solver/internal/tuning"
)

func (r *run) solveAuto(ctx context.Context) (*model.Plan, error) {
	var start [][]route.Flow
	if r.Start != nil {
		start = r.problem.Flows(r.problem.Graph.Instance.Routing(r.Start))
		if r.Start.Fingerprint == r.baseline.Fingerprint {
			r.notePriced(r.problem.SolutionOf(start), r.Start.TotalCost)
		}
	}
	return r.improve(ctx, start)
}

// improve searches from start, or from nothing, and proves a bound meanwhile.
func (r *run) improve(ctx context.Context, start [][]route.Flow) (*model.Plan, error) {
	share := 1.0
	if slices.ContainsFunc(r.problem.Graph.Requests, func(request model.Request) bool { return request.Protected() }) {
		share -= tuning.ComparisonShare
	}
	best, stopped := r.search(ctx, r.problem, start, share, func(done float64, best *search.Solution, bound model.Optional) {
		r.bound = bound
		r.reportBest(ctx, Progress{Stage: "Improving the plan", Done: share * done}, best)
	})
	plan, best, err := r.finishCheapest(ctx, best, stopped)
	if err != nil || stopped == model.Cancelled {
		return plan, err
	}
	return plan, r.compareWithoutProtection(ctx, plan, best, func(problem *search.Problem, start [][]route.Flow) *search.Solution {
		unprotected, stopped := r.search(ctx, problem, start, tuning.ComparisonShare, func(done float64, _ *search.Solution, _ model.Optional) {
			r.report(Progress{Stage: "Comparing with no protection", Done: share + tuning.ComparisonShare*done})
		})
		if stopped == model.Cancelled {
			return nil // a hasty plan would understate what protection adds
		}
		return unprotected
	})
}

// search spends a share of the run's time or iterations on a problem.
func (r *run) search(ctx context.Context, problem *search.Problem, start [][]route.Flow, share float64, observe observer) (*search.Solution, model.StopReason) {
	s := searchRun{problem: problem, budget: r.budgetFor(ctx, problem, share)}
	s.searcher = newSearcher(problem, start, r.Seed, &s.budget)
	return s.run(observe)
}

// compareWithoutProtection notes in a plan with backups what its demands would cost
// without. Solve is handed that problem and the working paths, and may return nil.
func (r *run) compareWithoutProtection(ctx context.Context, plan *model.Plan, protected *search.Solution, solve func(*search.Problem, [][]route.Flow) *search.Solution) error {
	instance := *r.problem.Graph.Instance
	instance.Requests = slices.Clone(instance.Requests)
	working, backups := make([][]route.Flow, len(protected.Flows)), 0
	for d, flows := range protected.Flows {
		working[d] = slices.DeleteFunc(slices.Clone(flows), func(flow route.Flow) bool { return flow.Backup })
		backups += len(flows) - len(working[d])
		instance.Requests[d].Protection = model.NoProtection
		if len(flows) == 0 {
			instance.Requests[d].Amount = 0
		}
	}
	if backups == 0 {
		return nil
	}
	problem, err := newProblem(r.baselineContext(ctx), &instance, search.Goal{}, r.Threads)
	if err != nil {
		return nil // stopped, and the plan is whole without the comparison
	}
	unprotected := solve(problem, working)
	if unprotected == nil || !unprotected.Rank.Complete() {
		return nil
	}
	priced, err := instance.PriceUntil(context.WithoutCancel(ctx), problem.Routing(unprotected, false), r.enough(ctx, 1))
	if err == nil {
		plan.CostWithoutProtection = model.Some(priced.TotalCost)
		noteStandIns(plan, priced, "without protection")
	}
	return err
}
