package igp

import (
	"cmp"
	"math"
	"slices"

	"trunkline/solver/internal/tuning"
)

// failureOrder lists the failures that some traffic is protected against. First come
// those that have lately changed the guess of a move's cost most, as they settle a move soonest.
type failureOrder struct {
	list   []int32
	effect []float64 // by failure, a moving mean
	uses   int
}

func newFailureOrder(p *Problem) failureOrder {
	highest := unprotected
	for i := range p.groups {
		highest = max(highest, p.groups[i].level)
	}
	o := failureOrder{effect: make([]float64, len(p.failures.links))}
	for failure := range int32(len(p.failures.links)) {
		if p.failures.level(failure) <= highest {
			o.list = append(o.list, failure)
		}
	}
	return o
}

// next returns the list for another move.
func (o *failureOrder) next() []int32 {
	o.uses++
	if o.uses%tuning.SortFailuresEvery == 0 {
		slices.SortStableFunc(o.list, func(a, b int32) int { return cmp.Compare(o.effect[b], o.effect[a]) })
	}
	return o.list
}

func (o *failureOrder) note(failure int32, change float64) {
	o.effect[failure] += tuning.FailureEffectWeight * (math.Abs(change) - o.effect[failure])
}
