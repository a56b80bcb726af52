// Package hub lays out a network in which all traffic goes to one site. The cheapest such plan is nearly a tree,
// and a tree can be changed far faster than the paths of its demands.
package hub

import (
	"slices"

	"trunkline/model"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/route"
	"trunkline/solver/internal/tuning"
)

// problem is traffic to one site, free of service rules. It is read-only.
type problem struct {
	*graph.Graph
	root    int32
	served  []int32   // demands
	order   []int32   // the sites, with neighbours close together
	amounts []float64 // by site
	// bulkLoads is, by arc, the load above which its link and the site that it leaves cost about their rate.
	bulkLoads []float64
	first     []int32 // by site, its arc towards the root in a tree of the known plan's links
}

const none = -1

// newProblem returns nil unless the demands that flows serves have one end and one direction in common, and no rules.
func newProblem(g *graph.Graph, flows [][]route.Flow) *problem {
	p := &problem{Graph: g, amounts: make([]float64, g.Sites), first: slices.Repeat([]int32{none}, int(g.Sites))}
	ends, used := make([]int, g.Sites), make([]bool, g.Links)
	for d := range int32(len(flows)) {
		for _, flow := range flows[d] {
			for _, arc := range flow.Arcs {
				used[arc>>1] = true
			}
		}
		if request := &g.Requests[d]; len(flows[d]) > 0 {
			if !g.Unconstrained(d) || request.From == request.To {
				return nil
			}
			p.served = append(p.served, d)
			ends[request.From]++
			ends[request.To]++
		}
	}
	p.root = int32(slices.Index(ends, len(p.served)))
	if len(p.served) == 0 || p.root < 0 || !g.ListsSteps() {
		return nil
	}
	kind := func(d int32) [2]bool {
		request := &g.Requests[d]
		return [2]bool{request.OneWay, request.OneWay && request.To == int(p.root)}
	}
	for _, d := range p.served {
		if kind(d) != kind(p.served[0]) {
			return nil
		}
		p.amounts[p.terminal(d)] += g.Requests[d].Amount
	}
	for queue := []int32{p.root}; len(queue) > 0; queue = queue[1:] {
		for _, hop := range g.Out(queue[0]) {
			if used[hop.Arc>>1] && hop.To != p.root && p.first[hop.To] == none {
				p.first[hop.To], queue = hop.Arc^1, append(queue, hop.To)
			}
		}
	}
	seen := graph.NewMarks(int(g.Sites))
	for stack := []int32{p.root}; len(stack) > 0; {
		site := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if seen.Add(site) {
			p.order = append(p.order, site)
			for _, hop := range g.Out(site) {
				stack = append(stack, hop.To)
			}
		}
	}
	for arc := range int32(len(g.Head)) {
		p.bulkLoads = append(p.bulkLoads, tuning.HubBulkShare*max(largestStep(g.Curves[arc>>1]), largestStep(g.Curves[g.Links+g.Tail(arc)])))
	}
	return p
}

// largestStep returns the capacity that is there, with one piece of the largest item.
func largestStep(curve *model.Curve) (capacity float64) {
	for _, offer := range curve.Offers {
		capacity = max(capacity, offer.Capacity)
	}
	return (curve.Existing + capacity) * curve.Utilization
}

func (p *problem) terminal(demand int32) int32 {
	return int32(p.Requests[demand].From+p.Requests[demand].To) - p.root
}

// flows routes each demand along a tree.
func (p *problem) flows(up []int32) [][]route.Flow {
	flows := make([][]route.Flow, len(p.Requests))
	for _, d := range p.served {
		var arcs []int32
		for at := p.terminal(d); at != p.root; at = p.Head[up[at]] {
			arcs = append(arcs, up[at])
		}
		if p.Requests[d].From == int(p.root) {
			arcs = graph.Reversed(arcs)
		}
		flows[d] = []route.Flow{{Arcs: arcs, Amount: p.Requests[d].Amount}}
	}
	return flows
}
