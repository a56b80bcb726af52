package copygraph

import (
	"math"
	"slices"
)

// Subgraph is a set of copies, in the form of prices for a [Search]: 0 for a member,
// and +Inf for the rest. A search under them finds the shortest paths of (2.1).
type Subgraph []float64

// NewSubgraph returns the subgraph of g that has no copies.
func NewSubgraph(g *Graph) Subgraph { return slices.Repeat(Subgraph{math.Inf(1)}, len(g.Element)) }

// Add puts copies in the subgraph.
func (s Subgraph) Add(copies []int) {
	for _, c := range copies {
		s[c] = 0
	}
}
