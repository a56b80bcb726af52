package bound

import (
	"math"
	"slices"

	"trunkline/model"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/quick"
)

// step is one choice for an element: pay price, and carry up to capacity.
type step struct {
	price, capacity float64
	// beyond is the price of each unit past capacity: +Inf, except on a step
	// that stands for others that are too many or too hard to list.
	beyond float64
	// until, if not 0, is the load at which the next step takes over from one that stands for many.
	until float64
}

// most returns the greatest load for which a plan may take the step.
func (s *step) most() float64 {
	switch {
	case math.IsInf(s.beyond, 1):
		return s.capacity
	case s.until > 0:
		return s.until
	default:
		return math.Inf(1)
	}
}

// capacityMargin errs on the side of more capacity than the model allows, which keeps bounds low.
const capacityMargin = 1 + 2*model.Slack

// steps lists at most about most of an element's choices, the cheapest first. Idle, if allowed, has no capacity.
func (in *instance) steps(e *element, most int) []step {
	var steps []step
	load := max(e.baseLoad(), in.peakWeight*(e.baseLoad()+e.switched)) * (1 - in.roundoff) // a plan may add it up in another order
	if load == 0 {
		load = 1e-200
		if price, _ := e.Step(load); e.Fixed+price > 0 {
			steps = append(steps, step{beyond: math.Inf(1)})
		}
	}
	for e.Fits(load) {
		if !e.EstimatesExactly(load) {
			return append(steps, e.bulkStep(load, steps))
		}
		price, upTo := e.Step(load)
		if len(steps) >= most {
			rate := graph.ItemRate(e.Curve) / capacityMargin
			// From here on, the price is at least this step's, and at least the bulk rate on all that is bought.
			return append(steps, step{e.Fixed + price, max(upTo*capacityMargin, e.Existing*e.Utilization*capacityMargin+price/rate), rate, 0})
		}
		steps = append(steps, step{e.Fixed + price, upTo * capacityMargin, math.Inf(1), 0})
		if upTo >= in.Traffic || upTo >= e.Limit {
			break
		}
		load = upTo * capacityMargin
		if price == 0 && len(e.Offers) > 0 && graph.ItemRate(e.Curve) == 0 {
			steps[len(steps)-1].capacity = e.Limit * capacityMargin // an item is free
			break
		}
	}
	return steps
}

// bulkStep stands for all steps from a load on, where their prices are only estimated.
// They cost at least as much as the steps below, and at least the bulk rate on all that is bought.
func (e *element) bulkStep(load float64, below []step) step {
	rate, existing := graph.ItemRate(e.Curve)/capacityMargin, e.Existing*e.Utilization*capacityMargin
	price := rate * max(0, load-existing)
	if len(below) > 0 {
		price = max(price, below[len(below)-1].price*(1-0x1p-50)-e.Fixed)
	}
	return step{e.Fixed + price, existing + price/rate, rate, 0}
}

// withRanges divides a last step that stands for all the rest into ever wider ranges of load. Cuts score a step
// by the most that it can carry, which would otherwise be everything. The last range holds all traffic at the bulk rate.
func (in *instance) withRanges(steps []step) []step {
	for growth := 1.04; ; growth += 0.04 {
		last := &steps[len(steps)-1]
		if !(last.beyond > 0 && last.capacity > 0 && last.capacity < in.Traffic) || math.IsInf(last.beyond, 1) {
			return steps
		}
		last.until = min(in.Traffic, last.capacity*growth)
		steps = append(steps, step{last.price + last.beyond*(last.until-last.capacity), last.until, last.beyond, 0})
	}
}

// divideSteps splits the wide steps of links, where their sites' steps end and in between, so that clauses can tell
// a full cable from one that is half empty.
func (r *relaxation) divideSteps() {
	const barely, narrow, wide = 1.03, 1.12, 1.25 // ratios of loads
	stepsOf := make([][]step, r.Sites)
	for i := range r.subproblems {
		if p := &r.subproblems[i]; p.index >= r.Links {
			stepsOf[p.index-r.Links] = p.steps
		}
	}
	for i := range r.subproblems {
		p := &r.subproblems[i]
		if p.index >= r.Links {
			break
		}
		var ends []float64
		for _, site := range r.Head[2*p.index:][:2] {
			for _, s := range stepsOf[site] {
				ends = append(ends, s.most())
			}
		}
		slices.Sort(ends)
		var divided []step
		low := p.baseLoad()
		for _, s := range p.steps {
			top := quick.Min(s.capacity, r.Traffic)
			for ; len(ends) > 0 && ends[0] < top; ends = ends[1:] {
				if math.IsInf(s.beyond, 1) && ends[0] > low*narrow && ends[0]*barely < top {
					divided, low = append(divided, step{price: s.price, capacity: ends[0], beyond: s.beyond}), ends[0]
				}
			}
			for low > 0 && math.IsInf(s.beyond, 1) && low*wide*narrow < top && len(p.Offers) > 0 {
				low *= wide
				divided = append(divided, step{price: s.price, capacity: low, beyond: s.beyond})
			}
			divided, low = append(divided, s), s.most()
		}
		p.steps = divided
	}
}
