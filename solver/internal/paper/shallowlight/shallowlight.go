// Package shallowlight finds shallow-light k-Steiner trees, the routine KSLT that §5
// of the paper takes from its reference [20].
//
// Given a root, weighted terminals, a weight k and a length L, it returns a tree with
// at least k/8 of weight and a depth of O(log k)·L, at a low fixed cost for each unit
// of weight. The weight and the depth are guaranteed. The cost is not: Theorem 5.7
// bounds that of the original routine, and this one is a reconstruction.
//
// Each terminal within L of the root starts as a cluster. Clusters of similar weight
// merge in pairs, cheapest first, along paths of length at most 2L between their
// centres. Of those that reach k/8, the cheapest with its path to the root wins.
package shallowlight

import (
	"context"
	"math"
	"slices"

	"trunkline/solver/internal/paper/copygraph"
)

// Problem is one call of KSLT.
type Problem struct {
	Root    int
	Weights []float64 // of the terminals at each site
	K       float64
	Length  float64 // L, above 0
	// Budget is the highest cost for a unit of weight that is of any use. It may be +Inf.
	Budget float64
}

// Tree is the copies of an answer. Its paths may cross, which only makes it shallower.
type Tree struct {
	Copies []int
	Cost   float64
	Weight float64 // of all the terminals on it
}

// Finder solves problems on one graph, whose costs may change between calls.
type Finder struct {
	*paths
	unpaid []float64
}

// NewFinder returns a finder for g.
func NewFinder(g *copygraph.Graph) *Finder {
	return &Finder{paths: newPaths(g), unpaid: make([]float64, len(g.Element))}
}

// cluster is terminals that are joined to a centre.
type cluster struct {
	weight, cost float64
	toRoot       boundedPath // its far end is the centre
	joins        []boundedPath
	neighbours   []boundedPath // from the centre to the centres of other small clusters
}

func (c *cluster) density() float64 { return (c.cost + c.toRoot.cost) / c.weight }

// Find returns a tree, and whether it found one within the budget. With no budget it
// always does if terminals of weight k are within L of the root, unless ctx ends.
func (f *Finder) Find(ctx context.Context, p Problem) (Tree, bool) {
	enough := p.K / 8
	if tree := f.paidFor(&p); tree.Weight >= enough {
		return tree, true
	}
	var best cluster
	least := p.Budget
	consider := func(c cluster) {
		if c.density() <= least {
			best, least = c, c.density()
		}
	}
	// A merged cluster weighs less than twice enough, which limits what any path to it or in it may cost.
	var small []cluster
	for _, w := range f.boundedPaths(p.Root, p.Weights, p.Length, p.Budget*max(slices.Max(p.Weights), 2*enough)) {
		if c := (cluster{weight: p.Weights[w.to], toRoot: w}); c.weight >= enough {
			consider(c)
		} else {
			small = append(small, c)
		}
	}
	budget := 2 * enough * least
	small = slices.DeleteFunc(small, func(c cluster) bool { return c.toRoot.cost > budget })
	for _, c := range f.merge(ctx, small, enough, 2*p.Length, budget) {
		consider(c)
	}
	if best.weight == 0 {
		return Tree{}, false
	}
	copies := f.path(best.toRoot)
	for _, w := range best.joins {
		copies = append(copies, f.path(w)...)
	}
	return f.tree(&p, copies), true
}

// paidFor returns the tree of all terminals within L that cost nothing to reach. No tree is cheaper.
func (f *Finder) paidFor(p *Problem) Tree {
	for c, fixed := range f.g.Fixed {
		f.unpaid[c] = 0
		if fixed > 0 {
			f.unpaid[c] = math.Inf(1)
		}
	}
	f.search.Reset(f.unpaid, 1)
	f.search.Seed(p.Root, 0)
	f.search.Grow(p.Length, copygraph.NoSite)
	var copies []int
	for _, site := range f.search.Reached {
		if p.Weights[site] > 0 && f.search.After[site] <= p.Length {
			copies = append(copies, f.search.Path(site)...)
		}
	}
	return f.tree(p, copies)
}

// merge joins small clusters until no two of one class are left, and returns those
// that grew to enough. A class is the weights within one power of two, so each merge
// moves a cluster up a class, and those left behind weigh less than 2·enough together.
func (f *Finder) merge(ctx context.Context, small []cluster, enough, bound, budget float64) (large []cluster) {
	total := 0.0
	for i := range small {
		total += small[i].weight
	}
	if total < enough {
		return nil
	}
	weights, at := make([]float64, f.g.Sites), make([]*cluster, f.g.Sites) // of the small cluster with each centre
	for i := range small {
		weights[small[i].toRoot.to], at[small[i].toRoot.to] = small[i].weight, &small[i]
	}
	for i := 0; i < len(small) && ctx.Err() == nil; i++ {
		small[i].neighbours = f.boundedPaths(small[i].toRoot.to, weights, bound, budget)
	}
	for ctx.Err() == nil {
		w, found := cheapestJoin(small, weights, enough)
		if !found {
			break
		}
		keep, other := at[w.from], at[w.to]
		keep.weight += other.weight
		keep.cost += other.cost + w.cost
		keep.joins = append(append(keep.joins, other.joins...), w)
		weights[w.from], weights[w.to] = keep.weight, 0
		if keep.weight >= enough {
			large, weights[w.from] = append(large, *keep), 0
		}
	}
	return large
}

// cheapestJoin returns the path between two small clusters of one class that costs least for their weight, from the heavier.
func cheapestJoin(small []cluster, weights []float64, enough float64) (best boundedPath, found bool) {
	least := math.Inf(1)
	for i := range small {
		heavy := weights[small[i].toRoot.to]
		if heavy == 0 {
			continue
		}
		_, class := math.Frexp(heavy / enough)
		lightest := math.Ldexp(enough, class-1)
		for _, w := range small[i].neighbours {
			if light := weights[w.to]; light >= lightest && light <= heavy && w.to != w.from && w.cost < least*(heavy+light) {
				best, least, found = w, w.cost/(heavy+light), true
			}
		}
	}
	return best, found
}

func (f *Finder) tree(p *Problem, copies []int) Tree {
	slices.Sort(copies)
	tree := Tree{Copies: slices.Compact(copies)}
	last := copygraph.NoSite
	for _, c := range tree.Copies {
		tree.Cost += f.g.Fixed[c]
		if site := f.g.SiteOf(c); site != copygraph.NoSite && site != last {
			tree.Weight, last = tree.Weight+p.Weights[site], site
		}
	}
	return tree
}
