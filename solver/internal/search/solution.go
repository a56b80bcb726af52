package search

import (
	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/route"
)

// Solution is a set of routes. Its slices are never changed, so solutions share them.
type Solution struct {
	Flows [][]route.Flow // by demand
	Rank  Rank
	Cost  float64
}

func (s *Solution) served() (count int) {
	for _, flows := range s.Flows {
		count += min(1, len(flows))
	}
	return count
}

// SolutionOf ranks some flows, less those that break a hard limit.
func (p *Problem) SolutionOf(flows [][]route.Flow) *Solution {
	evaluator, _ := p.costs.NewEvaluator()
	s := newState(p, evaluator, &clock{})
	s.load(flows)
	return s.best.share()
}

// BestOf returns the solution of some flows, or the baseline if they are nil or no better.
func (p *Problem) BestOf(flows [][]route.Flow) *Solution {
	if flows != nil {
		if solution := p.SolutionOf(flows); solution.Rank.Beats(p.Baseline.Rank) {
			return solution
		}
	}
	return p.Baseline
}

// ServesAlike reports whether two solutions serve and protect the same demands.
func (p *Problem) ServesAlike(a, b *Solution) bool {
	for _, d := range p.routable {
		if most := p.demands[d].paths; min(len(a.Flows[d]), most) != min(len(b.Flows[d]), most) {
			return false
		}
	}
	return true
}

// Rank orders solutions: by what they fail to serve, then fail to protect, then by cost.
// Demands that nothing could serve or protect do not count.
type Rank struct {
	Unserved, Unprotected float64
	Cost                  float64 // per demand, where that is the goal
	Paths                 int     // fewer break a tie
}

// Beats reports whether r is strictly better than other.
func (r Rank) Beats(other Rank) bool {
	if order := r.compareService(other); order != 0 {
		return order < 0
	}
	if order := compare(r.Cost, other.Cost); order != 0 {
		return order < 0
	}
	return r.Paths < other.Paths
}

// Complete reports whether all that could be served and protected is.
func (r Rank) Complete() bool { return r.Unserved == 0 && r.Unprotected == 0 }

func (r Rank) compareService(other Rank) int {
	if order := compare(r.Unserved, other.Unserved); order != 0 {
		return order
	}
	return compare(r.Unprotected, other.Unprotected)
}

func compare(a, b float64) int {
	switch {
	case a < b*(1-eval.Rounding):
		return -1
	case b < a*(1-eval.Rounding):
		return 1
	default:
		return 0
	}
}
