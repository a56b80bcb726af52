package igp

import "trunkline/solver/internal/graph"

// loads is what each row carries.
type loads struct {
	normal, peak []float64
	worst        []int32 // the failure that brings the peak, or -1
	// lost and overLimit add up those of all routes and detours.
	lost, overLimit float64
}

func newLoads(p *Problem) *loads {
	return &loads{normal: make([]float64, p.rows()), peak: make([]float64, p.rows()), worst: make([]int32, p.rows())}
}

// adder sums the routes of all groups up into loads. It starts afresh each time, so no rounding builds up.
type adder struct {
	problem *Problem
	covered [levels][]float64 // by row, the traffic with at least this protection
	sum     []float64
	summed  graph.Marks
	touched []int32
	entries int64 // added so far
}

func newAdder(p *Problem) *adder {
	a := &adder{problem: p, sum: make([]float64, p.rows()), summed: graph.NewMarks(int(p.rows()))}
	for i := range a.covered {
		a.covered[i] = make([]float64, p.rows())
	}
	return a
}

// addNormal sets the loads to those with nothing failed.
func (a *adder) addNormal(l *loads, all []*routes) {
	for _, rows := range a.covered {
		clear(rows)
	}
	l.lost, l.overLimit = 0, 0
	for i, r := range all {
		rows := a.covered[a.problem.groups[i].level]
		for _, e := range r.loads {
			rows[e.row] += e.amount
		}
		l.lost, l.overLimit = l.lost+r.lost, l.overLimit+r.overLimit
		a.entries += int64(len(r.loads))
	}
	for row := range l.normal {
		a.covered[againstLinks][row] += a.covered[againstSites][row]
		l.normal[row] = a.covered[unprotected][row] + a.covered[againstLinks][row]
		l.peak[row], l.worst[row] = l.normal[row], -1
	}
	a.entries += 3 * int64(len(l.normal))
}

// addFailure raises the peaks by one failure, whose detours all protected routes must have.
func (a *adder) addFailure(l *loads, all []*routes, failure int32) {
	covered := a.covered[a.problem.failures.level(failure)]
	a.summed.Clear()
	a.touched = a.touched[:0]
	for _, r := range all {
		if len(r.detours) == 0 {
			continue
		}
		changes := r.changes[r.detours[failure].start:r.detours[failure].end]
		for _, e := range changes {
			if a.summed.Add(e.row) {
				a.sum[e.row], a.touched = covered[e.row], append(a.touched, e.row)
			}
			a.sum[e.row] += e.amount
		}
		a.entries += int64(1 + len(changes))
	}
	for _, row := range a.touched {
		if a.sum[row] > l.peak[row] {
			l.peak[row], l.worst[row] = a.sum[row], failure
		}
	}
	a.entries += int64(len(a.touched))
}

// addLost counts what failures lose, once all of them have been worked out.
func (a *adder) addLost(l *loads, all []*routes) {
	for _, r := range all {
		l.lost += r.lostInFailures
	}
}
