package search

import (
	"math"
	"slices"

	"trunkline/model"
)

// avoidPartner closes what a cut's new piece may not share with the demand's other path.
func (s *Searcher) avoidPartner(c *cut) {
	closed, request := &s.detour.closed, &s.Requests[c.demand]
	closed.Clear()
	if flows := s.flows[c.demand]; request.Protected() && len(flows) == 2 {
		partner := flows[1-c.flow].Arcs
		for i, arc := range partner {
			closed.Add(arc >> 1)
			for _, risk := range s.Edges[arc>>1].Risks {
				for _, link := range s.riskLinks[risk] {
					closed.Add(link)
				}
			}
			if i > 0 && request.Protection == model.SiteProtection {
				closed.Add(s.Links + s.Tail(arc))
			}
		}
		s.shifts += int64(len(partner) / 2)
	}
}

// mayFollow reports whether a cut's demand keeps to its rules on a new piece.
func (s *Searcher) mayFollow(c *cut, piece []int32) bool {
	s.avoidPartner(c)
	closed := &s.detour.closed
	if slices.ContainsFunc(piece, func(arc int32) bool { return closed.Has(arc>>1) || closed.Has(s.Links+s.Head[arc]) }) {
		return false
	}
	arcs, limits, km := s.flows[c.demand][c.flow].Arcs, s.Limits(c.demand), 0.0
	if !math.IsInf(limits.Km, 1) {
		for _, part := range [][]int32{arcs[:c.start], piece, arcs[c.end:]} {
			for _, arc := range part {
				km += s.Km(arc)
			}
		}
	}
	// Without the slack, so that adding the lengths in another order cannot break the limit.
	return len(arcs)-int(c.end-c.start)+len(piece) <= limits.Hops && km <= limits.Km
}

// leaveBehind puts the cuts of a bundle whose rules forbid its new piece back where they were.
func (s *Searcher) leaveBehind(j *job, piece []int32) {
	for at := &j.firstCut; *at >= 0; {
		c := &s.move.cuts[*at]
		if s.traits[c.demand].plain || s.mayFollow(c, piece) {
			at = &c.next
			continue
		}
		flow := &s.flows[c.demand][c.flow]
		s.shift(flow.Arcs[c.start:c.end], traffic{flow.Amount, 1, j.oneWay})
		j.amount, j.paths, *at = j.amount-flow.Amount, j.paths-1, c.next
	}
}
