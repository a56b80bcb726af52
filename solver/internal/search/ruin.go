package search

import (
	"slices"

	"trunkline/solver/internal/idea"
)

// ruinFew lifts a few of a link's paths.
func (s *Searcher) ruinFew(link int32) {
	for count := 1 + s.random.IntN(1+s.random.IntN(3)); count > 0; count-- {
		if at, ok := s.randomUser(link); ok {
			s.liftAround(at)
		}
	}
}

// ruinNearby lifts paths from several links of the region, so that they can trade places.
func (s *Searcher) ruinNearby(link int32) {
	for count := 2 + s.random.IntN(24); count > 0; count-- {
		if at, ok := s.randomUser(link); ok {
			s.liftAround(at)
		}
		if s.chance(0.6) {
			link = s.randomRegionLink()
		}
	}
}

// ruinStep lifts enough paths to drop a link, or one of its sites, a step down its staircase.
func (s *Searcher) ruinStep(link int32) {
	target := s.linkOrEnd(link)
	e := &s.elements[target]
	excess := e.load - e.low
	if s.chance(0.5) && e.low > 0 {
		s.detour.capped, s.detour.ceiling = target, e.low
	}
	s.move.bundled = s.chance(0.5) && !s.Off.Has(idea.Bundles)
	for tries := 4 * e.paths; excess > 0 && tries > 0 && len(s.move.jobs) < 40; tries-- {
		if target >= s.Links {
			hops := s.Out(target - s.Links)
			link = hops[s.random.IntN(len(hops))].Arc >> 1
		}
		if at, ok := s.randomUser(link); ok {
			excess -= s.liftAround(at)
		}
	}
	for s.chance(0.5) {
		if at, ok := s.randomUser(s.randomRegionLink()); ok {
			s.liftAround(at)
		}
	}
}

func (s *Searcher) linkOrEnd(link int32) int32 {
	if s.sitesPriced && s.chance(0.3) {
		return s.Links + s.Head[2*link+s.random.Int32N(2)]
	}
	return link
}

// ruinAll empties a link or a site, and at times another link nearby, so that the
// layout itself can change.
func (s *Searcher) ruinAll(link int32) {
	target := s.linkOrEnd(link)
	s.move.bundled = !s.Off.Has(idea.Bundles)
	if s.chance(0.6) {
		s.detour.capped = target
	}
	if s.chance(0.2) {
		s.detour.gift = s.randomRegionLink()
	}
	if s.chance(0.85) && !s.Off.Has(idea.Foresight) {
		s.detour.foresight = s.random.Float64()
	}
	if target < s.Links {
		s.liftAll(link)
	} else {
		for _, hop := range s.Out(target - s.Links) {
			s.liftAll(hop.Arc >> 1)
		}
	}
	for s.chance(0.3) {
		s.liftAll(s.randomRegionLink())
	}
}

func (s *Searcher) liftAll(link int32) {
	s.shifts += int64(2 * len(s.users[link]))
	for _, d := range s.users[link] {
		if s.move.lifted.Has(d) {
			continue
		}
		if at := s.locate(d, link); at.flow >= 0 {
			s.liftAround(at)
		}
	}
}

// ruinSegment lifts, as one bundle, all that shares a stretch of some path through a link.
func (s *Searcher) ruinSegment(link int32) {
	at, ok := s.randomUser(link)
	if !ok {
		return
	}
	arcs := s.flows[at.demand][at.flow].Arcs
	start := at.hop - s.random.Int32N(1+min(at.hop, s.random.Int32N(12)))
	end := at.hop + 1 + s.random.Int32N(1+min(int32(len(arcs))-at.hop-1, s.random.Int32N(12)))
	if s.region.toHub {
		if request := &s.Requests[at.demand]; len(s.ending[request.From]) > len(s.ending[request.To]) {
			start = 0
		} else {
			end = int32(len(arcs))
		}
	}
	segment := arcs[start:end]
	thinnest := slices.MinFunc(segment, func(a, b int32) int { return len(s.users[a>>1]) - len(s.users[b>>1]) })
	offset := int32(slices.Index(segment, thinnest))
	s.move.bundled = true
	if s.chance(0.3) {
		s.detour.capped, s.detour.ceiling = link, s.elements[link].low
	}
	s.shifts += int64(2 * len(s.users[thinnest>>1]))
	for _, d := range s.users[thinnest>>1] {
		other := s.locate(d, thinnest>>1)
		if other.flow < 0 {
			continue
		}
		path, first := s.flows[d][other.flow].Arcs, other.hop-offset
		from, to := s.Tail(segment[0]), s.Head[segment[len(segment)-1]]
		if path[other.hop] != thinnest {
			first, from, to = other.hop+offset+1-int32(len(segment)), to, from
		}
		if last := first + int32(len(segment)); first >= 0 && int(last) <= len(path) && s.Tail(path[first]) == from && s.Head[path[last-1]] == to {
			s.lift(d, other.flow, first, last)
		}
	}
}
