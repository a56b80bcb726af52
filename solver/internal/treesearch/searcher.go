// Package treesearch looks for the cheapest tree of a rooted network, and proves a bound meanwhile.
// The bound guides the search, and the search's trees let the bound close links.
package treesearch

import (
	"math/rand/v2"

	"trunkline/solver/internal/pace"
	"trunkline/solver/internal/rooted"
	"trunkline/solver/internal/treebound"
	"trunkline/solver/internal/tuning"
)

// Searcher is several workers that anneal side by side, and compare trees between rounds. The first also runs the prover.
type Searcher struct {
	network *rooted.Network
	seed    uint64
	workers []*worker
	prover  *treebound.Prover

	// What all workers know, which changes only between rounds.
	pool               pool
	guide              *rooted.Guide
	rounds, improvedIn int
}

// NewSearcher prepares so many workers, which go on from a tree.
func NewSearcher(n *rooted.Network, workers int, seed uint64, start rooted.Tree) *Searcher {
	return &Searcher{network: n, seed: seed, workers: make([]*worker, workers), prover: treebound.NewProver(n, start.Cost), pool: pool(nil).with(start)}
}

// Advance lets one worker search until the round is over. Different workers may do so at once.
func (s *Searcher) Advance(i int, round *pace.Round) {
	if s.workers[i] == nil {
		s.workers[i] = newWorker(s.network, rand.New(rand.NewPCG(s.seed, uint64(i))))
	}
	w := s.workers[i]
	w.pool, w.guide = s.pool.with(w.pool...), s.guide
	for !round.Over(w.work()) {
		if i > 0 || s.prover.Done() || w.owed < 0 {
			before := w.work()
			w.anneal(round)
			w.owed += float64(w.work()-before) * s.provingShare()
			continue
		}
		before := s.prover.Work()
		s.prover.Step()
		s.prover.Know(s.prover.Found().Cost)
		w.proving += s.prover.Work() - before
		w.owed -= float64(s.prover.Work()-before) * (1 - s.provingShare())
	}
}

// provingShare is how much of the first worker's effort goes to the bound.
func (s *Searcher) provingShare() float64 {
	share := 1.0
	if s.prover.Branching() && s.rounds < 2*s.improvedIn+tuning.Rounds/10 {
		share = tuning.TreeBranchingShare
	}
	if len(s.workers) == 1 {
		share /= 2
	}
	return share
}

// Synchronize compares the workers' trees, and returns the best.
func (s *Searcher) Synchronize() rooted.Tree {
	before := s.pool[0].Cost
	s.pool = s.pool.with(s.prover.Found())
	best := s.pool[0]
	for _, w := range s.workers {
		s.pool = s.pool.with(w.pool...)
		if tree := w.search.Best(); tree.Cost < best.Cost {
			best = tree
		}
	}
	if best.Cost < s.pool[0].Cost {
		s.pool = s.pool.with(best)
	}
	s.rounds++
	if s.pool[0].Cost < before {
		s.improvedIn = s.rounds
	}
	s.prover.Know(s.pool[0].Cost)
	s.guide = s.prover.Guide()
	return s.pool[0]
}

// Bound returns how little any plan can cost, and whether that may still rise.
func (s *Searcher) Bound() (bound float64, rising bool) {
	return s.prover.Bound() * (1 - s.network.Leak), !s.prover.Done()
}
