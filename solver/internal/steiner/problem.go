// Package steiner searches the special case where only fixed costs count and the
// demands connect all their sites. A plan is then just a tree, so moves need
// not reroute any traffic, and run hundreds of times faster than general ones.
package steiner

import (
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/route"
)

// Problem is a Steiner tree problem with prices on links and sites. It is read-only.
type Problem struct {
	*graph.Graph
	price     []float64 // by element
	terminal  []bool
	terminals []int32
	demands   []int32
}

// NewProblem returns nil unless the cheapest way to serve the demands that flows serves is a Steiner tree.
func NewProblem(g *graph.Graph, flows [][]route.Flow) *Problem {
	p := &Problem{Graph: g, terminal: make([]bool, g.Sites)}
	for _, curve := range g.Curves {
		if curve.Limit > 0 && (curve.PerUnit > 0 || len(curve.Offers) > 0 || curve.Limit < g.Traffic) {
			return nil
		}
		p.price = append(p.price, curve.Fixed)
	}
	for d := range int32(len(flows)) {
		if request := &g.Requests[d]; len(flows[d]) > 0 {
			if request.Protected() || request.Route != nil || g.Limits(d).Any() {
				return nil
			}
			p.demands = append(p.demands, d)
		}
	}
	groups := g.TerminalGroups(p.demands)
	if len(groups) != 1 || len(groups[0]) < 2 {
		return nil
	}
	p.terminals = groups[0]
	for _, site := range p.terminals {
		p.terminal[site] = true
	}
	return p
}

// Tree is a solution. It is never changed.
type Tree struct {
	Links []int32
	Cost  float64
}

// Flows routes each demand along a tree.
func (p *Problem) Flows(tree Tree) [][]route.Flow {
	rooted := newRootedTree(p)
	rooted.load(tree)
	flows := make([][]route.Flow, len(p.Requests))
	for _, d := range p.demands {
		request := &p.Requests[d]
		flows[d] = []route.Flow{{Arcs: rooted.path(nil, int32(request.From), int32(request.To)), Amount: request.Amount}}
	}
	return flows
}
