package igp

import (
	"cmp"
	"math"
	"math/rand/v2"

	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/pace"
	"trunkline/solver/internal/tuning"
)

// worker anneals one set of metrics, in one cycle after another.
type worker struct {
	state     *evaluator
	surrogate eval.Surrogate
	proposer  *proposer
	best      *Solution
	// loadWork is what working everything out once takes, and moves how many have been proposed.
	loadWork, moves int64

	cycle       pace.Cycle
	stage       int     // the part of the cycle that the surrogate cost is shaped for
	scale       float64 // what a typical link or site costs
	temperature float64 // at which the cycle began, as a share of that
}

func newWorker(p *Problem, start *Solution, random *rand.Rand, round *pace.Round) *worker {
	e := newEvaluator(p, start.metrics)
	w := &worker{state: e, surrogate: e.prices.costs.Surrogate(), proposer: newProposer(e, random), best: e.solution(), loadWork: e.work()}
	w.cycle = round.FirstCycle(0, w.targetCycleWork())
	w.begin(tuning.FirstMetricTemperature)
	return w
}

func (w *worker) work() int64 {
	return w.state.work() - w.loadWork + w.proposer.distances.hops/tuning.HopsPerWork + tuning.StepsPerTrial*w.moves
}

func (w *worker) targetCycleWork() int64 {
	links := int64(len(w.state.problem.choices.changeable))
	return tuning.MetricCycleWork * links * links * max(w.loadWork, tuning.LeastLoadWork) / 10
}

func (w *worker) begin(temperature float64) {
	e := w.state
	w.scale = typicalCost(e, w.surrogate.Reset(tuning.MetricUnusedShare))
	w.stage, w.temperature = -1, temperature
	e.weights = weights{violation: tuning.ViolationWeight * w.scale / e.problem.meanAmount, change: tuning.ChangeWeight * w.scale}
}

// typicalCost returns what a link or site costs that costs anything.
func typicalCost(e *evaluator, scale eval.Scale) float64 {
	cost := max(scale.Opening, tuning.MinLayoutScale*e.rank().Cost) / float64(max(1, scale.Paying))
	return cmp.Or(cost, 1) // where all is free, only the rules and the changes count
}

// advance anneals until the round is over.
func (w *worker) advance(round *pace.Round, shared *Solution) {
	for !round.Over(w.work()) {
		if phase := round.Phase(w.cycle, w.work()); phase < 1 {
			w.step(phase)
			continue
		}
		if shared.Rank.Beats(w.best.Rank) && w.proposer.Float64() < tuning.FollowBestChance {
			w.best = shared
		}
		w.cycle, _ = round.NextCycle(w.cycle, w.work(), w.targetCycleWork(), 1)
		w.state.load(w.best.metrics)
		temperature := tuning.MetricTemperature
		if !w.cycle.Last() {
			temperature *= math.Exp2(2*w.proposer.Float64() - 1)
		}
		w.begin(temperature)
	}
}

// step tries one move at a phase of the cycle.
func (w *worker) step(phase float64) {
	e := w.state
	if stage := int(phase * tuning.Stages); stage != w.stage {
		w.stage = stage
		w.surrogate.Reshape(shapeAt(phase))
		w.surrogate.SteepenRamps()
	}
	w.moves++
	changes := w.proposer.next()
	if len(changes) == 0 {
		return
	}
	temperature := w.scale * w.temperature * math.Pow(tuning.MetricCooling, phase)
	limit := e.objective()*(1+eval.Rounding) + temperature*w.proposer.ExpFloat64()
	if e.try(changes, limit, tuning.GuessDoubt*w.scale*w.proposer.ExpFloat64()) && e.rank().Beats(w.best.Rank) {
		w.best = e.solution()
	}
}

func shapeAt(phase float64) eval.Shape {
	if phase > tuning.RampsUntil {
		return eval.Exact
	}
	return eval.Shape{
		RampWidth: tuning.MetricRampWidth * math.Pow(tuning.MetricRampNarrowing, phase),
		Smoothing: tuning.MetricSmoothing * max(0, 1-phase/tuning.MetricSmoothingUntil),
	}
}
