package search

import (
	"math"
	"slices"

	"trunkline/solver/internal/route"
)

// Settled is the routes that are in place already. The zero value has none.
type Settled struct {
	Flows [][]route.Flow // by demand
	// Penalty is what moving one of them must save. Past the first Few, each must save Surcharge besides.
	Penalty, Surcharge float64
	Few                int
}

// Cost returns what moving so many routes must save.
func (s Settled) Cost(moved int) float64 {
	return s.Penalty*float64(moved) + s.Surcharge*float64(max(0, moved-s.Few))
}

// Moved counts the settled demands that have other routes in some flows.
func (p *Problem) Moved(settled Settled, flows [][]route.Flow) (count int) {
	for d := range settled.Flows {
		count += p.moved(settled, int32(d), flows[d])
	}
	return count
}

// moved is 1 if a demand has settled routes, and these are others.
func (p *Problem) moved(settled Settled, demand int32, flows []route.Flow) int {
	if settled.Flows == nil || len(settled.Flows[demand]) == 0 {
		return 0
	}
	old := settled.Flows[demand]
	kept := len(old) == len(flows)
	for _, flow := range flows {
		kept = kept && slices.ContainsFunc(old, func(was route.Flow) bool {
			return slices.Equal(was.Arcs, flow.Arcs) && math.Abs(was.Amount-flow.Amount) <= 1e-9*was.Amount && (was.Backup == flow.Backup || p.swappable(demand))
		})
	}
	if kept {
		return 0
	}
	return 1
}
