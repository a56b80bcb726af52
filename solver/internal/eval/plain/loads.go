package plain

import (
	"slices"

	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/eval/staircase"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/route"
)

// loads puts paths on the elements that it prices, and takes them off.
type loads struct {
	graph       *graph.Graph
	sitesMatter bool
	costs       staircase.Costs
	work        int64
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
		e := l.costs.Touch(arc >> 1)
		e.Lanes[arc&1] += d.amount
		e.Lanes[arc&1^1] += back
		e.Paths += d.paths
		if i > 0 && l.sitesMatter {
			l.shiftSite(l.graph.Tail(arc), d)
		}
	}
	l.work += int64(len(arcs))
}

func (l *loads) shiftSite(site int32, d delta) {
	if l.sitesMatter {
		e := l.costs.Touch(l.graph.Links + site)
		e.Lanes[0] += d.amount
		e.Paths += d.paths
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
