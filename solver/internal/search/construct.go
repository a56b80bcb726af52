package search

import (
	"slices"

	"trunkline/solver/internal/route"
)

// firstThrift steers a first plan to where capacity is cheap in bulk, before there is any traffic to follow.
const firstThrift = 3

// Complete serves what the goal asks for and the solution lacks, as far as there
// is room. Once hurry returns true, it takes the quickest way that is left.
func (s *Searcher) Complete(hurry func() bool) {
	switch {
	case s.rank().Complete():
	case s.Goal.Subset():
		s.growSubset(false, hurry)
	default:
		s.construct(style{thrift: firstThrift}, hurry)
	}
}

// startAfresh builds a new solution, which differs each time.
func (s *Searcher) startAfresh(hurry func() bool) {
	if s.Goal.Density && s.chance(0.3) {
		s.Load(s.Baseline.Flows) // where traffic is many to many, the best set may be nearly all
		return
	}
	s.Load(make([][]route.Flow, len(s.Requests)))
	if s.Goal.Subset() {
		s.reshape(sharp)
		s.growSubset(true, hurry)
		return
	}
	s.reshape(shape{width: 1, smooth: s.random.Float64()}.without(s.Off))
	s.construct(style{thrift: firstThrift * s.random.Float64(), noise: 2 * s.random.Float64(), offset: s.random.Int32N(noiseSize)}, hurry)
}

// construct routes every unserved demand by marginal cost, the largest first, and
// gives backups to those that lack one. In a hurry, they take their baseline paths where these still fit.
func (s *Searcher) construct(style style, hurry func() bool) {
	style.capped, style.gift = -1, -1
	hurried := false
	s.effort = s.pairEffort() / 10
	for i, d := range s.largestFirst(slices.Clone(s.routable)) {
		if len(s.flows[d]) >= s.traits[d].paths {
			continue
		}
		if hurried = hurried || i%16 == 0 && hurry(); !hurried || !s.place(d, style, s.Baseline.Flows[d]) {
			s.place(d, style, nil)
		}
	}
	s.effort = 0
}

// place puts a demand on the given flows, or else the cheapest, if that serves it better.
func (s *Searcher) place(demand int32, style style, flows []route.Flow) bool {
	s.beginMove()
	s.detour.style = style
	s.liftWhole(demand)
	s.settle()
	if flows == nil {
		flows = s.cheapestFlows(demand, 0)
	}
	s.assign(&s.move.jobs[0], flows)
	better := s.overloaded == 0 && len(flows) > len(s.flows[demand])
	s.conclude(better)
	return better
}

// MakeRoom moves traffic aside for demands that hard limits keep out, for a
// short while that depends on the network alone. It does not look for savings.
func (s *Searcher) MakeRoom(hurry func() bool) {
	const most = 20_000_000
	for start := s.work(); !s.best.Rank.Complete() && s.work() < start+most && !hurry(); {
		s.beginStyledMove()
		s.admit(0, 1-float64(s.work()-start)/most)
	}
}
