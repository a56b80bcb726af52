package solver

import (
	"trunkline/solver/internal/hub"
	"trunkline/solver/internal/overflow"
	"trunkline/solver/internal/pace"
	"trunkline/solver/internal/route"
	"trunkline/solver/internal/search"
)

// firstStage is a search for one kind of network, which is quicker there than that for paths.
type firstStage interface {
	// Share returns the share of the run by which it is done.
	Share() float64
	Advance(worker int, round *pace.Round)
	// Synchronize is called between rounds. It returns flows, or nil if it has none better than the last.
	Synchronize(round *pace.Round) [][]route.Flow
}

// twoStageSearcher runs a first stage for a share of the run, and lets the search for paths go on from its best plan.
type twoStageSearcher struct {
	problem *search.Problem
	budget  *budget
	seed    uint64
	first   firstStage
	best    *search.Solution
	paths   searcher // nil until it takes over
}

// newTwoStageSearcher returns nil unless some first stage suits the problem.
func newTwoStageSearcher(problem *search.Problem, seed uint64, b *budget) *twoStageSearcher {
	if problem.Goal.Subset() || !problem.Baseline.Rank.Complete() {
		return nil
	}
	s := &twoStageSearcher{problem: problem, budget: b, seed: seed, best: problem.Baseline}
	g, flows := problem.Graph, problem.Baseline.Flows
	if trees := hub.NewSearcher(g, flows, b.workers, seed); trees != nil {
		s.first = trees
		return s
	}
	if filling := overflow.NewSearcher(g, flows, b.workers, seed, b.round.Allowance()); filling != nil {
		s.first = filling
		return s
	}
	return nil
}

func (s *twoStageSearcher) Advance(worker int, round *pace.Round) {
	if s.paths != nil {
		s.paths.Advance(worker, round)
	} else {
		s.first.Advance(worker, round)
	}
}

func (s *twoStageSearcher) Synchronize() *search.Solution {
	if s.paths != nil {
		return s.keep(s.paths.Synchronize())
	}
	round := &s.budget.round
	if flows := s.first.Synchronize(round); flows != nil {
		s.keep(s.problem.SolutionOf(flows))
	}
	if round.Until >= s.first.Share() && round.Until < 1 && round.Context.Err() == nil {
		s.handOver()
	}
	return s.best
}

func (s *twoStageSearcher) Stalled() bool { return stalled(s.paths) }

func (s *twoStageSearcher) handOver() {
	paths := search.NewSearcher(s.problem, s.budget.workers, s.seed, nil)
	paths.BeginLate(s.best, s.budget.round.Until)
	s.paths = paths
}

// Finish is always that of the search for paths, which drops the paths that save nothing.
func (s *twoStageSearcher) Finish() *search.Solution {
	if s.paths == nil {
		s.handOver()
	}
	return s.keep(s.paths.Finish())
}

func (s *twoStageSearcher) keep(solution *search.Solution) *search.Solution {
	if solution.Rank.Beats(s.best.Rank) {
		s.best = solution
	}
	return s.best
}
