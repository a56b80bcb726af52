package search

import (
	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/tuning"
)

// annealer takes a workspace through annealing cycles.
type annealer struct {
	space     *workspace
	surrogate eval.Surrogate
	selector  selector

	schedule  schedule
	scale     costScale
	linksUsed int  // when the cycle began
	stage     int  // the part of the cycle that the surrogate cost is shaped for, or -1
	moves     int  // since ramps were last steepened
	strict    bool // it no longer gives up service for the chance of more
}

func newAnnealer(p *Problem, random random) *annealer {
	evaluator, surrogate := p.costs.NewEvaluator()
	return &annealer{space: newWorkspace(p, evaluator, random), surrogate: surrogate, selector: newSelector(int(p.Graph.Sites))}
}

// begin starts a cycle from the current solution, and measures its costs and size.
func (a *annealer) begin(s schedule) {
	w := a.space
	a.schedule, a.stage, a.strict, a.linksUsed = s, -1, false, 0
	share := 1.0 // of the plan's cost
	if links := w.focus.links; links != nil {
		share = float64(len(links)) / float64(w.graph.Links)
		for _, link := range links {
			a.linksUsed += int(min(1, w.eval.Paths(link)))
		}
	} else {
		for link := range w.graph.Links {
			a.linksUsed += int(min(1, w.eval.Paths(link)))
		}
	}
	a.scale = newCostScale(a.surrogate.Reset(s.unused), share*w.eval.Totals().Cost)
}

// anneal tries a batch of moves at one phase of the cycle.
func (a *annealer) anneal(phase float64) {
	w := a.space
	temperature, shape := a.schedule.at(phase, a.scale)
	if stage := int(phase * tuning.Stages); stage != a.stage {
		a.stage = stage
		a.surrogate.Reshape(shape)
	}
	leniency := max(0, 1-phase/tuning.LeniencyUntil)
	if leniency == 0 && !a.strict {
		a.strict = true
		if w.state.best.rank().compareService(w.state.rank()) < 0 {
			w.state.revertToBest()
		}
	}
	smoothing := a.surrogate.Shape().Smoothing
	for until := w.work() + 1 + min(tuning.BatchWork, a.targetCycleWork()/tuning.Stages); w.work() < until; {
		a.step(temperature, leniency, smoothing)
	}
}

func (a *annealer) step(temperature, leniency, smoothing float64) {
	a.selector.step(a.space, temperature, leniency, smoothing)
	a.moves++
	if a.moves >= tuning.SteepenAfterPerLink*a.linksUsed && smoothing < tuning.StaircaseBelow {
		a.moves = 0
		a.surrogate.SteepenRamps()
	}
}

// targetCycleWork is the work after which a longer cycle gains less than another one would.
func (a *annealer) targetCycleWork() int64 {
	size := int64(a.linksUsed + 1)
	if a.space.problem.Goal.Subset() {
		size = size/2 + 1 // which demands to serve matters more than how well they are packed
	}
	return a.space.problem.profile.CycleWork * size * size * min(max(size, tuning.CycleSizeLow), tuning.CycleSizeHigh)
}

// restart builds a new solution, which differs each time.
func (a *annealer) restart(late func() bool) {
	w := a.space
	if w.problem.Goal.Density && w.random.chance(tuning.RestartBaselineChance) {
		w.state.load(w.problem.Baseline.Flows)
		return
	}
	w.state.clear()
	if w.problem.Goal.Subset() {
		a.surrogate.Reshape(eval.Exact)
		growSubset(w, true, late)
		return
	}
	a.surrogate.Reshape(eval.Shape{RampWidth: 1, Smoothing: w.random.Float64()})
	o := defaultOptions
	o.steering.SpareCapacityPenalty = tuning.FirstPenalty * w.random.Float64()
	o.noise = noise{share: tuning.RestartNoise * w.random.Float64(), offset: w.random.Int32N(noiseSize)}
	insertGreedily(w, o, late)
}
