package search

import (
	"math"
	"slices"

	"trunkline/solver/internal/route"
)

// splitOff divides one of a link's flows, and reroutes the part that keeps the
// link from the step below, or that fills the room on a link nearby.
func (s *Searcher) splitOff(link int32, allowance float64) {
	at, ok := s.randomUser(link)
	if !ok || !route.Splittable(s.Graph, at.demand) || len(s.flows[at.demand]) >= mostPaths {
		return
	}
	target := s.linkOrEnd(link)
	e, whole := &s.elements[target], s.flows[at.demand][at.flow].Amount
	part := e.load - e.low/margin
	if part >= whole || s.chance(0.3) {
		other := &s.elements[s.randomRegionLink()]
		part = other.high/margin - other.load
	}
	// Rounding keeps the dust of sums out of the amounts that users read.
	scale := math.Pow10(11 - int(math.Floor(math.Log10(s.Requests[at.demand].Amount))))
	if part = math.Round(part*scale) / scale; !(min(part, whole-part) > 1e-6*whole) {
		return
	}
	style := s.detour.style
	at.flow = s.divide(at.demand, at.flow, part)
	s.beginMove()
	s.detour.style = style
	s.detour.capped, s.detour.ceiling = target, e.load-part/2
	s.detour.piecewise = true
	s.liftAround(at)
	// A new path must earn its keep, or plans would fray into ever more of them.
	if !s.replace(allowance - 1e-7*s.guide) {
		s.mergeTwins(at.demand)
		s.settle()
	}
}

// mostPaths bounds the paths that the search gives one demand to save money.
const mostPaths = 8

// divide moves part of a flow to a twin on the same path, and returns the twin's index.
func (s *Searcher) divide(demand, flow int32, part float64) int32 {
	flows := slices.Grow(s.flows[demand], 1)
	s.shiftFlows(demand, flows[flow:flow+1], -1)
	flows = flows[:len(flows)+1]
	twin := &flows[len(flows)-1]
	*twin = route.Flow{Arcs: append(twin.Arcs[:0], flows[flow].Arcs...), Amount: part}
	flows[flow].Amount -= part
	s.shiftFlows(demand, []route.Flow{flows[flow], *twin}, 1)
	s.settle()
	s.flows[demand] = flows
	s.service.paths++
	return int32(len(flows) - 1)
}

// unsplit takes away every path of a split demand that saves nothing.
func (s *Searcher) unsplit() {
	for _, d := range s.routable {
		for route.Splittable(s.Graph, d) && len(s.flows[d]) > 1 && s.dropPath(d) {
		}
	}
}

// dropPath tries the demand on one new path, and then each flow on each other's path.
func (s *Searcher) dropPath(demand int32) bool {
	try := func(choose func() []route.Flow) bool {
		s.beginMove()
		s.liftWhole(demand)
		s.settle()
		flows := choose()
		s.assign(&s.move.jobs[0], flows)
		ok := len(flows) > 0 && len(flows) < len(s.flows[demand]) && s.overloaded == 0 && s.cost <= s.before.cost*(1+rounding/100)
		s.conclude(ok)
		return ok
	}
	if try(func() []route.Flow { return s.cheapestFlows(demand, 0) }) {
		return true
	}
	for gone := range s.flows[demand] {
		for kept := range s.flows[demand] {
			if gone != kept && try(func() []route.Flow {
				flows := cloneFlows(nil, s.flows[demand])
				flows[kept].Amount += flows[gone].Amount
				return slices.Delete(flows, gone, gone+1)
			}) {
				return true
			}
		}
	}
	return false
}

// mergeTwins joins a split demand's flows that have come to share a path.
func (s *Searcher) mergeTwins(demand int32) {
	flows := s.flows[demand]
	for i := len(flows) - 1; i > 0; i-- {
		for j := range i {
			if !slices.Equal(flows[i].Arcs, flows[j].Arcs) {
				continue
			}
			s.shiftFlows(demand, flows[i:i+1], -1)
			s.shiftFlows(demand, flows[j:j+1], -1)
			flows[j].Amount += flows[i].Amount
			s.shiftFlows(demand, flows[j:j+1], 1)
			last := len(flows) - 1
			flows[i], flows[last] = flows[last], flows[i]
			flows = flows[:last]
			s.service.paths--
			break
		}
	}
	s.flows[demand] = flows
}
