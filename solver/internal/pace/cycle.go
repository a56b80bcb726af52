package pace

import "trunkline/solver/internal/tuning"

// Cycle is one annealing run from hot to cold. It lasts for some work, or else
// until the run has made some progress.
type Cycle struct {
	startWork, work int64
	start, end      float64
}

// FirstCycle begins a worker's first cycle, a short one for its target length.
func (r *Round) FirstCycle(work, target int64) Cycle {
	return r.CycleUntil(work, target/tuning.FirstCycleDivisor, min(1, r.Progress(work)+tuning.FirstCycleShare))
}

// CycleUntil begins a cycle that lasts for some work, or until some progress if that comes first.
func (r *Round) CycleUntil(work, target int64, end float64) Cycle {
	return Cycle{startWork: work, work: target, start: r.Progress(work), end: end}
}

// NextCycle begins a cycle of the target length, or one that lasts until some
// progress if that is not much longer. It also returns its length as a share of the target one.
func (r *Round) NextCycle(last Cycle, work, target int64, end float64) (cycle Cycle, share float64) {
	now := r.Progress(work)
	left := float64(work-last.startWork) / max(now-last.start, 1e-9) * (end - now)
	cycle = Cycle{startWork: work, work: target, start: now, end: end}
	if left > tuning.LastCycleStretch*float64(target) {
		return cycle, 1
	}
	cycle.work = 0
	return cycle, left / float64(target)
}

// Phase returns how far a cycle has come, from 0 to 1.
func (r *Round) Phase(c Cycle, work int64) float64 {
	phase := 1.0
	if c.end > c.start {
		phase = (r.Progress(work) - c.start) / (c.end - c.start)
	}
	if c.work > 0 {
		phase = max(phase, float64(work-c.startWork)/float64(c.work))
	}
	return min(1, phase)
}

// Last reports whether the cycle lasts until that progress.
func (c Cycle) Last() bool { return c.work == 0 }
