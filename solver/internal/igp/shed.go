package igp

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"trunkline/solver/internal/tuning"
)

// Shed makes a plan of metrics that break a rule. Routers cannot send one demand another way, so it leaves out
// the demands whose paths are too long, and then enough of those that overload a link or site.
// It returns the problem without them, and the solution's rank there.
func (p *Problem) Shed(s *Solution) (*Problem, *Solution) {
	if s.Rank.Violation == 0 {
		return p, s
	}
	unrouted, e := maps.Clone(p.Unrouted), newEvaluator(p, s.metrics)
	for i := range p.groups {
		e.forwarder.overLimit(&p.groups[i], e.routes[i], func(s source) {
			unrouted[int(s.demand)] = "under the best metrics found, one of its paths would break its Max hops or Max length"
		})
	}
	var shed []int
	for e = newEvaluator(p.without(unrouted), s.metrics); e.prices.overflow > 0; e = newEvaluator(p.without(unrouted), s.metrics) {
		shed = append(shed, e.relieve(unrouted)...)
	}
	// What was shed for one link may fit again now that others have been relieved.
	slices.SortStableFunc(shed, func(a, b int) int { return cmp.Compare(p.Graph.Requests[b].Amount, p.Graph.Requests[a].Amount) })
	work := int64(0)
	for i := 0; i < len(shed) && work < tuning.MakeRoomWork; i++ {
		fewer := maps.Clone(unrouted)
		delete(fewer, shed[i])
		with := newEvaluator(p.without(fewer), s.metrics)
		if with.violation() == 0 {
			e, unrouted = with, fewer
		}
		work += with.work() + tuning.WorkPerSite*int64(len(p.Graph.Requests)+len(p.Graph.Curves))
	}
	return e.problem, e.solution()
}

// relieve adds to unrouted enough demands for the most overloaded link or site to fit in its worst state, and returns them.
func (e *evaluator) relieve(unrouted map[int]string) (shed []int) {
	g := e.problem.Graph
	var element, row, failure int32
	excess := 0.0
	for at := range int32(len(g.Curves)) {
		a, b := e.problem.rowsOf(at)
		for _, r := range []int32{a, b} {
			if over := e.prices.excess(at, e.loads.normal[r], e.loads.peak[r]); over > excess {
				element, row, failure, excess = at, r, e.loads.worst[r], over
				if over == e.prices.excess(at, e.loads.normal[r], 0) {
					failure = -1
				}
			}
		}
	}
	reason := fmt.Sprintf("under the best metrics found, it would overload %s, which is limited to %.6g", g.Describe(element), g.Curves[element].Limit)
	if failure >= 0 {
		reason = fmt.Sprintf("under the best metrics found, a failure would send it over %s, which is limited to %.6g", g.Describe(element), g.Curves[element].PeakLimit())
	}
	// Those that send the largest share of themselves there go first, and of these the small ones.
	shares := e.sharesOn(row, failure)
	for _, d := range slices.SortedFunc(maps.Keys(shares), func(a, b int) int {
		return cmp.Or(cmp.Compare(shares[b], shares[a]), cmp.Compare(g.Requests[a].Amount, g.Requests[b].Amount), cmp.Compare(a, b))
	}) {
		if excess > 0 {
			unrouted[d], shed, excess = reason, append(shed, d), excess-shares[d]*g.Requests[d].Amount
		}
	}
	return shed
}

// sharesOn returns how much of each demand a row carries in a failure, or with -1 in none.
func (e *evaluator) sharesOn(row, failure int32) map[int]float64 {
	p, metrics, least := e.problem, slices.Clone(e.metrics), unprotected
	if failure >= 0 {
		least = p.failures.level(failure)
		for _, link := range p.failures.links[failure] {
			metrics[link] = down
		}
	}
	forwarder, shares, share := newForwarder(p, metrics), map[int]float64{}, make([]float64, p.Graph.Sites)
	for i := range p.groups {
		to := &p.groups[i]
		if to.level < least {
			continue
		}
		r := forwarder.route(to, nil, nil)
		clear(share)
		for _, site := range r.carrying {
			for _, hop := range p.Graph.Out(site) {
				if forwards(r.distance, metrics, site, hop) {
					share[site] += (share[hop.To] + oneIf(hop.Arc == row)) * r.perHop[site] / r.through[site]
				}
			}
			share[site] += to.siteShare * oneIf(p.siteRow(site) == row)
		}
		for _, s := range to.sources {
			if share[s.site] > 0 {
				shares[int(s.demand)] += share[s.site]
			}
		}
		forwarder.release(r)
	}
	return shares
}

func oneIf(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}
