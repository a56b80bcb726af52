package search

import (
	"slices"

	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/pace"
	"trunkline/solver/internal/route"
	"trunkline/solver/internal/tuning"
)

// Searcher is several workers that anneal side by side, and compare plans between rounds. On
// a small network each runs many cycles, from scratch or from the best of all. On a
// large one there is time for one, and those that fall behind copy the leader.
// Both end with local cycles.
type Searcher struct {
	problem *Problem
	seed    uint64
	beginning
	workers []*worker
	best    *Solution
	rounds  int
	// gained is the last round in which the best plan got notably better, and gainedTo its rank then.
	gained   int
	gainedTo Rank
}

// beginning is what the workers go on from.
type beginning struct {
	start   [][]route.Flow // or nil
	resumed bool           // start is the user's plan
	spent   float64        // the share of the run that went into start
}

// NewSearcher prepares so many workers. They go on from start, or build plans of their own if it is nil.
func NewSearcher(p *Problem, workers int, seed uint64, start [][]route.Flow) *Searcher {
	s := &Searcher{problem: p, seed: seed, beginning: beginning{start: start, resumed: start != nil}, workers: make([]*worker, workers)}
	if !p.Goal.Subset() {
		s.best = p.Baseline
	}
	return s
}

// BeginAt gives the workers a start that is only a suggestion, so they are free to change its layout.
func (s *Searcher) BeginAt(start [][]route.Flow) { s.start = start }

// BeginLate gives the workers a start that another search has found in some share of the run.
func (s *Searcher) BeginLate(start *Solution, share float64) {
	s.beginning, s.best = beginning{start: start.Flows, spent: share}, start
}

// Prepare gives the workers on a huge problem one start, which so many threads work out together.
func (s *Searcher) Prepare(threads int, round *pace.Round) {
	if s.start == nil && s.problem.huge() {
		s.start = routeInBulk(s.problem, threads, func() bool { return round.Late(tuning.BulkUntil) })
	}
}

// Advance lets one worker search until the round is over. Different workers may do so at once.
func (s *Searcher) Advance(i int, round *pace.Round) {
	if s.workers[i] == nil {
		s.workers[i] = newWorker(s.problem, newRandom(s.seed, uint64(i)), s.beginning, round)
	}
	if len(s.problem.routable) > 0 {
		s.workers[i].advance(round, s.best)
	}
}

// Synchronize compares the workers' plans, and returns the best so far.
func (s *Searcher) Synchronize() *Solution {
	for _, w := range s.workers {
		if w.record != nil && (s.best == nil || w.record.Rank.Beats(s.best.Rank)) {
			s.best = w.record
		}
		if s.best == nil || w.state.best.rank().Beats(s.best.Rank) {
			s.best = w.state.best.share()
		}
	}
	every := tuning.CopyLeaderEvery
	if s.problem.huge() {
		every = tuning.CopyLeaderEveryHuge
	}
	s.rounds++
	notably := s.best.Rank
	notably.Cost *= 1 + tuning.NotableGain
	if s.rounds == 1 || notably.Beats(s.gainedTo) {
		s.gained, s.gainedTo = s.rounds, s.best.Rank
	}
	if s.rounds%every == 0 {
		s.copyLeader()
	}
	for _, w := range s.workers {
		if w.local && (w.independent && s.rounds%tuning.CatchUpEvery == 0 || !w.independent && s.rounds%every == 0) {
			w.catchUp(s.best)
		}
	}
	return s.best
}

// Stalled reports whether the plan has not improved for a while, or another search has done most of the work.
// It may yet improve at the end of a run's one long cycle.
func (s *Searcher) Stalled() bool {
	inLongCycle := func(w *worker) bool { return !w.independent && !w.local }
	return s.spent > tuning.OnlyLocalAfter || s.rounds-s.gained >= tuning.StalledRounds && !slices.ContainsFunc(s.workers, inLongCycle)
}

// copyLeader gives the workers in a run's one long cycle the plan of the one that is ahead.
func (s *Searcher) copyLeader() {
	var leader *worker
	var sharing []*worker
	for _, w := range s.workers {
		if w.local || w.independent || !w.cycle.Last() {
			continue
		}
		sharing = append(sharing, w)
		if leader != nil {
			w.annealer.surrogate.Reshape(leader.annealer.surrogate.Shape())
		}
		if leader == nil || w.state.surrogateRank().Beats(leader.state.surrogateRank()) {
			leader = w
		}
	}
	for _, w := range sharing {
		if w != leader {
			w.state.load(leader.state.routes.snapshot())
		}
	}
}

// Finish returns the best solution, with all served that still fits and no path that saves nothing.
func (s *Searcher) Finish() *Solution {
	if s.problem.Graph.Settings.Split || !s.best.Rank.Complete() {
		var a *annealer
		if w := s.workers[0]; w != nil {
			a = w.annealer
		} else { // the run has ended before its first round
			a = newAnnealer(s.problem, newRandom(s.seed, 0))
		}
		a.surrogate.Reshape(eval.Exact)
		a.space.state.load(s.best.Flows)
		unsplit(a.space)
		complete(a.space, func() bool { return false })
		s.best = a.space.state.best.share()
	}
	return s.best
}
