package solver

import (
	"context"

	"trunkline/model"
	"trunkline/solver/internal/route"
	"trunkline/solver/internal/search"
	"trunkline/solver/internal/tuning"
)

const improving = "Improving the plan"

func (r *run) solveAuto(ctx context.Context) (*model.Plan, error) {
	start := r.startFlows()
	if r.Start != nil && r.Start.Fingerprint == r.baseline.Fingerprint {
		r.notePriced(r.problem.SolutionOf(start), r.Start.TotalCost)
	}
	return r.improve(ctx, start)
}

// improve searches from start, or from nothing, and proves a bound meanwhile.
func (r *run) improve(ctx context.Context, start [][]route.Flow) (*model.Plan, error) {
	share := 1.0
	for _, c := range comparisonsFor(r.problem.Graph.Instance) {
		share -= c.share
	}
	find := r.searchAndFinish
	if r.simplified() || r.Steady && start != nil {
		find = (&stagedRun{run: r}).find
	}
	plan, best, err := find(ctx, start, share)
	if err != nil || plan.Stopped == model.Cancelled {
		return plan, err
	}
	return r.compare(ctx, plan, best, func(c comparison, problem *search.Problem, known [][]route.Flow) *search.Solution {
		// From scratch, since other rules call for another layout.
		found, stopped := r.search(ctx, problem, nil, c.share, func(done float64, _ *search.Solution, _ model.Optional) {
			r.report(Progress{Stage: c.stage, Done: share + c.share*done})
		})
		share += c.share
		if stopped == model.Cancelled {
			return nil // a hasty plan would be too dear to compare with
		}
		if other := problem.SolutionOf(known); other.Rank.Beats(found.Rank) {
			return other
		}
		return found
	})
}

// searchAndFinish spends a share of the run on the plan itself, where the search sees its true cost.
func (r *run) searchAndFinish(ctx context.Context, start [][]route.Flow, share float64) (*model.Plan, *search.Solution, error) {
	best, stopped := r.search(ctx, r.problem, start, share, func(done float64, best *search.Solution, bound model.Optional) {
		r.bound = bound
		r.reportBest(ctx, Progress{Stage: improving, Done: share * done}, best)
	})
	return r.finishCheapest(ctx, best, stopped)
}

// search spends a share of the run's time or iterations on a problem.
func (r *run) search(ctx context.Context, problem *search.Problem, start [][]route.Flow, share float64, observe observer) (*search.Solution, model.StopReason) {
	var layout [][]route.Flow
	first := 0.0
	if start == nil && needsSharedLayout(problem) {
		first = tuning.SharedLayoutShare
		layout = r.sharedLayout(ctx, problem, share*first, func(done float64) { observe(first*done, problem.Baseline, model.Optional{}) })
	}
	s := searchRun{problem: problem, budget: r.budgetFor(ctx, problem, share*(1-first)), noProof: r.simplified()}
	s.searcher = newSearcher(problem, start, layout, r.Seed, &s.budget)
	return s.run(func(done float64, best *search.Solution, bound model.Optional) {
		observe(first+(1-first)*done, best, bound)
	})
}
