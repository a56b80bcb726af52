package search

import (
	"math"

	"trunkline/solver/internal/route"
	"trunkline/solver/internal/tuning"
)

// exchangeDemands gives up some served demands, and serves others that are cheap beside the rest.
type exchangeDemands struct{}

func (m exchangeDemands) try(w *workspace, a attempt) {
	service, goal := &w.state.service, w.problem.Goal
	before, servedBefore := w.state.rank(), service.served
	m.dropSome(w)
	wanted := goal.Count
	if goal.Density {
		wanted = max(1, service.served+w.random.IntN(len(w.trial.jobs)+2+w.random.IntN(tuning.ExchangeMaxExtra)))
	}
	// A first demand that is drawn blindly can lead to another cluster.
	samples := [...]int{1, tuning.ExchangeSamples}[w.random.IntN(2)]
	for service.served < wanted && serveCheapest(w, samples) {
		samples = tuning.ExchangeSamples
	}
	limit := w.trial.before.Surrogate + a.threshold
	if goal.Density && servedBefore > 0 {
		limit *= float64(service.served) / float64(servedBefore)
	}
	order := w.state.rank().compareService(before)
	w.trial.end(order < 0 || order == 0 && w.eval.Totals().Surrogate <= limit)
}

func (m exchangeDemands) dropSome(w *workspace) {
	if link, ok := w.randomLoadedLink(); ok && w.random.chance(tuning.ExchangeLinkChance) && w.eval.Paths(link) <= tuning.ExchangeLinkPaths {
		for _, d := range w.state.routes.compact(link) {
			w.trial.removeWhole(d)
		}
	}
	for range w.random.IntN(tuning.ExchangeMaxDropped + 1) {
		if d, ok := m.randomServed(w); ok {
			w.trial.removeWhole(d)
		}
	}
	w.eval.Update()
}

func (exchangeDemands) randomServed(w *workspace) (int32, bool) {
	if link, ok := w.randomLoadedLink(); ok && w.random.chance(tuning.ExchangeByLinkChance) {
		at, ok := w.randomUser(link)
		return at.demand, ok
	}
	d := pick(w.random, w.problem.routable)
	return d, len(w.state.routes.flows[d]) > 0
}

// serveCheapest adds to the trial the cheapest of a sample of the unserved demands. A sample as large as all is all.
func serveCheapest(w *workspace, samples int) bool {
	routable, best, least := w.problem.routable, int32(-1), math.Inf(1)
	var bestFlows []route.Flow
	for _, demand := range routable[:min(samples, len(routable))] {
		if samples < len(routable) {
			demand = randomCandidate(w)
		}
		if w.trial.serves(demand) {
			continue
		}
		flows := w.inserter.cheapestFlows(demand, 0)
		if rise := riseWith(w, demand, flows); rise < least {
			best, least, bestFlows = demand, rise, flows
		}
	}
	if best < 0 {
		return false
	}
	w.trial.removeWhole(best)
	w.trial.assign(w.trial.jobOf(best), bestFlows)
	return true
}

// riseWith returns what some flows would add to the surrogate cost, or +Inf if there are none or they do not fit.
func riseWith(w *workspace, demand int32, flows []route.Flow) float64 {
	before := w.eval.Totals()
	w.eval.Add(demand, flows)
	w.eval.Update()
	after := w.eval.Totals()
	w.eval.Remove(demand, flows)
	w.eval.Update()
	switch {
	case len(flows) == 0 || after.Overloaded > 0:
		return math.Inf(1)
	case len(flows) < w.problem.demands[demand].paths:
		return math.MaxFloat64 // one that would lack its backup is a last resort
	default:
		return after.Surrogate - before.Surrogate
	}
}

// randomCandidate draws a demand that is likely to be unserved and to share links with those that are served.
func randomCandidate(w *workspace) (demand int32) {
	jobs := w.trial.jobs
	inTrial := func() int32 { return jobs[w.random.IntN(len(jobs))].traffic.Demand }
	for range tuning.CandidateTries {
		demand = pick(w.random, w.problem.routable)
		switch draw := w.random.Float64(); {
		case draw < tuning.CandidateDroppedBelow && len(jobs) > 0:
			demand = inTrial()
		case draw < tuning.CandidateNearDroppedBelow && len(jobs) > 0:
			request := &w.graph.Requests[inTrial()]
			demand = randomDemandNear(w, int32([...]int{request.From, request.To}[w.random.IntN(2)]), demand)
		case draw < tuning.CandidateNearServedBelow:
			if link, ok := w.randomLoadedLink(); ok {
				demand = randomDemandNear(w, w.randomEnd(link), demand)
			}
		}
		if !w.trial.serves(demand) {
			break
		}
	}
	return demand
}

// randomDemandNear returns a demand that ends where a short random walk from a site does, or else fallback.
func randomDemandNear(w *workspace, site, fallback int32) int32 {
	for len(w.graph.Out(site)) > 0 && w.random.chance(tuning.CandidateWalkChance) {
		site = pick(w.random, w.graph.Out(site)).To
	}
	if ending := w.problem.ending[site]; len(ending) > 0 {
		return pick(w.random, ending)
	}
	return fallback
}
