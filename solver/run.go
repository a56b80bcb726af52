package solver

import (
	"context"
	"time"

	"trunkline/model"
	"trunkline/solver/internal/search"
)

// run is the state of one call of Solve.
type run struct {
	Options
	started, searchStarted time.Time
	network                *model.Network
	// Plans are priced on instance, and searched for on simple. That is the same one unless there are years or parts.
	instance, simple *model.Instance
	problem          *search.Problem  // of simple; nil under IGP routing
	purchases        *model.Plan      // whose hardware the final plan keeps, unless other is cheaper
	shortages        map[int]shortage // by demand, why parts have kept it out

	baseline *model.Plan
	// pricing is how long it takes to turn a solution into a plan, which must be kept free at the end.
	pricing    time.Duration
	priced     []pricedSolution
	bound      model.Optional
	reported   *search.Solution
	reportedAt time.Time
}

func (r *run) simplified() bool { return r.simple != r.instance }

// baselineContext is the context for routing and pricing shortest paths.
func (r *run) baselineContext(ctx context.Context) context.Context {
	if r.StopBeforePlan {
		return ctx
	}
	return context.WithoutCancel(ctx)
}

// deadline is when searching must end for the plan to be out in time. It leaves
// room to price the plan, and for the caller to write it.
func (r *run) deadline() time.Time { return r.started.Add(r.Time - min(4*r.pricing, r.Time/2)) }

// late reports whether work that cannot be counted should end: the run was cancelled, or is timed and past end.
func (r *run) late(ctx context.Context, end time.Time) func() bool {
	return func() bool { return ctx.Err() != nil || r.Iterations == 0 && time.Now().After(end) }
}

// timeFor returns a share of the time for searching, or what is left of that.
func (r *run) timeFor(share float64) time.Duration {
	return min(time.Until(r.deadline()), time.Duration(share*float64(r.deadline().Sub(r.searchStarted))))
}

func (r *run) report(progress Progress) {
	if r.Progress != nil {
		progress.Elapsed, progress.LowerBound = time.Since(r.started), r.bound
		r.Progress(progress)
	}
}

// mayShowPlan holds plans back on a large network, so that pricing them takes little of the time.
func (r *run) mayShowPlan() bool { return r.Progress != nil && time.Since(r.reportedAt) > 25*r.pricing }

// reportBest adds the plan to a report if it is better than the last one.
func (r *run) reportBest(ctx context.Context, progress Progress, best *search.Solution) {
	if r.mayShowPlan() && (r.reported == nil || best.Rank.Beats(r.reported.Rank)) {
		// A solution that cannot be priced is reported as an error at the end.
		progress.Plan, _ = r.price(ctx, best, false, hurried)
		r.reported, r.reportedAt = best, time.Now()
		// Which plans are reported depends on the clock, and a repeatable run must not.
		if progress.Plan != nil && r.Iterations == 0 {
			r.notePriced(best, progress.Plan.TotalCost)
		}
	}
	r.report(progress)
}
