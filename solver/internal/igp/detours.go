package igp

import (
	"math"
	"slices"

	"trunkline/solver/internal/graph"
)

// detour is what one failure changes in a group's loads: a part of routes.changes.
type detour struct{ start, end int32 }

// detourFinder works out what failures do to a group. It follows only the traffic that moves.
type detourFinder struct {
	problem   *Problem
	graph     *graph.Graph
	metrics   []int64
	distances distances

	failedMetrics []int64 // equal to the metrics between failures
	distance      []int64 // the failedDistance of the routes in hand

	rerouted graph.Marks // sites whose next hops differ
	queued   graph.Marks
	queue    graph.Heap
	gained   []float64 // by queued site, the change in what reaches it
}

func newDetourFinder(p *Problem, metrics []int64) *detourFinder {
	g := p.Graph
	return &detourFinder{
		problem: p, graph: g, metrics: metrics, distances: newDistances(g), failedMetrics: slices.Clone(metrics),
		rerouted: graph.NewMarks(int(g.Sites)), queued: graph.NewMarks(int(g.Sites)), gained: make([]float64, g.Sites),
	}
}

// prepare readies new routes for their detours.
func (f *detourFinder) prepare(r *routes) {
	r.detours = append(r.detours, make([]detour, len(f.problem.failures.links))...)
	r.tightUpTo = append(r.tightUpTo, make([]int64, f.graph.Links)...)
	r.failedDistance = append(r.failedDistance[:0], r.distance...)
	f.distances.hops += int64(len(r.detours) / 8)
}

// add gives routes their detour in one failure. One that hits none of their traffic changes nothing.
func (f *detourFinder) add(to *group, r *routes, failure int32) {
	f.distances.hops++
	if to.level >= f.problem.failures.level(failure) && f.hits(r, failure) {
		start := int32(len(r.changes))
		f.distance = r.failedDistance
		r.lostInFailures += f.fail(to, r, failure)
		r.detours[failure] = detour{start, int32(len(r.changes))}
	}
}

func (f *detourFinder) hits(r *routes, failure int32) bool {
	for _, link := range f.problem.failures.links[failure] {
		far, near := f.graph.Head[2*link], f.graph.Head[2*link+1]
		if r.distance[far] < r.distance[near] {
			far, near = near, far
		}
		if r.through[far] > 0 && r.distance[far] == r.distance[near]+f.metrics[link] {
			return true
		}
	}
	return false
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
