// Package papertest makes tiny two-cost instances, and solves them by means that
// share nothing with the algorithms: enumeration, and gonum's simplex.
package papertest

import (
	"math"
	"math/rand/v2"
	"slices"

	"trunkline/solver/internal/paper/copygraph"
	"trunkline/solver/internal/paper/twocost"
)

// Rand returns a generator for a numbered trial.
func Rand(trial int) *rand.Rand { return rand.New(rand.NewPCG(uint64(trial), 1)) }

// Graph returns a connected graph with some links more than a tree has. Some links
// are parallel, some costs are 0, and about one element in four has two copies.
func Graph(rng *rand.Rand, sites, extraLinks int) *copygraph.Graph {
	var ends [][2]int
	for site := 1; site < sites; site++ {
		ends = append(ends, [2]int{site, rng.IntN(site)})
	}
	for range extraLinks {
		ends = append(ends, [2]int(rng.Perm(sites)))
	}
	cost := func(most float64) float64 {
		if rng.IntN(6) == 0 {
			return 0
		}
		return most * rng.Float64()
	}
	lines := make([][]twocost.Line, sites+len(ends))
	for element := range lines {
		line := twocost.Line{Fixed: cost(40), PerUnit: cost(3)}
		lines[element] = []twocost.Line{line}
		if rng.IntN(4) == 0 {
			lines[element] = append(lines[element], twocost.Line{Fixed: line.Fixed + 1 + cost(10), PerUnit: line.PerUnit / 4})
		}
	}
	return copygraph.New(sites, ends, lines)
}

// Terminals returns terminals at any sites, with amounts that differ up to twentyfold.
func Terminals(rng *rand.Rand, g *copygraph.Graph, count int) []copygraph.Terminal {
	terminals := make([]copygraph.Terminal, count)
	for i := range terminals {
		terminals[i] = copygraph.Terminal{Site: rng.IntN(g.Sites), Amount: 0.3 * math.Pow(20, rng.Float64())}
	}
	return terminals
}

// Pairs returns pairs of different sites.
func Pairs(rng *rand.Rand, g *copygraph.Graph, count int) (pairs []copygraph.Pair) {
	for _, t := range Terminals(rng, g, count) {
		pairs = append(pairs, copygraph.Pair{Ends: [2]int(rng.Perm(g.Sites)), Amount: t.Amount})
	}
	return pairs
}

// ToRoot returns terminals as pairs with one end.
func ToRoot(terminals []copygraph.Terminal) (pairs []copygraph.Pair) {
	for _, t := range terminals {
		pairs = append(pairs, copygraph.Pair{Ends: [2]int{t.Site, copygraph.NoSite}, Amount: t.Amount})
	}
	return pairs
}

// Routes returns the elements of every loop-free path between two sites.
func Routes(g *copygraph.Graph, from, to int) [][]int {
	return routesToElement(g, from, g.SiteElement(to))
}

func routesToElement(g *copygraph.Graph, from, to int) (routes [][]int) {
	var walk func(site int, route []int)
	walk = func(site int, route []int) {
		route = append(route, g.SiteElement(site))
		if g.SiteElement(site) == to {
			routes = append(routes, slices.Clone(route))
			return
		}
		for _, arc := range g.Arcs(site) {
			switch {
			case slices.Contains(route, g.SiteElement(arc.To)):
			case arc.Link == to:
				routes = append(routes, append(slices.Clone(route), to))
			default:
				walk(arc.To, append(route, arc.Link))
			}
		}
	}
	walk(from, nil)
	return routes
}

// Paths returns every route between two sites, on every choice of copies.
func Paths(g *copygraph.Graph, from, to int) []copygraph.Path {
	return PathsToElement(g, from, g.SiteElement(to))
}

// PathsToElement is [Paths] from a site to a link or site.
func PathsToElement(g *copygraph.Graph, from, to int) (paths []copygraph.Path) {
	for _, route := range routesToElement(g, from, to) {
		partial := []copygraph.Path{nil}
		for _, element := range route {
			var longer []copygraph.Path
			for _, path := range partial {
				for c, end := g.Copies(element); c < end; c++ {
					longer = append(longer, append(slices.Clone(path), c))
				}
			}
			partial = longer
		}
		paths = append(paths, partial...)
	}
	return paths
}

// Optimum returns the least two-cost price of joining every end of the pairs to a root.
func Optimum(g *copygraph.Graph, root int, pairs []copygraph.Pair) float64 {
	var amounts []float64
	var routes [][][]int
	for i := range pairs {
		for _, site := range pairs[i].Sites() {
			amounts, routes = append(amounts, pairs[i].Amount), append(routes, Routes(g, site, root))
		}
	}
	var least func(next int, loads []float64) float64
	least = func(next int, loads []float64) (cost float64) {
		if next == len(routes) {
			for element, load := range loads {
				if load > 0 {
					cost += g.Weight(element, g.Fixed, load)
				}
			}
			return cost
		}
		cost = math.Inf(1)
		for _, route := range routes[next] {
			more := slices.Clone(loads)
			for _, element := range route {
				more[element] += amounts[next]
			}
			cost = min(cost, least(next+1, more))
		}
		return cost
	}
	return least(0, make([]float64, g.Elements()))
}

// LeastDensity returns the least [Optimum] for each pair, over all sets of pairs.
func LeastDensity(g *copygraph.Graph, root int, pairs []copygraph.Pair) float64 {
	least := math.Inf(1)
	for _, set := range Subsets(pairs) {
		least = min(least, Optimum(g, root, set)/float64(len(set)))
	}
	return least
}

// Subsets returns all subsets but the empty one.
func Subsets[T any](all []T) (sets [][]T) {
	for _, item := range all {
		for _, set := range sets {
			sets = append(sets, append(slices.Clone(set), item))
		}
		sets = append(sets, []T{item})
	}
	return sets
}

// AtMost reports whether a ≤ b, but for rounding.
func AtMost(a, b float64) bool { return a <= b+1e-7*(1+math.Abs(b)) }

// Near reports whether a = b, but for rounding.
func Near(a, b float64) bool { return AtMost(a, b) && AtMost(b, a) }
