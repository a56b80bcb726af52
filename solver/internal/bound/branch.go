package bound

import (
	"math"
	"slices"

	"trunkline/solver/internal/graph"
)

// node is a region of the search space: the steps that each subproblem may still take.
type node struct {
	low, high []int16
	point     []float32 // the parent's multipliers, shared with the sibling
}

// nodeSteps is how many iterations a node takes from its parent's multipliers.
const nodeSteps = 60

// mostStored bounds the multipliers that open nodes hold, at about 100 MB.
const mostStored = 25 << 20

// branch splits the open node with the lowest bound, again and again, on the step
// that one link or site takes. The least bound of the open nodes holds for all.
func (v *volume) branch() {
	var open graph.Heap
	nodes := []node{v.snapshot()}
	open.Push(v.value, 0)
	for open.Len() > 0 && open.Len()*len(v.center) < 2*mostStored {
		bound, id := open.Pop()
		v.prover.raise(bound)
		if v.prover.prunes(bound) {
			return
		}
		v.enter(&nodes[id])
		nodes[id] = node{}
		bound, ok := v.solveNode(bound, nodeSteps, 0.05)
		at, threshold := v.chooseBranching()
		if ok && at < 0 && !v.prover.prunes(bound) {
			bound, ok = v.solveLeaf(bound)
			at, threshold = v.chooseBranching()
		}
		switch {
		case !ok:
			return
		case v.prover.prunes(bound):
			continue
		case at < 0: // nothing is left to split, so no other node can raise the bound past this one
			if open.Len() == 0 || bound <= open.Least() {
				v.prover.raise(bound)
				return
			}
			nodes = append(nodes, v.snapshot())
			open.Push(bound, int32(len(nodes)-1))
			continue
		}
		below := v.snapshot()
		above := node{slices.Clone(below.low), slices.Clone(below.high), below.point}
		below.high[at], above.low[at] = int16(threshold), int16(threshold+1)
		nodes = append(nodes, below, above)
		open.Push(bound, int32(len(nodes)-2))
		open.Push(bound, int32(len(nodes)-1))
	}
	if open.Len() == 0 {
		v.prover.raise(v.prover.upperBound)
	}
}

func (v *volume) snapshot() node {
	n := node{point: make([]float32, len(v.center))}
	for i, x := range v.center {
		// Any finite multipliers give a true bound, so they may lose digits but must not overflow.
		n.point[i] = float32(max(-math.MaxFloat32, min(x, math.MaxFloat32)))
	}
	for i := range v.subproblems {
		n.low, n.high = append(n.low, int16(v.subproblems[i].low)), append(n.high, int16(v.subproblems[i].high))
	}
	return n
}

func (v *volume) enter(n *node) {
	for i, x := range n.point {
		v.center[i] = float64(x)
	}
	for i := range v.subproblems {
		v.subproblems[i].low, v.subproblems[i].high = int(n.low[i]), int(n.high[i])
	}
}

// solveNode iterates for a while, and then drops the steps that cannot be part of a cheaper plan.
func (v *volume) solveNode(bound float64, steps int, stepSize float64) (float64, bool) {
	v.restart(stepSize)
	for i := 0; i < steps && v.stepSize > 0 && !v.prover.prunes(v.value); i++ {
		v.iterate(0.2)
		if !v.spend() {
			return bound, false
		}
	}
	value := v.evaluate(v.center, v.gradient)
	for i := range v.subproblems {
		p := &v.subproblems[i]
		prunable := func(s int) bool { return s != p.chosen && v.prover.prunes(value+p.values[s]-p.values[p.chosen]) }
		for prunable(p.low) {
			p.low++
		}
		for prunable(p.high) {
			p.high--
		}
	}
	return max(bound, value), v.spend()
}

// solveLeaf works harder on a node where every step is settled. With the steps
// paid for, shortest paths by cost per unit are often the exact answer, which
// the volume algorithm would only approach.
func (v *volume) solveLeaf(bound float64) (float64, bool) {
	slopes := make([]float64, len(v.elements))
	for i := range v.subproblems {
		p := &v.subproblems[i]
		slopes[p.index] = p.PerUnit
		if p.steps[p.high].capacity == 0 {
			slopes[p.index] = math.Inf(1)
		}
	}
	clear(v.trial)
	v.seed(v.trial, slopes)
	bound = max(bound, v.evaluate(v.trial, v.gradient))
	if v.prover.prunes(bound) {
		return bound, true
	}
	return v.solveNode(bound, 20*nodeSteps, 0.5)
}

// chooseBranching returns the subproblem whose price is least settled, and the last step of
// the lower branch. The subproblem is -1 if each has one step left.
func (v *volume) chooseBranching() (at, threshold int) {
	at = -1
	best := 0.0
	for i := range v.subproblems {
		p := &v.subproblems[i]
		total, priced := 0.0, 0.0
		share := func(s int) float64 { return p.mean[s] + 1e-6 }
		for s := p.low; s <= p.high; s++ {
			total, priced = total+share(s), priced+share(s)*p.steps[s].price
		}
		below, belowPriced := 0.0, 0.0
		for s := p.low; s < p.high; s++ {
			below, belowPriced = below+share(s), belowPriced+share(s)*p.steps[s].price
			above := total - below
			apart := (priced-belowPriced)/above - belowPriced/below
			if score := below * above / (total * total) * apart; score > best || at < 0 {
				at, threshold, best = i, s, score
			}
		}
	}
	return at, threshold
}
