package search

import (
	"math"

	"trunkline/solver/internal/route"
	"trunkline/solver/internal/tuning"
)

// admitDemand forces in a demand that hard limits have kept out or left unprotected,
// evicts what is in its way, and reroutes the evicted as best it can: an ejection move.
type admitDemand struct{}

func (m admitDemand) try(w *workspace, a attempt) {
	demand, ok := m.randomUnderserved(w)
	if !ok {
		return
	}
	t, before := w.trial, w.state.rank()
	t.removeWhole(demand)
	w.eval.Update()
	skipBackup := len(w.state.routes.flows[demand]) == 0 && w.random.chance(tuning.AdmitAloneChance)
	t.assign(&t.jobs[0], m.forcedFlows(w, demand, skipBackup))
	if !m.evict(w) {
		t.end(false)
		return
	}
	m.removeOthers(w)
	t.options.steering.SpareCapacityPenalty *= tuning.AdmitPenaltyFactor
	t.options.skipBackups = w.random.chance(tuning.AdmitSkipBackupsChance)
	for _, queued := range w.inserter.queue(pick(w.random, tuning.AdmitDisorders[:])) {
		if queued.index > 0 {
			w.inserter.insertWhole(&t.jobs[queued.index], 0)
		}
	}
	t.end(m.accept(w, before, a))
}

// accept lets leniency take a dearer or even a worse served plan on the way to a better one.
func (admitDemand) accept(w *workspace, before Rank, a attempt) bool {
	after, totals := w.state.rank(), w.eval.Totals()
	switch order := after.compareService(before); {
	case totals.Overloaded > 0:
		return false
	case order < 0:
		return true
	case order == 0:
		return totals.Surrogate <= w.trial.before.Surrogate+a.threshold || w.random.chance(a.leniency)
	default:
		loss := max(after.Unserved-before.Unserved, tuning.AdmitProtectionWeight*(after.Unprotected-before.Unprotected))
		return loss < tuning.AdmitLoss*a.leniency*w.graph.Traffic/float64(len(w.problem.routable))*w.random.ExpFloat64()
	}
}

func (admitDemand) randomUnderserved(w *workspace) (int32, bool) {
	if service := &w.state.service; service.unserved+service.unprotected == 0 {
		return 0, false
	}
	for range tuning.UnderservedTries * len(w.problem.routable) {
		w.clock.steps++
		if d := pick(w.random, w.problem.routable); w.state.underserved(d) {
			return d, true
		}
	}
	return 0, false
}

// forcedFlows routes a demand as if others would make way, and prefers where few must.
func (admitDemand) forcedFlows(w *workspace, demand int32, skipBackup bool) []route.Flow {
	demands, noise := w.inserter.demands, w.trial.options.noise
	perOverflow := math.Exp2(w.random.within(tuning.AdmitOverflowOrders))
	conditions := demands.router.Empty(demand).Scaled(func(arc int32) float64 {
		return (1 + perOverflow*w.eval.Overflow(demand, arc)) * (tuning.AdmitMinNoise + w.inserter.noise.draw(arc>>1, noise))
	})
	flows := demands.route(demand, conditions, w.problem.pairEffort()/tuning.AdmitPairEffortDivisor, skipBackup)
	if len(flows) == 0 && route.Splittable(w.graph, demand) {
		flows, _ = demands.router.Split(demand, demands.router.EmptyRoom())
	}
	return flows
}

// evict removes random demands from overloaded elements, and reports whether all now fits.
func (m admitDemand) evict(w *workspace) bool {
	for _, element := range w.eval.Overloaded() {
		for tries := tuning.EvictTriesPerPath * w.eval.Paths(element); tries > 0 && w.eval.Usage(element).Overloaded; tries-- {
			if demand, ok := m.randomDemandAt(w, element); ok {
				w.trial.removeWhole(demand)
				w.eval.Update()
			}
		}
	}
	return w.eval.Totals().Overloaded == 0
}

func (admitDemand) randomDemandAt(w *workspace, element int32) (int32, bool) {
	if site := element - w.graph.Links; site >= 0 {
		ending := w.problem.ending[site]
		if len(ending) > 0 && (len(w.graph.Out(site)) == 0 || w.random.chance(tuning.EvictEndingChance)) {
			demand := pick(w.random, ending)
			return demand, len(w.state.routes.flows[demand]) > 0
		}
	}
	at, ok := w.randomUser(w.randomLinkAt(element))
	return at.demand, ok
}

// removeOthers adds to the trial a few demands that may make room, and a few that may find it.
func (m admitDemand) removeOthers(w *workspace) {
	for w.random.chance(tuning.AdmitExtraChance) {
		if link, ok := w.randomLoadedLink(); ok {
			if at, ok := w.randomUser(link); ok {
				w.trial.removeWhole(at.demand)
			}
		}
	}
	for range tuning.AdmitOthers {
		if other, ok := m.randomUnderserved(w); ok && !w.problem.Goal.Subset() {
			w.trial.removeWhole(other)
		}
	}
	w.eval.Update()
}
