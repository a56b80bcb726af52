package search

import (
	"trunkline/solver/internal/route"
	"trunkline/solver/internal/tuning"
)

// Repair makes a solution of some flows without looking for savings. It drops and counts those
// that break a hard limit, routes what is missing, and for a short while moves traffic aside for
// demands that are still kept out. Once late returns true, it takes the quickest way that is left.
func Repair(p *Problem, flows [][]route.Flow, seed uint64, late func() bool) (solution *Solution, dropped int) {
	evaluator, _ := p.costs.NewEvaluator()
	w := newWorkspace(p, evaluator, newRandom(seed, 0))
	dropped = w.state.load(flows)
	complete(w, late)
	for start := w.work(); !w.state.best.rank().Complete() && w.work() < start+tuning.MakeRoomWork && !late(); {
		w.beginRandomTrial()
		admitDemand{}.try(w, attempt{leniency: 1 - float64(w.work()-start)/tuning.MakeRoomWork})
	}
	return w.state.best.share(), dropped
}

// complete serves what the goal asks for and the solution lacks, as far as there is room.
func complete(w *workspace, late func() bool) {
	switch {
	case w.state.rank().Complete():
	case w.problem.Goal.Subset():
		growSubset(w, false, late)
	default:
		o := defaultOptions
		o.steering.SpareCapacityPenalty = tuning.FirstPenalty
		insertGreedily(w, o, late)
	}
}

// insertGreedily routes every unserved demand by marginal cost, the largest first, and gives backups
// to those that lack one. Once late returns true, they take their baseline paths where these still fit.
func insertGreedily(w *workspace, with options, late func() bool) {
	improves := func(j *job, flows []route.Flow) bool {
		w.trial.assign(j, flows)
		return w.trial.end(w.eval.Totals().Overloaded == 0 && len(flows) > len(w.state.routes.flows[j.traffic.Demand]))
	}
	isLate := false
	w.inserter.pairEffort = w.problem.pairEffort() / tuning.FirstPairEffortDivisor
	for i, d := range w.problem.largestFirst() {
		if !w.state.underserved(d) {
			continue
		}
		isLate = isLate || i%tuning.ClockEvery == 0 && late()
		if baseline := w.problem.Baseline.Flows[d]; isLate && baseline != nil && improves(w.beginWith(d, with), baseline) {
			continue
		}
		j := w.beginWith(d, with)
		improves(j, w.inserter.cheapestFlows(d, 0))
	}
	w.inserter.pairEffort = 0
}

// growSubset adds demands one at a time, each the cheapest of a sample near what
// is already served, until the goal's count is reached. For the goal of density it
// goes on while that may pay, and ends with the best set on the way.
// With a random first demand it grows another cluster each time.
func growSubset(w *workspace, randomFirst bool, late func() bool) {
	goal, service, all := w.problem.Goal, &w.state.service, len(w.problem.routable)
	for goal.Density || service.served < goal.Count {
		samples, isLate := tuning.GrowSamples, late()
		if goal.Density && service.served > 0 && (isLate || service.served > tuning.GrowFactor*w.state.best.solution.served()+tuning.GrowExtra) {
			break
		}
		switch {
		case isLate, service.served == 0 && randomFirst:
			samples = 1
		case service.served == 0:
			samples = min(all, tuning.GrowFirstSamples)
		}
		w.trial.begin(defaultOptions)
		if !w.trial.end(serveCheapest(w, samples) || serveCheapest(w, all)) {
			break
		}
	}
	w.state.revertToBest()
}
