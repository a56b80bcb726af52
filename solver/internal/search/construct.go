package search

import "slices"

// Complete serves what the goal asks for and the solution lacks, as far as there is room.
func (s *Searcher) Complete(hurry func() bool) {
	if s.Goal.Subset() {
		s.GrowSubset(false, hurry)
	} else {
		s.Construct(K.CThrift, hurry)
	}
}

// Construct routes every unserved demand by marginal cost, the largest first,
// and gives backups to those that lack one. Once hurry returns true, the rest take
// their baseline paths where these still fit.
func (s *Searcher) Construct(thrift float64, hurry func() bool) {
	hurried := false
	s.pairEffort = pairEffort / 10
	for i, d := range s.largestFirst(slices.Clone(s.routable)) {
		if len(s.flows[d]) >= s.traits[d].paths {
			continue
		}
		hurried = hurried || i%16 == 0 && hurry()
		if hurried && s.place(d, thrift, true) {
			continue
		}
		s.place(d, thrift, false)
	}
	s.pairEffort = 0
}

// place routes one demand anew, and reports whether it is now better served.
func (s *Searcher) place(demand int32, thrift float64, asBaseline bool) bool {
	s.beginMove()
	s.detour.thrift = thrift
	s.liftWhole(demand)
	s.settle()
	j := &s.move.jobs[0]
	if asBaseline {
		s.assign(j, s.Baseline.Flows[demand])
	} else {
		s.placeWhole(j, 0)
	}
	if s.overloaded > 0 || len(j.flows) <= len(s.flows[demand]) {
		s.abandon()
		return false
	}
	s.commit()
	return true
}
