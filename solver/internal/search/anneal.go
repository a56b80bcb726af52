// Package search finds cheap plans by simulated annealing over moves that lift
// some traffic off the network and place it again by marginal cost.
//
// The staircase of catalog prices makes a rugged landscape, so the search minimizes a
// guide cost that starts smooth and sharpens into the true one (shape.go, schedule.go),
// while it records the best plan by true cost. A move (move.go) is chosen by a ruin
// (ruin.go), confined to a region (region.go), and rebuilt by A* (detour.go). Hard
// limits, split demands and subsets have moves of their own (admit.go, split.go, subset.go).
package search

import "trunkline/solver/internal/idea"

// arm is one kind of move at one scale, with its share of the effort.
type arm struct {
	ruin func(s *Searcher, link int32)
	size int // of the region; 0 is the whole network
	// The share runs from one to the other as the guide cost sharpens.
	layoutShare, packShare float64
	spent                  float64 // work so far, divided by share
}

func newArms(p *Problem) []arm {
	kinds := []arm{
		{ruin: (*Searcher).ruinFew, layoutShare: 0.5, packShare: 1},
		{ruin: (*Searcher).ruinNearby, layoutShare: 0.6, packShare: 3},
		{ruin: (*Searcher).ruinAll, layoutShare: 10, packShare: 2},
	}
	if !p.Off.Has(idea.StepDrops) {
		kinds = append(kinds, arm{ruin: (*Searcher).ruinStep, layoutShare: 0.3, packShare: 1})
	}
	var arms []arm
	for _, a := range kinds {
		for _, a.size = range []int{40, 14, 5} {
			if a.size < int(p.Sites)*2/3 && !p.Off.Has(idea.Regions) {
				arms = append(arms, a)
			}
		}
		// Whole paths are dear to reroute in a large network.
		weight := 2 * min(1, 150/float64(p.Sites))
		arms = append(arms, arm{ruin: a.ruin, layoutShare: weight * a.layoutShare, packShare: weight * a.packShare})
	}
	if !p.Off.Has(idea.Bundles) {
		scales := float64(len(arms) / len(kinds))
		arms = append(arms, arm{ruin: (*Searcher).ruinSegment, size: 2, layoutShare: 3 * scales, packShare: 0.7 * scales})
	}
	return arms
}

// step tries one move.
func (s *Searcher) step(temperature, leniency float64) {
	s.beginStyledMove()
	allowance := temperature * s.random.ExpFloat64()
	switch link, loaded := s.randomLoadedLink(); {
	case !s.rank().Complete() && s.chance(0.3):
		s.admit(allowance, leniency)
	case s.Goal.Subset() && s.chance(0.3):
		s.exchange(allowance)
	case loaded:
		s.tryArm(link, allowance)
	}
}

func (s *Searcher) beginStyledMove() {
	s.beginMove()
	d := &s.detour
	d.offset = s.random.Int32N(noiseSize)
	d.piecewise = s.chance(0.5)
	if !s.Off.Has(idea.Thrift) {
		d.thrift = 4 * s.random.Float64() * s.random.Float64()
	}
	if s.chance(0.5) {
		d.style.noise = 0.5 * s.random.Float64()
	}
}

// tryArm tries, at a link, the kind of move that has had the least of its share.
func (s *Searcher) tryArm(link int32, allowance float64) {
	a := &s.arms[0]
	for i := range s.arms {
		if s.arms[i].spent < a.spent {
			a = &s.arms[i]
		}
	}
	start := s.work()
	s.growRegion(link, a.size)
	if s.Settings.Split && s.smooth < 0.5 && s.chance(0.2) {
		s.splitOff(link, allowance)
	} else {
		a.ruin(s, link)
		s.replace(allowance)
	}
	a.spent += float64(s.work()-start) / (a.packShare + s.smooth*(a.layoutShare-a.packShare))
}
