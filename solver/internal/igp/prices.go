package igp

import (
	"trunkline/solver/internal/eval/staircase"
)

// prices is the cost of some loads. What is past a hard limit is not priced, but counted apart.
type prices struct {
	problem  *Problem
	costs    staircase.Costs
	limits   []staircase.Limits // by element
	overflow float64
	elements int64 // looked at so far
}

func newPrices(p *Problem) *prices {
	return &prices{problem: p, costs: staircase.New(p.Graph), limits: staircase.LimitsOf(p.Graph)}
}

// set reprices the elements whose loads differ from the last ones.
func (p *prices) set(normal, peak []float64) {
	p.overflow = 0
	for element := range int32(len(p.limits)) {
		a, b := p.problem.rowsOf(element)
		limits, carried, highest := &p.limits[element], max(normal[a], normal[b]), max(peak[a], peak[b])
		if excess := p.excess(element, carried, highest); excess > 0 {
			p.overflow += excess
			carried, highest = min(carried, limits.Load/staircase.Margin), min(highest, limits.Peak/staircase.Margin)
		}
		load, standby := limits.Sizing(carried, highest)
		if e := p.costs.At(element); e.Lanes[0] != load || e.Standby != standby {
			e = p.costs.Touch(element)
			e.Lanes[0], e.Standby, e.Paths = load, standby, 0
			if load > 0 {
				e.Paths = 1
			}
		}
	}
	p.costs.Update()
	p.elements += int64(len(p.limits))
}

// excess returns how far an element is past its hard limits, if that is above 0.
func (p *prices) excess(element int32, normal, peak float64) float64 {
	return max(normal-p.limits[element].Load, peak-p.limits[element].Peak)
}
