package staircase

import (
	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/tuning"
)

// Surrogate returns the controls of the surrogate cost.
func (c *Costs) Surrogate() eval.Surrogate { return surrogate{c} }

type surrogate struct{ costs *Costs }

func (s surrogate) Reshape(to eval.Shape) { s.costs.reshape(to) }
func (s surrogate) Shape() eval.Shape     { return s.costs.shape }

func (s surrogate) Focus(elements []int32) {
	s.costs.focus = elements
	if elements == nil {
		s.costs.focus = s.costs.all
	}
}

func (s surrogate) Reset(unused float64) (scale eval.Scale) {
	for _, i := range s.costs.focus {
		e, t := &s.costs.elements[i], &s.costs.tariffs[i]
		t.rampScale = 1
		t.concave.setUnused(unused)
		if e.cost > 0 {
			scale.Paying++
			scale.Opening += t.fixed + min(e.price, t.concave.largestPiece())
			scale.LastStep += e.price - e.below
		}
	}
	return scale
}

func (s surrogate) SteepenRamps() {
	c := s.costs
	for _, i := range c.focus {
		e, t := &c.elements[i], &c.tariffs[i]
		was := t.rampScale
		if e.onRamp() {
			t.rampScale = max(tuning.MinRampScale, was*tuning.RampSteepening)
		} else {
			t.rampScale = min(1, was*tuning.RampEasing)
		}
		if t.rampScale != was {
			c.count(e, -1)
			e.ramp, e.nextRamp = e.ramp*was/t.rampScale, e.nextRamp*was/t.rampScale
			e.reprice(t)
			c.count(e, 1)
		}
	}
	c.work += int64(len(c.focus) / 2)
}
