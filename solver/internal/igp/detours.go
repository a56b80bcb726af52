package igp

import (
	"math"
	"slices"

	"trunkline/solver/internal/graph"
)

// detour is what one failure changes in a group's loads.
type detour struct {
	failure    int32
	start, end int32   // in routes.changes
	lost       float64 // traffic that is cut off, although more links could carry it
}

// detourFinder works out what failures do to a group. It follows only the traffic that moves.
type detourFinder struct {
	problem   *Problem
	graph     *graph.Graph
	metrics   []int64
	distances distances

	// The state in a failure. Between failures they equal the metrics and the group's distances.
	failedMetrics, distance []int64

	hitting  []int32
	listed   graph.Marks // failures
	rerouted graph.Marks // sites whose next hops differ
	queued   graph.Marks
	queue    graph.Heap
	gained   []float64 // by queued site, the change in what reaches it
}

func newDetourFinder(p *Problem, metrics []int64) *detourFinder {
	g := p.Graph
	return &detourFinder{
		problem: p, graph: g, metrics: metrics, distances: newDistances(g), failedMetrics: slices.Clone(metrics), distance: make([]int64, g.Sites),
		listed: graph.NewMarks(len(p.failures.links)), rerouted: graph.NewMarks(int(g.Sites)), queued: graph.NewMarks(int(g.Sites)), gained: make([]float64, g.Sites),
	}
}

// add gives routes their detours in the wanted failures. One that hits none of their traffic changes nothing.
func (f *detourFinder) add(to *group, r *routes, wanted func(failure int32) bool) {
	g := f.graph
	f.hitting = f.hitting[:0]
	for _, e := range r.loads {
		if e.row < 2*g.Links {
			f.hitting = f.problem.failures.ofLink(f.hitting, e.row>>1)
		} else if to.level == againstSites {
			f.hitting = append(f.hitting, e.row-g.Links)
		}
	}
	if len(r.tightUpTo) == 0 {
		r.tightUpTo = append(r.tightUpTo, make([]int64, g.Links)...)
	}
	copy(f.distance, r.distance)
	f.listed.Clear()
	for _, failure := range f.hitting {
		if f.listed.Add(failure) && wanted(failure) {
			d := detour{failure: failure, start: int32(len(r.changes))}
			d.lost = f.fail(to, r, failure)
			d.end = int32(len(r.changes))
			r.detours = append(r.detours, d)
		}
	}
	f.distances.hops += int64(len(r.loads) + len(r.distance)/4)
}

// fail appends the changes that one failure brings, and returns the traffic that it loses avoidably.
func (f *detourFinder) fail(to *group, r *routes, failure int32) (lost float64) {
	if f.problem.failures.site(failure) == to.target {
		for _, e := range r.loads {
			r.changes = append(r.changes, entry{e.row, -e.amount})
		}
		return 0
	}
	links := f.problem.failures.links[failure]
	for _, link := range links {
		f.failedMetrics[link] = down
	}
	f.distances.repair(f.distance, f.failedMetrics, links)
	f.withdraw(r, links)
	lost = f.forward(to, r, failure)
	for _, site := range f.distances.raised {
		for _, hop := range f.graph.Out(site) {
			if link, apart := hop.Arc>>1, f.distance[site]-f.distance[hop.To]; !slices.Contains(links, link) {
				r.tightUpTo[link] = max(r.tightUpTo[link], apart, -apart)
			}
		}
	}
	for _, site := range f.distances.raised {
		f.distance[site] = r.distance[site]
	}
	for _, link := range links {
		f.failedMetrics[link] = f.metrics[link]
	}
	return lost
}

// withdraw takes back all that the sites with other next hops have sent: those that are now
// farther away, and those that have lost one way of several.
func (f *detourFinder) withdraw(r *routes, links []int32) {
	g := f.graph
	f.rerouted.Clear()
	f.queued.Clear()
	f.queue.Clear()
	for _, link := range links {
		for arc := 2 * link; arc < 2*link+2; arc++ {
			if site := g.Tail(arc); forwards(r.distance, f.metrics, site, graph.Hop{Arc: arc, To: g.Head[arc]}) {
				f.withdrawFrom(r, site)
			}
		}
	}
	for _, site := range f.distances.raised {
		f.withdrawFrom(r, site)
		for _, hop := range g.Out(site) {
			if r.distance[hop.To] == r.distance[site]+f.metrics[hop.Arc>>1] {
				f.withdrawFrom(r, hop.To)
			}
		}
	}
}

func (f *detourFinder) withdrawFrom(r *routes, site int32) {
	if !f.rerouted.Add(site) || r.through[site] == 0 {
		return
	}
	f.send(site, 0)
	out := f.graph.Out(site)
	for _, hop := range out {
		if forwards(r.distance, f.metrics, site, hop) {
			r.changes = append(r.changes, entry{hop.Arc, -r.perHop[site]})
			f.send(hop.To, -r.perHop[site])
		}
	}
	f.distances.hops += 2 * int64(len(out))
}

func (f *detourFinder) send(site int32, amount float64) {
	if f.queued.Add(site) {
		f.gained[site] = 0
		f.queue.Push(-float64(f.distance[site]), site)
	}
	f.gained[site] += amount
}

// forward passes the changes on, from the farthest site to the nearest.
func (f *detourFinder) forward(to *group, r *routes, failure int32) (lost float64) {
	const rounding = 1e-12 // where a detour rejoins the old way, what was withdrawn and what comes cancel
	for f.queue.Len() > 0 {
		_, site := f.queue.Pop()
		amount, noise := f.gained[site], rounding*r.through[site]
		if f.distance[site] == down {
			own := r.through[site] + amount
			if own > noise && f.problem.failures.avoidable(failure, site, to.target) {
				lost += own + f.problem.meanAmount
			}
			r.changes = append(r.changes, entry{f.problem.siteRow(site), -to.siteShare * r.through[site]})
			continue
		}
		if math.Abs(amount) > noise {
			r.changes = append(r.changes, entry{f.problem.siteRow(site), to.siteShare * amount})
		}
		if f.rerouted.Has(site) {
			amount += r.through[site]
		}
		if math.Abs(amount) > noise && site != to.target {
			f.divide(r, site, amount)
		}
	}
	return lost
}

func (f *detourFinder) divide(r *routes, site int32, amount float64) {
	first, out := len(r.changes), f.graph.Out(site)
	for _, hop := range out {
		if forwards(f.distance, f.failedMetrics, site, hop) {
			r.changes = append(r.changes, entry{row: hop.Arc})
		}
	}
	amount /= float64(len(r.changes) - first)
	for i := first; i < len(r.changes); i++ {
		r.changes[i].amount = amount
		f.send(f.graph.Head[r.changes[i].row], amount)
	}
	f.distances.hops += 4 * int64(len(out))
}
