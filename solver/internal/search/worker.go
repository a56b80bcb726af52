package search

import (
	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/pace"
	"trunkline/solver/internal/route"
	"trunkline/solver/internal/tuning"
)

// worker runs one annealing cycle after another, and decides where each begins.
type worker struct {
	annealer *annealer
	state    *state
	random   random
	resumed  bool  // it goes on from the user's plan
	setUp    int64 // the work before its first cycle, which is not counted

	cycle  pace.Cycle
	record *Solution // the best of its finished cycles
	// independent: the run has time for many cycles, so its plan is its own and it never copies the leader.
	independent bool
	reheats     reheats
}

// reheats is the course of the cycles since a worker's last restart.
type reheats struct {
	best        *Solution
	failed      int     // the reheats in a row that have not beaten it
	temperature float64 // what reheats have lately needed
	startCost   float64 // at which this cycle began, or 0 if it is no reheat
}

// newWorker goes on from start, or builds a first plan if that is nil.
func newWorker(p *Problem, random random, start [][]route.Flow, resumed bool, round *pace.Round) *worker {
	a := newAnnealer(p, random)
	w := &worker{annealer: a, state: a.space.state, random: random, resumed: resumed, reheats: reheats{temperature: tuning.ReheatTemperature}}
	if start != nil {
		w.state.load(start)
	} else if !p.Goal.Subset() {
		a.surrogate.Reshape(eval.Smooth)
	}
	complete(a.space, func() bool { return round.Late(tuning.ConstructUntil) })
	w.setUp = a.space.work()
	a.begin(standardSchedule(p.profile, 1))
	target := a.targetCycleWork()
	w.cycle, a.schedule = round.FirstCycle(target), standardSchedule(p.profile, min(1, tuning.FirstCycleWork/float64(target)))
	return w
}

func (w *worker) work() int64 { return w.annealer.space.work() - w.setUp }

// advance anneals until the round is over. Shared is the best solution of all workers, or nil.
func (w *worker) advance(round *pace.Round, shared *Solution) {
	for !round.Over(w.work()) {
		if phase := round.Phase(w.cycle, w.work()); phase < 1 {
			w.annealer.anneal(phase)
		} else {
			w.nextCycle(round, w.endCycle(shared))
		}
	}
}

// endCycle takes stock of a cycle, and returns the best solution that the worker knows.
func (w *worker) endCycle(shared *Solution) *Solution {
	if w.record == nil || w.state.best.rank().Beats(w.record.Rank) {
		w.record = w.state.best.share()
	}
	w.reheats.adapt(w.state)
	if shared != nil && shared.Rank.Beats(w.record.Rank) {
		return shared
	}
	return w.record
}

// nextCycle begins the one long cycle of a run that has time for no more, a reheat, or a restart.
func (w *worker) nextCycle(round *pace.Round, best *Solution) {
	a, r, profile := w.annealer, &w.reheats, w.state.problem.profile
	allowed := r.allowedFailures(best)
	if round.Progress(w.work()) > tuning.IntensifyFrom && w.random.chance(tuning.IntensifyChance) {
		r.best, r.failed = best, 0
	}
	last, target := w.cycle, a.targetCycleWork()
	cycle, share := round.NextCycle(last, w.work(), target)
	w.cycle, w.independent, r.startCost = cycle, w.independent || !cycle.Last(), 0
	var next schedule
	switch {
	case !w.independent:
		next = standardSchedule(profile, share)
		if w.resumed {
			next = resumedSchedule(profile, share)
		}
		w.state.load(best.Flows)
	case r.failed < allowed || cycle.Last():
		w.cycle, _ = round.NextCycle(last, w.work(), target/tuning.ReheatDivisor)
		next, r.startCost = reheatSchedule(profile, w.random, r.temperature), r.best.Cost
		w.state.load(r.best.Flows)
	default:
		next = randomSchedule(profile, w.random)
		a.restart(func() bool { return round.Late(1) })
	}
	a.begin(next)
}

// adapt notes how a cycle has ended. Reheats get cooler if the last lost what the
// plan had gained, and hotter if it found nothing new.
func (r *reheats) adapt(s *state) {
	r.failed++
	if r.startCost == 0 || s.best.rank().Beats(r.best.Rank) {
		r.best, r.failed = s.best.share(), 0
	}
	switch cost := s.eval.Totals().Cost; {
	case r.startCost == 0:
	case compare(cost, r.startCost) == 0:
		r.temperature = min(tuning.MaxReheatTemperature, r.temperature*tuning.ReheatWarming)
	case cost > tuning.ReheatLoss*r.startCost:
		r.temperature = max(tuning.MinReheatTemperature, r.temperature*tuning.ReheatCooling)
	}
}

// allowedFailures is how many reheats may fail before a restart. A new plan needs a
// few before it can be judged against the best, and the best is worth more.
func (r *reheats) allowedFailures(best *Solution) int {
	switch {
	case !best.Rank.Beats(r.best.Rank):
		return tuning.FailedReheatsOfBest
	case r.best.Rank.Cost > tuning.BehindFactor*best.Rank.Cost:
		return tuning.FailedReheatsOfBehind
	default:
		return tuning.FailedReheats
	}
}
