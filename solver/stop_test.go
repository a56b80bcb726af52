package solver

import (
	"context"
	"errors"
	"sync/atomic"
	"testing"
	"time"
)

func TestAnEndedContextStillGivesAPlan(t *testing.T) {
	n := gridNetwork(4, 12, 1)
	for i := range n.Demands {
		n.Demands[i].To = "S5"
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	late, cancel := context.WithDeadline(t.Context(), time.Time{})
	defer cancel()
	for _, ctx := range []context.Context{cancelled, late} {
		for _, info := range List() {
			if plan, err := Solve(ctx, n, Options{Solver: info.Name}); err != nil || !plan.Complete() {
				t.Errorf("%s after %q: got %+v, %v", info.Name, ctx.Err(), plan, err)
			}
			if plan, err := Solve(ctx, n, Options{Solver: info.Name, StopBeforePlan: true}); plan != nil || !errors.Is(err, ctx.Err()) {
				t.Errorf("%s, asked to stop after %q: got %+v, %v", info.Name, ctx.Err(), plan, err)
			}
		}
	}
}

// countdown is a context that is cancelled once it has been asked so many times.
type countdown struct {
	context.Context
	left atomic.Int64
}

func (c *countdown) Err() error {
	if c.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func TestStoppingAtAnyPointGivesAWholePlanOrNone(t *testing.T) {
	const demands = 40
	n, stoppedEarly := flatNetwork(3, demands, 60), 0
	for checks, planned := int64(0), false; !planned; checks += 23 {
		ctx := &countdown{Context: t.Context()}
		ctx.left.Store(checks)
		shown := false
		plan, err := Solve(ctx, n, Options{Iterations: 10, Threads: 1, StopBeforePlan: true, Progress: func(p Progress) { shown = shown || p.Plan != nil }})
		planned = err == nil
		if shown != planned || planned && !plan.Complete() || !planned && !errors.Is(err, context.Canceled) {
			t.Fatalf("after %d checks: got %+v, %v, and a plan was shown: %v", checks, plan, err, shown)
		}
		if !planned {
			stoppedEarly = int(checks)
		}
	}
	if stoppedEarly < 2*demands {
		t.Errorf("the first plan could be stopped at %d points, which is not at every demand", stoppedEarly)
	}
}
