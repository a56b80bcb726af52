package solver

import (
	"context"
	"fmt"
	"time"

	"trunkline/model"
	"trunkline/solver/internal/search"
)

// solveByPaper runs one of the paper's solvers, routes greedily what that has
// left, and polishes the plan if asked.
func (r *run) solveByPaper(ctx context.Context) (*model.Plan, error) {
	limited, share := ctx, 1.0
	if r.Polish {
		share = 0.5
	}
	if r.Iterations == 0 {
		var cancel context.CancelFunc
		// The greedy finish needs a little of the time too.
		limited, cancel = context.WithTimeout(ctx, time.Duration(0.95*share*float64(time.Until(r.deadline()))))
		defer cancel()
	}
	result, err := runPaper(limited, r.problem.Graph.Instance, r.Options, func(stage string, done float64) {
		r.report(Progress{Stage: stage, Done: share * done})
	})
	if err != nil {
		return nil, err
	}
	repaired, moved := search.Repair(r.problem, r.problem.Flows(result.Routing), r.Seed, r.late(ctx, r.deadline()))
	if moved > 0 {
		result.Notes = append(result.Notes, fmt.Sprintf("The paths of %d demands would have broken hard limits, so they were routed again greedily.", moved))
	}

	var plan *model.Plan
	switch {
	case r.Polish && ctx.Err() == nil:
		r.searchStarted = time.Now()
		plan, err = r.improve(ctx, repaired.Flows)
	case ctx.Err() != nil:
		plan, err = r.finish(ctx, repaired, model.Cancelled)
	case result.Unfinished:
		plan, err = r.finish(ctx, repaired, model.TimeUp)
	default:
		plan, err = r.finish(ctx, repaired, model.Completed)
	}
	if err == nil {
		plan.Structures, plan.Notes = result.Structures, append(result.Notes, plan.Notes...)
	}
	return plan, err
}
