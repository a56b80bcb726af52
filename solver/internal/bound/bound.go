// Package bound proves how little a plan can cost, under the true catalog prices.
//
// It works in three stages, and each yields a valid bound on its own:
//
//  1. A line under each staircase. The slopes are paid along shortest paths, and
//     the intercepts along a Steiner tree, which dual ascent bounds (lines.go, ascent.go).
//  2. A Lagrangian relaxation of flow conservation. Each link and site then picks
//     its own step and fills it as a knapsack, so its staircase stays whole. Rounded
//     cut inequalities tighten it (relaxation.go, knapsack.go, cuts.go, volume.go).
//  3. On small cases, branching on the steps (branch.go).
//
// A shared backup adds nothing to the load, so the stages above route only the working path. Its cost
// comes from cuts that know of failures: the rest of a boundary must carry its traffic when any part
// is down (partition.go, boundary.go, failure_cuts.go, failure_separate.go). A linear program of just
// these cuts is solved before stage 2, which goes on from it (program.go).
//
// Limits on hops and length, the pinned half of a dedicated pair, and risk groups outside
// those cuts are relaxed away, which can only lower the bound.
//
// Prices may differ by any factor. Rounding in proportion to a price that the
// cheapest plan pays is within the tolerance. Any other, as where large terms
// cancel, is taken off the bound in proportion to those terms.
package bound

import (
	"math"

	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/route"
)

// Prover raises a lower bound in slices of work. It is not safe for concurrent use.
type Prover struct {
	*instance
	value      float64
	upperBound float64 // the cost of a known plan
	work       int64
	more       func(work int64) bool
	// The proof is straight-line code on a goroutine of its own, which runs only
	// between a send on resume and a receive on paused. iter.Pull would do the same,
	// but crashes when its caller is locked to a thread, as a window's is.
	resume chan bool // closed to tell it to end
	paused chan struct{}
	closed bool
	done   bool
}

// NewProver starts on the cost of serving and protecting just the demands that
// flows does. The flows also suggest good multipliers. Call Close when done.
func NewProver(g *graph.Graph, flows [][]route.Flow, cost float64) *Prover {
	p := &Prover{upperBound: cost, resume: make(chan bool), paused: make(chan struct{})}
	go func() {
		defer close(p.paused)
		if <-p.resume {
			p.instance = newInstance(g, flows)
			p.prove()
		}
	}()
	return p
}

// Know tells the prover of a cheaper plan for the same demands.
func (p *Prover) Know(cost float64) { p.upperBound = min(p.upperBound, cost) }

// Accept takes a bound that was proved elsewhere.
func (p *Prover) Accept(bound float64) { p.raise(bound) }

// Advance works until more, which is told the work done in this call, returns
// false. Work is in units of about ten nanoseconds, counted alike on every machine.
func (p *Prover) Advance(more func(work int64) bool) {
	if !p.done && !p.Optimal() && more(0) {
		p.more, p.work = more, 0
		p.resume <- true
		_, running := <-p.paused
		p.done = !running
	}
}

// Bound returns the best bound so far.
func (p *Prover) Bound() float64 { return min(p.value, p.upperBound) }

// Optimal reports whether the bound has met the cheapest known plan.
func (p *Prover) Optimal() bool { return p.prunes(p.value) }

// Close frees the prover.
func (p *Prover) Close() {
	close(p.resume)
	<-p.paused
}

// spend counts work, pauses when the slice is used up, and reports whether to go on.
func (p *Prover) spend(work int) bool {
	p.work += int64(work)
	if !p.closed && !p.more(p.work) {
		p.paused <- struct{}{}
		p.closed = !<-p.resume
	}
	return !p.closed && !p.prunes(p.value)
}

// tolerance is the relative gap below which a bound counts as having met a cost.
const tolerance = 2e-8

// prunes reports whether a bound rules out any plan cheaper than the known one.
func (p *Prover) prunes(bound float64) bool { return p.roundUp(bound) >= p.upperBound*(1-tolerance) }

// roundUp uses that every total is a multiple of the granularity.
func (p *Prover) roundUp(bound float64) float64 {
	if p.instance == nil || p.granularity == 0 {
		return bound
	}
	return max(bound, p.granularity*math.Ceil(bound*(1-tolerance)/p.granularity))
}

func (p *Prover) raise(bound float64) {
	if bound > p.value {
		p.value = p.roundUp(bound)
	}
}

func (p *Prover) prove() {
	if !p.boundByLines() {
		return
	}
	var solved *program
	if p.shared {
		if solved = newProgram(p); solved != nil && !solved.solve() {
			return
		}
	}
	r := newRelaxation(p.instance)
	if r == nil {
		return
	}
	v := newVolume(p, r)
	if solved != nil {
		v.startFrom(solved)
	}
	if v.solveRoot() && r.size() <= mostToBranch {
		v.branch()
	}
}
