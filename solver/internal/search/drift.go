package search

import (
	"math"
	"slices"
)

// Loads, costs and unserved traffic are running sums. One that has held a huge term
// keeps that term's rounding error, which may exceed all that is left. So a sum is
// added up afresh once it has fallen by this factor.
const mostFall = 1e4

func drifted(sum, peak float64) bool { return peak > mostFall*sum }

// removeDrift corrects the sums after a move, so that the solution is ranked by what it truly costs.
func (s *Searcher) removeDrift() {
	for i := range s.journal {
		index := s.journal[i].index
		if e := &s.elements[index]; drifted(e.load, e.peak) {
			s.sumLoad(index)
		}
	}
	if drifted(s.cost, s.peak) {
		s.totals = totals{}
		for i := range s.elements {
			s.count(&s.elements[i], 1)
		}
	}
	if v := &s.service; v.unserved > 0 && drifted(v.unservedSum, v.peak) || v.unprotected > 0 && drifted(v.unprotectedSum, v.peak) {
		*v = service{}
		for _, d := range s.routable {
			v.enter(s.Problem, d, s.flows[d], 1)
		}
	}
	if s.overloaded > 0 { // the move only seemed to fit
		s.Load(s.Best().Flows)
	}
}

// sumLoad works out one element's load from the flows.
func (s *Searcher) sumLoad(index int32) {
	var lanes [2]float64
	if index < s.Links {
		lanes = s.linkLanes(index)
	} else {
		lanes[0] = s.siteLoad(index - s.Links)
	}
	e, load := &s.elements[index], max(lanes[0], lanes[1])
	e.peak = load
	if math.Abs(lanes[0]-e.lanes[0])+math.Abs(lanes[1]-e.lanes[1]) > rounding/10*load {
		s.count(e, -1)
		e.lanes = lanes
		e.reprice(s.Curves[index], s.shape)
		s.count(e, 1)
	}
}

func (s *Searcher) linkLanes(link int32) (lanes [2]float64) {
	s.seen.Clear()
	for _, d := range s.users[link] {
		if !s.seen.Add(d) {
			continue
		}
		for _, flow := range s.flows[d] {
			at := slices.IndexFunc(flow.Arcs, func(arc int32) bool { return arc>>1 == link })
			if at < 0 {
				continue
			}
			lane := flow.Arcs[at] & 1
			lanes[lane] += flow.Amount
			if !s.Requests[d].OneWay {
				lanes[lane^1] += flow.Amount
			}
		}
	}
	return lanes
}

func (s *Searcher) siteLoad(site int32) (load float64) {
	s.seen.Clear()
	add := func(demands []int32) {
		for _, d := range demands {
			if !s.seen.Add(d) {
				continue
			}
			for _, flow := range s.flows[d] {
				if s.Requests[d].From == int(site) || slices.ContainsFunc(flow.Arcs, func(arc int32) bool { return s.Head[arc] == site }) {
					load += flow.Amount
				}
			}
		}
	}
	add(s.ending[site])
	for _, hop := range s.Out(site) {
		add(s.users[hop.Arc>>1])
	}
	return load
}
