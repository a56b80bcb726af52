package shared

import (
	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/route"
)

// ledger is the [eval.Ledger]: it turns changes of paths into changes of loads.
type ledger struct{ loads *loads }

func (v ledger) Clear()           { v.loads.clear() }
func (v ledger) Begin()           { v.loads.begin() }
func (v ledger) Undo()            { v.loads.undo() }
func (v ledger) Update()          { v.loads.update() }
func (v ledger) Keep(eval.Routes) { v.loads.costs.Keep(nil) }

func (v ledger) Add(demand int32, flows []route.Flow)    { v.shiftFlows(demand, flows, 1) }
func (v ledger) Remove(demand int32, flows []route.Flow) { v.shiftFlows(demand, flows, -1) }
func (v ledger) RemoveStretch(s *eval.Stretch)           { v.shiftStretch(s, s.Arcs(), -1) }

func (v ledger) AddBundle(bundle *eval.Traffic, arcs []int32) {
	for i := range bundle.Stretches {
		v.shiftStretch(&bundle.Stretches[i], arcs, 1)
	}
}

func (v ledger) deltaOf(demand int32, flow *route.Flow, sign int32) delta {
	l := v.loads
	return delta{amount: int64(sign) * l.units(flow.Amount), paths: sign, oneWay: l.graph.Requests[demand].OneWay, standby: flow.Backup && l.Standby(demand)}
}

func (v ledger) shiftFlows(demand int32, flows []route.Flow, sign int32) {
	l := v.loads
	for i := range flows {
		d := v.deltaOf(demand, &flows[i], sign)
		if d.standby {
			l.seen.Clear()
			d.failures = l.hits(demand, flows[0].Arcs)
		}
		l.shiftWhole(demand, flows[i].Arcs, &d)
	}
}

// shiftStretch adds a stretch's flow to some arcs between the stretch's ends, or takes it off them.
func (v ledger) shiftStretch(s *eval.Stretch, arcs []int32, sign int32) {
	l, working := v.loads, s.Flows[0].Arcs
	d := v.deltaOf(s.Demand, &s.Flows[s.Flow], sign)
	l.seen.Clear()
	if d.standby {
		d.failures = l.hits(s.Demand, working)
	}
	l.shift(arcs, &d)
	if d.standby || len(s.Flows) < 2 || !l.Standby(s.Demand) {
		return
	}
	// The backup is needed in the failures that hit these arcs and not the rest of the working path.
	l.scratch = l.failures.markRest(l.scratch, s.Demand, working, s.Start, s.End, &l.seen)
	d.paths, d.standby, d.failures = 0, true, l.hits(s.Demand, arcs)
	l.shiftWhole(s.Demand, s.Flows[1].Arcs, &d)
}

func (v ledger) Totals() eval.Totals {
	totals := v.loads.costs.Totals()
	totals.Surrogate += v.loads.soft.total
	return totals
}

func (v ledger) Paths(element int32) int32      { return v.loads.costs.At(element).Paths }
func (v ledger) Usage(element int32) eval.Usage { return v.loads.costs.Usage(element) }
func (v ledger) Overloaded() []int32            { return v.loads.costs.Overloaded() }

// Work implements [eval.Evaluator].
func (v ledger) Work() int64 {
	return v.loads.steps + v.loads.cells/cellsPerStep + v.loads.costs.Work()
}
