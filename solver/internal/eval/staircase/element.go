package staircase

import (
	"math"

	"trunkline/model"
	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/quick"
)

// tariff is what a link or site charges, truly and by the surrogate cost. No move changes it.
type tariff struct {
	fixed, perUnit, rate float64
	concave              concave
	rampScale            float64 // on the width of ramps; it shrinks while the load stays on one
	shape                eval.Shape
	curve                *model.Curve
}

// Element is a link's or site's load, with the steps of its staircase around that load, so
// that most prices need no look-up. The journal copies it by value: it must hold no slice or pointer.
type Element struct {
	load, surrogate float64
	// Loads above low and up to high buy items for price. The step below costs below.
	high, low, price, below, ramp float64
	nextHigh, nextPrice, nextRamp float64

	cost    float64
	highest float64 // load since it was last added up afresh

	// An evaluator writes these, after [Costs.Touch].
	Lanes   [2]float64 // the load in each direction, of which the larger counts; a site uses the first
	Standby float64    // the part of that load which is only held ready, and pays no cost per unit
	Paths   int32      // zero means no load, whatever rounding has left in the lanes
}

// Margin keeps cached steps just inside the slack that the model allows.
const Margin = 1 + 0.9*model.Slack

// findSteps caches the steps around the load.
func (e *Element) findSteps(t *tariff) {
	load, width := max(e.load, 1e-200), t.shape.RampWidth*t.rampScale
	price, upTo := t.curve.Step(load)
	below, low := t.curve.StepBelow(load)
	e.price, e.below, e.high, e.low, e.ramp = price, below, max(upTo*Margin, load), low*Margin, 0
	switch {
	case price == 0:
		e.low = 0
	case below < price && !math.IsInf(price, 1):
		e.ramp = (price - below) / ((upTo - low) * width)
	default: // past the hard limit, or among steps too fine to list: any drop needs a new look
		e.low, e.below = math.Nextafter(load, 0), price
	}
	e.nextPrice, e.nextHigh = t.curve.Step(upTo * (1 + 3*model.Slack))
	e.nextRamp = math.Inf(1)
	if !math.IsInf(e.nextHigh, 1) && e.nextHigh > upTo {
		e.nextRamp = (e.nextPrice - price) / ((e.nextHigh - upTo) * width)
		e.nextHigh *= Margin
	}
}

// reprice brings the load and both costs up to date with the lanes.
func (e *Element) reprice(t *tariff) {
	if e.Paths == 0 {
		e.Lanes, e.Standby, e.load, e.highest, e.cost, e.surrogate = [2]float64{}, 0, 0, 0, 0, 0
		if e.low > 0 || math.IsInf(e.price, 1) {
			e.findSteps(t)
		}
		return
	}
	e.load = e.Lanes[0]
	if e.Lanes[1] > e.load {
		e.load = e.Lanes[1]
	}
	if e.load > e.highest {
		e.highest = e.load
	}
	if e.load > e.high || e.load <= e.low {
		e.findSteps(t)
	}
	items := quick.Min(e.price, e.below+e.ramp*(e.load-e.low))
	perUnit := t.perUnit * (e.load - e.Standby)
	e.cost = perUnit + t.fixed + e.price
	e.surrogate = perUnit + t.fixed + (1-t.shape.Smoothing)*items + t.shape.Smoothing*t.concave.at(e.load)
}

// rise returns what the surrogate cost gains if the load grows to load, or +Inf past the hard limit.
func (e *Element) rise(t *tariff, load, standby float64) float64 {
	smoothing := t.shape.Smoothing
	var items float64
	switch {
	case smoothing == 1 && load <= t.concave.limit:
	case load <= e.high:
		items = quick.Min(e.price, e.below+e.ramp*(load-e.low))
	case load <= e.nextHigh:
		items = quick.Min(e.nextPrice, e.price+e.nextRamp*(load-e.high))
	default:
		items, _ = t.curve.Step(load)
	}
	if smoothing > 0 && items <= math.MaxFloat64 {
		items += smoothing * (t.concave.at(load) - items)
	}
	return t.perUnit*(load-standby) + t.fixed + items - e.surrogate
}

// Load returns the load as of the last update.
func (e *Element) Load() float64 { return e.load }

// Cost returns the true cost as of the last update.
func (e *Element) Cost() float64 { return e.cost }

// LoadWith returns the load after amount more has gone along an arc.
func (e *Element) LoadWith(arc int32, amount float64, oneWay bool) float64 {
	if oneWay {
		return max(e.load, e.Lanes[arc&1]+amount)
	}
	return e.load + amount
}

func (e *Element) overloaded() bool { return e.cost > math.MaxFloat64 }

func (e *Element) onRamp() bool { return e.Paths > 0 && e.below+e.ramp*(e.load-e.low) < e.price }
