package solver

import (
	"context"
	"slices"

	"trunkline/model"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/route"
	"trunkline/solver/internal/search"
)

// comparisonShare is the part of the effort that goes to a plan without protection, to show what that adds.
const comparisonShare = 0.1

func (r *run) solveAuto(ctx context.Context) (*model.Plan, error) {
	var start [][]route.Flow
	if r.Start != nil {
		start = r.problem.Flows(r.problem.Instance.Routing(r.Start))
		if r.Start.Fingerprint == r.baseline.Fingerprint {
			r.notePriced(r.problem.SolutionOf(start), r.Start.TotalCost)
		}
	}
	return r.improve(ctx, start)
}

// improve searches from start, or from nothing, and proves a bound meanwhile.
func (r *run) improve(ctx context.Context, start [][]route.Flow) (*model.Plan, error) {
	share := 1.0
	if slices.ContainsFunc(r.problem.Requests, func(request model.Request) bool { return request.Protected() }) {
		share -= comparisonShare
	}
	c := r.newCampaign(ctx, r.problem, start, share)
	best, stopped := c.wage(func(done float64, best *search.Solution, bound model.Optional) {
		r.bound = bound
		r.reportBest(ctx, Progress{Stage: "Improving the plan", Done: share * done}, best)
	})
	plan, best, err := r.finishCheapest(ctx, best, stopped)
	if err != nil || stopped == model.Cancelled {
		return plan, err
	}
	return plan, r.compareWithoutProtection(ctx, plan, best, func(problem *search.Problem, start [][]route.Flow) *search.Solution {
		bare, stopped := r.newCampaign(ctx, problem, start, comparisonShare).wage(func(done float64, _ *search.Solution, _ model.Optional) {
			r.report(Progress{Stage: "Comparing with no protection", Done: share + comparisonShare*done})
		})
		if stopped == model.Cancelled {
			return nil // a hasty plan would understate what protection adds
		}
		return bare
	})
}

// compareWithoutProtection notes in a plan with backups what its demands would cost
// without. Solve is handed that problem and the working paths, and may return nil.
func (r *run) compareWithoutProtection(ctx context.Context, plan *model.Plan, protected *search.Solution, solve func(*search.Problem, [][]route.Flow) *search.Solution) error {
	instance := *r.problem.Instance
	instance.Requests = slices.Clone(instance.Requests)
	working, backups := make([][]route.Flow, len(protected.Flows)), 0
	for d, flows := range protected.Flows {
		working[d] = slices.DeleteFunc(slices.Clone(flows), func(flow route.Flow) bool { return flow.Backup })
		backups += len(flows) - len(working[d])
		if instance.Requests[d].Protection = model.NoProtection; len(flows) == 0 {
			instance.Requests[d].Amount = 0
		}
	}
	if backups == 0 {
		return nil
	}
	problem, err := search.NewProblem(r.baselineContext(ctx), graph.New(&instance), search.Goal{}, r.Threads)
	if err != nil {
		return nil // stopped, and the plan is whole without the comparison
	}
	bare := solve(problem, working)
	if bare == nil || !bare.Rank.Complete() {
		return nil
	}
	priced, err := instance.PriceUntil(context.WithoutCancel(ctx), problem.Routing(bare, false), r.enough(ctx, 1))
	if err == nil {
		plan.CostWithoutProtection = model.Some(priced.TotalCost)
		noteStandIns(plan, priced, "without protection")
	}
	return err
}
