package shallowlight

import (
	"math"
	"slices"

	"trunkline/solver/internal/paper/graph"
)

// shortest stands for an infinite rate: a search by length alone.
const shortest = -1

// reach is cheap paths of bounded length from one site. Finding the cheapest is
// NP-hard, so it keeps the best that minimising c + rate·ℓ finds for a few rates.
type reach struct {
	from int
	cost []float64 // to each site; +Inf where no path is short enough
	rate []float64 // that found each
}

// paths finds reaches.
type paths struct {
	g            *graph.Graph
	search       *graph.Search
	free         []float64 // no price on any copy
	cost, length []float64 // along the last search's paths
}

func newPaths(g *graph.Graph) *paths {
	return &paths{
		g: g, search: graph.NewSearch(g), free: make([]float64, len(g.Element)),
		cost: make([]float64, g.Sites), length: make([]float64, g.Sites),
	}
}

// reach finds paths no longer than bound. It tries hardest for those that cost at most budget.
func (p *paths) reach(from int, bound, budget float64) reach {
	r := reach{from, slices.Repeat([]float64{math.Inf(1)}, p.g.Sites), make([]float64, p.g.Sites)}
	p.try(&r, shortest, bound, bound)
	dearest := 0.0
	for _, site := range p.search.Reached {
		if p.length[site] <= bound {
			dearest = max(dearest, p.cost[site])
		}
	}
	budget = min(budget, dearest)
	for part := 1.0 / 64; part <= 4 && budget > 0; part *= 4 {
		rate := part * budget / bound
		if !p.try(&r, rate, bound, budget+rate*bound) {
			break
		}
	}
	return r
}

// try keeps the paths of one rate that are short enough and cheaper than before.
// It reports whether some were cheaper but too long, so that a higher rate may help.
func (p *paths) try(r *reach, rate, bound, radius float64) (tooLong bool) {
	g := p.g
	price, amount := p.weights(rate)
	p.search.Reset(price, amount)
	p.search.Seed(r.from, 0)
	p.search.Grow(radius, graph.NoSite)
	for _, site := range p.search.Reached {
		c := g.Cheapest(site, price, amount)
		cost, length := g.Fixed[c], g.Length[c]
		if back := p.search.Back(site); back.To != graph.NoSite {
			c = g.Cheapest(back.Link, price, amount)
			cost, length = cost+p.cost[back.To]+g.Fixed[c], length+p.length[back.To]+g.Length[c]
		}
		p.cost[site], p.length[site] = cost, length
		switch {
		case cost >= r.cost[site]:
		case length <= bound:
			r.cost[site], r.rate[site] = cost, rate
		case !math.IsInf(r.cost[site], 1):
			tooLong = true
		}
	}
	return tooLong
}

// path returns the path of a reach to one site.
func (p *paths) path(r *reach, to int) graph.Path {
	price, amount := p.weights(r.rate[to])
	p.search.Between(r.from, to, price, amount)
	return p.search.Path(to)
}

func (p *paths) weights(rate float64) (price []float64, amount float64) {
	if rate == shortest {
		return p.free, 1
	}
	return p.g.Fixed, rate
}
