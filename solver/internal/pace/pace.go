// Package pace tells a search how far through its allowance it is. The allowance
// is either time, or work that every machine counts alike, which makes a run repeatable.
package pace

import (
	"context"
	"sync"
	"sync/atomic"
	"time"
)

// Turn is a stretch of a run, which ends when progress reaches Until.
type Turn struct {
	Context context.Context
	// Work is the allowance of one worker for the whole run, in units of about ten
	// nanoseconds. If it is 0, the run lasts from Start to End.
	Work       int64
	Start, End time.Time
	Until      float64
}

// Progress returns the share of the run that has passed, for a worker that has done so much work in it.
func (t *Turn) Progress(work int64) float64 {
	if t.Work > 0 {
		return min(1, float64(work)/float64(t.Work))
	}
	if !t.End.After(t.Start) {
		return 1
	}
	return min(1, float64(time.Since(t.Start))/float64(t.End.Sub(t.Start)))
}

// Over reports whether the turn has ended or the run was cancelled.
func (t *Turn) Over(work int64) bool { return t.Context.Err() != nil || t.Progress(work) >= t.Until }

// Late reports whether work that cannot be broken off should take short cuts,
// since the run was cancelled or this share of its time has passed.
func (t *Turn) Late(share float64) bool {
	return t.Context.Err() != nil || t.Work == 0 && t.Progress(0) >= share
}

// Parallel runs tasks 0 to count-1 in order on so many goroutines, and waits for them.
func Parallel(threads, count int, task func(i int)) {
	var next atomic.Int64
	var group sync.WaitGroup
	for range min(threads, count) {
		group.Go(func() {
			for i := int(next.Add(1)) - 1; i < count; i = int(next.Add(1)) - 1 {
				task(i)
			}
		})
	}
	group.Wait()
}
