package igp

import (
	"slices"

	"trunkline/solver/internal/graph"
)

// routes is how one group is forwarded under some metrics.
type routes struct {
	distance []int64   // by site
	through  []float64 // by site, all that it forwards or receives
	perHop   []float64 // by site, what each of its next hops gets
	carrying []int32   // the sites with traffic, each after all that it sends to
	loads    []entry
	// lost is traffic with no way, and overLimit traffic on a path that is too long for it.
	lost, overLimit float64

	detours []detour // by failure
	changes []entry  // those of the detours, end to end
	// lostInFailures is traffic that they cut off, although more links could carry it.
	lostInFailures float64
	failedDistance []int64 // equals distance, except while a detour is worked out
	// tightUpTo is by link: a metric above this one, before and after, changes no detour.
	tightUpTo []int64
}

// entry is an amount on a row.
type entry struct {
	row    int32
	amount float64
}

// forwarder works out routes. Each goroutine needs its own.
type forwarder struct {
	problem   *Problem
	graph     *graph.Graph
	metrics   []int64
	distances distances
	visited   graph.Marks
	spare     []*routes

	hopsFrom []int
	kmFrom   []float64
}

func newForwarder(p *Problem, metrics []int64) *forwarder {
	g := p.Graph
	return &forwarder{
		problem: p, graph: g, metrics: metrics, distances: newDistances(g), visited: graph.NewMarks(int(g.Sites)),
		hopsFrom: make([]int, g.Sites), kmFrom: make([]float64, g.Sites),
	}
}

func (f *forwarder) newRoutes() *routes {
	if last := len(f.spare) - 1; last >= 0 {
		r := f.spare[last]
		f.spare = f.spare[:last]
		return r
	}
	sites := f.graph.Sites
	return &routes{distance: make([]int64, sites), through: make([]float64, sites), perHop: make([]float64, sites)}
}

func (f *forwarder) release(r *routes) { f.spare = append(f.spare, r) }

// route forwards a group with nothing failed. Old, if not nil, is its routes before the given links changed.
func (f *forwarder) route(to *group, old *routes, changed []int32) *routes {
	r := f.newRoutes()
	if old == nil {
		f.distances.compute(r.distance, f.metrics, to.target)
	} else {
		copy(r.distance, old.distance)
		f.distances.repair(r.distance, f.metrics, changed)
	}
	r.carrying, r.loads, r.lost, r.overLimit = r.carrying[:0], r.loads[:0], 0, 0
	r.detours, r.changes, r.tightUpTo, r.lostInFailures = r.detours[:0], r.changes[:0], r.tightUpTo[:0], 0
	clear(r.through)
	f.visited.Clear()
	for _, s := range to.sources {
		if r.distance[s.site] == down {
			r.lost += s.amount + f.problem.meanAmount
			continue
		}
		r.through[s.site] += s.amount
		if f.visited.Add(s.site) {
			f.visit(r, s.site)
		}
	}
	f.spread(to, r)
	if to.limited {
		f.overLimit(to, r, func(s source) { r.overLimit += s.amount + f.problem.meanAmount })
	}
	f.distances.hops += int64(len(r.distance) / 4)
	return r
}

// forwards reports whether a hop is on a shortest path from a site that has one.
func forwards(distance, metrics []int64, site int32, hop graph.Hop) bool {
	return distance[site] == distance[hop.To]+metrics[hop.Arc>>1]
}

// visit lists a site after all that it sends to, and leaves the number of its next hops in perHop.
func (f *forwarder) visit(r *routes, site int32) {
	ways, out := 0, f.graph.Out(site)
	for _, hop := range out {
		if forwards(r.distance, f.metrics, site, hop) {
			ways++
			if f.visited.Add(hop.To) {
				f.visit(r, hop.To)
			}
		}
	}
	r.perHop[site], r.carrying = float64(ways), append(r.carrying, site)
	f.distances.hops += 3 * int64(len(out))
}

func (f *forwarder) spread(to *group, r *routes) {
	for _, site := range slices.Backward(r.carrying) {
		r.loads = append(r.loads, entry{f.problem.siteRow(site), to.siteShare * r.through[site]})
		if site == to.target {
			continue
		}
		r.perHop[site] = r.through[site] / r.perHop[site]
		for _, hop := range f.graph.Out(site) {
			if forwards(r.distance, f.metrics, site, hop) {
				r.through[hop.To] += r.perHop[site]
				r.loads = append(r.loads, entry{hop.Arc, r.perHop[site]})
			}
		}
	}
}

// overLimit finds the sources that have some path with too many hops or km.
func (f *forwarder) overLimit(to *group, r *routes, found func(source)) {
	for _, site := range r.carrying {
		hops, km := 0, 0.0
		for _, hop := range f.graph.Out(site) {
			if forwards(r.distance, f.metrics, site, hop) {
				hops, km = max(hops, 1+f.hopsFrom[hop.To]), max(km, f.graph.Km(hop.Arc)+f.kmFrom[hop.To])
			}
		}
		f.hopsFrom[site], f.kmFrom[site] = hops, km
	}
	for _, s := range to.sources {
		if r.distance[s.site] != down && !f.graph.Limits(s.demand).Allow(f.hopsFrom[s.site], f.kmFrom[s.site]) {
			found(s)
		}
	}
}

// gap returns the metric at or below which a link is on a shortest path.
func gap(g *graph.Graph, distance []int64, link int32) int64 {
	a, b := distance[g.Head[2*link]], distance[g.Head[2*link+1]]
	return max(a-b, b-a)
}
