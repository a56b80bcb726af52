package shallowlight

import (
	"math"
	"slices"

	"trunkline/solver/internal/paper/copygraph"
)

// shortest stands for an infinite rate: a search by length alone.
const shortest = -1

// boundedPath is a path between two sites, by the search that finds it again.
type boundedPath struct {
	from, to   int
	cost, rate float64
}

// paths finds cheap paths of bounded length. Finding the cheapest is NP-hard, so it
// keeps the best that minimising c + rate·ℓ gives for a few rates.
type paths struct {
	g            *copygraph.Graph
	search       *copygraph.Search
	free         []float64     // no price on any copy
	cost, length []float64     // along the last search's paths
	best         []boundedPath // to each site
	found        []int         // the sites with a path
}

func newPaths(g *copygraph.Graph) *paths {
	return &paths{
		g: g, search: copygraph.NewSearch(g), free: make([]float64, len(g.Element)),
		cost: make([]float64, g.Sites), length: make([]float64, g.Sites),
		best: slices.Repeat([]boundedPath{{cost: math.Inf(1)}}, g.Sites),
	}
}

// boundedPaths returns paths to the sites with weight, no longer than bound and no dearer than
// budget. If that is +Inf, there is one to every such site within the bound.
func (p *paths) boundedPaths(from int, weights []float64, bound, budget float64) (boundedPaths []boundedPath) {
	scale, unlimited := budget, math.IsInf(budget, 1)
	if unlimited {
		p.try(from, shortest, bound, math.Inf(1))
		scale = 0
		for _, site := range p.found {
			scale = max(scale, p.best[site].cost)
		}
	}
	tooLong := true
	for part := 1.0 / 64; part <= 4 && tooLong && scale > 0; part *= 4 {
		tooLong = p.try(from, part*scale/bound, bound, scale)
	}
	if tooLong && !unlimited {
		p.try(from, shortest, bound, budget)
	}
	for _, site := range p.found {
		if weights[site] > 0 {
			boundedPaths = append(boundedPaths, p.best[site])
		}
		p.best[site].cost = math.Inf(1)
	}
	p.found = p.found[:0]
	return boundedPaths
}

// try keeps the paths of one rate that are within both limits and cheaper than before.
// It reports whether some were cheaper but too long, so that a higher rate may help.
func (p *paths) try(from int, rate, bound, budget float64) (tooLong bool) {
	g := p.g
	price, amount := p.weights(rate)
	p.search.Reset(price, amount)
	p.search.Seed(from, 0)
	if rate == shortest {
		p.search.Grow(bound, copygraph.NoSite)
	} else {
		p.search.Grow(budget+rate*bound, copygraph.NoSite)
	}
	for _, site := range p.search.Reached {
		c := g.Cheapest(g.SiteElement(site), price, amount)
		cost, length := g.Fixed[c], g.Length[c]
		if back := p.search.Back(site); back.To != copygraph.NoSite {
			c = g.Cheapest(back.Link, price, amount)
			cost, length = cost+p.cost[back.To]+g.Fixed[c], length+p.length[back.To]+g.Length[c]
		}
		p.cost[site], p.length[site] = cost, length
		switch {
		case cost >= p.best[site].cost || cost > budget:
		case length > bound:
			tooLong = true
		default:
			if math.IsInf(p.best[site].cost, 1) {
				p.found = append(p.found, site)
			}
			p.best[site] = boundedPath{from, site, cost, rate}
		}
	}
	return tooLong
}

func (p *paths) path(w boundedPath) copygraph.Path {
	price, amount := p.weights(w.rate)
	p.search.Between(w.from, w.to, price, amount)
	return p.search.Path(w.to)
}

func (p *paths) weights(rate float64) (price []float64, amount float64) {
	if rate == shortest {
		return p.free, 1
	}
	return p.g.Fixed, rate
}
