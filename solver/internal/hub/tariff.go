package hub

import (
	"math"

	"trunkline/model"
	"trunkline/solver/internal/tuning"
)

// tariff prices one link or site. It lists its steps as far as loads have come.
type tariff struct {
	from    float64 // the step last used holds the loads above this
	current step
	perUnit float64
	at      int
	steps   []step
	curve   *model.Curve
}

// step is a price up to some load. Smooth is the price there on a curve that evens out the steps around it.
type step struct{ upTo, price, smooth, slope float64 }

const margin = 1 + 0.5*model.Slack

// cost returns the cost of a load above 0, with this weight on the smooth curve, or +Inf past the hard limit.
func (t *tariff) cost(load, smoothing float64) float64 {
	if load <= t.from || load > t.current.upTo {
		t.seek(load)
	}
	s := &t.current
	return s.price + smoothing*(s.smooth+s.slope*load) + t.perUnit*load
}

// seek finds the step of a load, which is mostly near the last.
func (t *tariff) seek(load float64) {
	for len(t.steps) == 0 || load > t.current.upTo && t.steps[len(t.steps)-1].upTo < load {
		t.extend()
	}
	for t.steps[t.at].upTo < load {
		t.at++
	}
	for t.at > 0 && t.steps[t.at-1].upTo >= load {
		t.at--
	}
	t.from, t.current = 0, t.steps[t.at]
	if t.at > 0 {
		t.from = t.steps[t.at-1].upTo
	}
}

func (t *tariff) extend() {
	from := 1e-200
	if n := len(t.steps); n > 0 {
		from = t.steps[n-1].upTo * (1 + 2*model.Slack)
	}
	price, upTo := t.curve.Step(from)
	s := step{upTo: upTo * margin, price: t.curve.Fixed + price}
	if !math.IsInf(upTo, 1) {
		low, high := t.concave(from), t.concave(upTo)
		s.slope = (high - low) / (upTo - from)
		s.smooth = low - s.slope*from - price
	}
	t.steps = append(t.steps, s)
}

// concave is the lowest of a line for each item, which charges its price per unit and the part of a piece that stays empty.
func (t *tariff) concave(load float64) float64 {
	load -= t.curve.Existing * t.curve.Utilization
	if load <= 0 || len(t.curve.Offers) == 0 {
		return 0
	}
	least := math.Inf(1)
	for _, offer := range t.curve.Offers {
		least = min(least, offer.Price*(tuning.HubUnusedShare+load/(offer.Capacity*t.curve.Utilization)))
	}
	return least
}
