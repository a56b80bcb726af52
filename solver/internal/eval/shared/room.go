package shared

import (
	"math"
	"slices"

	"trunkline/solver/internal/eval/staircase"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/route"
)

// room is the [eval.Limits].
type room struct{ loads *loads }

// free returns how much more an element can carry along an arc, with nothing failed and in every failure.
func (r room) free(element, arc int32, oneWay bool) float64 {
	return r.under(r.loads.limits[element], element, arc, oneWay)
}

func (r room) under(limits staircase.Limits, element, arc int32, oneWay bool) float64 {
	l, free := r.loads, math.Inf(1)
	for index, end := l.rowRange(element, arc, oneWay); index < end; index++ {
		row := &l.rows[index]
		free = min(free, limits.Load-float64(row.normal)*l.unit, limits.Peak-float64(row.normal+row.worst)*l.unit)
	}
	return free
}

func (r room) ArcFits(demand, arc int32) bool {
	request := &r.loads.graph.Requests[demand]
	return request.Amount <= r.free(arc>>1, arc, request.OneWay) && r.SiteFits(demand, r.loads.graph.Head[arc], 1)
}

// SiteFits hopes, for a shared backup, that its failures add nothing else to the site.
func (r room) SiteFits(demand, site int32, times float64) bool {
	l := r.loads
	element, amount := l.graph.Links+site, l.graph.Requests[demand].Amount
	if !l.Standby(demand) {
		return times*amount <= r.free(element, 0, false)
	}
	return amount <= r.free(element, 0, false) && float64(l.rows[element*l.lanes].normal)*l.unit+times*amount <= l.limits[element].Peak
}

func (r room) BackupFits(demand int32, working []int32) func(arc int32) bool {
	l := r.loads
	g, request := l.graph, &l.graph.Requests[demand]
	seen := graph.NewMarks(int(l.failures.count))
	failures := l.failures.appendHits(nil, demand, working, &seen)
	fits := func(element, arc int32, amount float64) bool {
		for index, end := l.rowRange(element, arc, request.OneWay); index < end && !math.IsInf(l.limits[element].Peak, 1); index++ {
			added := int64(0)
			for _, failure := range failures {
				added = max(added, l.table.at(index, failure))
			}
			if float64(l.rows[index].normal+added)*l.unit+amount > l.limits[element].Peak {
				return false
			}
		}
		return true
	}
	endsFit := fits(g.Links+int32(request.From), 0, 2*request.Amount) && fits(g.Links+int32(request.To), 0, 2*request.Amount)
	return func(arc int32) bool {
		site, atSite := g.Head[arc], request.Amount
		if slices.ContainsFunc(working, func(other int32) bool { return g.Head[other] == site }) {
			atSite *= 2
		}
		return endsFit && fits(arc>>1, arc, request.Amount) && fits(g.Links+site, 0, atSite)
	}
}

func (r room) Overflow(demand, arc int32) float64 {
	g := r.loads.graph
	request := &g.Requests[demand]
	onLink, atSite := request.Amount-r.free(arc>>1, arc, request.OneWay), request.Amount-r.free(g.Links+g.Head[arc], 0, false)
	return (max(0, onLink) + max(0, atSite)) / request.Amount
}

// Room leaves out the slack, since a split fills all the room that it is told of.
func (r room) Room(demand int32) route.Room {
	g := r.loads.graph
	free := func(element, arc int32) float64 {
		curve := g.Curves[element]
		return r.under(staircase.Limits{Load: curve.Limit, Peak: curve.PeakLimit()}, element, arc, g.Requests[demand].OneWay)
	}
	return route.Room{
		Arc:  func(arc int32) float64 { return free(arc>>1, arc) },
		Site: func(site int32) float64 { return free(g.Links+site, 0) },
	}
}
