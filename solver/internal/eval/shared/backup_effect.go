package shared

import (
	"math"

	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/tuning"
)

// backupEffect estimates what a working path does to the cost of its own backup. Each link
// that it takes is one more failure in which that backup needs room, beside all others that the link's failure moves.
type backupEffect struct {
	amount int64
	rows   []backupRow
}

// backupRow is one link of the backup.
type backupRow struct {
	index int32
	worst int64
	// The cost of a rise in the sum of powers, and of each unit above the worst failure.
	perPower, perUnit float64
}

// quote prepares for some stretches. It does nothing unless they are one, of a working path with a shared backup.
func (b *backupEffect) quote(l *loads, stretches []eval.Stretch) {
	b.rows = b.rows[:0]
	if len(stretches) != 1 {
		return
	}
	s := &stretches[0]
	if s.Flow != 0 || len(s.Flows) != 2 || !l.Standby(s.Demand) {
		return
	}
	b.amount = l.units(s.Amount())
	// The backup will be needed in a few failures whatever the path, so that much is no link's doing.
	const fewFailures = 3
	for _, arc := range s.Flows[1].Arcs {
		element := arc >> 1
		index, _ := l.rowRange(element, arc, l.graph.Requests[s.Demand].OneWay)
		r, e, more := &l.rows[index], l.costs.At(element), s.Amount()*l.limits[element].PeakWeight
		powers := max(r.powers, 0) + fewFailures*power(b.amount)
		rise := min(math.MaxFloat32, max(0, l.costs.Rise(element, e.Load()+more, e.Standby+more)))
		b.rows = append(b.rows, backupRow{
			index: index, worst: max(r.worst, b.amount),
			perPower: l.softCost(element, powers) / powers / exponent, perUnit: rise / float64(b.amount),
		})
	}
	l.steps += int64(2 * len(b.rows))
}

// weigh prices the failures that one link brings.
func (b *backupEffect) weigh(l *loads, failures []int32) (cost float64) {
	for _, failure := range failures {
		for i := range b.rows {
			r := &b.rows[i]
			cell := l.table.at(r.index, failure)
			cost += r.perPower*(power(min(r.worst, cell+b.amount))-power(min(r.worst, cell))) + r.perUnit*float64(max(0, cell+b.amount-r.worst))
		}
		l.cells += int64(len(b.rows))
	}
	return tuning.BackupEffectWeight * cost
}
