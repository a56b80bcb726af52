package igp

import (
	"math"
	"math/rand/v2"

	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/tuning"
)

// Tidy undoes every change of a solution that saves nothing: it restores typed metrics and takes candidates
// down, one at a time, until none is left that could go. It stops early once late returns true.
func (p *Problem) Tidy(s *Solution, late func() bool) *Solution {
	e := newEvaluator(p, s.metrics)
	e.dropIdle()
	e.weights.violation = math.MaxFloat32
	for undone := true; undone; {
		undone = false
		for _, link := range p.choices.changeable {
			metric := p.choices.typed[link]
			if metric == 0 {
				metric = down
			}
			if metric != e.metrics[link] && !late() && e.try([]change{{link, metric}}, e.objective()*(1+eval.Rounding/100), math.Inf(1)) {
				undone = true
			}
		}
	}
	return e.solution()
}

// FewerChanges wanders among metrics that cost no more, and returns those that change the fewest typed ones. Changes
// often hold each other in place, so that [Problem.Tidy] can undo none of them. Enough is told the work so far.
func (p *Problem) FewerChanges(s *Solution, seed uint64, enough func(work int64) bool) *Solution {
	if s.Rank.Changes == 0 {
		return s
	}
	e := newEvaluator(p, s.metrics)
	moves, best := newProposer(e, rand.New(rand.NewPCG(seed, 0))), s
	scale := typicalCost(e, e.prices.costs.Surrogate().Reset(tuning.MetricUnusedShare))
	e.weights = weights{violation: math.MaxFloat32, change: 1e-7 * max(scale, s.Rank.Cost)}
	for tried := int64(0); e.changes > 0 && !enough(e.work()+tuning.StepsPerTrial*tried); tried++ {
		changes := moves.nextRestoring()
		limit := e.objective() + e.weights.change*tuning.ChangeTemperature*moves.ExpFloat64()
		if len(changes) > 0 && e.try(changes, limit, tuning.ChangeDoubt*scale*moves.ExpFloat64()) && e.rank().Beats(best.Rank) {
			best = e.solution()
		}
	}
	return best
}

// nextRestoring takes a changed metric all or part of the way back, and may make another move beside it.
func (p *proposer) nextRestoring() []change {
	p.changes = p.changes[:0]
	if p.IntN(2) == 0 {
		p.next()
	}
	link := p.changedLink()
	metric, typed := p.state.metrics[link], p.choices.typed[link]
	if p.IntN(2) == 0 {
		typed += int64(float64(metric-typed) * 1.5 * p.Float64())
	}
	p.set(link, typed)
	return p.changes
}
