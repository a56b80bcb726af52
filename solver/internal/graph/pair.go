package graph

import (
	"math"
	"slices"
)

// PairFinder finds the two disjoint paths that are lightest together, by
// Suurballe's method: a flow of two units, the second along the residual graph.
//
// Each site is two nodes, 2s for arriving and 2s+1 for leaving, so that a site
// which only one path may pass is an arc of capacity one.
type PairFinder struct {
	*Finder
	used      Marks // arcs that carry a unit
	crossed   Marks // sites inside the first path
	seen      Marks
	done      Marks
	reduced   []float64 // by node
	potential []float64 // by site
	step      []pairStep
}

// pairStep is how the second search reached a node: along arc, against it, or across the site (arc -1).
type pairStep struct {
	from, arc int32
	undoes    bool
}

// NewPairFinder returns a pair finder that shares f's memory and count of work.
func NewPairFinder(f *Finder) *PairFinder {
	n := int(f.Sites)
	return &PairFinder{
		Finder: f, used: NewMarks(len(f.Head)), crossed: NewMarks(n), seen: NewMarks(2 * n), done: NewMarks(2 * n),
		reduced: make([]float64, 2*n), potential: make([]float64, n), step: make([]pairStep, 2*n),
	}
}

// Pair returns two paths that share no link, and no inner site for which shared
// is false. The ends must differ.
func (p *PairFinder) Pair(from, to int32, weight Weight, shared func(site int32) bool) (paths [2][]int32, ok bool) {
	first, ok := p.Shortest(from, to, weight, nil)
	if !ok {
		return paths, false
	}
	for site := range p.Sites {
		p.potential[site] = p.distance[to]
		if p.settled.Has(site) {
			p.potential[site] = p.distance[site]
		}
	}
	p.used.Clear()
	p.crossed.Clear()
	for _, arc := range first {
		p.used.Add(arc)
		p.crossed.Add(p.Head[arc])
	}
	if !p.augment(from, to, weight, shared) {
		return paths, false
	}
	for node := 2 * to; node != 2*from+1; node = p.step[node].from {
		if step := p.step[node]; step.undoes {
			p.used.Remove(step.arc)
		} else if step.arc >= 0 {
			p.used.Add(step.arc)
		}
	}
	return [2][]int32{p.trace(from, to), p.trace(from, to)}, true
}

func (p *PairFinder) augment(from, to int32, weight Weight, shared func(int32) bool) bool {
	p.heap.Clear()
	p.seen.Clear()
	p.done.Clear()
	reach := func(node int32, distance float64, step pairStep) {
		if !p.done.Has(node) && distance <= math.MaxFloat64 && (p.seen.Add(node) || distance < p.reduced[node]) {
			p.reduced[node], p.step[node] = distance, step
			p.heap.Push(distance, node)
		}
	}
	reach(2*from+1, 0, pairStep{})
	for p.heap.Len() > 0 {
		distance, node := p.heap.Pop()
		if !p.done.Add(node) {
			continue
		}
		site, leaving := node>>1, node&1 == 1
		p.Work++
		if site == to {
			return true
		}
		if passed := p.crossed.Has(site); leaving && passed || !leaving && (!passed || shared(site)) {
			reach(node^1, distance, pairStep{from: node, arc: -1})
		}
		for _, hop := range p.Out(site) {
			switch back := p.used.Has(hop.Arc ^ 1); {
			case !leaving && back:
				reach(2*hop.To+1, distance, pairStep{from: node, arc: hop.Arc ^ 1, undoes: true})
			case leaving && !back && !p.used.Has(hop.Arc) && hop.To != from:
				reach(2*hop.To, distance+max(0, weight(hop.Arc)+p.potential[site]-p.potential[hop.To]), pairStep{from: node, arc: hop.Arc})
			}
		}
	}
	return false
}

// trace takes one path out of the flow, less any loop of no weight.
func (p *PairFinder) trace(from, to int32) []int32 {
	var path []int32
	for at := from; at != to; {
		hop := p.Out(at)[slices.IndexFunc(p.Out(at), func(h Hop) bool { return p.used.Has(h.Arc) })]
		p.used.Remove(hop.Arc)
		path, at = append(path, hop.Arc), hop.To
		if loop := slices.IndexFunc(path, func(arc int32) bool { return p.Tail(arc) == at }); loop >= 0 {
			path = path[:loop]
		}
	}
	return path
}
