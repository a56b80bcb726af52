package search

import (
	"math"
	"slices"

	"trunkline/solver/internal/route"
	"trunkline/solver/internal/tuning"
)

// splitFlow divides one of a link's flows, and reroutes the part that keeps the
// link from the step below, or that fills the room on a link nearby.
type splitFlow struct{}

func (splitFlow) try(w *workspace, a attempt) {
	at, ok := w.randomUser(a.link)
	if !ok || !route.Splittable(w.graph, at.demand) || len(w.state.routes.flows[at.demand]) >= tuning.MaxSplitPaths {
		return
	}
	target := w.linkOrEnd(a.link)
	part, whole := w.eval.Usage(target).Excess, w.state.routes.flows[at.demand][at.flow].Amount
	if part >= whole || w.random.chance(tuning.SplitFillChance) {
		part = w.eval.Usage(w.region.randomLink()).Spare
	}
	// Rounding keeps the error of sums out of the amounts that users read.
	scale := math.Pow10(tuning.SplitExtraDigits - int(math.Floor(math.Log10(w.graph.Requests[at.demand].Amount))))
	part = math.Round(part*scale) / scale
	if !(min(part, whole-part) > tuning.MinSplitPart*whole) {
		return
	}
	at.flow = w.state.divideFlow(at.demand, at.flow, part)
	w.trial.begin(w.trial.options)
	w.trial.options.piecewise = true
	w.capLoad(target, w.eval.Usage(target).Load-part/2)
	w.removeInRegion(at)
	if !w.inserter.reinsert(a.threshold - tuning.MinSplitSaving*w.trial.before.Surrogate) {
		w.state.mergeFlows(at.demand)
		w.eval.Update()
	}
}

// unsplit takes away every path of a split demand that saves nothing.
func unsplit(w *workspace) {
	for _, d := range w.problem.routable {
		for route.Splittable(w.graph, d) && len(w.state.routes.flows[d]) > 1 {
			if !dropPath(w, d) {
				break
			}
		}
	}
}

// dropPath tries the demand on one new path, and then each flow on each other's path.
func dropPath(w *workspace, demand int32) bool {
	old := w.state.routes.flows[demand]
	keepIfNoDearer := func(j *job, flows []route.Flow) bool {
		w.trial.assign(j, flows)
		totals := w.eval.Totals()
		return w.trial.end(len(flows) > 0 && len(flows) < len(old) && totals.Overloaded == 0 && totals.Cost <= w.trial.before.Cost*(1+negligible))
	}
	j := w.beginWith(demand, defaultOptions)
	if keepIfNoDearer(j, w.inserter.cheapestFlows(demand, 0)) {
		return true
	}
	for gone := range old {
		for kept := range old {
			if gone == kept {
				continue
			}
			flows := cloneFlows(nil, old)
			flows[kept].Amount += flows[gone].Amount
			if keepIfNoDearer(w.beginWith(demand, defaultOptions), slices.Delete(flows, gone, gone+1)) {
				return true
			}
		}
	}
	return false
}
