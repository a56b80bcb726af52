// Package hierarchy finds many shortest paths under one set of weights, by a contraction
// hierarchy (Geisberger, Sanders, Schultes and Delling).
//
// Sites are taken out one by one, and shortcuts between their neighbours keep all distances.
// A shortest path then only climbs towards later sites from both its ends, and meets few of them.
package hierarchy

import (
	"math"
	"slices"

	"trunkline/solver/internal/graph"
)

// Hierarchy is read-only.
type Hierarchy struct {
	arcs int32
	up   [][]edge // by site, the edges to those that were taken out after it
	// Shortcuts are numbered on from the graph's arcs, and like them come in opposite pairs. Each is two arcs or shortcuts.
	halves [][2]int32
}

type edge struct {
	to, arc int32
	weight  float64
}

// New returns nil if it would take more than so much work, as where the network is not nearly flat.
// A unit of work is one edge looked at. Weight must be positive, and the same in both directions.
func New(g *graph.Graph, weight graph.Weight, mostWork int64) *Hierarchy {
	b := builder{Hierarchy: &Hierarchy{arcs: int32(len(g.Head)), up: make([][]edge, g.Sites)}, search: newSearch(g.Sites), depth: make([]int, g.Sites)}
	for site := range g.Sites {
		for _, hop := range g.Out(site) {
			if hop.To != site {
				b.connect(site, edge{hop.To, hop.Arc, weight(hop.Arc)})
			}
		}
	}
	var queue graph.Heap
	for site := range g.Sites {
		queue.Push(0, site)
	}
	for queue.Len() > 0 {
		_, site := queue.Pop()
		if !b.findShortcuts(site, mostWork) {
			return nil
		}
		// Sites that need few shortcuts go first, spread evenly over the network.
		priority := float64(2*len(b.needed) - len(b.up[site]) + b.depth[site])
		if queue.Len() > 0 && priority > queue.Least() {
			queue.Push(priority, site)
		} else {
			b.takeOut(site)
		}
	}
	return b.Hierarchy
}

// builder keeps in up, for a site that is still in, its edges to all others that are.
type builder struct {
	*Hierarchy
	search
	depth  []int     // by site, the longest chain of sites that went before it
	needed [][2]edge // the pairs of one site's edges that need a shortcut
	work   int64
}

// connect adds an edge, unless there is a lighter one to the same site.
func (b *builder) connect(from int32, e edge) {
	i := slices.IndexFunc(b.up[from], func(other edge) bool { return other.to == e.to })
	if i < 0 {
		b.up[from] = append(b.up[from], e)
	} else if e.weight < b.up[from][i].weight {
		b.up[from][i] = e
	}
}

// findShortcuts looks briefly for other ways between a site's neighbours. A shortcut too many does no harm.
func (b *builder) findShortcuts(site int32, mostWork int64) bool {
	const mostSettled = 40
	b.needed = b.needed[:0]
	edges := b.up[site]
	for i := 1; i < len(edges) && b.work <= mostWork; i++ {
		longest := 0.0
		for _, other := range edges[:i] {
			longest = max(longest, edges[i].weight+other.weight)
		}
		b.begin(edges[i].to)
		for range mostSettled {
			at := b.next()
			if at < 0 {
				break
			}
			b.work += int64(len(b.up[at]))
			for _, e := range b.up[at] {
				if e.to != site && b.distance[at]+e.weight <= longest {
					b.follow(at, e)
				}
			}
		}
		for _, other := range edges[:i] {
			if b.distance[other.to] > edges[i].weight+other.weight {
				b.needed = append(b.needed, [2]edge{edges[i], other})
			}
		}
	}
	return b.work <= mostWork
}

func (b *builder) takeOut(site int32) {
	for _, e := range b.up[site] {
		b.up[e.to] = slices.DeleteFunc(b.up[e.to], func(back edge) bool { return back.to == site })
		b.depth[e.to] = max(b.depth[e.to], b.depth[site]+1)
	}
	for _, pair := range b.needed {
		from, to, arc := pair[0], pair[1], b.arcs+int32(len(b.halves))
		b.halves = append(b.halves, [2]int32{from.arc ^ 1, to.arc}, [2]int32{to.arc ^ 1, from.arc})
		b.connect(from.to, edge{to.to, arc, from.weight + to.weight})
		b.connect(to.to, edge{from.to, arc + 1, from.weight + to.weight})
	}
}

// search is Dijkstra's algorithm, with the edges left to the caller.
type search struct {
	heap          graph.Heap
	distance      []float64 // +Inf where it has not been
	previous, via []int32
	reached       []int32
}

func newSearch(sites int32) search {
	return search{distance: slices.Repeat([]float64{math.Inf(1)}, int(sites)), previous: make([]int32, sites), via: make([]int32, sites)}
}

func (s *search) begin(from int32) {
	for _, site := range s.reached {
		s.distance[site] = math.Inf(1)
	}
	s.distance[from], s.reached = 0, append(s.reached[:0], from)
	s.heap.Clear()
	s.heap.Push(0, from)
}

// next returns the nearest site that it has not yet returned, or -1.
func (s *search) next() int32 {
	for s.heap.Len() > 0 {
		distance, site := s.heap.Pop()
		if distance == s.distance[site] {
			return site
		}
	}
	return -1
}

func (s *search) follow(from int32, e edge) {
	if distance := s.distance[from] + e.weight; distance < s.distance[e.to] {
		s.distance[e.to], s.previous[e.to], s.via[e.to] = distance, from, e.arc
		s.reached = append(s.reached, e.to)
		s.heap.Push(distance, e.to)
	}
}
