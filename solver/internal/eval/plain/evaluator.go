package plain

import (
	"math"

	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/eval/staircase"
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

func (v *evaluator) Clear()  { v.loads.costs.Clear() }
func (v *evaluator) Begin()  { v.loads.costs.Begin() }
func (v *evaluator) Undo()   { v.loads.costs.Undo() }
func (v *evaluator) Update() { v.loads.costs.Update() }

func (v *evaluator) Keep(routes eval.Routes) {
	v.loads.costs.Keep(func(index int32) [2]float64 { return v.loads.sumLanes(index, routes) })
}

func (v *evaluator) Add(demand int32, flows []route.Flow)    { v.loads.shiftFlows(demand, flows, 1) }
func (v *evaluator) Remove(demand int32, flows []route.Flow) { v.loads.shiftFlows(demand, flows, -1) }

func (v *evaluator) RemoveStretch(s *eval.Stretch) {
	v.loads.shift(s.Arcs(), delta{-s.Amount(), -1, v.graph.Requests[s.Demand].OneWay})
}

func (v *evaluator) AddBundle(bundle *eval.Traffic, arcs []int32) {
	v.loads.shift(arcs, delta{bundle.Amount, int32(len(bundle.Stretches)), bundle.OneWay})
}

func (v *evaluator) Totals() eval.Totals            { return v.loads.costs.Totals() }
func (v *evaluator) Paths(element int32) int32      { return v.loads.costs.At(element).Paths }
func (v *evaluator) Work() int64                    { return v.loads.work + v.loads.costs.Work() }
func (v *evaluator) Usage(element int32) eval.Usage { return v.loads.costs.Usage(element) }
func (v *evaluator) Overloaded() []int32            { return v.loads.costs.Overloaded() }

func (v *evaluator) Quote(q eval.Query) float64 {
	v.query = q
	return q.Traffic.Amount * (q.Steering.SpareCapacityPenalty + v.model.RateShare(v.loads.costs.Shape().Smoothing))
}

func (v *evaluator) Weigh(element, arc int32) float64 {
	costs, q := &v.loads.costs, &v.query
	load := costs.At(element).LoadWith(arc, q.Traffic.Amount, q.Traffic.OneWay && element < v.graph.Links)
	rise := costs.Rise(element, load, 0)
	if q.Lookahead > q.Traffic.Amount && rise > 0 && rise <= math.MaxFloat64 {
		rise = min(rise, costs.Rise(element, load+q.Lookahead-q.Traffic.Amount, 0)*(q.Traffic.Amount/q.Lookahead))
	}
	return q.Weight(element, v.graph.Rate[element], load, rise)
}

func (v *evaluator) ArcFits(demand, arc int32) bool {
	request := &v.graph.Requests[demand]
	load := v.loads.costs.At(arc>>1).LoadWith(arc, request.Amount, request.OneWay)
	return load <= v.graph.Curves[arc>>1].Limit*staircase.Margin && v.SiteFits(demand, v.graph.Head[arc], 1)
}

func (v *evaluator) BackupFits(demand int32, _ []int32) func(arc int32) bool {
	return func(arc int32) bool { return v.ArcFits(demand, arc) }
}

func (v *evaluator) SiteFits(demand, site int32, times float64) bool {
	index := v.graph.Links + site
	return v.loads.costs.At(index).Load()+times*v.graph.Requests[demand].Amount <= v.graph.Curves[index].Limit*staircase.Margin
}

func (v *evaluator) Overflow(demand, arc int32) float64 {
	g, costs := v.graph, &v.loads.costs
	request, link, site := &g.Requests[demand], arc>>1, g.Links+g.Head[arc]
	onLink := costs.At(link).LoadWith(arc, request.Amount, request.OneWay) - g.Curves[link].Limit
	atSite := costs.At(site).Load() + request.Amount - g.Curves[site].Limit
	return max(0, onLink)/request.Amount + max(0, atSite)/request.Amount
}

func (v *evaluator) Room(demand int32) route.Room {
	g, costs := v.graph, &v.loads.costs
	return route.Room{
		Arc: func(arc int32) float64 {
			if g.Requests[demand].OneWay {
				return g.Curves[arc>>1].Limit - costs.At(arc >> 1).Lanes[arc&1]
			}
			return g.Curves[arc>>1].Limit - costs.At(arc>>1).Load()
		},
		Site: func(site int32) float64 { return g.Curves[g.Links+site].Limit - costs.At(g.Links+site).Load() },
	}
}
