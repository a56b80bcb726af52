package search

import (
	"math"

	"trunkline/solver/internal/route"
)

// admit forces in a demand that hard limits have kept out or left unprotected,
// evicts what is in its way, and reroutes the evicted as best it can. Leniency,
// from 0 to 1, lets it accept a dearer or even a worse served plan on the way.
func (s *Searcher) admit(allowance, leniency float64) {
	demand, ok := s.randomNeedy()
	if !ok {
		return
	}
	m, before := &s.move, s.rank()
	s.liftWhole(demand)
	s.settle()
	bare := len(s.flows[demand]) == 0 && s.chance(0.5)
	if s.assign(&m.jobs[0], s.forcedFlows(demand, bare)); !s.evict() {
		s.abandon()
		return
	}
	for s.chance(0.5) {
		if link, ok := s.randomLoadedLink(); ok {
			if at, ok := s.randomUser(link); ok {
				s.liftWhole(at.demand)
			}
		}
	}
	for range 3 {
		if other, ok := s.randomNeedy(); ok && !s.Goal.Subset() {
			s.liftWhole(other)
		}
	}
	s.settle()
	s.detour.thrift *= 4
	s.detour.bare = s.chance(0.3)
	for _, i := range s.orderJobs([...]float64{0.3, 2}[s.random.IntN(2)]) {
		if i > 0 {
			s.placeWhole(&m.jobs[i], 0)
		}
	}
	after := s.rank()
	switch order := after.compareService(before); {
	case s.overloaded > 0:
		ok = false
	case order == 0:
		ok = s.guide <= s.before.guide+allowance || s.chance(leniency)
	case order > 0:
		loss := max(after.Unserved-before.Unserved, 0.5*(after.Unprotected-before.Unprotected))
		ok = loss < 0.2*leniency*s.Traffic/float64(len(s.routable))*s.random.ExpFloat64()
	}
	s.conclude(ok)
}

func (s *Searcher) conclude(accepted bool) {
	if accepted {
		s.commit()
	} else {
		s.abandon()
	}
}

// randomNeedy returns a demand that has less than an empty network could give it.
func (s *Searcher) randomNeedy() (int32, bool) {
	needy := s.service.unserved + s.service.unprotected
	for tries := 0; needy > 0 && tries < 4*len(s.routable); tries++ {
		s.shifts++
		if d := s.routable[s.random.IntN(len(s.routable))]; len(s.flows[d]) < s.traits[d].paths {
			return d, true
		}
	}
	return 0, false
}

// forcedFlows routes a demand as if others would make way, and prefers where few must.
func (s *Searcher) forcedFlows(demand int32, bare bool) []route.Flow {
	request, terrain, d := &s.Requests[demand], s.router.Empty(demand), &s.detour
	inEmpty, weight := terrain.Weight, math.Exp2(8*s.random.Float64()-2)
	overflow := func(index int32, load float64) float64 { return max(0, load-s.Curves[index].Limit) / request.Amount }
	terrain.Weight = func(arc int32) float64 {
		link, site := arc>>1, s.Links+s.Head[arc]
		over := overflow(link, s.elements[link].loadWith(arc, request.Amount, request.OneWay)) + overflow(site, s.elements[site].load+request.Amount)
		return inEmpty(arc) * (1 + weight*over) * (0.1 + float64(d.noise[(link+d.offset)&(noiseSize-1)]))
	}
	flows := s.routeWhole(s.router, demand, terrain, s.pairEffort()/100, bare)
	if len(flows) == 0 && route.Splittable(s.Graph, demand) {
		flows, _ = s.router.Spread(demand, s.router.EmptyRoom())
	}
	return flows
}

// evict lifts random demands from overloaded elements, and reports whether all now fits.
func (s *Searcher) evict() bool {
	for i := range len(s.journal) {
		index := s.journal[i].index
		for tries := 20 * s.elements[index].paths; tries > 0 && math.IsInf(s.elements[index].cost, 1); tries-- {
			if demand, ok := s.randomDemandAt(index); ok {
				s.liftWhole(demand)
				s.settle()
			}
		}
	}
	return s.overloaded == 0
}

func (s *Searcher) randomDemandAt(index int32) (int32, bool) {
	if site := index - s.Links; site >= 0 {
		hops, ending := s.Out(site), s.ending[site]
		if len(ending) > 0 && (len(hops) == 0 || s.chance(0.2)) {
			demand := ending[s.random.IntN(len(ending))]
			return demand, len(s.flows[demand]) > 0
		}
		index = hops[s.random.IntN(len(hops))].Arc >> 1
	}
	at, ok := s.randomUser(index)
	return at.demand, ok
}
