package bound

import (
	"math"
	"slices"

	"trunkline/solver/internal/graph"
)

// ascend adds to base what it must cost to connect the largest group of
// terminals, where each link and site in use costs its fixed charge. It tries several roots.
func (p *Prover) ascend(fixedCharges []float64, base float64, mostRoots int) bool {
	groups := p.TerminalGroups(p.served)
	if len(groups) == 0 || slices.Max(fixedCharges) == 0 {
		return true
	}
	terminals := groups[0]
	roots := min(mostRoots, len(terminals))
	for i := range roots {
		a := ascent{Graph: p.Graph, slack: make([]float64, len(p.Head)), inside: graph.NewMarks(int(p.Sites)), active: graph.NewMarks(int(p.Sites))}
		for arc := range a.slack {
			a.slack[arc] = fixedCharges[arc>>1] + fixedCharges[p.Links+p.Head[arc]]
		}
		if !a.run(terminals, terminals[i*len(terminals)/roots], func(work int) bool {
			p.raise(base + a.value*(1-p.roundoff))
			return p.spend(work)
		}) {
			return false
		}
	}
	return true
}

// ascent is Wong's dual ascent for the Steiner arborescence. Any tree, directed
// away from the root, enters each set of sites that holds a terminal but not the
// root. So the cheapest arc into such a set can be charged to all arcs into it.
type ascent struct {
	*graph.Graph
	slack          []float64 // by arc, the price not yet charged
	value          float64
	inside, active graph.Marks
	set, entering  []int32
}

func (a *ascent) run(terminals []int32, root int32, spend func(work int) bool) bool {
	var queue graph.Heap
	for _, terminal := range terminals {
		a.active.Add(terminal)
		if terminal != root {
			queue.Push(float64(len(a.Out(terminal))), terminal)
		}
	}
	for queue.Len() > 0 {
		_, terminal := queue.Pop()
		a.inside.Clear()
		a.inside.Add(terminal)
		a.set, a.entering = append(a.set[:0], terminal), a.entering[:0]
		// Sets with few arcs into them go first, since they use up the least slack.
		work := 0
		for expanded := 0; ; {
			if !a.expand(expanded) || len(a.entering) == 0 {
				a.active.Remove(terminal)
				break
			}
			if size := float64(len(a.entering)); queue.Len() > 0 && size > 1.1*queue.Least()+1 {
				queue.Push(size, terminal)
				break
			}
			expanded, work = len(a.set), work+len(a.entering)
			a.charge()
		}
		if !spend(work + 2*len(a.set)) {
			return false
		}
	}
	return true
}

// expand adds to the set all that reaches it for nothing, from its member start
// on. It reports false on meeting the root or another active terminal.
func (a *ascent) expand(start int) bool {
	for i := start; i < len(a.set); i++ {
		if i > 0 && a.active.Has(a.set[i]) {
			return false
		}
		for _, hop := range a.Out(a.set[i]) {
			if a.slack[hop.Arc^1] > 0 {
				a.entering = append(a.entering, hop.Arc^1)
			} else if a.inside.Add(hop.To) {
				a.set = append(a.set, hop.To)
			}
		}
	}
	a.entering = slices.DeleteFunc(a.entering, func(arc int32) bool { return a.inside.Has(a.Tail(arc)) })
	return true
}

func (a *ascent) charge() {
	least := math.Inf(1)
	for _, arc := range a.entering {
		least = min(least, a.slack[arc])
	}
	a.value += least
	for _, arc := range a.entering {
		a.slack[arc] -= least
		if a.slack[arc] <= 0 && a.inside.Add(a.Tail(arc)) {
			a.set = append(a.set, a.Tail(arc))
		}
	}
}
