// Package ecmp forwards traffic as OSPF and IS-IS do: each site divides what it sends
// to a destination evenly over its links on shortest paths. It knows nothing of prices.
package ecmp

import (
	"math"
	"slices"

	"trunkline/model/internal/loads"
	"trunkline/model/internal/routing"
)

// Topology is the links that are up, with their metrics. It is not safe for concurrent use.
type Topology struct {
	graph *routing.Graph
	out   [][]hop // by site
	trees []*tree // by target, with nothing failed; each is made when first asked for
	heap  heap
}

// hop is a link as seen from one end.
type hop struct {
	link, to  int
	direction loads.Direction
	metric    int64
}

// NewTopology takes a metric for each link, which is 0 for one that is down.
func NewTopology(g *routing.Graph, metrics []int) *Topology {
	t := &Topology{graph: g, out: make([][]hop, g.Sites), trees: make([]*tree, g.Sites)}
	for row, link := range g.Links {
		if metric := int64(metrics[row]); metric > 0 {
			t.out[link.From] = append(t.out[link.From], hop{row, link.To, loads.Forward, metric})
			t.out[link.To] = append(t.out[link.To], hop{row, link.From, loads.Backward, metric})
		}
	}
	return t
}

// outage is what is down, by row. The zero value is nothing.
type outage struct{ links, sites []bool }

func (t *Topology) outageOf(failures []routing.Failure) outage {
	failed := func(f routing.Failure) bool { return slices.Contains(failures, f) }
	o := outage{links: make([]bool, len(t.graph.Links)), sites: make([]bool, t.graph.Sites)}
	for row := range o.links {
		o.links[row] = t.graph.Down(loads.Element{Kind: loads.Link, Row: row}, failed)
	}
	for row := range o.sites {
		o.sites[row] = t.graph.Down(loads.Element{Kind: loads.Site, Row: row}, failed)
	}
	return o
}

const unreachable = math.MaxInt64

// tree is the shortest paths to one target.
type tree struct {
	down     outage
	distance []int64
	order    []int // the sites that reach the target, the nearest first
}

func (r *tree) reaches(site int) bool { return r.distance[site] != unreachable }

// forwards reports whether a site that reaches the target sends traffic over a hop.
func (r *tree) forwards(site int, h *hop) bool {
	return r.distance[h.to] == r.distance[site]-h.metric && (r.down.links == nil || !r.down.links[h.link])
}

func (t *Topology) ways(r *tree, site int) (count float64) {
	for i := range t.out[site] {
		if r.forwards(site, &t.out[site][i]) {
			count++
		}
	}
	return count
}

func (t *Topology) treeTo(target int) *tree {
	if t.trees[target] == nil {
		t.trees[target] = &tree{}
		t.search(t.trees[target], target, outage{})
	}
	return t.trees[target]
}

// search is Dijkstra's algorithm. It reuses the tree's memory.
func (t *Topology) search(r *tree, target int, down outage) {
	r.down, r.order, r.distance = down, r.order[:0], slices.Grow(r.distance[:0], len(t.out))[:len(t.out)]
	for site := range r.distance {
		r.distance[site] = unreachable
	}
	if down.sites != nil && down.sites[target] {
		return
	}
	r.distance[target] = 0
	for t.heap.push(entry{0, target}); len(t.heap) > 0; {
		at := t.heap.pop()
		if at.distance > r.distance[at.site] {
			continue
		}
		r.order = append(r.order, at.site)
		for i := range t.out[at.site] {
			h := &t.out[at.site][i]
			if distance := at.distance + h.metric; distance < r.distance[h.to] && (down.links == nil || !down.links[h.link]) {
				r.distance[h.to] = distance
				t.heap.push(entry{distance, h.to})
			}
		}
	}
}

// Joins reports whether some path joins two sites with nothing failed.
func (t *Topology) Joins(from, to int) bool { return t.treeTo(to).reaches(from) }

// JoinedDespite returns a test of whether some path joins two sites during a failure.
func (t *Topology) JoinedDespite(failure routing.Failure) func(from, to int) bool {
	down, part := t.outageOf([]routing.Failure{failure}), make([]int, t.graph.Sites)
	var reached tree
	for site := range part {
		if part[site] == 0 {
			t.search(&reached, site, down)
			for _, other := range reached.order {
				part[other] = site + 1
			}
		}
	}
	return func(from, to int) bool { return part[from] != 0 && part[from] == part[to] }
}
