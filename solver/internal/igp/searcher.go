package igp

import (
	"math/rand/v2"
	"slices"

	"trunkline/solver/internal/pace"
	"trunkline/solver/internal/tuning"
)

// Searcher is several workers that anneal side by side, and compare their metrics between rounds.
type Searcher struct {
	problem *Problem
	seed    uint64
	workers []*worker
	best    *Solution
	rounds  int
}

// NewSearcher prepares so many workers, which go on from start. The problem must have a choice.
func NewSearcher(p *Problem, workers int, seed uint64, start *Solution) *Searcher {
	return &Searcher{problem: p, seed: seed, workers: make([]*worker, workers), best: start}
}

// Advance lets one worker search until the round is over. Different workers may do so at once.
func (s *Searcher) Advance(i int, round *pace.Round) {
	if s.workers[i] == nil {
		if round.Over(0) {
			return
		}
		s.workers[i] = newWorker(s.problem, s.best, rand.New(rand.NewPCG(s.seed, uint64(i))), round)
	}
	s.workers[i].advance(round, s.best)
}

// Synchronize compares the workers' metrics, and returns the best so far.
func (s *Searcher) Synchronize() *Solution {
	var last []*worker
	for _, w := range s.workers {
		if w != nil && w.best.Rank.Beats(s.best.Rank) {
			s.best = w.best
		}
		if w != nil && w.cycle.Last() {
			last = append(last, w)
		}
	}
	s.rounds++
	if s.rounds%tuning.MetricCopyLeaderEvery == 0 && len(last) > 1 {
		copyLeader(last)
	}
	return s.best
}

// copyLeader gives all of some workers the metrics of the one that is ahead.
func copyLeader(workers []*worker) {
	leader := workers[0]
	for _, w := range workers[1:] {
		w.surrogate.Reshape(leader.surrogate.Shape())
		if w.state.objective() < leader.state.objective() {
			leader = w
		}
	}
	for _, w := range workers {
		if !slices.Equal(w.state.metrics, leader.state.metrics) {
			w.state.load(leader.state.metrics)
		}
	}
}
