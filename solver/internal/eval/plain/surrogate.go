package plain

import (
	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/tuning"
)

// surrogate is the plain [eval.Surrogate].
type surrogate struct{ loads *loads }

func (s surrogate) Reshape(to eval.Shape) { s.loads.reshape(to) }
func (s surrogate) Shape() eval.Shape     { return s.loads.shape }

func (s surrogate) SetPriceFactor(element int32, factor float64) {
	s.loads.tariffs[element].factor = factor
}

func (s surrogate) Reset(unused float64) (scale eval.Scale) {
	for i := range s.loads.elements {
		e, t := &s.loads.elements[i], &s.loads.tariffs[i]
		t.rampScale, t.factor = 1, 1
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
	l := s.loads
	for i := range l.elements {
		e, t := &l.elements[i], &l.tariffs[i]
		was := t.rampScale
		if e.onRamp() {
			t.rampScale = max(tuning.MinRampScale, was*tuning.RampSteepening)
		} else {
			t.rampScale = min(1, was*tuning.RampEasing)
		}
		if t.rampScale != was {
			l.count(e, -1)
			e.ramp, e.nextRamp = e.ramp*was/t.rampScale, e.nextRamp*was/t.rampScale
			e.reprice(t, l.shape)
			l.count(e, 1)
		}
	}
	l.work += int64(len(l.elements) / 2)
}
