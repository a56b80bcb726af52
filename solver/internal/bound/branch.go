package bound

import (
	"slices"

	"trunkline/solver/internal/graph"
)

// node is a region of the search space: the steps that each subproblem may still take, and the arcs that commodities may not.
type node struct {
	low, high []int16
	closed    []closure
	start     *snapshot // its parent's, or nil
}

// closure keeps a commodity off an arc.
type closure struct{ commodity, arc int32 }

// Limits on the memory of open nodes. Past the first, a node starts from the prices of whichever came last.
const (
	mostSnapshotBytes = 60 << 20
	mostNodeBytes     = 30 << 20
)

// branch splits the open node with the lowest bound, again and again. The least bound of the open nodes holds for all.
// It reports false if it was stopped.
func (g *program) branch(bound float64) bool {
	var open graph.Heap
	var nodes []node
	var here node
	stored := 0
	for open.Len()*(100+4*len(g.subproblems)) < mostNodeBytes {
		if !g.prover.prunes(bound) {
			here = g.region(here.closed)
			children := g.split(here)
			if children == nil { // no other node can raise the bound past this one
				if open.Len() > 0 && open.Least() < bound {
					children = []node{here}
				} else {
					g.prover.raise(bound)
					return true
				}
			}
			var start *snapshot
			if stored < mostSnapshotBytes {
				start = g.snapshot()
				start.users, stored = len(children), stored+start.bytes
			}
			for _, child := range children {
				child.start = start
				open.Push(bound, int32(len(nodes)))
				nodes = append(nodes, child)
			}
		}
		if open.Len() == 0 {
			g.prover.raise(g.prover.upperBound)
			return false
		}
		least, id := open.Pop()
		g.prover.raise(least)
		here, nodes[id] = nodes[id], node{}
		g.enter(&here)
		if here.start != nil {
			here.start.users--
			if here.start.users == 0 {
				stored -= here.start.bytes
			}
		}
		var ok bool
		bound, ok = g.solveNode(least)
		if !ok {
			return false
		}
	}
	return true
}

// region returns the node that the program is in.
func (g *program) region(closed []closure) node {
	n := node{closed: closed, low: make([]int16, len(g.subproblems)), high: make([]int16, len(g.subproblems))}
	for i := range g.subproblems {
		n.low[i], n.high[i] = int16(g.subproblems[i].low), int16(g.subproblems[i].high)
	}
	return n
}

func (g *program) enter(n *node) {
	if n.start != nil {
		g.restore(n.start)
	}
	shut := make([]bool, len(g.elements))
	for i := range g.subproblems {
		p := &g.subproblems[i]
		p.low, p.high = int(n.low[i]), int(n.high[i])
		shut[p.index] = p.steps[p.high].capacity == 0
	}
	for k := range g.commodities {
		c := &g.commodities[k]
		c.closed = nil
		for _, closed := range n.closed {
			if closed.commodity == int32(k) {
				c.closed = append(c.closed, closed.arc)
			}
		}
		c.routes = slices.DeleteFunc(c.routes, func(r pooledRoute) bool {
			return slices.ContainsFunc(r.charges, func(at int32) bool { return shut[c.charges[at].lane/g.layout.count] }) ||
				len(c.closed) > 0 && slices.ContainsFunc(g.arcsOf(c, &r), func(arc int32) bool { return slices.Contains(c.closed, arc) })
		})
		g.work += len(c.charges)
	}
}

// solveNode raises a node's bound for as long as that goes quickly, and drops the steps that no cheaper plan takes.
func (g *program) solveNode(bound float64) (float64, bool) {
	var values []float64
	for round := 0; ; round++ {
		value, ok := g.evaluate()
		if !ok {
			return bound, false
		}
		bound, values = max(bound, value), append(values, value)
		if g.prover.prunes(bound) {
			return bound, true
		}
		g.dropDearSteps(value)
		if round >= mostNodeRounds || round >= leastNodeRounds && value-values[round-2] < nodeGain*(g.prover.upperBound-value) {
			break
		}
		if round == nodeCutsRound {
			g.replaceCuts(g.separate())
		}
		if !g.iterateRound(round) {
			return bound, false
		}
	}
	value, ok := g.evaluateUnpriced()
	return max(bound, value), ok
}

// dropDearSteps narrows each subproblem's steps by their values in an evaluation.
func (g *program) dropDearSteps(value float64) {
	for i := range g.subproblems {
		p := &g.subproblems[i]
		dear := func(s int) bool {
			return s != p.chosen && g.prover.prunes(value+(p.values[s]-p.values[p.chosen])*(1-1e-9))
		}
		for dear(p.low) {
			p.low++
		}
		for dear(p.high) {
			p.high--
		}
	}
}

// evaluateUnpriced is the bound of the cheapest steps left, and of shortest paths by cost per unit.
// Deep in the tree that is often the exact answer, which the iterations would only approach.
func (g *program) evaluateUnpriced() (value float64, ok bool) {
	settled := 0.0
	for i := range g.subproblems {
		p := &g.subproblems[i]
		for s, share := range p.mean[p.low : p.high+1] {
			settled += share * (p.steps[p.low+s].price - p.steps[p.low].price)
		}
	}
	if settled > 0.01*g.prover.upperBound {
		return 0, true
	}
	start := g.snapshot()
	for k := range g.commodities {
		for i := range g.commodities[k].charges {
			g.commodities[k].charges[i].mean = 0
		}
	}
	for i := range g.lanes {
		g.lanes[i].rate.mean = 0
	}
	clear(g.multipliers)
	value, ok = g.evaluate()
	g.restore(start)
	return value, ok
}
