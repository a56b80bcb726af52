package search

import (
	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/route"
	"trunkline/solver/internal/tuning"
)

// workspace is all that a move sees: the routes, their evaluator, and the tools to change them.
type workspace struct {
	problem *Problem
	graph   *graph.Graph
	random  random
	clock   *clock

	eval     eval.Evaluator
	state    *state
	trial    *trial
	inserter *inserter
	region   region
	focus    focus // its links are nil unless a local cycle is under way
}

// clock counts the search's own effort, alike on every machine.
type clock struct {
	steps   int64 // hops and list entries handled
	settled int64 // sites settled by A*
}

func newWorkspace(p *Problem, evaluator eval.Evaluator, random random) *workspace {
	w := &workspace{problem: p, graph: p.Graph, random: random, clock: &clock{}, eval: evaluator}
	w.state = newState(p, evaluator, w.clock)
	w.trial = newTrial(w.state, w.clock)
	w.inserter = newInserter(w.trial, random, w.clock)
	w.region = region{problem: p, ledger: evaluator, random: random, clock: w.clock, inside: graph.NewMarks(int(p.Graph.Sites))}
	w.focus.has = graph.NewMarks(int(p.Graph.Links))
	return w
}

// work is the effort so far, in the units of package tuning.
func (w *workspace) work() int64 {
	return tuning.WorkPerStep*(w.clock.steps+w.eval.Work()) + tuning.WorkPerSite*w.clock.settled +
		tuning.WorkPerRouterSite*w.inserter.demands.router.Work
}

// beginRandomTrial begins a trial whose weights differ from the last one's.
func (w *workspace) beginRandomTrial() {
	o := defaultOptions
	o.noise.offset = w.random.Int32N(noiseSize)
	o.piecewise = w.random.chance(tuning.PiecewiseChance)
	o.steering.SpareCapacityPenalty = tuning.MaxPenalty * w.random.Float64() * w.random.Float64()
	if w.random.chance(tuning.NoiseChance) {
		o.noise.share = tuning.MaxNoise * w.random.Float64()
	}
	w.trial.begin(o)
}

// beginWith begins a trial by removing one demand whole, and returns its job.
func (w *workspace) beginWith(demand int32, with options) *job {
	w.trial.begin(with)
	w.trial.removeWhole(demand)
	w.eval.Update()
	return &w.trial.jobs[0]
}

// takeBack gives some demands the flows that they had.
func (w *workspace) takeBack(demands []int32, had [][]route.Flow) {
	t := w.trial
	t.begin(defaultOptions)
	for _, d := range demands {
		t.removeWhole(d)
	}
	for i, d := range demands {
		t.assign(&t.jobs[i], had[d])
	}
	t.end(true)
}

// capLoad forbids the trial to load an element above some level again.
func (w *workspace) capLoad(element int32, load float64) {
	w.trial.options.steering.Capped, w.trial.options.steering.Cap = element, load
}

// removeInRegion removes the stretch of a flow that runs through the region at a position.
func (w *workspace) removeInRegion(at position) {
	start, end := w.region.stretch(w.state.routes.flows[at.demand][at.flow].Arcs, at)
	w.trial.remove(at.demand, at.flow, start, end)
}

// removeRandomUser is removeInRegion for one of a link's flows, if it has any.
func (w *workspace) removeRandomUser(link int32) {
	if at, ok := w.randomUser(link); ok {
		w.removeInRegion(at)
	}
}

func (w *workspace) randomUser(link int32) (position, bool) {
	return w.state.routes.randomUser(link, w.random)
}

// randomLoadedLink returns a link in focus that carries something, or false if it meets none soon.
func (w *workspace) randomLoadedLink() (int32, bool) {
	for range tuning.LoadedLinkTries {
		link := w.random.Int32N(w.graph.Links)
		if w.focus.links != nil {
			link = pick(w.random, w.focus.links)
		}
		if w.eval.Paths(link) > 0 {
			return link, true
		}
	}
	return 0, false
}

func (w *workspace) randomEnd(link int32) (site int32) {
	return w.graph.Head[2*link+w.random.Int32N(2)]
}

// linkOrEnd returns a link, or at times the element of one of its sites.
func (w *workspace) linkOrEnd(link int32) int32 {
	if w.problem.sitesMatter && w.random.chance(tuning.SiteTargetChance) {
		return w.graph.Links + w.randomEnd(link)
	}
	return link
}

// randomLinkAt returns an element if it is a link, and one of its links if it is a site.
func (w *workspace) randomLinkAt(element int32) int32 {
	if site := element - w.graph.Links; site >= 0 {
		return pick(w.random, w.graph.Out(site)).Arc >> 1
	}
	return element
}
