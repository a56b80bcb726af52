package search

import (
	"math"

	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/route"
)

// service tallies how the routable demands are served. Each is entered once, served or not.
type service struct {
	served, paths               int
	unserved, unprotected       int
	unservedSum, unprotectedSum float64
	highest                     float64 // the most that either sum has been
}

// enter counts a demand with these flows, or with sign -1 takes that back.
func (s *service) enter(p *Problem, demand int32, flows []route.Flow, sign int) {
	amount := float64(sign) * p.Graph.Requests[demand].Amount
	s.paths += sign * len(flows)
	if len(flows) == 0 {
		s.unserved, s.unservedSum = s.unserved+sign, s.unservedSum+amount
	} else {
		s.served += sign
	}
	// An unserved demand is unprotected too, or dropping one would count as a gain. Not so one that was left out.
	if p.demands[demand].paths == 2 && len(flows) < 2 && (len(flows) == 1 || !p.Goal.Subset()) {
		s.unprotected, s.unprotectedSum = s.unprotected+sign, s.unprotectedSum+amount
	}
	s.highest = max(s.highest, s.unservedSum, s.unprotectedSum)
	if s.unserved == 0 {
		s.unservedSum = 0
	}
	if s.unprotected == 0 {
		s.unprotectedSum = 0
	}
}

// tally returns the service that some flows give.
func tally(p *Problem, flows [][]route.Flow) (s service) {
	for _, d := range p.routable {
		s.enter(p, d, flows[d], 1)
	}
	return s
}

func (s *service) drifted() bool {
	return s.unserved > 0 && eval.Drifted(s.unservedSum, s.highest) || s.unprotected > 0 && eval.Drifted(s.unprotectedSum, s.highest)
}

func (s *service) rank(goal Goal, cost float64) Rank {
	rank := Rank{Unserved: s.unservedSum, Unprotected: s.unprotectedSum, Cost: max(cost, 0), Paths: s.paths}
	switch {
	case goal.Count > 0:
		rank.Unserved = math.Abs(float64(goal.Count - s.served))
	case goal.Density && s.served == 0:
		rank.Unserved = 1
	case goal.Density:
		rank.Unserved, rank.Cost = 0, rank.Cost/float64(s.served)
	}
	return rank
}
