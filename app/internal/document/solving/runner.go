// Package solving runs a solve in the background, and brings its reports to the goroutine that started it.
package solving

import (
	"context"
	"fmt"
	"time"

	"trunkline/app/internal/wording"
	"trunkline/model"
	"trunkline/solver"
)

// reportEvery is how often a running solve reaches the document.
const reportEvery = 200 * time.Millisecond

// Run is a solve that is under way or has ended.
type Run struct {
	Stage          string
	Done           float64 // the share of the work, from 0 to 1
	Elapsed, Limit time.Duration
	// Reports are those that brought a new cost or bound. Their plans hold totals only.
	Reports  []solver.Progress
	Steady   bool // it keeps what it can of the plan before it
	Stopping bool
	Ended    bool
	// Ending says whether it was still improving, once it has ended.
	Ending wording.Ending

	best   *model.Plan
	cancel context.CancelFunc
}

// Runner runs one solve at a time. Both its callbacks must be set.
type Runner struct {
	// OnProgress is called when a solve starts, moves on or is asked to stop.
	OnProgress func(newPlan bool)
	// OnEnd is called with the solve's plan, or with nil if it failed.
	OnEnd func(*model.Plan)

	run *Run
}

// Latest returns the solve that is under way or ended last, or nil.
func (r *Runner) Latest() *Run { return r.run }

// Running reports whether a solve is under way.
func (r *Runner) Running() bool { return r.run != nil && !r.run.Ended }

// BestSoFar returns the best plan of a solve that is under way, or nil.
func (r *Runner) BestSoFar() *model.Plan {
	if !r.Running() {
		return nil
	}
	return r.run.best
}

// Forget drops the record of a solve that has ended.
func (r *Runner) Forget() {
	if !r.Running() {
		r.run = nil
	}
}

// Start starts solving a network, which must not change afterwards, unless a solve is under way.
// The work goes on elsewhere: post must run a function on the runner's goroutine,
// where ended is called last.
func (r *Runner) Start(network *model.Network, options solver.Options, post func(func()), ended func(error)) {
	if r.Running() {
		return
	}
	ctx, cancel := context.WithCancel(context.Background())
	run, reports := &Run{Stage: "Starting", Steady: options.Steady, cancel: cancel}, &reportBuffer{started: time.Now()}
	if options.Start != nil && r.run != nil && r.run.best == options.Start && options.Start.Fingerprint == network.Fingerprint() { // the same search goes on
		run.Reports, reports.earlier = r.run.Reports, r.run.Elapsed
	}
	run.Limit = reports.earlier + options.Time
	r.run = run
	options.Progress, options.StopBeforePlan = reports.put, true
	solved := make(chan struct{})
	var plan *model.Plan
	var err error
	go func() {
		defer close(solved)
		plan, err = solveSafely(ctx, network, options)
	}()
	go func() {
		defer cancel()
		reports.deliverUntil(solved, post, func() { r.OnProgress(reports.take(run)) })
		post(func() {
			reports.take(run)
			run.finish(plan, err)
			if err == nil {
				run.Ending = reports.search.Ending(plan)
			}
			r.OnEnd(run.best)
			ended(err)
		})
	}()
	r.OnProgress(false)
}

// Stop asks the running solve to end with its best plan. If it has none yet, it
// ends with [context.Canceled].
func (r *Runner) Stop() {
	if r.Running() {
		r.run.Stopping = true
		r.run.cancel()
		r.OnProgress(false)
	}
}

// solveSafely turns a solver's panic into an error, because it would take unsaved work with it.
func solveSafely(ctx context.Context, network *model.Network, options solver.Options) (plan *model.Plan, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the solver failed: %v", cause)
		}
	}()
	return solver.Solve(ctx, network, options)
}

func (run *Run) finish(plan *model.Plan, err error) {
	run.Ended, run.best = true, nil
	if err == nil {
		run.best = plan
		run.Reports = append(run.Reports, solver.Progress{Elapsed: run.Elapsed, Plan: totalsOf(plan)})
	} else {
		run.Reports = nil
	}
}
