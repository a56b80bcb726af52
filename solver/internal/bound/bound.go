// Package bound proves how little a plan can cost, under the true catalog prices.
//
// It works in three stages, and each yields a valid bound on its own:
//
//  1. A line under each staircase. The slopes are paid along shortest paths, and
//     the intercepts along a Steiner tree, which dual ascent bounds (lines.go, ascent.go).
//  2. A Lagrangian relaxation, in which each demand takes its cheapest route, and each link and site
//     its own step, which it fills as a knapsack (relaxation.go, pricing.go, knapsack.go). A linear
//     program raises the prices between them (program.go, round.go, iterate.go), and cuts
//     tighten it (separate.go, clauses.go, halves.go).
//  3. Branching on the steps, and then on the paths (branch.go, split.go).
//
// A shared backup adds nothing to the load, so the stages above route only the working path. Its cost
// comes from cuts that know of failures: the rest of a boundary must carry its traffic when any part
// is down (partition.go, boundary.go, failure_cuts.go, failure_separate.go). The program is
// first solved with just these cuts.
//
// The limits and the pinned half of a dedicated pair, and most risk groups outside
// those cuts, are relaxed away, which can only lower the bound.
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
	allowance  int64 // about all the work that it will get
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
	p := &Prover{upperBound: cost, allowance: math.MaxInt64, resume: make(chan bool), paused: make(chan struct{})}
	go func() {
		defer close(p.paused)
		if <-p.resume {
			p.instance = newInstance(g, flows)
			p.prove()
		}
	}()
	return p
}

// Expect tells the prover about how much work it will get in all, before it starts.
func (p *Prover) Expect(work int64) { p.allowance = work }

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
		p.value = min(p.roundUp(bound), p.upperBound) // past that, it holds only for cheaper plans
	}
}

func (p *Prover) prove() {
	affords := func(workPerHop int64) bool {
		return p.hops < fewHops || p.hops <= mostHops && int64(p.hops)*workPerHop <= p.allowance
	}
	switch {
	case p.shared:
		if p.boundByLines(manyRoots) {
			p.proveWithFailures(affords(fullWorkPerHop))
		}
	case affords(fullWorkPerHop):
		// A second proof keeps demands whole, if the first let them split and could not finish for that.
		if p.boundByLines(manyRoots) && p.proveInFull(false) && !p.Settings.Split {
			p.proveInFull(true)
		}
	case affords(coarseWorkPerHop) && p.chooseLayout(p.groupBySource(), false).oriented:
		if p.boundByLines(1) {
			p.proveCoarsely()
		}
	default:
		p.boundByLines(manyRoots)
	}
}

// manyRoots are tried by dual ascent, unless the time is better spent on a large relaxation.
const manyRoots = 8

// proveInFull reports whether it has come to an end with oriented links, and without meeting the known plan.
func (p *Prover) proveInFull(whole bool) bool {
	g := newProgram(p, fullCourse)
	if g == nil {
		return false
	}
	g.addFlows(whole)
	bound, ok := g.solve()
	return ok && g.branch(bound) && g.layout.oriented
}

// proveCoarsely does not branch, since routes must list all their links for that.
func (p *Prover) proveCoarsely() {
	g := newProgram(p, coarseCourse)
	if g == nil {
		return
	}
	g.addFlows(false)
	for ok := true; ok; {
		_, ok = g.solve()
	}
}

func (p *Prover) proveWithFailures(flows bool) {
	g := newProgram(p, cutsCourse)
	if g == nil {
		return
	}
	if _, ok := g.solve(); !ok || !flows {
		return
	}
	g.addFlows(false)
	if bound, ok := g.solve(); ok {
		g.branch(bound)
	}
}
