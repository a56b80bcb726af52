package plain

import (
	"math"

	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/route"
)

// evaluator is the plain [eval.Evaluator].
type evaluator struct {
	model *Model
	graph *graph.Graph
	loads loads
	query eval.Query
}

func (v *evaluator) Clear() {
	for i := range v.loads.elements {
		e := &v.loads.elements[i]
		e.lanes, e.paths, e.load = [2]float64{}, 0, 0
	}
	v.loads.reshape(v.loads.shape)
}

func (v *evaluator) Begin()                  { v.loads.begin() }
func (v *evaluator) Undo()                   { v.loads.undo() }
func (v *evaluator) Keep(routes eval.Routes) { v.loads.removeDrift(routes) }
func (v *evaluator) Update()                 { v.loads.update() }

func (v *evaluator) Add(demand int32, flows []route.Flow)    { v.loads.shiftFlows(demand, flows, 1) }
func (v *evaluator) Remove(demand int32, flows []route.Flow) { v.loads.shiftFlows(demand, flows, -1) }

func (v *evaluator) RemoveStretch(s *eval.Stretch) {
	v.loads.shift(s.Arcs(), delta{-s.Amount(), -1, v.graph.Requests[s.Demand].OneWay})
}

func (v *evaluator) RestoreStretch(s *eval.Stretch) {
	v.loads.shift(s.Arcs(), delta{s.Amount(), 1, v.graph.Requests[s.Demand].OneWay})
}

func (v *evaluator) AddBundle(bundle *eval.Traffic, arcs []int32) {
	v.loads.shift(arcs, delta{bundle.Amount, int32(len(bundle.Stretches)), bundle.OneWay})
}

func (v *evaluator) RemoveLoop(s *eval.Stretch, loop []int32) {
	d := delta{-s.Amount(), -1, v.graph.Requests[s.Demand].OneWay}
	v.loads.shift(loop, d)
	v.loads.shiftSite(v.graph.Tail(loop[0]), d)
}

func (v *evaluator) Totals() eval.Totals       { return v.loads.totals }
func (v *evaluator) Paths(element int32) int32 { return v.loads.elements[element].paths }
func (v *evaluator) Work() int64               { return v.loads.work }

func (v *evaluator) Usage(element int32) eval.Usage {
	e := &v.loads.elements[element]
	return eval.Usage{Load: e.load, Cheaper: e.low, Excess: e.load - e.low/margin, Spare: e.high/margin - e.load, Overloaded: e.overloaded()}
}

func (v *evaluator) Overloaded() (elements []int32) {
	for i := range v.loads.journal.entries {
		if index := v.loads.journal.entries[i].index; v.loads.elements[index].overloaded() {
			elements = append(elements, index)
		}
	}
	return elements
}

func (v *evaluator) Quote(q eval.Query) float64 {
	v.query = q
	exact, smooth := v.model.exactRateShare, v.model.smoothRateShare
	return q.Traffic.Amount * (q.Steering.SpareCapacityPenalty + exact + v.loads.shape.Smoothing*(smooth-exact))
}

func (v *evaluator) Weigh(element, arc int32) float64 {
	e, t, q := &v.loads.elements[element], &v.loads.tariffs[element], &v.query
	load := e.loadWith(arc, q.Traffic.Amount, q.Traffic.OneWay && element < v.graph.Links)
	rise := e.rise(t, v.loads.shape.Smoothing, load)
	if q.Lookahead > q.Traffic.Amount && rise > 0 && rise <= math.MaxFloat64 {
		rise = lesser(rise, e.rise(t, v.loads.shape.Smoothing, load+q.Lookahead-q.Traffic.Amount)*(q.Traffic.Amount/q.Lookahead))
	}
	return q.Weight(element, t.rate, load, rise)
}

func (v *evaluator) ArcFits(demand, arc int32) bool {
	request := &v.graph.Requests[demand]
	load := v.loads.elements[arc>>1].loadWith(arc, request.Amount, request.OneWay)
	return load <= v.graph.Curves[arc>>1].Limit*margin && v.SiteFits(demand, v.graph.Head[arc], 1)
}

func (v *evaluator) SiteFits(demand, site int32, times float64) bool {
	index := v.graph.Links + site
	return v.loads.elements[index].load+times*v.graph.Requests[demand].Amount <= v.graph.Curves[index].Limit*margin
}

func (v *evaluator) Overflow(demand, arc int32) float64 {
	g, elements := v.graph, v.loads.elements
	request, link, site := &g.Requests[demand], arc>>1, g.Links+g.Head[arc]
	onLink := elements[link].loadWith(arc, request.Amount, request.OneWay) - g.Curves[link].Limit
	atSite := elements[site].load + request.Amount - g.Curves[site].Limit
	return max(0, onLink)/request.Amount + max(0, atSite)/request.Amount
}

func (v *evaluator) Room(demand int32) route.Room {
	g, elements := v.graph, v.loads.elements
	return route.Room{
		Arc: func(arc int32) float64 {
			if g.Requests[demand].OneWay {
				return g.Curves[arc>>1].Limit - elements[arc>>1].lanes[arc&1]
			}
			return g.Curves[arc>>1].Limit - elements[arc>>1].load
		},
		Site: func(site int32) float64 { return g.Curves[g.Links+site].Limit - elements[g.Links+site].load },
	}
}
