// Package graph lays an instance out in flat arrays, and finds paths in it.
//
// Link l has two arcs: 2l runs from its From to its To, and 2l+1 back. Links and
// sites are priced alike, so both are called elements: link l is element l, and
// site s is element Links+s.
package graph

import (
	"math"
	"slices"

	"trunkline/model"
)

// Graph is an instance with adjacency lists. It is read-only.
type Graph struct {
	*model.Instance
	Sites, Links int32
	Head         []int32        // by arc, the site where it ends
	Curves       []*model.Curve // by element
	// Rate is each element's least cost for a unit of load, when bought in bulk.
	Rate []float64
	// Traffic is the most load that any element can get.
	Traffic float64

	first []int32
	hops  []Hop
}

// Hop is an arc as seen from the site that it leaves.
type Hop struct {
	Arc, To int32
}

// New lays out an instance. Links that can carry nothing get no hops.
func New(in *model.Instance) *Graph {
	g := &Graph{Instance: in, Sites: int32(len(in.SiteCurves)), Links: int32(len(in.Edges)), Curves: ElementCurves(in)}
	for i := range in.Requests {
		g.Traffic += in.Requests[i].Amount
		if in.Requests[i].Protected() {
			g.Traffic += in.Requests[i].Amount
		}
	}
	for i := range in.Edges {
		g.Head = append(g.Head, int32(in.Edges[i].To), int32(in.Edges[i].From))
	}
	for _, curve := range g.Curves {
		g.Rate = append(g.Rate, curve.PerUnit+ItemRate(curve))
	}
	leaving := make([][]Hop, g.Sites)
	for arc, to := range g.Head {
		from := g.Tail(int32(arc))
		if in.LinkCurves[arc/2].Limit > 0 && in.SiteCurves[from].Limit > 0 && in.SiteCurves[to].Limit > 0 {
			leaving[from] = append(leaving[from], Hop{int32(arc), to})
		}
	}
	g.first = make([]int32, 1, g.Sites+1)
	for _, hops := range leaving {
		g.hops = append(g.hops, hops...)
		g.first = append(g.first, int32(len(g.hops)))
	}
	return g
}

// Subgraph returns the graph with hops on only some links.
func (g *Graph) Subgraph(links []bool) *Graph {
	sub := *g
	sub.first, sub.hops = make([]int32, 1, g.Sites+1), nil
	for site := range g.Sites {
		for _, hop := range g.Out(site) {
			if links[hop.Arc>>1] {
				sub.hops = append(sub.hops, hop)
			}
		}
		sub.first = append(sub.first, int32(len(sub.hops)))
	}
	return &sub
}

// ElementCurves returns the curve of each element: the links', and then the sites'.
func ElementCurves(in *model.Instance) []*model.Curve {
	curves := make([]*model.Curve, 0, len(in.LinkCurves)+len(in.SiteCurves))
	for i := range in.LinkCurves {
		curves = append(curves, &in.LinkCurves[i])
	}
	for i := range in.SiteCurves {
		curves = append(curves, &in.SiteCurves[i])
	}
	return curves
}

// ItemRate returns the least price of items for a unit of load, or 0 if there are none.
func ItemRate(curve *model.Curve) float64 {
	if len(curve.Offers) == 0 {
		return 0
	}
	rate := math.Inf(1)
	for _, offer := range curve.Offers {
		rate = min(rate, offer.Price/(offer.Capacity*curve.Utilization))
	}
	return rate
}

// Free reports whether a site has neither a price nor a limit, so that its load does not matter.
func (g *Graph) Free(site int32) bool {
	curve := &g.SiteCurves[site]
	return curve.Fixed == 0 && curve.PerUnit == 0 && len(curve.Offers) == 0 && math.IsInf(curve.Limit, 1)
}

// ListsSteps reports whether every staircase is exact and quick to list. One that stands for years or parts is not.
func (g *Graph) ListsSteps() bool {
	return !slices.ContainsFunc(g.Curves, func(c *model.Curve) bool { return !c.EstimatesExactly(min(g.Traffic, c.Limit)) })
}

// SomeOneWay reports whether the two directions of a link can differ in load.
func (g *Graph) SomeOneWay() bool {
	return slices.ContainsFunc(g.Requests, func(r model.Request) bool { return r.OneWay })
}

// SomeShared reports whether some demand asks for a shared backup.
func (g *Graph) SomeShared() bool {
	return slices.ContainsFunc(g.Requests, func(r model.Request) bool { return r.Shared && r.Amount > 0 })
}

// Describe names an element for a person.
func (g *Graph) Describe(element int32) string {
	if element < g.Links {
		return "link " + g.Network.Links[element].Name
	}
	return "site " + g.Network.Sites[element-g.Links].Name
}

// Out returns the hops that leave a site.
func (g *Graph) Out(site int32) []Hop { return g.hops[g.first[site]:g.first[site+1]] }

// Tail returns the site that an arc leaves.
func (g *Graph) Tail(arc int32) int32 { return g.Head[arc^1] }

// Km returns the length of an arc.
func (g *Graph) Km(arc int32) float64 { return g.Edges[arc>>1].Length.Km }

// Length returns the km of a path.
func (g *Graph) Length(path []int32) (km float64) {
	for _, arc := range path {
		km += g.Km(arc)
	}
	return km
}

// Arcs directs a path of links that starts at a site.
func (g *Graph) Arcs(from int32, links []int) []int32 {
	arcs := make([]int32, len(links))
	for i, link := range links {
		arcs[i] = int32(2 * link)
		if g.Tail(arcs[i]) != from {
			arcs[i]++
		}
		from = g.Head[arcs[i]]
	}
	return arcs
}

// Reversed returns a copy of a path that runs the other way.
func Reversed(arcs []int32) []int32 {
	back := make([]int32, 0, len(arcs))
	for _, arc := range slices.Backward(arcs) {
		back = append(back, arc^1)
	}
	return back
}

// LinksOf returns the links of a path of arcs.
func LinksOf(arcs []int32) []int {
	links := make([]int, len(arcs))
	for i, arc := range arcs {
		links[i] = int(arc >> 1)
	}
	return links
}

// TerminalGroups returns the sets of sites that some demands require to be connected, the largest first.
func (g *Graph) TerminalGroups(demands []int32) [][]int32 {
	partners := make([][]int32, g.Sites)
	for _, d := range demands {
		from, to := g.Requests[d].From, g.Requests[d].To
		partners[from], partners[to] = append(partners[from], int32(to)), append(partners[to], int32(from))
	}
	var groups [][]int32
	seen := NewMarks(int(g.Sites))
	for site := range g.Sites {
		if len(partners[site]) == 0 || !seen.Add(site) {
			continue
		}
		group := []int32{site}
		for i := 0; i < len(group); i++ {
			for _, other := range partners[group[i]] {
				if seen.Add(other) {
					group = append(group, other)
				}
			}
		}
		groups = append(groups, group)
	}
	slices.SortStableFunc(groups, func(a, b []int32) int { return len(b) - len(a) })
	return groups
}
