package search

import "trunkline/solver/internal/tuning"

// closeElement reroutes all that is on a link or a site, and at times on other links
// nearby, so that the layout itself can change.
type closeElement struct{}

func (m closeElement) try(w *workspace, a attempt) {
	target, o := w.linkOrEnd(a.link), &w.trial.options
	o.bundle = true
	if w.random.chance(tuning.CloseCapChance) {
		w.capLoad(target, 0)
	}
	if w.random.chance(tuning.CloseFreeLinkChance) {
		o.steering.FreeLink = w.region.randomLink()
	}
	if w.random.chance(tuning.CloseLookaheadChance) {
		o.lookahead = w.random.Float64()
	}
	if site := target - w.graph.Links; site >= 0 {
		for _, hop := range w.graph.Out(site) {
			m.empty(w, hop.Arc>>1)
		}
	} else {
		m.empty(w, target)
	}
	for w.random.chance(tuning.CloseExtraChance) {
		m.empty(w, w.region.randomLink())
	}
	w.inserter.reinsert(a.threshold)
}

func (closeElement) empty(w *workspace, link int32) {
	routes := &w.state.routes
	w.clock.steps += int64(2 * len(routes.users[link]))
	for _, d := range routes.users[link] {
		if w.trial.removed.Has(d) {
			continue
		}
		if at, ok := routes.locate(d, link); ok {
			w.removeInRegion(at)
		}
	}
}
