package overflow

import (
	"math/rand/v2"

	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/pace"
	"trunkline/solver/internal/route"
)

// Searcher is several workers that anneal side by side, and compare plans between rounds.
type Searcher struct {
	problem *problem
	workers []*worker
	best    record
}

// record is a plan that breaks no hard limit. It is never changed.
type record struct {
	parts [][]part
	cost  float64
}

func (r *record) beats(other *record) bool { return r.cost < other.cost*(1-1e-9) }

// NewSearcher prepares so many workers to go on from some flows, each with an allowance of work for the whole run. It
// returns nil unless the demands that they serve are free of rules, prices have steps, and that work is enough.
func NewSearcher(g *graph.Graph, flows [][]route.Flow, workers int, seed uint64, allowance int64) *Searcher {
	p := newProblem(g, flows, allowance)
	if p == nil {
		return nil
	}
	s, first := &Searcher{problem: p}, p.partsOf(flows)
	for i := range workers {
		s.workers = append(s.workers, newWorker(p, rand.New(rand.NewPCG(seed, uint64(i))), first))
	}
	s.best = s.workers[0].best
	return s
}

// Share returns the share of the run by which it is done.
func (s *Searcher) Share() float64 { return s.problem.profile.Share }

// Advance lets one worker search until the round is over. Different workers may do so at once.
func (s *Searcher) Advance(worker int, round *pace.Round) { s.workers[worker].advance(round, s.best) }

// Synchronize compares the workers' plans, and returns the flows of the best if it is new.
func (s *Searcher) Synchronize(*pace.Round) [][]route.Flow {
	improved := false
	for _, w := range s.workers {
		if w.best.beats(&s.best) {
			s.best, improved = w.best, true
		}
	}
	if !improved {
		return nil
	}
	return s.problem.flowsOf(s.best.parts)
}
