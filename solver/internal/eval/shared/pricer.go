package shared

import (
	"math"

	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/tuning"
)

// pricer is the [eval.Pricer].
type pricer struct {
	loads *loads
	query eval.Query

	// What the quoted traffic adds: normal always, and each of failures its amount besides.
	normal   int64
	failures []int32
	amounts  []int64
	slot     []int32 // by failure, its place in those two
	listed   graph.Marks
	backup   backupEffect
	penalty  float64 // on each element's rate
}

func newPricer(l *loads) pricer {
	return pricer{loads: l, slot: make([]int32, l.failures.count), listed: graph.NewMarks(int(l.failures.count))}
}

func (p *pricer) Quote(q eval.Query) float64 {
	l := p.loads
	p.query, p.normal, p.failures, p.amounts = q, 0, p.failures[:0], p.amounts[:0]
	p.listed.Clear()
	switch {
	case q.Protects != nil && l.Standby(q.Traffic.Demand):
		p.addStandby(q.Traffic.Demand, q.Protects, q.Traffic.Amount)
	case len(q.Traffic.Stretches) == 0:
		p.normal = l.units(q.Traffic.Amount)
	}
	for i := range q.Traffic.Stretches {
		s := &q.Traffic.Stretches[i]
		if s.Flows[s.Flow].Backup && l.Standby(s.Demand) {
			p.addStandby(s.Demand, s.Flows[0].Arcs, s.Amount())
		} else {
			p.normal += l.units(s.Amount())
		}
	}
	p.backup.quote(l, q.Traffic.Stretches)
	most := int64(0)
	for _, amount := range p.amounts {
		most = max(most, amount)
	}
	carried := float64(p.normal) * l.unit
	p.penalty = q.Steering.SpareCapacityPenalty * (carried + tuning.BackupPenalty*float64(most)*l.unit)
	p.query.Steering.SpareCapacityPenalty = 0
	return p.penalty + carried*l.RateShare(l.costs.Shape().Smoothing)*l.limits[0].PeakWeight
}

func (p *pricer) addStandby(demand int32, working []int32, amount float64) {
	l := p.loads
	l.seen.Clear()
	l.scratch = l.failures.appendHits(l.scratch[:0], demand, working, &l.seen)
	units := l.units(amount)
	for _, failure := range l.scratch {
		if p.listed.Add(failure) {
			p.slot[failure] = int32(len(p.failures))
			p.failures, p.amounts = append(p.failures, failure), append(p.amounts, 0)
		}
		p.amounts[p.slot[failure]] += units
	}
	l.steps += int64(len(working) / 2)
}

func (p *pricer) Weigh(element, arc int32) float64 {
	l, q := p.loads, &p.query
	first, last := l.rowRange(element, arc, q.Traffic.OneWay)
	var normal, peak int64
	soft := 0.0
	for index, end := l.rowRange(element, 0, false); index < end; index++ {
		r := &l.rows[index]
		carried, worst := r.normal, r.worst
		if index >= first && index < last {
			carried += p.normal
			powers := r.powers
			for i, failure := range p.failures {
				cell := l.table.at(index, failure)
				worst = max(worst, cell+p.amounts[i])
				powers += power(cell+p.amounts[i]) - power(cell)
			}
			l.cells += int64(len(p.failures))
			if len(p.failures) > 0 {
				soft += l.softCost(element, powers) - r.softCost
			}
		}
		normal, peak = max(normal, carried), max(peak, carried+worst)
	}
	load, standby := l.sizing(element, normal, peak)
	rise := l.costs.Rise(element, load, standby)
	if q.Lookahead > q.Traffic.Amount && rise > 0 && rise <= math.MaxFloat64 {
		e, times := l.costs.At(element), q.Lookahead/q.Traffic.Amount
		rise = min(rise, l.costs.Rise(element, e.Load()+times*(load-e.Load()), e.Standby+times*(standby-e.Standby))/times)
	}
	if len(p.backup.rows) > 0 && element < l.graph.Links {
		soft += p.backup.weigh(l, l.failures.ofLink[element])
	}
	return q.Weight(element, 0, load, rise+soft) + p.penalty*l.graph.Rate[element]
}
