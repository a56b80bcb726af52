package plain

import (
	"math"
	"slices"

	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/route"
)

// loads is the load and cost of every element, with a journal to undo changes by.
type loads struct {
	graph       *graph.Graph
	sitesMatter bool
	tariffs     []tariff
	elements    []element
	shape       eval.Shape
	totals      eval.Totals
	highest     float64 // the most that either cost has been since it was last added up afresh
	work        int64

	journal journal
	stale   []int32 // elements whose costs lag behind their lanes
	isStale graph.Marks
}

// journal is what a change has overwritten.
type journal struct {
	entries []entry
	has     graph.Marks
	totals  eval.Totals
	highest float64
}

type entry struct {
	index int32
	was   element
}

func newLoads(g *graph.Graph, sitesMatter bool) loads {
	n := len(g.Curves)
	l := loads{
		graph: g, sitesMatter: sitesMatter, tariffs: make([]tariff, n), elements: make([]element, n),
		journal: journal{has: graph.NewMarks(n)}, isStale: graph.NewMarks(n),
	}
	for i, curve := range g.Curves {
		l.tariffs[i] = tariff{curve: curve, fixed: curve.Fixed, perUnit: curve.PerUnit, rate: g.Rate[i], concave: newConcave(curve), rampScale: 1, factor: 1}
	}
	l.reshape(eval.Exact)
	return l
}

// reshape reprices every element, and sums the totals afresh.
func (l *loads) reshape(to eval.Shape) {
	l.shape, l.totals, l.highest = to, eval.Totals{}, 0
	l.shape.RampWidth = max(to.RampWidth, eval.Exact.RampWidth)
	for i := range l.elements {
		e := &l.elements[i]
		e.findSteps(&l.tariffs[i], l.shape.RampWidth)
		e.reprice(&l.tariffs[i], l.shape)
		l.count(e, 1)
	}
	l.work += int64(2 * len(l.elements))
}

// count adds an element's costs to the totals, or with sign -1 takes them out.
func (l *loads) count(e *element, sign int) {
	t := &l.totals
	if e.overloaded() {
		t.Overloaded += sign
		return
	}
	t.Cost += float64(sign) * e.cost
	t.Surrogate += float64(sign) * e.surrogate
	if t.Cost > l.highest || t.Surrogate > l.highest {
		l.highest = max(t.Cost, t.Surrogate)
	}
}

func (l *loads) begin() {
	j := &l.journal
	j.entries, j.totals, j.highest = j.entries[:0], l.totals, l.highest
	j.has.Clear()
}

func (l *loads) undo() {
	j := &l.journal
	for i := range j.entries {
		l.elements[j.entries[i].index] = j.entries[i].was
	}
	l.totals, l.highest = j.totals, j.highest
	l.stale = l.stale[:0]
	l.isStale.Clear()
}

// touch notes that an element is about to change.
func (l *loads) touch(index int32) {
	if !l.isStale.Has(index) {
		l.markStale(index)
	}
}

// markStale stands apart so that touch is inlined.
func (l *loads) markStale(index int32) {
	l.isStale.Add(index)
	l.stale = append(l.stale, index)
	if j := &l.journal; j.has.Add(index) {
		// Appending a literal would copy the element twice.
		j.entries = slices.Grow(j.entries, 1)[:len(j.entries)+1]
		saved := &j.entries[len(j.entries)-1]
		saved.index = index
		saved.was = l.elements[index]
	}
}

// delta is an amount on so many paths, to be added or, if both are negative, taken away.
type delta struct {
	amount float64
	paths  int32
	oneWay bool
}

// shift changes the load on arcs and on the sites between them. Costs follow at update.
func (l *loads) shift(arcs []int32, d delta) {
	back := d.amount
	if d.oneWay {
		back = 0
	}
	for i, arc := range arcs {
		l.touch(arc >> 1)
		e := &l.elements[arc>>1]
		e.lanes[arc&1] += d.amount
		e.lanes[arc&1^1] += back
		e.paths += d.paths
		if i > 0 && l.sitesMatter {
			l.shiftSite(l.graph.Tail(arc), d)
		}
	}
	l.work += int64(len(arcs))
}

func (l *loads) shiftSite(site int32, d delta) {
	if l.sitesMatter {
		l.touch(l.graph.Links + site)
		e := &l.elements[l.graph.Links+site]
		e.lanes[0] += d.amount
		e.paths += d.paths
	}
}

// shiftFlows adds a demand's whole flows, ends and all, or with sign -1 takes them away.
func (l *loads) shiftFlows(demand int32, flows []route.Flow, sign int32) {
	request := &l.graph.Requests[demand]
	for _, flow := range flows {
		d := delta{float64(sign) * flow.Amount, sign, request.OneWay}
		l.shift(flow.Arcs, d)
		l.shiftSite(int32(request.From), d)
		if len(flow.Arcs) > 0 {
			l.shiftSite(int32(request.To), d)
		}
	}
}

func (l *loads) update() {
	for _, index := range l.stale {
		e := &l.elements[index]
		l.count(e, -1)
		e.reprice(&l.tariffs[index], l.shape)
		l.count(e, 1)
	}
	l.work += 2 * int64(len(l.stale))
	l.stale = l.stale[:0]
	l.isStale.Clear()
}

// removeDrift corrects the running sums after a change, so that a routing is ranked by what it truly costs.
func (l *loads) removeDrift(routes eval.Routes) {
	for i := range l.journal.entries {
		index := l.journal.entries[i].index
		if e := &l.elements[index]; eval.Drifted(e.load, e.highest) {
			l.correct(index, l.sumLanes(index, routes))
		}
	}
	if eval.Drifted(l.totals.Cost, l.highest) {
		l.totals, l.highest = eval.Totals{}, 0
		for i := range l.elements {
			l.count(&l.elements[i], 1)
		}
	}
}

func (l *loads) correct(index int32, lanes [2]float64) {
	e, load := &l.elements[index], max(lanes[0], lanes[1])
	e.highest = load
	if math.Abs(lanes[0]-e.lanes[0])+math.Abs(lanes[1]-e.lanes[1]) > eval.Rounding/10*load {
		l.count(e, -1)
		e.lanes = lanes
		e.reprice(&l.tariffs[index], l.shape)
		l.count(e, 1)
	}
}

// sumLanes works out one element's load from the flows.
func (l *loads) sumLanes(index int32, routes eval.Routes) (lanes [2]float64) {
	g, site := l.graph, index-l.graph.Links
	for demand, flows := range routes.At(index) {
		request := &g.Requests[demand]
		for _, flow := range flows {
			if site >= 0 {
				if request.From == int(site) || slices.ContainsFunc(flow.Arcs, func(arc int32) bool { return g.Head[arc] == site }) {
					lanes[0] += flow.Amount
				}
			} else if hop := slices.IndexFunc(flow.Arcs, func(arc int32) bool { return arc>>1 == index }); hop >= 0 {
				lane := flow.Arcs[hop] & 1
				lanes[lane] += flow.Amount
				if !request.OneWay {
					lanes[lane^1] += flow.Amount
				}
			}
		}
	}
	return lanes
}
