package search

import (
	"cmp"
	"math"
	"slices"

	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/route"
)

// move is a change under trial. Traffic is first lifted, then placed again job by
// job, and only the loads change until the move is committed.
type move struct {
	cuts    []cut
	jobs    []job
	order   []int32
	arcs    []int32     // the jobs' new paths, end to end
	lifted  graph.Marks // demands
	service service     // as it was before
	bundled bool        // cuts with the same ends share a job

	firstJob []int32 // by site, the latest job that starts there
	hasJob   graph.Marks
	crowded  []int32 // links whose users are due to be compacted
	splicer
}

// cut is the hops from start up to end of one flow.
type cut struct {
	demand, flow, start, end int32
	next                     int32 // in the same job, or -1
}

// job is traffic that needs one new path: a bundle of cuts, or else a whole demand under its rules.
type job struct {
	from, to int32
	traffic
	whole      bool
	ruled      bool    // rules bind some of its cuts
	firstCut   int32   // or -1
	sibling    int32   // another job from the same site, or -1
	rate       float64 // of the old path
	hops       int
	start, end int // the new path, in move.arcs
	key        float64

	demand int32
	flows  []route.Flow
}

func newMove(p *Problem) move {
	return move{
		lifted: graph.NewMarks(len(p.Requests)), firstJob: make([]int32, p.Sites), hasJob: graph.NewMarks(int(p.Sites)),
		splicer: newSplicer(p),
	}
}

func (s *Searcher) beginMove() {
	m := &s.move
	s.begin()
	m.cuts, m.jobs, m.arcs, m.service, m.bundled = m.cuts[:0], m.jobs[:0], m.arcs[:0], s.service, false
	m.lifted.Clear()
	m.hasJob.Clear()
	s.detour.style = plainStyle
	s.shifts += 20
}

func (s *Searcher) abandon() {
	s.rollBack()
	s.service = s.move.service
}

// lift takes the hops from start up to end of a flow off the network, and returns
// the amount. A demand under rules may be lifted whole instead. None is lifted twice in a move.
func (s *Searcher) lift(demand, flow, start, end int32) float64 {
	switch pinned := s.Requests[demand].Route != nil; {
	case pinned && s.traits[demand].paths == 1:
		return 0
	case s.traits[demand].plain, s.detour.piecewise && (!pinned || flow > 0):
		return s.liftCut(demand, flow, start, end)
	default:
		return s.liftWhole(demand)
	}
}

func (s *Searcher) liftCut(demand, flow, start, end int32) float64 {
	m, request := &s.move, &s.Requests[demand]
	if start == end || !m.lifted.Add(demand) {
		return 0
	}
	f := &s.flows[demand][flow]
	arcs, t := f.Arcs[start:end], traffic{f.Amount, 1, request.OneWay}
	s.shift(arcs, t.negated())
	j := s.jobFor(s.Tail(arcs[0]), s.Head[arcs[len(arcs)-1]], t.oneWay)
	if j.paths == 0 {
		j.hops = len(arcs)
		for _, arc := range arcs {
			j.rate += s.Rate[arc>>1] + s.Rate[s.Links+s.Head[arc]]
		}
	}
	j.amount += t.amount
	j.paths++
	j.ruled = j.ruled || !s.traits[demand].plain
	m.cuts = append(m.cuts, cut{demand, flow, start, end, j.firstCut})
	j.firstCut = int32(len(m.cuts) - 1)
	return t.amount
}

func (s *Searcher) jobFor(from, to int32, oneWay bool) *job {
	m := &s.move
	if !oneWay && (from > to) != (s.detour.offset&1 == 0) {
		from, to = to, from
	}
	if m.hasJob.Add(from) {
		m.firstJob[from] = -1
	}
	for i := m.firstJob[from]; i >= 0 && m.bundled; i = m.jobs[i].sibling {
		if m.jobs[i].to == to && m.jobs[i].oneWay == oneWay {
			return &m.jobs[i]
		}
	}
	m.jobs = append(m.jobs, job{from: from, to: to, traffic: traffic{oneWay: oneWay}, firstCut: -1, sibling: m.firstJob[from]})
	m.firstJob[from] = int32(len(m.jobs) - 1)
	return &m.jobs[len(m.jobs)-1]
}

// liftWhole takes all of a demand off the network, if it is on it, and makes a job of it.
func (s *Searcher) liftWhole(demand int32) float64 {
	m := &s.move
	if !m.lifted.Add(demand) {
		return 0
	}
	s.shiftFlows(demand, s.flows[demand], -1)
	s.service.enter(s.Problem, demand, s.flows[demand], -1)
	s.service.enter(s.Problem, demand, nil, 1)
	amount := s.Requests[demand].Amount
	m.jobs = append(m.jobs, job{traffic: traffic{amount: amount}, whole: true, firstCut: -1, demand: demand})
	return amount
}

// orderJobs puts large jobs first, shuffled by up to the given share of their size.
func (s *Searcher) orderJobs(disorder float64) []int32 {
	m := &s.move
	m.order = m.order[:0]
	for i := range m.jobs {
		m.jobs[i].key = m.jobs[i].amount * (1 - disorder*s.random.Float64())
		if disorder > 1 {
			m.jobs[i].key = s.random.Float64()
		}
		m.order = append(m.order, int32(i))
	}
	slices.SortFunc(m.order, func(a, b int32) int { return cmp.Compare(m.jobs[b].key, m.jobs[a].key) })
	return m.order
}

// replace places all that was lifted, as well served as before, and commits the
// move unless that raises the guide cost by more than allowance. Costs only grow
// as jobs are placed, so it gives up as soon as the allowance is spent.
func (s *Searcher) replace(allowance float64) bool {
	m, d := &s.move, &s.detour
	s.settle()
	limit, left := s.before.guide*(1+rounding/100)+allowance, 0.0
	for i := range m.jobs {
		left += m.jobs[i].amount
	}
	for _, i := range s.orderJobs([...]float64{0.3, 0.9, 2}[s.random.IntN(3)]) {
		j := &m.jobs[i]
		probe := max(j.amount, d.foresight*left)
		left -= j.amount
		var placed bool
		if !j.whole {
			placed = s.placeBundle(j, probe, limit-s.guide)
		} else {
			placed = s.placeWhole(j, probe) && len(j.flows) >= min(len(s.flows[j.demand]), s.traits[j.demand].paths)
		}
		if !placed || s.overloaded > 0 || s.guide > limit {
			s.abandon()
			return false
		}
	}
	s.commit()
	return true
}

func (s *Searcher) placeBundle(j *job, probe, budget float64) bool {
	m, d := &s.move, &s.detour
	q := query{
		from: j.from, to: j.to, traffic: j.traffic, probe: probe, reach: 300 + 40*j.hops,
		cutoff: (budget + 2*d.thrift*j.amount*j.rate) * (1 + d.style.noise),
	}
	if q.avoid = j.ruled && j.paths == 1; q.avoid {
		s.avoidPartner(&m.cuts[j.firstCut])
	}
	var ok bool
	j.start = len(m.arcs)
	if m.arcs, ok = s.findDetour(&q, m.arcs); !ok {
		return false
	}
	j.end = len(m.arcs)
	if j.ruled {
		s.leaveBehind(j, m.arcs[j.start:])
	}
	if j.paths > 0 {
		s.shift(m.arcs[j.start:], j.traffic)
	}
	s.settle()
	return true
}

// placeWhole gives a lifted demand the best service that there is room for.
func (s *Searcher) placeWhole(j *job, probe float64) bool {
	flows := s.cheapestFlows(j.demand, probe)
	s.assign(j, flows)
	return len(flows) > 0
}

// assign puts a lifted demand on the given flows.
func (s *Searcher) assign(j *job, flows []route.Flow) {
	j.flows = flows
	s.shiftFlows(j.demand, flows, 1)
	s.settle()
	s.service.enter(s.Problem, j.demand, nil, -1)
	s.service.enter(s.Problem, j.demand, flows, 1)
}

// cheapestFlows routes a demand that is off the network by marginal cost.
func (s *Searcher) cheapestFlows(demand int32, probe float64) []route.Flow {
	request, trait := &s.Requests[demand], &s.traits[demand]
	from, to := int32(request.From), int32(request.To)
	q := query{from: from, to: to, traffic: traffic{request.Amount, 1, request.OneWay}, probe: probe, cutoff: math.MaxFloat64, reach: math.MaxInt}
	fits := s.siteFits(request.Amount)
	if !fits(from, 1) || !fits(to, 1) {
		return nil
	}
	if trait.plain {
		if arcs, ok := s.findDetour(&q, nil); ok {
			return []route.Flow{{Arcs: arcs, Amount: request.Amount}}
		}
		if !route.Splittable(s.Graph, demand) {
			return nil
		}
	}
	terrain := &route.Terrain{Fits: fits, Weight: func(arc int32) float64 {
		if !s.sitesPriced || s.Head[arc] == to {
			return s.weigh(arc>>1, arc, &q)
		}
		return s.weigh(arc>>1, arc, &q) + s.weigh(s.Links+s.Head[arc], 0, &q)
	}}
	// Keeping one path of a pair is quicker than finding both, and finds pairs that risk groups hide from that.
	if old := s.flows[demand]; trait.paths == 2 && len(old) == 2 && !s.detour.bare && s.chance(0.4) {
		kept := old[0].Arcs
		if request.Route == nil && s.chance(0.5) {
			kept = old[1].Arcs
		}
		if s.router.Open(kept, terrain) {
			if partner, ok := s.router.Partner(demand, kept, terrain); ok {
				return pairFlows([2][]int32{slices.Clone(kept), partner}, request.Amount)
			}
		}
	}
	return s.routeWhole(s.router, demand, terrain, s.effort, s.detour.bare)
}

// commit writes the move into the flows.
func (s *Searcher) commit() {
	m := &s.move
	m.predicted = s.cost
	for i := range m.jobs {
		j := &m.jobs[i]
		if j.whole {
			s.flows[j.demand] = cloneFlows(s.flows[j.demand], j.flows)
			s.markChanged(j.demand)
			for _, flow := range j.flows {
				s.enlist(j.demand, flow.Arcs)
			}
		}
		for c := j.firstCut; c >= 0; c = m.cuts[c].next {
			s.splice(&m.cuts[c], j.from, m.arcs[j.start:j.end])
		}
	}
	s.settle()
	for _, link := range m.crowded {
		if len(s.users[link]) > 2*int(s.elements[link].paths) {
			s.compact(link)
		}
	}
	m.crowded = m.crowded[:0]
	s.removeDrift()
	s.noteBest()
}
