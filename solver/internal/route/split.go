package route

import (
	"math"
	"slices"

	"trunkline/model"
	"trunkline/solver/internal/graph"
)

// Room says how much more of a demand each arc and site can take.
type Room struct {
	Arc  func(arc int32) float64
	Site func(site int32) float64
}

// EmptyRoom returns the room in a network that carries nothing else.
func (r *Router) EmptyRoom() Room {
	return Room{
		Arc:  func(arc int32) float64 { return r.LinkCurves[arc>>1].Limit },
		Site: func(site int32) float64 { return r.SiteCurves[site].Limit },
	}
}

// Splittable reports whether a demand may be divided over several paths.
func Splittable(g *graph.Graph, demand int32) bool {
	request := &g.Requests[demand]
	beginsLater := g.Network.Demands[demand].Amount.Value == 0 // a plan shows the amounts of year 1, so it could not show the shares
	return g.Settings.Split && !beginsLater && !request.Protected() && request.Route == nil && request.From != request.To
}

// Split divides a demand that fits no single path over several. Without limits
// on hops or length it is a maximum flow, and fails only if nothing would work.
// With them, it fills allowed paths one after another.
func (r *Router) Split(demand int32, room Room) ([]Flow, bool) {
	from, to := r.ends(demand)
	amount := r.Requests[demand].Amount
	if min(room.Site(from), room.Site(to)) < amount*(1-model.Slack/2) {
		return nil, false
	}
	s := flowBuilder{
		Router: r, room: room, from: from, to: to, negligible: amount * 1e-12,
		onArc: make([]float64, len(r.Head)), onSite: make([]float64, r.Sites),
	}
	var flows []Flow
	if r.Limits(demand).Any() {
		flows = s.takePaths(demand, func(arc int32) float64 { return min(s.arcRoom(arc), s.siteRoom(r.Head[arc])) }, 1)
	} else {
		for left := amount; left > s.negligible; {
			pushed := s.augment(left)
			if pushed == 0 {
				break
			}
			left -= pushed
		}
		flows = s.takePaths(demand, func(arc int32) float64 { return s.onArc[arc] }, -1)
	}
	carried := 0.0
	for _, flow := range flows {
		carried += flow.Amount
	}
	return flows, carried >= amount*(1-model.Slack/2)
}

type flowBuilder struct {
	*Router
	room          Room
	from, to      int32
	negligible    float64 // an amount too small to count
	onArc, onSite []float64
}

func (s *flowBuilder) arcRoom(arc int32) float64 {
	return s.room.Arc(arc) - s.onArc[arc] - s.onArc[arc^1]
}

func (s *flowBuilder) siteRoom(site int32) float64 {
	if site == s.to {
		return math.Inf(1)
	}
	return s.room.Site(site) - s.onSite[site]
}

// takePaths takes wide paths until they carry the demand, and adds sign times each to the flow.
func (s *flowBuilder) takePaths(demand int32, width func(arc int32) float64, sign float64) []Flow {
	var flows []Flow
	for left := s.Requests[demand].Amount; left > s.negligible; {
		path, ok := s.lightest(demand, func(arc int32) float64 {
			if w := width(arc); w > s.negligible {
				return left / min(left, w)
			}
			return math.Inf(1)
		}, nil)
		if !ok {
			break
		}
		amount := left
		for _, arc := range path {
			amount = min(amount, width(arc))
		}
		for _, arc := range path {
			s.onArc[arc] += sign * amount
			s.onSite[s.Head[arc]] += sign * amount
		}
		flows, left = append(flows, Flow{Arcs: path, Amount: amount}), left-amount
	}
	return flows
}

// augment pushes up to most along a shortest path of the residual graph, whose
// nodes are 2s for arriving at site s and 2s+1 for leaving it.
func (s *flowBuilder) augment(most float64) float64 {
	type step struct {
		from        int32
		flow        *float64
		sign, width float64
	}
	start := 2*s.from + 1
	steps := map[int32]step{start: {}}
	queue := []int32{start}
	for ; len(queue) > 0 && queue[0] != 2*s.to; queue = queue[1:] {
		node, site := queue[0], queue[0]>>1
		s.Work++
		reach := func(next int32, flow *float64, sign, width float64) {
			if _, seen := steps[next]; !seen && width > s.negligible {
				steps[next], queue = step{node, flow, sign, width}, append(queue, next)
			}
		}
		if node&1 == 0 {
			reach(node+1, &s.onSite[site], 1, s.siteRoom(site))
		} else {
			reach(node-1, &s.onSite[site], -1, s.onSite[site])
		}
		for _, hop := range s.Out(site) {
			if node&1 == 0 {
				reach(2*hop.To+1, &s.onArc[hop.Arc^1], -1, s.onArc[hop.Arc^1])
			} else if s.onArc[hop.Arc^1] <= s.negligible {
				reach(2*hop.To, &s.onArc[hop.Arc], 1, s.arcRoom(hop.Arc))
			}
		}
	}
	if !slices.Contains(queue, 2*s.to) {
		return 0
	}
	for node := 2 * s.to; node != start; node = steps[node].from {
		most = min(most, steps[node].width)
	}
	for node := 2 * s.to; node != start; node = steps[node].from {
		*steps[node].flow += steps[node].sign * most
	}
	return most
}
