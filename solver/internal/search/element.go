package search

import (
	"math"

	"trunkline/model"
)

// element is a link's or site's load, with the steps of its staircase around
// that load, so that most prices need no look-up. Its guide cost follows a shape.
type element struct {
	load, guide    float64
	fixed, perUnit float64
	// Loads above low and up to high buy items for price. The step below costs below.
	high, low, price, below, ramp float64
	nextHigh, nextPrice, nextRamp float64
	rate                          float64
	trend                         trend
	// patience scales the width of its ramps. It wears thin while the load stays on one.
	patience float64
	// bias scales what the guide charges for opening it and for its items.
	bias float64

	cost  float64
	peak  float64    // the highest load since it was last added up afresh
	lanes [2]float64 // the load in each direction; a site has them equal
	paths int32      // zero means no load, whatever rounding has left in lanes
}

// margin keeps cached steps just inside the slack that the model allows.
const margin = 1 + 0.9*model.Slack

// restep finds the steps around the load. Ramps take the share width of each step.
func (e *element) restep(curve *model.Curve, width float64) {
	load := max(e.load, 1e-200)
	width *= e.patience
	price, upTo := curve.Step(load)
	below, low := curve.StepBelow(load)
	e.price, e.below, e.high, e.low, e.ramp = price, below, max(upTo*margin, load), low*margin, 0
	switch {
	case price == 0:
		e.low = 0
	case below < price && !math.IsInf(price, 1):
		e.ramp = (price - below) / ((upTo - low) * width)
	default: // past the hard limit, or among steps too fine to list: any drop needs a new look
		e.low, e.below = math.Nextafter(load, 0), price
	}
	e.nextPrice, e.nextHigh = curve.Step(upTo * (1 + 3*model.Slack))
	if e.nextRamp = math.Inf(1); !math.IsInf(e.nextHigh, 1) && e.nextHigh > upTo {
		e.nextRamp = (e.nextPrice - price) / ((e.nextHigh - upTo) * width)
		e.nextHigh *= margin
	}
}

// reprice brings load, cost and guide up to date with the lanes.
func (e *element) reprice(curve *model.Curve, shape shape) {
	if e.paths == 0 {
		e.lanes, e.load, e.peak, e.cost, e.guide = [2]float64{}, 0, 0, 0, 0
		if e.low > 0 || math.IsInf(e.price, 1) {
			e.restep(curve, shape.width)
		}
		return
	}
	if e.load = e.lanes[0]; e.lanes[1] > e.load {
		e.load = e.lanes[1]
	}
	if e.load > e.peak {
		e.peak = e.load
	}
	if e.load > e.high || e.load <= e.low {
		e.restep(curve, shape.width)
	}
	items := lesser(e.price, e.below+e.ramp*(e.load-e.low))
	e.cost = e.perUnit*e.load + e.fixed + e.price
	e.guide = e.perUnit*e.load + e.bias*(e.fixed+(1-shape.smooth)*items+shape.smooth*e.trend.at(e.load))
}

// rise returns what the guide cost gains if the load grows to load, or +Inf past the hard limit.
func (e *element) rise(curve *model.Curve, smooth, load float64) float64 {
	var items float64
	switch {
	case smooth == 1 && load <= e.trend.limit:
	case load <= e.high:
		items = lesser(e.price, e.below+e.ramp*(load-e.low))
	case load <= e.nextHigh:
		items = lesser(e.nextPrice, e.price+e.nextRamp*(load-e.high))
	default:
		items, _ = curve.Step(load)
	}
	if smooth > 0 && items <= math.MaxFloat64 {
		items += smooth * (e.trend.at(load) - items)
	}
	return e.perUnit*load + e.bias*(e.fixed+items) - e.guide
}

// loadWith returns the load after amount more has gone along an arc.
func (e *element) loadWith(arc int32, amount float64, oneWay bool) float64 {
	if oneWay {
		return max(e.load, e.lanes[arc&1]+amount)
	}
	return e.load + amount
}

// lesser is min without its care for NaN, which costs time in the inner loop.
func lesser(a, b float64) float64 {
	if b < a {
		return b
	}
	return a
}
