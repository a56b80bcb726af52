package search

import (
	"math"

	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/route"
)

// loads is the load and cost of every element. Changes since begin can be rolled back.
type loads struct {
	*Problem
	elements []element
	shape
	totals

	journal         []saved
	journaled       graph.Marks
	before          totals
	unsettled       []int32
	unsettledMarked graph.Marks
	shifts          int64 // a clock, like Finder.Work
}

type saved struct {
	index int32
	element
}

type totals struct {
	cost, guide float64 // without overloaded elements
	peak        float64 // the most that either has been since it was last added up afresh
	overloaded  int     // elements past their hard limit
}

func newLoads(p *Problem) loads {
	n := len(p.Curves)
	l := loads{Problem: p, elements: make([]element, n), journaled: graph.NewMarks(n), unsettledMarked: graph.NewMarks(n)}
	for i, curve := range p.Curves {
		l.elements[i] = element{fixed: curve.Fixed, perUnit: curve.PerUnit, rate: p.Rate[i], trend: newTrend(curve), patience: 1, bias: 1}
	}
	l.reshape(sharp)
	return l
}

// reshape sets the width of the ramps, and sums the totals afresh.
func (l *loads) reshape(to shape) {
	l.shape, l.totals = to, totals{}
	l.width = max(l.width, sharp.width)
	for i := range l.elements {
		e := &l.elements[i]
		e.restep(l.Curves[i], l.width)
		e.reprice(l.Curves[i], l.shape)
		l.count(e, 1)
	}
	l.shifts += int64(2 * len(l.elements))
}

// press steepens the ramps that loads are on, and lets the others ease. An
// overflow that cannot be cleared is so pushed elsewhere, or else paid for.
func (l *loads) press() {
	const steepening, easing = 0.92, 1.005
	for i := range l.elements {
		e := &l.elements[i]
		was := e.patience
		if e.paths > 0 && e.below+e.ramp*(e.load-e.low) < e.price {
			e.patience = max(1e-6, e.patience*steepening)
		} else {
			e.patience = min(1, e.patience*easing)
		}
		if e.patience != was {
			l.count(e, -1)
			e.ramp, e.nextRamp = e.ramp*was/e.patience, e.nextRamp*was/e.patience
			e.reprice(l.Curves[i], l.shape)
			l.count(e, 1)
		}
	}
	l.shifts += int64(len(l.elements) / 2)
}

func (l *loads) count(e *element, sign int) {
	if math.IsInf(e.cost, 1) {
		l.overloaded += sign
		return
	}
	l.cost += float64(sign) * e.cost
	l.guide += float64(sign) * e.guide
	if l.cost > l.peak || l.guide > l.peak {
		l.peak = max(l.cost, l.guide)
	}
}

func (l *loads) begin() {
	l.journal, l.before = l.journal[:0], l.totals
	l.journaled.Clear()
}

func (l *loads) rollBack() {
	for i := range l.journal {
		l.elements[l.journal[i].index] = l.journal[i].element
	}
	l.totals = l.before
	l.unsettled = l.unsettled[:0]
	l.unsettledMarked.Clear()
}

// touch returns an element that is about to change.
func (l *loads) touch(index int32) *element {
	e := &l.elements[index]
	if l.unsettledMarked.Add(index) {
		l.unsettled = append(l.unsettled, index)
		if l.journaled.Add(index) {
			l.journal = append(l.journal, saved{index, *e})
		}
	}
	return e
}

// traffic is an amount on so many paths, to be added or, if both are negative, taken away.
type traffic struct {
	amount float64
	paths  int32
	oneWay bool
}

func (t traffic) negated() traffic { return traffic{-t.amount, -t.paths, t.oneWay} }

// shift changes the load on arcs and on the sites between them. Costs follow at settle.
func (l *loads) shift(arcs []int32, t traffic) {
	other := t.amount
	if t.oneWay {
		other = 0
	}
	for i, arc := range arcs {
		e := l.touch(arc >> 1)
		e.lanes[arc&1] += t.amount
		e.lanes[arc&1^1] += other
		e.paths += t.paths
		if i > 0 {
			l.shiftSite(l.Tail(arc), t)
		}
	}
	l.shifts += int64(len(arcs))
}

func (l *loads) shiftSite(site int32, t traffic) {
	if l.sitesPriced {
		e := l.touch(l.Links + site)
		e.lanes[0] += t.amount
		e.paths += t.paths
	}
}

// shiftFlows adds a demand's whole flows, ends and all, or with sign -1 takes them away.
func (l *loads) shiftFlows(demand int32, flows []route.Flow, sign int32) {
	request := &l.Requests[demand]
	for _, flow := range flows {
		t := traffic{float64(sign) * flow.Amount, sign, request.OneWay}
		l.shift(flow.Arcs, t)
		if l.shiftSite(int32(request.From), t); len(flow.Arcs) > 0 {
			l.shiftSite(int32(request.To), t)
		}
	}
}

// settle reprices what has shifted.
func (l *loads) settle() {
	for _, index := range l.unsettled {
		e := &l.elements[index]
		l.count(e, -1)
		e.reprice(l.Curves[index], l.shape)
		l.count(e, 1)
	}
	l.shifts += 2 * int64(len(l.unsettled))
	l.unsettled = l.unsettled[:0]
	l.unsettledMarked.Clear()
}

// tryFlows adds a demand's flows if they fit. It ends any change that was open.
func (l *loads) tryFlows(demand int32, flows []route.Flow) bool {
	l.begin()
	l.shiftFlows(demand, flows, 1)
	if l.settle(); l.overloaded > 0 {
		l.rollBack()
		return false
	}
	return true
}

// terrain closes the arcs that have no room for a demand, and weighs the others by weight.
func (l *loads) terrain(demand int32, weight graph.Weight) *route.Terrain {
	request := &l.Requests[demand]
	fits := l.siteFits(request.Amount)
	if !l.limited {
		return &route.Terrain{Fits: fits, Weight: weight}
	}
	return &route.Terrain{Fits: fits, Weight: func(arc int32) float64 {
		if !l.fits(arc>>1, l.elements[arc>>1].loadWith(arc, request.Amount, request.OneWay)) || !fits(l.Head[arc], 1) {
			return math.Inf(1)
		}
		return weight(arc)
	}}
}

func (l *loads) fits(index int32, load float64) bool { return load <= l.Curves[index].Limit*margin }

// siteFits returns the test of whether a site has room for an amount so many times.
func (l *loads) siteFits(amount float64) func(site int32, times float64) bool {
	return func(site int32, times float64) bool {
		return l.fits(l.Links+site, l.elements[l.Links+site].load+times*amount)
	}
}

// room returns what each arc and site has left under its hard limit.
func (l *loads) room(demand int32) route.Room {
	return route.Room{
		Arc: func(arc int32) float64 {
			if l.Requests[demand].OneWay {
				return l.Curves[arc>>1].Limit - l.elements[arc>>1].lanes[arc&1]
			}
			return l.Curves[arc>>1].Limit - l.elements[arc>>1].load
		},
		Site: func(site int32) float64 { return l.SiteCurves[site].Limit - l.elements[l.Links+site].load },
	}
}
