package search

import (
	"slices"

	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/route"
)

// incumbent is the best solution that a state has held. It copies only the demands that have changed.
type incumbent struct {
	solution  Solution
	shared    bool    // its Flows have been handed out, so they are copied before a change
	changed   []int32 // demands whose current flows differ from its own
	isChanged graph.Marks
}

// reset takes flows that the current ones equal. The caller sets the rank and the cost.
func (b *incumbent) reset(flows [][]route.Flow) {
	b.solution, b.shared, b.changed = Solution{Flows: slices.Clone(flows)}, false, b.changed[:0]
	b.isChanged.Clear()
}

func (b *incumbent) markChanged(demand int32) {
	if b.isChanged.Add(demand) {
		b.changed = append(b.changed, demand)
	}
}

// offer records the current flows if they are the best.
func (b *incumbent) offer(current [][]route.Flow, rank Rank, cost float64) {
	if !rank.Beats(b.solution.Rank) {
		return
	}
	b.take(current, rank, cost)
}

func (b *incumbent) take(current [][]route.Flow, rank Rank, cost float64) {
	if b.shared {
		b.solution.Flows, b.shared = slices.Clone(b.solution.Flows), false
	}
	for _, d := range b.changed {
		b.solution.Flows[d] = cloneFlows(nil, current[d])
	}
	b.solution.Rank, b.solution.Cost, b.changed = rank, cost, b.changed[:0]
	b.isChanged.Clear()
}

func (b *incumbent) rank() Rank { return b.solution.Rank }

// share returns the solution for the caller to keep.
func (b *incumbent) share() *Solution {
	b.shared = true
	solution := b.solution
	return &solution
}
