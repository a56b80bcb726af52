package pace

// Cycle is one annealing run from hot to cold. It lasts for some work, or else
// until the run has made some progress.
type Cycle struct {
	startWork, work int64
	start, end      float64
}

// opening is the share of a run that the first cycle gets. It gives a fair plan
// early, and shows how much work the run will have.
const opening = 0.03

// FirstCycle begins a worker's first cycle.
func (t *Turn) FirstCycle(natural int64) Cycle {
	start := t.Progress(0)
	return Cycle{work: natural, start: start, end: min(1, start+opening)}
}

// NextCycle begins a cycle of the natural length, or one that takes the rest of the
// run if that is not much longer. It also returns its length as a share of the natural one.
func (t *Turn) NextCycle(last Cycle, work, natural int64) (cycle Cycle, share float64) {
	now := t.Progress(work)
	left := float64(work-last.startWork) / max(now-last.start, 1e-9) * (1 - now)
	if cycle = (Cycle{startWork: work, work: natural, start: now, end: 1}); left > 1.5*float64(natural) {
		return cycle, 1
	}
	cycle.work = 0
	return cycle, left / float64(natural)
}

// Phase returns how far a cycle has come, from 0 to 1.
func (t *Turn) Phase(c Cycle, work int64) float64 {
	phase := 1.0
	if c.end > c.start {
		phase = (t.Progress(work) - c.start) / (c.end - c.start)
	}
	if c.work > 0 {
		phase = max(phase, float64(work-c.startWork)/float64(c.work))
	}
	return min(1, phase)
}

// Last reports whether the cycle takes the rest of the run.
func (c Cycle) Last() bool { return c.work == 0 }
