package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"trunkline/model"
	"trunkline/solver/internal/search"
	"trunkline/solver/internal/tuning"
)

const (
	// baselinePricingShare is the most of the effort that goes to the cheapest mixes of a baseline that is only compared with.
	baselinePricingShare = 0.15
	// leastPricingWork is what the cheapest mixes may take under few iterations: about five seconds.
	leastPricingWork = 500_000_000
)

// pricedSolution is a solution with the total of its plan.
type pricedSolution struct {
	solution *search.Solution
	cost     float64
}

// priceBaseline prices the plan of shortest paths, which is also the first to be shown.
func (r *run) priceBaseline(ctx context.Context) error {
	var err error
	r.problem.Baseline, err = r.withinParts(r.baselineContext(ctx), r.problem.Baseline)
	if err != nil {
		return err
	}
	started := time.Now()
	plan, err := r.price(r.baselineContext(ctx), r.problem.Baseline, r.Solver == baselineName, r.enough(ctx, r.baselineShare()))
	if err != nil {
		return err
	}
	r.pricing, r.baseline = time.Since(started), plan
	r.notePriced(r.problem.Baseline, plan.TotalCost)
	if r.Solver == autoName && !r.problem.Goal.Subset() && r.Start == nil {
		shown := *plan
		shown.BaselineCost = model.Some(plan.TotalCost)
		r.reported = r.problem.Baseline
		r.report(Progress{Stage: "Routing by marginal cost", Plan: &shown})
	}
	return nil
}

// baselineShare is the most of the effort that pricing the baseline may take.
func (r *run) baselineShare() float64 {
	if r.Solver == baselineName {
		return 1
	}
	return baselinePricingShare
}

// enough ends the search for the cheapest mixes with ctx, or at this share of the run's time or work.
func (r *run) enough(ctx context.Context, share float64) func(work int64) bool {
	return func(work int64) bool {
		switch {
		case ctx.Err() != nil:
			return true
		case r.Iterations > 0:
			return float64(work) > share*max(leastPricingWork, float64(r.Iterations)*tuning.WorkPerIteration)
		default:
			return time.Since(r.started) > time.Duration(share*float64(r.Time))
		}
	}
}

// hurried is [run.enough] for a plan that is only shown or compared.
func hurried(int64) bool { return true }

// price turns a solution into a plan, unless ctx ends first. A final one gives all reasons, and searches longer for its hardware.
func (r *run) price(ctx context.Context, solution *search.Solution, final bool, enough func(work int64) bool) (*model.Plan, error) {
	plan, err := r.buying(final).PriceUntil(ctx, r.routing(solution, final), enough)
	if err != nil {
		return nil, pricingError(ctx, err)
	}
	return r.annotate(plan, solution), nil
}

// buying returns the instance to price on.
func (r *run) buying(final bool) *model.Instance {
	return r.instance.WithPurchasing(model.Purchasing{Quick: !final, Start: cmp.Or(r.purchases, r.Start)})
}

// annotate adds what the run knows to the plan of a solution.
func (r *run) annotate(plan *model.Plan, solution *search.Solution) *model.Plan {
	plan.Solver = r.Solver
	baseline := r.baseline
	if solution == r.problem.Baseline {
		baseline = plan
	}
	if baseline.TotalCost > 0 && r.problem.ServesAlike(solution, r.problem.Baseline) {
		plan.BaselineCost = model.Some(baseline.TotalCost)
	}
	r.addBound(plan)
	return plan
}

func pricingError(ctx context.Context, err error) error {
	if errors.Is(err, ctx.Err()) {
		return err
	}
	return fmt.Errorf("the solver broke a rule, which is a fault in Trunkline: %w", err)
}

func (r *run) addBound(plan *model.Plan) {
	if r.bound.Filled {
		plan.LowerBound = model.Some(math.Min(r.bound.Value, plan.TotalCost))
		if plan.Optimal() {
			plan.LowerBound.Value = plan.TotalCost
		}
	}
}

// finish prices the plan that the run ends with, even after ctx has ended.
func (r *run) finish(ctx context.Context, solution *search.Solution, stopped model.StopReason) (*model.Plan, error) {
	plan, err := r.price(context.WithoutCancel(ctx), solution, true, r.enough(ctx, 1))
	if err != nil {
		return nil, err
	}
	plan.Stopped = stopped
	if plan.BaselineCost.Filled && solution != r.problem.Baseline {
		noteStandIns(plan, r.baseline, "of shortest-path routing")
	}
	return plan, nil
}

// noteStandIns passes on that a plan which is only compared with lacks some cheapest mixes.
func noteStandIns(plan, other *model.Plan, which string) {
	if len(other.Notes) > 0 {
		plan.Notes = append(plan.Notes, fmt.Sprintf("The cost %s may be up to 0.01%% too high, since its exact cheapest mixes could not be found in time.", which))
	}
}

// notePriced keeps the cheapest of the priced solutions that serve the same demands as this one.
func (r *run) notePriced(solution *search.Solution, cost float64) {
	at := r.pricedLike(solution)
	switch {
	case r.problem.Goal.Subset():
	case at < 0:
		r.priced = append(r.priced, pricedSolution{solution, cost})
	case cost < r.priced[at].cost:
		r.priced[at] = pricedSolution{solution, cost}
	}
}

func (r *run) pricedLike(solution *search.Solution) int {
	return slices.IndexFunc(r.priced, func(p pricedSolution) bool { return r.problem.ServesAlike(p.solution, solution) })
}

// finishCheapest finishes the search's best solution, or an earlier one that proves
// cheaper. That happens where the search ranks them by estimated mixes.
func (r *run) finishCheapest(ctx context.Context, best *search.Solution, stopped model.StopReason) (*model.Plan, *search.Solution, error) {
	plan, err := r.finish(ctx, best, stopped)
	at := r.pricedLike(best)
	if err != nil || at < 0 || r.priced[at].cost >= plan.TotalCost*(1-model.Slack) {
		return plan, best, err
	}
	earlier, err := r.finish(ctx, r.priced[at].solution, stopped)
	if err != nil || earlier.TotalCost >= plan.TotalCost*(1-model.Slack) {
		return plan, best, err
	}
	return earlier, r.priced[at].solution, nil
}
