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

	"trunkline/solver/internal/paper/graph"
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
func NewFinder(g *graph.Graph) *Finder {
	return &Finder{paths: newPaths(g), unpaid: make([]float64, len(g.Element))}
}

// cluster is terminals that are joined to a centre.
type cluster struct {
	center       int
	weight, cost float64
	reach        *reach // from the centre; only clusters that start small have one
	joins        []join
}

// join is a path between two centres.
type join struct {
	from *reach
	to   int
}

// Find returns a tree, and whether it found one within the budget. With no budget it
// always does if terminals of weight k are within L of the root, unless ctx ends.
func (f *Finder) Find(ctx context.Context, p Problem) (Tree, bool) {
	enough := p.K / 8
	if tree := f.paidFor(&p); tree.Weight >= enough {
		return tree, true
	}
	root := f.reach(p.Root, p.Length, p.Budget*max(slices.Max(p.Weights), 2*enough))
	var large, small []cluster
	for site, weight := range p.Weights {
		switch {
		case weight == 0 || math.IsInf(root.cost[site], 1):
		case weight >= enough:
			large = append(large, cluster{center: site, weight: weight})
		default:
			small = append(small, cluster{center: site, weight: weight})
		}
	}
	var best cluster
	least := math.Inf(1)
	choose := func(clusters []cluster) {
		for _, c := range clusters {
			if density := (c.cost + root.cost[c.center]) / c.weight; density < least {
				best, least = c, density
			}
		}
	}
	choose(large)
	// A merged cluster weighs less than twice enough, which limits what it may cost.
	choose(f.merge(ctx, small, enough, 2*p.Length, 2*enough*min(least, p.Budget)))
	if best.weight == 0 {
		return Tree{}, false
	}
	copies := f.path(&root, best.center)
	for _, j := range best.joins {
		copies = append(copies, f.path(j.from, j.to)...)
	}
	tree := f.tree(&p, copies)
	return tree, tree.Cost <= p.Budget*tree.Weight
}

// paidFor returns the tree of all terminals within L that cost nothing to reach. No tree is cheaper.
func (f *Finder) paidFor(p *Problem) Tree {
	for c, fixed := range f.g.Fixed {
		if f.unpaid[c] = 0; fixed > 0 {
			f.unpaid[c] = math.Inf(1)
		}
	}
	f.search.Reset(f.unpaid, 1)
	f.search.Seed(p.Root, 0)
	f.search.Grow(p.Length, graph.NoSite)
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
	for _, c := range small {
		total += c.weight
	}
	if total < enough {
		return nil
	}
	for i := 0; i < len(small) && ctx.Err() == nil; i++ {
		r := f.reach(small[i].center, bound, budget)
		small[i].reach = &r
	}
	for ctx.Err() == nil {
		a, b, found := cheapestPair(small, enough, budget)
		if !found {
			break
		}
		keep, other := &small[a], &small[b]
		keep.weight += other.weight
		keep.cost += other.cost + keep.reach.cost[other.center]
		keep.joins = append(append(keep.joins, other.joins...), join{keep.reach, other.center})
		if other.weight = 0; keep.weight >= enough {
			large = append(large, *keep)
		}
		small = slices.DeleteFunc(small, func(c cluster) bool { return c.weight == 0 || c.weight >= enough })
	}
	return large
}

// cheapestPair returns the two clusters of one class whose path costs least for their weight, the heavier first.
func cheapestPair(clusters []cluster, enough, budget float64) (a, b int, found bool) {
	classes := make([]int, len(clusters))
	for i := range clusters {
		_, classes[i] = math.Frexp(clusters[i].weight / enough)
	}
	least := math.Inf(1)
	for i := range clusters {
		for j := range clusters {
			heavy, light := &clusters[i], &clusters[j]
			if i == j || classes[i] != classes[j] || heavy.weight < light.weight {
				continue
			}
			cost := heavy.reach.cost[light.center]
			if density := cost / (heavy.weight + light.weight); density < least && cost <= budget {
				a, b, least, found = i, j, density, true
			}
		}
	}
	return a, b, found
}

func (f *Finder) tree(p *Problem, copies []int) Tree {
	slices.Sort(copies)
	tree := Tree{Copies: slices.Compact(copies)}
	last := graph.NoSite
	for _, c := range tree.Copies {
		tree.Cost += f.g.Fixed[c]
		if element := f.g.Element[c]; element < f.g.Sites && element != last {
			tree.Weight, last = tree.Weight+p.Weights[element], element
		}
	}
	return tree
}
