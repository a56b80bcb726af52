package igp

import (
	"math"
	"slices"

	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/tuning"
)

// change is a new metric for a link.
type change struct {
	link   int32
	metric int64
}

// evaluator holds one set of metrics with its routes, loads and cost, and tries changes on it. Each goroutine needs its own.
type evaluator struct {
	problem *Problem
	metrics []int64
	changes int       // typed metrics that differ
	routes  []*routes // by group
	loads   *loads
	prices  *prices
	weights weights

	forwarder *forwarder
	detours   *detourFinder
	adder     *adder
	failures  failureOrder
	trial     trial
}

// weights puts the rest of a [Rank] on the scale of costs.
type weights struct{ violation, change float64 }

// trial is a change under way, and what it has replaced.
type trial struct {
	links    []int32
	metrics  []int64 // as they were
	groups   []int32
	routes   []*routes // as they were
	replaced graph.Marks
	loads    *loads
	overflow float64
	failed   graph.Marks // the failures that have been worked out
	guess    []float64   // of the peaks
}

func newEvaluator(p *Problem, metrics []int64) *evaluator {
	e := &evaluator{
		problem: p, metrics: slices.Clone(metrics), routes: make([]*routes, len(p.groups)), loads: newLoads(p), prices: newPrices(p), adder: newAdder(p),
		failures: newFailureOrder(p),
		trial:    trial{replaced: graph.NewMarks(len(p.groups)), loads: newLoads(p), failed: graph.NewMarks(len(p.failures.links)), guess: make([]float64, p.rows())},
	}
	e.forwarder, e.detours = newForwarder(p, e.metrics), newDetourFinder(p, e.metrics)
	e.load(metrics)
	return e
}

// load works everything out afresh for some metrics.
func (e *evaluator) load(metrics []int64) {
	e.changes = 0
	for link, metric := range metrics {
		e.metrics[link], e.detours.failedMetrics[link] = metric, metric
		e.changes += e.problem.choices.changed(int32(link), metric)
	}
	for i := range e.routes {
		to := &e.problem.groups[i]
		if e.routes[i] != nil {
			e.forwarder.release(e.routes[i])
		}
		e.routes[i] = e.forwarder.route(to, nil, nil)
		if to.level != unprotected {
			e.detours.prepare(e.routes[i])
			for _, failure := range e.failures.list {
				e.detours.add(to, e.routes[i], failure)
			}
		}
	}
	e.adder.addNormal(e.loads, e.routes)
	for _, failure := range e.failures.list {
		e.adder.addFailure(e.loads, e.routes, failure)
	}
	e.adder.addLost(e.loads, e.routes)
	e.prices.set(e.loads.normal, e.loads.peak)
	e.prices.costs.Keep(nil)
}

func (e *evaluator) setMetric(link int32, metric int64) {
	e.changes += e.problem.choices.changed(link, metric) - e.problem.choices.changed(link, e.metrics[link])
	e.metrics[link], e.detours.failedMetrics[link] = metric, metric
}

func (e *evaluator) violation() float64 { return e.loads.lost + e.loads.overLimit + e.prices.overflow }

func (e *evaluator) rank() Rank {
	return Rank{Violation: e.violation(), Cost: e.prices.costs.Totals().Cost, Changes: e.changes}
}

func (e *evaluator) solution() *Solution { return &Solution{slices.Clone(e.metrics), e.rank()} }

// objective is what the annealing minimizes.
func (e *evaluator) objective() float64 {
	return e.prices.costs.Totals().Surrogate + e.weights.violation*e.violation() + e.weights.change*float64(e.changes)
}

// work is the effort so far, in the units of package tuning.
func (e *evaluator) work() int64 {
	return (e.forwarder.distances.hops+e.detours.distances.hops)/tuning.HopsPerWork + e.adder.entries/tuning.EntriesPerWork +
		e.prices.elements/2 + tuning.WorkPerStep*e.prices.costs.Work()
}

// try makes some changes, and keeps them unless they lose traffic or bring the objective above limit.
// Most do, so it gives up as soon as a guess of the objective is too high: see [evaluator.tryFailures].
func (e *evaluator) try(changes []change, limit, doubt float64) bool {
	lost := e.loads.lost
	e.begin(changes)
	if e.changes > e.problem.choices.mostChanges {
		return e.undo()
	}
	e.reroute(func(r *routes, link int32) int64 { return gap(e.problem.Graph, r.distance, link) })
	e.adder.addNormal(e.loads, e.routes)
	if e.loads.lost > lost || len(e.failures.list) > 0 && !e.tryFailures(limit, doubt, lost) {
		return e.undo()
	}
	e.adder.addLost(e.loads, e.routes)
	e.prices.set(e.loads.normal, e.loads.peak)
	if e.loads.lost > lost || e.objective() > limit {
		return e.undo()
	}
	for _, old := range e.trial.routes {
		e.forwarder.release(old)
	}
	e.prices.costs.Keep(nil)
	return true
}

// tryFailures works out one failure after another, and guesses the objective after each. It reports
// false once the guess is above limit by more than doubt, which shrinks with the failures that are left.
func (e *evaluator) tryFailures(limit, doubt, mostLost float64) bool {
	t := &e.trial
	t.failed.Clear()
	guess := e.guessObjective()
	if guess > limit+doubt {
		return false
	}
	e.reroute(func(r *routes, link int32) int64 {
		if len(r.tightUpTo) == 0 {
			return 0
		}
		return r.tightUpTo[link]
	})
	for _, i := range t.groups {
		if e.problem.groups[i].level != unprotected {
			e.detours.prepare(e.routes[i])
		}
	}
	list := e.failures.next()
	for done, failure := range list {
		if !slices.ContainsFunc(e.problem.failures.links[failure], e.isOrWasUp) {
			continue
		}
		lost := e.loads.lost
		for _, i := range t.groups {
			e.detours.add(&e.problem.groups[i], e.routes[i], failure)
			lost += e.routes[i].lostInFailures
		}
		e.adder.addFailure(e.loads, e.routes, failure)
		t.failed.Add(failure)
		before := guess
		guess = e.guessObjective()
		e.failures.note(failure, guess-before)
		if lost > mostLost || guess > limit+doubt*math.Pow(1-float64(done)/float64(len(list)), tuning.DoubtPower) {
			return false
		}
	}
	return true
}

func (e *evaluator) isOrWasUp(link int32) bool {
	return e.metrics[link] != down || slices.Contains(e.trial.links, link)
}

func (e *evaluator) begin(changes []change) {
	t := &e.trial
	t.links, t.metrics, t.groups, t.routes, t.overflow = t.links[:0], t.metrics[:0], t.groups[:0], t.routes[:0], e.prices.overflow
	t.replaced.Clear()
	t.loads, e.loads = e.loads, t.loads
	for _, c := range changes {
		if !slices.Contains(t.links, c.link) {
			t.links, t.metrics = append(t.links, c.link), append(t.metrics, e.metrics[c.link])
		}
		e.setMetric(c.link, c.metric)
	}
	e.prices.costs.Begin()
}

// reroute forwards anew the groups for which a changed link was or is on a shortest path: its metric is no more than tightUpTo says.
func (e *evaluator) reroute(tightUpTo func(r *routes, link int32) int64) {
	t := &e.trial
	for i, old := range e.routes {
		touched := false
		for j, link := range t.links {
			touched = touched || min(t.metrics[j], e.metrics[link]) <= tightUpTo(old, link)
		}
		if touched && t.replaced.Add(int32(i)) {
			t.groups, t.routes = append(t.groups, int32(i)), append(t.routes, old)
			e.routes[i] = e.forwarder.route(&e.problem.groups[i], old, t.links)
		}
	}
	e.adder.entries += 2 * int64(len(e.routes))
}

// guessObjective assumes that each row's worst failure, until it is worked out, adds what it did before the change.
func (e *evaluator) guessObjective() float64 {
	t := &e.trial
	for row, peak := range e.loads.peak {
		if worst := t.loads.worst[row]; worst >= 0 && !t.failed.Has(worst) {
			peak = max(peak, e.loads.normal[row]+(t.loads.peak[row]-t.loads.normal[row]))
		}
		t.guess[row] = peak
	}
	for _, link := range t.links {
		if e.metrics[link] == down {
			t.guess[2*link], t.guess[2*link+1] = 0, 0
		}
	}
	e.prices.set(e.loads.normal, t.guess)
	return e.objective()
}

// undo returns false, for try to hand on.
func (e *evaluator) undo() bool {
	t := &e.trial
	for j, link := range t.links {
		e.setMetric(link, t.metrics[j])
	}
	for j, i := range t.groups {
		e.forwarder.release(e.routes[i])
		e.routes[i] = t.routes[j]
	}
	t.loads, e.loads = e.loads, t.loads
	e.prices.overflow = t.overflow
	e.prices.costs.Undo()
	return false
}

// busierRow returns the row of an element that has the higher peak.
func (e *evaluator) busierRow(element int32) int32 {
	a, b := e.problem.rowsOf(element)
	if e.loads.peak[b] > e.loads.peak[a] {
		return b
	}
	return a
}

// dropIdle takes down the candidates that never carry anything, which changes no load.
func (e *evaluator) dropIdle() {
	metrics := slices.Clone(e.metrics)
	for _, link := range e.problem.choices.changeable {
		if e.problem.choices.typed[link] == 0 && e.loads.peak[e.busierRow(link)] == 0 {
			metrics[link] = down
		}
	}
	e.load(metrics)
}
