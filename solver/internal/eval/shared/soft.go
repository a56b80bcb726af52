package shared

import (
	"math"

	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/tuning"
)

// softPeaks is a part of the surrogate cost. Only the worst failure sizes a link, so the true cost
// gives no reason to relieve the next worst, and then lowering the worst gains nothing. A row's soft
// peak is the 4-norm of what all failures add to it, which falls when any large one does.
type softPeaks struct {
	weight float64 // on each element's rate; it fades with the ramps
	total  float64
}

const exponent = 4

func power(cell int64) float64 {
	square := float64(cell) * float64(cell)
	return square * square
}

// softCost prices the soft peak of one of an element's rows.
func (l *loads) softCost(element int32, powers float64) float64 {
	return l.soft.weight * l.graph.Rate[element] * l.limits[element].PeakWeight * l.unit * math.Sqrt(math.Sqrt(max(powers, 0)))
}

// surrogate adds the soft peaks to the staircases' [eval.Surrogate].
type surrogate struct {
	eval.Surrogate
	loads *loads
}

func (s surrogate) Reshape(to eval.Shape) {
	s.Surrogate.Reshape(to)
	l := s.loads
	l.soft = softPeaks{}
	if to.RampWidth > eval.Exact.RampWidth {
		l.soft.weight = tuning.SoftPeakWeight * min(1, to.RampWidth/tuning.SoftPeakFadesBelow)
	}
	for i := range l.rows {
		r := &l.rows[i]
		r.softCost = l.softCost(int32(i)/l.lanes, r.powers)
		l.soft.total += r.softCost
	}
}
