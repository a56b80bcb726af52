package search

import (
	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/pace"
	"trunkline/solver/internal/tuning"
)

// worker runs one annealing cycle after another, and decides where each begins.
type worker struct {
	annealer *annealer
	state    *state
	random   random
	resumed  bool  // it goes on from the user's plan
	setUp    int64 // the work before its first cycle, which is not counted

	// From this share of the run on, its cycles are local ones.
	localFrom float64
	local     bool
	cycle     pace.Cycle
	record    *Solution // the best of its finished cycles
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

// newWorker goes on from a start, or builds a first plan if there is none.
func newWorker(p *Problem, random random, b beginning, round *pace.Round) *worker {
	a := newAnnealer(p, random)
	w := &worker{
		annealer: a, state: a.space.state, random: random, resumed: b.resumed,
		localFrom: b.spent + (1-b.spent)*tuning.LocalFrom, reheats: reheats{temperature: tuning.ReheatTemperature},
	}
	if b.start != nil {
		w.state.load(b.start)
	} else if !p.Goal.Subset() {
		a.surrogate.Reshape(eval.Smooth)
	}
	complete(a.space, func() bool { return round.Late(tuning.ConstructUntil) })
	w.setUp = a.space.work() - int64(b.spent*float64(round.Work))
	a.begin(standardSchedule(p.profile, 1))
	if b.spent > tuning.OnlyLocalAfter {
		w.localFrom = 0
		return w
	}
	target := a.targetCycleWork()
	w.cycle, a.schedule = round.FirstCycle(w.work(), target), standardSchedule(p.profile, min(1, tuning.FirstCycleWork/float64(target)))
	return w
}

func (w *worker) work() int64 { return w.annealer.space.work() - w.setUp }

// advance anneals until the round is over. Shared is the best solution of all workers, or nil.
func (w *worker) advance(round *pace.Round, shared *Solution) {
	for !round.Over(w.work()) {
		if w.local {
			w.cycleLocally(round)
		} else if phase := round.Phase(w.cycle, w.work()); phase < 1 {
			w.annealer.anneal(phase)
		} else if best := w.endCycle(shared); round.Progress(w.work()) >= w.localFrom && w.suitsLocal(best) {
			w.local = true
			w.annealer.surrogate.Reshape(eval.Exact)
			w.state.load(w.record.Flows)
		} else {
			w.nextCycle(round, best)
		}
	}
}

// suitsLocal reports whether all that is left to gain is in the routes, and not in which demands are served.
func (w *worker) suitsLocal(best *Solution) bool {
	p := w.state.problem
	return p.profile.LocalCycles && !p.Goal.Subset() && best.Rank.Complete() && w.record.Rank.Complete()
}

func (w *worker) cycleLocally(round *pace.Round) {
	drift := float64(tuning.LocalDrift)
	if !w.independent {
		drift = tuning.LocalDriftAfterOneCycle
	}
	left := (1 - round.Progress(w.work())) / (1 - w.localFrom)
	w.annealer.annealLocally(drift*left*w.random.ExpFloat64(), func() bool { return round.Late(1) })
	if w.state.best.rank().Beats(w.record.Rank) {
		w.record = w.state.best.share()
	}
}

// catchUp goes on from the best solution of all, if the worker has found none as good.
func (w *worker) catchUp(best *Solution) {
	if best.Rank.Beats(w.record.Rank) {
		w.record = best
		w.state.load(best.Flows)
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
	last, target, end := w.cycle, a.targetCycleWork(), 1.0
	if w.suitsLocal(best) {
		end = max(w.localFrom, tuning.LocalAfterOneCycle)
		if cycle, _ := round.NextCycle(last, w.work(), target, w.localFrom); w.independent || !cycle.Last() {
			end = w.localFrom
		}
		w.localFrom = end
	}
	if round.Progress(w.work()) > tuning.IntensifyFrom && w.random.chance(tuning.IntensifyChance) {
		r.best, r.failed = best, 0
	}
	cycle, share := round.NextCycle(last, w.work(), target, end)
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
		w.cycle, _ = round.NextCycle(last, w.work(), target/tuning.ReheatDivisor, end)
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
