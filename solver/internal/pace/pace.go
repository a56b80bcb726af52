// Package pace tells a search how far through its allowance it is. The allowance
// is either time, or work that every machine counts alike, which makes a run repeatable.
package pace

import (
	"context"
	"sync"
	"sync/atomic"
	"time"
)

// Round is a stretch of a run, which ends when progress reaches Until.
type Round struct {
	Context context.Context
	// Work is the allowance of one worker for the whole run, in units of about ten
	// nanoseconds. If it is 0, the run lasts from Start to End.
	Work       int64
	Start, End time.Time
	Until      float64
}

// Progress returns the share of the run that has passed, for a worker that has done so much work in it.
func (r *Round) Progress(work int64) float64 {
	if r.Work > 0 {
		return min(1, float64(work)/float64(r.Work))
	}
	if !r.End.After(r.Start) {
		return 1
	}
	return min(1, float64(time.Since(r.Start))/float64(r.End.Sub(r.Start)))
}

// Allowance returns about how much work one worker does in the whole run.
func (r *Round) Allowance() int64 {
	if r.Work > 0 {
		return r.Work
	}
	return r.End.Sub(r.Start).Nanoseconds() / 10
}

// Over reports whether the round has ended or the run was cancelled.
func (r *Round) Over(work int64) bool { return r.Context.Err() != nil || r.Progress(work) >= r.Until }

// Late reports whether work that cannot be broken off should take short cuts,
// since the run was cancelled or this share of its time has passed.
func (r *Round) Late(share float64) bool {
	return r.Context.Err() != nil || r.Work == 0 && r.Progress(0) >= share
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
