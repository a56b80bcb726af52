package solver

import (
	"context"
	"time"

	"trunkline/model"
	"trunkline/solver/internal/bound"
	"trunkline/solver/internal/pace"
	"trunkline/solver/internal/search"
	"trunkline/solver/internal/tuning"
)

// searchRun drives one searcher, and proves meanwhile how good its plan is.
type searchRun struct {
	problem  *search.Problem
	searcher searcher
	budget   budget
	noProof  bool // its bound would say nothing of the plan

	best   *search.Solution
	prover *bound.Prover
	proved *search.Solution // serves the demands that the prover works on
	// provesItself says that the searcher is raising a bound of its own.
	provesItself bool
	stalled      bool // the search, as of the last round
}

// observer is told after each round how a search stands.
type observer func(done float64, best *search.Solution, bound model.Optional)

// run searches until the budget is spent, the plan is proved optimal, or the run is cancelled.
func (s *searchRun) run(observe observer) (*search.Solution, model.StopReason) {
	defer s.closeProver()
	var stopped model.StopReason
	for number := 1; stopped == ""; number++ {
		s.searchAndProve(number)
		s.setBest(s.searcher.Synchronize())
		s.stalled = stalled(s.searcher)
		observe(s.budget.round.Until, s.best, s.bound())
		stopped = s.stopReason()
	}
	s.setBest(s.searcher.Finish())
	if s.noProof {
		observe(1, s.best, model.Optional{})
		return s.best, stopped
	}
	if stopped != model.Cancelled {
		s.finishProof()
	}
	observe(1, s.best, model.Some(s.prover.Bound()))
	return s.best, stopped
}

// searchAndProve runs the next round. Under a limit of work the prover is a task of its own.
// Under one of time every thread has a worker, and these take turns to lend it part of their round.
func (s *searchRun) searchAndProve(number int) {
	b := &s.budget
	from := max(b.round.Until, b.round.Progress(0))
	b.round.Until = min(1, from+1.0/tuning.Rounds+1e-9)
	tasks, proving := b.workers, number%b.workers
	if b.round.Work > 0 {
		tasks, proving = b.workers+1, b.workers
	}
	pace.Parallel(b.threads, tasks, func(task int) {
		if task == proving {
			s.prove(from)
		}
		if task < b.workers {
			s.searcher.Advance(task, &b.round)
		}
	})
}

// prove gives the bound its share of a round that began at some progress.
func (s *searchRun) prove(from float64) {
	if s.prover == nil || s.provesItself {
		return
	}
	part := s.budget.round
	part.Until = from + (part.Until-from)*s.budget.boundShare(s.stalled)
	s.prover.Advance(func(work int64) bool { return !part.Over(int64(from*float64(part.Work)) + work) })
}

// finishProof spends what was kept back for the bound, and in any case a moment on the simplest one.
func (s *searchRun) finishProof() {
	reserve, late := s.budget.boundReserve, s.budget.round
	late.Start, late.End, late.Until = late.End, late.End.Add(reserve), 1
	s.prover.Advance(func(work int64) bool {
		return reserve != 0 && !late.Over(work) || s.prover.Bound() == 0 && work < tuning.FirstBoundWork
	})
}

// setBest takes a new best solution, and starts the proof again if that serves other demands.
func (s *searchRun) setBest(best *search.Solution) {
	if s.noProof {
		s.best = best
		return
	}
	if best != s.best && (s.prover == nil || !s.problem.ServesAlike(best, s.proved)) {
		s.closeProver()
		s.prover, s.proved = bound.NewProver(s.problem.Graph, best.Flows, best.Cost), best
		s.prover.Expect(int64(s.budget.boundShare(false) * float64(s.budget.round.Allowance())))
	}
	s.best = best
	s.prover.Know(best.Cost)
	if searcher, ok := s.searcher.(provingSearcher); ok {
		var value float64
		value, s.provesItself = searcher.Bound()
		s.prover.Accept(value)
	}
}

func (s *searchRun) closeProver() {
	if s.prover != nil {
		s.prover.Close()
	}
}

func (s *searchRun) bound() model.Optional {
	if s.noProof || s.prover.Bound() == 0 {
		return model.Optional{}
	}
	return model.Some(s.prover.Bound())
}

// stopReason says why the search should stop, or is blank.
func (s *searchRun) stopReason() model.StopReason {
	switch round := &s.budget.round; {
	case round.Context.Err() != nil:
		return model.Cancelled
	case !s.noProof && s.prover.Optimal() && s.best.Rank.Complete() && !s.problem.Goal.Subset():
		return model.ProvedOptimal
	case round.Until < 1:
		return ""
	case round.Work > 0:
		return model.IterationsUp
	default:
		return model.TimeUp
	}
}

// budget is what one search may spend.
type budget struct {
	workers, threads int
	round            pace.Round    // the current one, which knows the whole time or work
	boundReserve     time.Duration // for the bound, after the search
}

// boundShare is the bound's effort, as a share of one worker's.
func (b *budget) boundShare(stalled bool) float64 {
	share := tuning.BoundShare
	if stalled {
		share = tuning.StalledBoundShare
	}
	return min(1, share*float64(b.workers))
}

// budgetFor gives a search this share of the run's time or iterations.
func (r *run) budgetFor(ctx context.Context, problem *search.Problem, share float64) budget {
	b := budget{workers: r.workers(), threads: r.Threads, round: *r.roundFor(ctx, share, r.workers())}
	if !r.simplified() && (problem.Goal.Subset() || !problem.Baseline.Rank.Complete()) {
		b.boundReserve = time.Duration(tuning.LateBoundShare * float64(b.round.End.Sub(b.round.Start)))
	}
	b.round.End, b.round.Until = b.round.End.Add(-b.boundReserve), 0
	return b
}

// roundFor is this share of the run as one round, for each of so many workers.
func (r *run) roundFor(ctx context.Context, share float64, workers int) *pace.Round {
	round := &pace.Round{Context: ctx, Start: time.Now(), End: time.Now().Add(r.timeFor(share)), Until: 1}
	if r.Iterations > 0 {
		round.Work = max(1, int64(min(share*float64(r.Iterations)*tuning.WorkPerIteration/float64(workers), 1e18)))
	}
	return round
}

// workers returns how many search side by side.
func (r *run) workers() int {
	if r.Iterations > 0 {
		return tuning.RepeatableWorkers
	}
	return r.Threads
}
