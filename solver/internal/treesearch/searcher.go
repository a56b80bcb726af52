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
	network     *rooted.Network
	seed        uint64
	workers     []*worker
	prover      *treebound.Prover
	longestStep float64 // of the prover, as a share of the run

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
	own := w.pool
	w.pool, w.guide = s.pool.with(own...), s.guide
	if len(own) > 0 {
		// One of the two is now the best, and takes the other's better regions.
		w.keep(own[0])
		w.keep(s.pool[0])
	}
	for !round.Over(w.work()) {
		// The prover's steps cannot be broken off, so it takes none that might pass the end of the run.
		if i == 0 && w.owed >= 0 && !s.prover.Done() && round.Progress(w.work())+s.longestStep < 1 {
			s.prove(w, round)
			continue
		}
		before := w.work()
		w.anneal(round)
		if i == 0 {
			w.owed += float64(w.work()-before) * s.provingShare()
		}
	}
}

func (s *Searcher) prove(w *worker, round *pace.Round) {
	before, start := s.prover.Work(), round.Progress(w.work())
	s.prover.Step()
	s.prover.Know(s.prover.Found().Cost)
	work := s.prover.Work() - before
	w.proving += work
	w.owed -= float64(work) * (1 - s.provingShare())
	s.longestStep = max(s.longestStep, round.Progress(w.work())-start)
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
