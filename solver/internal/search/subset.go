package search

import (
	"math"
	"slices"

	"trunkline/solver/internal/route"
)

// growSubset adds demands one at a time, each the cheapest of a sample near what
// is already served, until the goal's count is reached. For the goal of density it
// goes on while that may pay, and the best solution is the best set on the way.
// With a random first demand it grows another cluster each time.
func (s *Searcher) growSubset(randomFirst bool, hurry func() bool) {
	for s.Goal.Density || s.service.served < s.Goal.Count {
		samples, hurried := 24, hurry()
		if s.Goal.Density && s.service.served > 0 && (hurried || s.service.served > 4*s.best.served()+30) {
			break
		}
		switch {
		case hurried, s.service.served == 0 && randomFirst:
			samples = 1
		case s.service.served == 0:
			samples = min(len(s.routable), 2000)
		}
		s.beginMove()
		added := s.addCheapest(samples) || s.addCheapest(len(s.routable))
		if s.conclude(added); !added {
			break
		}
	}
	s.Load(s.Best().Flows)
}

func (s *Solution) served() (count int) {
	for _, flows := range s.Flows {
		count += min(1, len(flows))
	}
	return count
}

// exchange gives up some served demands, and serves others that are cheap beside the rest.
func (s *Searcher) exchange(allowance float64) {
	before, served := s.rank(), s.service.served
	if link, ok := s.randomLoadedLink(); ok && s.chance(0.3) && s.elements[link].paths <= 40 {
		for _, d := range s.compact(link) {
			s.liftWhole(d)
		}
	}
	for count := s.random.IntN(4); count > 0; count-- {
		if d, ok := s.randomServed(); ok {
			s.liftWhole(d)
		}
	}
	s.settle()
	wanted := s.Goal.Count
	if s.Goal.Density {
		wanted = max(1, s.service.served+s.random.IntN(len(s.move.jobs)+2+s.random.IntN(8)))
	}
	for samples := 1 + 7*s.random.IntN(2); s.service.served < wanted && s.addCheapest(samples); samples = 8 {
	}
	limit := s.before.guide + allowance
	if s.Goal.Density && served > 0 {
		limit *= float64(s.service.served) / float64(served)
	}
	order := s.rank().compareService(before)
	s.conclude(order < 0 || order == 0 && s.guide <= limit)
}

func (s *Searcher) randomServed() (int32, bool) {
	if link, ok := s.randomLoadedLink(); ok && s.chance(0.8) {
		at, ok := s.randomUser(link)
		return at.demand, ok
	}
	d := s.routable[s.random.IntN(len(s.routable))]
	return d, len(s.flows[d]) > 0
}

// addCheapest serves the cheapest of a sample of the unserved demands. A sample as large as all is all.
func (s *Searcher) addCheapest(samples int) bool {
	best, least := int32(-1), math.Inf(1)
	var bestFlows []route.Flow
	for i := range min(samples, len(s.routable)) {
		demand := s.routable[i]
		if samples < len(s.routable) {
			demand = s.candidate()
		}
		if s.servedNow(demand) {
			continue
		}
		flows, guide := s.cheapestFlows(demand, 0), s.guide
		s.shiftFlows(demand, flows, 1)
		s.settle()
		// One that would lack its backup is a last resort.
		rise := s.guide - guide
		if len(flows) < s.traits[demand].paths {
			rise = math.MaxFloat64
		}
		if len(flows) > 0 && s.overloaded == 0 && rise < least {
			best, least, bestFlows = demand, rise, flows
		}
		s.shiftFlows(demand, flows, -1)
		s.settle()
	}
	if best >= 0 {
		s.liftWhole(best)
		s.assign(s.jobOf(best), bestFlows)
	}
	return best >= 0
}

func (s *Searcher) jobOf(demand int32) *job {
	return &s.move.jobs[slices.IndexFunc(s.move.jobs, func(j job) bool { return j.demand == demand })]
}

// servedNow is whether a demand is on the network at this point of the move.
func (s *Searcher) servedNow(demand int32) bool {
	if s.move.lifted.Has(demand) {
		return len(s.jobOf(demand).flows) > 0
	}
	return len(s.flows[demand]) > 0
}

// candidate draws a demand that is likely to be unserved and to share links with those that are served.
func (s *Searcher) candidate() int32 {
	jobs, demand := s.move.jobs, int32(0)
	for range 6 {
		demand = s.routable[s.random.IntN(len(s.routable))]
		site := int32(-1)
		switch draw := s.random.Float64(); {
		case draw < 0.2 && len(jobs) > 0:
			demand = jobs[s.random.IntN(len(jobs))].demand
		case draw < 0.55 && len(jobs) > 0:
			request := &s.Requests[jobs[s.random.IntN(len(jobs))].demand]
			site = int32([...]int{request.From, request.To}[s.random.IntN(2)])
		case draw < 0.9:
			if link, ok := s.randomLoadedLink(); ok {
				site = s.Head[2*link+s.random.Int32N(2)]
			}
		}
		for ; site >= 0 && len(s.Out(site)) > 0 && s.chance(0.5); site = s.Out(site)[s.random.IntN(len(s.Out(site)))].To {
		}
		if site >= 0 && len(s.ending[site]) > 0 {
			demand = s.ending[site][s.random.IntN(len(s.ending[site]))]
		}
		if !s.servedNow(demand) {
			break
		}
	}
	return demand
}
