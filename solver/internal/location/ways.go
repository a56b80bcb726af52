package location

import (
	"cmp"
	"math"
	"slices"

	"trunkline/solver/internal/rooted"
)

// way is an arc into a site, with all that a path search reads of it.
type way struct {
	from, arc      int32
	fixed, perUnit float64
	// leastPerUnit is what a unit pays at least from the root to the end of this arc.
	leastPerUnit float64
}

// ways holds the arcs into each site by their leastPerUnit, so that a search of a dense network can stop early.
type ways [][]way

func newWays(n *rooted.Network) ways {
	w := make(ways, n.Sites)
	for at := range n.Sites {
		w[at] = make([]way, 0, len(n.Into(at)))
		for _, hop := range n.Into(at) {
			if !math.IsInf(n.Distance[hop.To], 1) {
				w[at] = append(w[at], way{hop.To, hop.Arc, n.Fixed[hop.Arc], n.PerUnit[hop.Arc], n.Distance[hop.To] + n.PerUnit[hop.Arc]})
			}
		}
		slices.SortFunc(w[at], func(a, b way) int { return cmp.Compare(a.leastPerUnit, b.leastPerUnit) })
	}
	return w
}

// fill makes these the ways of all that lie on some links.
func (w ways) fill(all ways, links []bool) {
	for at := range all {
		w[at] = w[at][:0]
		for _, way := range all[at] {
			if links[way.arc>>1] {
				w[at] = append(w[at], way)
			}
		}
	}
}
