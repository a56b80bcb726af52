// Package junction prices and prunes junction trees (§2.1 of the paper).
//
// A junction tree joins both ends of some pairs to one root, and each pair's walk
// passes that root. Its cost is the fixed cost of the tree, once, and each pair's
// amount times the length of its walk.
package junction

import (
	"context"
	"math"
	"slices"

	"trunkline/solver/internal/paper/copygraph"
)

// Tree is a junction tree, with one copy of each of its sites and links.
type Tree struct {
	Root   int
	Pairs  []int
	Copies []int
	Cost   float64
	Weight float64 // of its pairs
}

// Density returns the cost for each unit of weight, or +Inf for a tree with no pairs.
func (t *Tree) Density() float64 {
	if len(t.Pairs) == 0 {
		return math.Inf(1)
	}
	return t.Cost / t.Weight
}

// Finder is a density algorithm. Next finds a junction tree for some of the pairs
// that are left, and Buy pays for it in the finder's graph and removes its pairs.
type Finder interface {
	Next(ctx context.Context) (Tree, error)
	Buy(tree *Tree)
}

// Measure gives the weight that a pair has in a density.
type Measure func(*copygraph.Pair) float64

// ByCount weighs all pairs alike.
func ByCount(*copygraph.Pair) float64 { return 1 }

// ByAmount weighs a pair as so many pairs of one unit.
func ByAmount(pair *copygraph.Pair) float64 { return pair.Amount }

// Builder builds junction trees out of the tree of paths that a search has left.
// On each site and link it takes the copy that is cheapest for the load there.
type Builder struct {
	g       *copygraph.Graph
	pairs   []copygraph.Pair
	weights []float64

	// Of the part of the tree that lies below each site:
	load, weight []float64
	// From each site to the root: the length, and the fixed cost for each unit of weight that shares it.
	length, fixed []float64

	sites          []int
	shares, sorted []float64
}

// NewBuilder returns a builder for trees of these pairs in g.
func NewBuilder(g *copygraph.Graph, pairs []copygraph.Pair, measure Measure) *Builder {
	bySite := func() []float64 { return make([]float64, g.Sites) }
	c := &Builder{g: g, pairs: pairs, load: bySite(), weight: bySite(), length: bySite(), fixed: bySite()}
	for i := range pairs {
		c.weights = append(c.weights, measure(&pairs[i]))
	}
	return c
}

// Whole returns the tree of all the candidates whose ends the search has reached.
func (c *Builder) Whole(search *copygraph.Search, candidates []int) Tree {
	return c.build(search, c.reached(search, candidates))
}

// Densest returns a tree of low density, for some of the candidates whose ends the
// search has reached. It keeps dropping those with the greatest share of the cost,
// and returns the best tree on the way, so it is never denser than [Builder.Whole].
func (c *Builder) Densest(search *copygraph.Search, candidates []int) Tree {
	var best []int
	least := math.Inf(1)
	c.sites = append(c.sites[:0], search.Reached...)
	for kept := c.reached(search, candidates); len(kept) > 0; {
		cost, weight := c.price(search, kept, nil)
		if cost/weight < least {
			best, least = append(best[:0], kept...), cost/weight
		}
		kept = c.dropDearest(kept, cost/weight)
	}
	return c.build(search, best)
}

// Length returns the length from a site of the last tree to its root.
func (c *Builder) Length(site int) float64 { return c.length[site] }

func (c *Builder) reached(search *copygraph.Search, candidates []int) []int {
	return slices.DeleteFunc(slices.Clone(candidates), func(pair int) bool {
		return slices.ContainsFunc(c.pairs[pair].Sites(), func(site int) bool { return math.IsInf(search.After[site], 1) })
	})
}

func (c *Builder) build(search *copygraph.Search, pairs []int) Tree {
	if len(pairs) == 0 {
		return Tree{}
	}
	tree := Tree{Root: search.Reached[0], Pairs: pairs}
	c.sites = append(c.sites[:0], search.Reached...)
	tree.Cost, tree.Weight = c.price(search, pairs, &tree.Copies)
	return tree
}

// price returns the cost and weight of the tree of some pairs, and lists its copies
// if asked. It narrows c.sites to the tree's.
func (c *Builder) price(search *copygraph.Search, pairs []int, copies *[]int) (cost, weight float64) {
	for _, site := range c.sites {
		c.load[site], c.weight[site] = 0, 0
	}
	for _, pair := range pairs {
		weight += c.weights[pair]
		for _, site := range c.pairs[pair].Sites() {
			c.load[site] += c.pairs[pair].Amount
			c.weight[site] += c.weights[pair]
		}
	}
	for _, site := range slices.Backward(c.sites[1:]) {
		parent := search.Back(site).To
		c.load[parent] += c.load[site]
		c.weight[parent] += c.weight[site]
	}
	c.sites = slices.DeleteFunc(c.sites, func(site int) bool { return c.weight[site] == 0 })
	g := c.g
	for _, site := range c.sites {
		c.length[site], c.fixed[site] = 0, 0
		elements := []int{g.SiteElement(site), search.Back(site).Link}
		if parent := search.Back(site).To; parent == copygraph.NoSite {
			elements = elements[:1]
		} else {
			c.length[site], c.fixed[site] = c.length[parent], c.fixed[parent]
		}
		for _, element := range elements {
			chosen := g.Cheapest(element, g.Fixed, c.load[site])
			cost += g.Fixed[chosen] + c.load[site]*g.Length[chosen]
			c.length[site] += g.Length[chosen]
			c.fixed[site] += g.Fixed[chosen] / c.weight[site]
			if copies != nil {
				*copies = append(*copies, chosen)
			}
		}
	}
	return cost, weight
}

// dropDearest removes the pairs that pay most in the tree last priced: at least one,
// and up to a sixth of them if so many pay more than its density.
func (c *Builder) dropDearest(pairs []int, density float64) []int {
	c.shares = c.shares[:0]
	for _, pair := range pairs {
		share := 0.0
		for _, site := range c.pairs[pair].Sites() {
			share += c.fixed[site] + c.length[site]*c.pairs[pair].Amount/c.weights[pair]
		}
		c.shares = append(c.shares, share)
	}
	c.sorted = append(c.sorted[:0], c.shares...)
	slices.Sort(c.sorted)
	limit := max(c.sorted[len(pairs)-1-len(pairs)/6], density)
	limit = min(limit, c.sorted[len(pairs)-1])
	kept := pairs[:0]
	for i, pair := range pairs {
		if c.shares[i] < limit {
			kept = append(kept, pair)
		}
	}
	return kept
}
