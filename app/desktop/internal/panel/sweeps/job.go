package sweeps

import (
	"context"
	"fmt"

	"trunkline/app/internal/sweep"
	"trunkline/model"
)

// job is a sweep in the background. Its fields belong to the window's goroutine.
type job struct {
	request
	result *sweep.Result // so far; nil until the first value has a plan
	done   float64
	ended  bool
	err    error
	stop   context.CancelFunc
}

// start begins a sweep. post must run a function on the window's goroutine, where changed is then called.
func start(asked request, from *model.Plan, post func(func()), changed func(*job)) *job {
	ctx, stop := context.WithCancel(context.Background())
	j := &job{request: asked, stop: stop}
	options := sweep.Options{Time: asked.time, Start: from, Progress: func(sofar *sweep.Result, done float64) {
		post(func() { j.result, j.done = sofar, done; changed(j) })
	}}
	go func() {
		defer stop()
		result, err := runSafely(ctx, asked, options)
		post(func() { j.result, j.err, j.ended = result, err, true; changed(j) })
	}()
	return j
}

// runSafely turns a panic into an error, because it would take unsaved work with it.
func runSafely(ctx context.Context, asked request, options sweep.Options) (result *sweep.Result, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the sweep failed: %v", cause)
		}
	}()
	return sweep.Run(ctx, asked.subject, asked.values, options)
}
