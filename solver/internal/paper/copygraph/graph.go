// Package copygraph is the paper's two-cost network, in which each link and site has
// one copy for each of its lines.
//
// It exists beside package graph because its paths are made of copies, which are bought
// one by one, and not of arcs. Both number their elements alike: link l is element l,
// and site s is element Links+s.
//
// The paper makes each link a node, and joins all copies of neighbours. Here a search
// crosses an element on whichever copy is cheapest, which gives the same distances
// without the quadratic number of edges.
package copygraph

import (
	"math"
	"slices"

	"trunkline/solver/internal/paper/twocost"
)

// Graph is an undirected network with a fixed cost and a length on each copy.
type Graph struct {
	Sites, Links int
	Ends         [][2]int // of each link

	Element []int     // of each copy
	Fixed   []float64 // c of each copy; 0 once it is bought
	Length  []float64 // ℓ of each copy: its cost for a unit of load

	first []int // element e has the copies from first[e] up to first[e+1]
	arcs  [][]Arc
}

// Arc is a way out of a site.
type Arc struct {
	To   int // a site
	Link int
}

// Terminal is an amount that must travel between a site and a root.
type Terminal struct {
	Site   int
	Amount float64
}

// Pair is an amount that must travel between two sites. If the second is [NoSite],
// it travels between the first and a root.
type Pair struct {
	Ends   [2]int
	Amount float64
}

// Sites returns the pair's one or two ends.
func (p *Pair) Sites() []int {
	if p.Ends[1] == NoSite {
		return p.Ends[:1]
	}
	return p.Ends[:]
}

// Path is the copies along a walk: a site's, a link's, a site's, and so on.
type Path []int

// New builds a graph from the lines of each link and then of each site. An element
// with no lines cannot be used.
func New(sites int, ends [][2]int, lines [][]twocost.Line) *Graph {
	g := &Graph{Sites: sites, Links: len(ends), Ends: ends, first: []int{0}, arcs: make([][]Arc, sites)}
	for element := range lines {
		for _, line := range lines[element] {
			g.Element = append(g.Element, element)
			g.Fixed = append(g.Fixed, line.Fixed)
			g.Length = append(g.Length, line.PerUnit)
		}
		g.first = append(g.first, len(g.Element))
	}
	for link, end := range ends {
		a, b := end[0], end[1]
		if a != b && g.Usable(link) && g.Usable(g.SiteElement(a)) && g.Usable(g.SiteElement(b)) {
			g.arcs[a] = append(g.arcs[a], Arc{b, link})
			g.arcs[b] = append(g.arcs[b], Arc{a, link})
		}
	}
	return g
}

// Clone returns a graph whose purchases do not touch g.
func (g *Graph) Clone() *Graph {
	clone := *g
	clone.Fixed = slices.Clone(g.Fixed)
	return &clone
}

// Buy pays the fixed cost of some copies, so that later users need not, and returns what it paid.
func (g *Graph) Buy(copies []int) (paid float64) {
	for _, c := range copies {
		paid += g.Fixed[c]
		g.Fixed[c] = 0
	}
	return paid
}

// Elements returns the number of links and sites.
func (g *Graph) Elements() int { return len(g.first) - 1 }

// SiteElement returns the element that a site is.
func (g *Graph) SiteElement(site int) int { return g.Links + site }

// SiteOf returns the site that a copy is of, or [NoSite] for a copy of a link.
func (g *Graph) SiteOf(c int) int {
	if g.Element[c] < g.Links {
		return NoSite
	}
	return g.Element[c] - g.Links
}

// Copies returns the range of an element's copies.
func (g *Graph) Copies(element int) (from, to int) { return g.first[element], g.first[element+1] }

// Usable reports whether an element has any copy.
func (g *Graph) Usable(element int) bool { return g.first[element] < g.first[element+1] }

// Arcs returns the usable ways out of a site.
func (g *Graph) Arcs(site int) []Arc { return g.arcs[site] }

// Weight returns the least price[c] + amount·ℓ(c) among an element's copies.
func (g *Graph) Weight(element int, price []float64, amount float64) float64 {
	least := math.Inf(1)
	for c, end := g.first[element], g.first[element+1]; c < end; c++ {
		if weight := price[c] + amount*g.Length[c]; weight < least {
			least = weight
		}
	}
	return least
}

// Cheapest returns the copy that gives an element its [Graph.Weight].
func (g *Graph) Cheapest(element int, price []float64, amount float64) int {
	best := g.first[element]
	for c := best + 1; c < g.first[element+1]; c++ {
		if price[c]+amount*g.Length[c] < price[best]+amount*g.Length[best] {
			best = c
		}
	}
	return best
}

// Sum adds up a figure of each copy along a path.
func (p Path) Sum(figure []float64) (sum float64) {
	for _, c := range p {
		sum += figure[c]
	}
	return sum
}
