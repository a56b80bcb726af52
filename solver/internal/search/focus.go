package search

import (
	"math"
	"slices"

	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/tuning"
)

// focus is the part of the network that a local cycle anneals. A cycle over the whole network gains in some
// places and loses in others, and can only be kept or dropped whole. Local cycles keep just the gains.
type focus struct {
	elements []int32 // its links, and then its sites
	links    []int32
	has      graph.Marks
}

// choose takes about so many sites around a link, with all their links.
func (f *focus) choose(w *workspace, link int32, sites int) {
	w.region.grow(link, sites)
	f.elements = f.elements[:0]
	f.has.Clear()
	for _, site := range w.region.sites {
		for _, hop := range w.graph.Out(site) {
			if f.has.Add(hop.Arc >> 1) {
				f.elements = append(f.elements, hop.Arc>>1)
			}
		}
	}
	links := len(f.elements)
	for _, site := range w.region.sites {
		f.elements = append(f.elements, w.graph.Links+site)
	}
	f.links = f.elements[:links]
}

// annealLocally runs one local cycle, and keeps its best plan or, if that is at most a threshold dearer, its last.
func (a *annealer) annealLocally(threshold float64, over func() bool) {
	w, r := a.space, a.space.random
	link, ok := w.randomLoadedLink()
	if !ok {
		w.clock.steps += tuning.LoadedLinkTries
		return
	}
	w.state.makeBest()
	before := w.state.rank()
	w.focus.choose(w, link, int(tuning.LocalSites*math.Exp2(r.within(tuning.LocalSizeOrders))))
	a.surrogate.Focus(w.focus.elements)
	s := reheatSchedule(w.problem.profile, r, tuning.LocalTemperature)
	if r.chance(tuning.LocalLayoutChance) {
		s = randomSchedule(w.problem.profile, r)
		s.layoutTemperature *= tuning.LocalLayoutHeat
		s.packingTemperature *= tuning.LocalLayoutHeat
	}
	a.begin(s)
	moves := int(tuning.LocalMovesPerLink * math.Exp2(r.within(tuning.LocalLengthOrders)) * float64(a.linksUsed))
	for stage := 0; stage < tuning.LocalStages && !over(); stage++ {
		temperature, shape := a.schedule.at((float64(stage)+0.9)/tuning.LocalStages, a.scale)
		a.surrogate.Reshape(shape)
		for range 1 + moves/tuning.LocalStages {
			a.step(temperature, 0, shape.Smoothing)
		}
	}
	a.surrogate.Reshape(eval.Exact)
	a.surrogate.Focus(nil)
	w.focus.links = nil
	after := w.state.rank()
	after.Cost -= threshold * a.scale.packing
	improved := w.state.best.rank().Beats(before)
	if improved || !after.Beats(before) {
		w.takeBack(slices.Clone(w.state.best.changed), w.state.best.solution.Flows)
	}
}
