package solver

import (
	"fmt"
	"math"
	"time"

	"trunkline/model"
	"trunkline/solver/internal/search"
)

// run is the state of one call of Solve.
type run struct {
	Options
	started, searchStarted time.Time
	problem                *search.Problem

	baselineCost float64
	// pricing is how long it takes to turn a solution into a plan, which must be kept free at the end.
	pricing    time.Duration
	bound      model.Optional
	reported   *search.Solution
	reportedAt time.Time
}

// priceBaseline prices the plan of shortest paths, which is also the first to be shown.
func (r *run) priceBaseline() error {
	started := time.Now()
	plan, err := r.price(r.problem.Baseline, false)
	if err != nil {
		return err
	}
	r.pricing, r.baselineCost = time.Since(started), plan.TotalCost
	if r.Solver == autoName && !r.problem.Goal.Subset() && r.Start == nil {
		plan.BaselineCost = model.Some(plan.TotalCost)
		r.reported = r.problem.Baseline
		r.report(Progress{Stage: "Routing by marginal cost", Plan: plan})
	}
	return nil
}

// deadline is when searching must end for the plan to be out in time. It leaves
// room to price the plan, and for the caller to write it.
func (r *run) deadline() time.Time { return r.started.Add(r.Time - min(4*r.pricing, r.Time/2)) }

func (r *run) price(solution *search.Solution, explain bool) (*model.Plan, error) {
	plan, err := r.problem.Price(r.problem.Routing(solution, explain))
	if err != nil {
		return nil, fmt.Errorf("the solver broke a rule, which is a fault in Trunkline: %w", err)
	}
	plan.Solver = r.Solver
	if r.baselineCost > 0 && r.problem.ServesAlike(solution, r.problem.Baseline) {
		plan.BaselineCost = model.Some(r.baselineCost)
	}
	if r.bound.Filled {
		plan.LowerBound = model.Some(math.Min(r.bound.Value, plan.TotalCost))
		if plan.Optimal() {
			plan.LowerBound.Value = plan.TotalCost
		}
	}
	return plan, nil
}

func (r *run) finish(solution *search.Solution, stopped model.StopReason) (*model.Plan, error) {
	plan, err := r.price(solution, true)
	if err == nil {
		plan.Stopped = stopped
	}
	return plan, err
}

func (r *run) report(progress Progress) {
	if r.Progress != nil {
		progress.Elapsed, progress.LowerBound = time.Since(r.started), r.bound
		r.Progress(progress)
	}
}

// reportBest adds the plan to a report if it is better than the last one. On a
// large network it holds plans back, so that pricing them takes little of the time.
func (r *run) reportBest(progress Progress, best *search.Solution) {
	if r.Progress != nil && (r.reported == nil || best.Rank.Beats(r.reported.Rank)) && time.Since(r.reportedAt) > 25*r.pricing {
		// A solution that cannot be priced is reported as an error at the end.
		progress.Plan, _ = r.price(best, false)
		r.reported, r.reportedAt = best, time.Now()
	}
	r.report(progress)
}
