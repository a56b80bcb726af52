package treesearch

import (
	"math"
	"slices"

	"trunkline/solver/internal/rooted"
	"trunkline/solver/internal/tuning"
)

// pool is the best trees, the cheapest first. It is never changed.
type pool []rooted.Tree

// with returns the pool with more trees. Of those that cost the same it keeps one, since they are mostly alike.
func (p pool) with(trees ...rooted.Tree) pool {
	p = slices.Clone(p)
	for _, tree := range trees {
		at := slices.IndexFunc(p, func(other rooted.Tree) bool { return other.Cost >= tree.Cost*(1-1e-12) })
		switch {
		case math.IsInf(tree.Cost, 1):
		case at < 0:
			p = append(p, tree)
		case p[at].Cost > tree.Cost*(1+1e-12):
			p = slices.Insert(p, at, tree)
		}
	}
	return p[:min(len(p), tuning.TreePoolSize)]
}
