package search

import (
	"math"
	"slices"

	"trunkline/model"
	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/graph"
)

// stretchRules holds a demand to its service rules while one stretch of it moves.
type stretchRules struct {
	problem *Problem
	clock   *clock
	closed  graph.Marks // elements
}

// closedTo returns what a stretch's new path may not share with the demand's other path. The next call overwrites it.
func (r *stretchRules) closedTo(s *eval.Stretch) *graph.Marks {
	g := r.problem.Graph
	request := &g.Requests[s.Demand]
	r.closed.Clear()
	if !request.Protected() || len(s.Flows) != 2 {
		return &r.closed
	}
	partner := s.Flows[1-s.Flow].Arcs
	for i, arc := range partner {
		r.closed.Add(arc >> 1)
		for _, risk := range g.Edges[arc>>1].Risks {
			for _, link := range r.problem.riskLinks[risk] {
				r.closed.Add(link)
			}
		}
		if i > 0 && request.Protection == model.SiteProtection {
			r.closed.Add(g.Links + g.Tail(arc))
		}
	}
	r.clock.steps += int64(len(partner) / 2)
	return &r.closed
}

// allow reports whether a stretch's demand keeps to its rules on a new path for it.
func (r *stretchRules) allow(s *eval.Stretch, path []int32) bool {
	if r.problem.demands[s.Demand].unconstrained {
		return true
	}
	g, closed := r.problem.Graph, r.closedTo(s)
	if slices.ContainsFunc(path, func(arc int32) bool { return closed.Has(arc>>1) || closed.Has(g.Links+g.Head[arc]) }) {
		return false
	}
	arcs, limits, km := s.Flows[s.Flow].Arcs, g.Limits(s.Demand), 0.0
	if !math.IsInf(limits.Km, 1) {
		for _, part := range [][]int32{arcs[:s.Start], path, arcs[s.End:]} {
			for _, arc := range part {
				km += g.Km(arc)
			}
		}
	}
	// Without the slack, so that adding the lengths in another order cannot break the limit.
	return len(arcs)-int(s.End-s.Start)+len(path) <= limits.Hops && km <= limits.Km
}
