package rooted

import (
	"math"
	"slices"

	"trunkline/solver/internal/route"
)

// NoTree is dearer than any tree.
func NoTree() Tree { return Tree{Cost: math.Inf(1)} }

// Walk lists the sites that some links join to the root, parents first, and the arc that enters each site, or -1.
func (n *Network) Walk(links []int32) (order, entering []int32) {
	bought := make([]bool, n.Links)
	for _, link := range links {
		bought[link] = true
	}
	order, entering = []int32{n.Root}, slices.Repeat([]int32{-1}, int(n.Sites))
	for i := 0; i < len(order); i++ {
		for _, hop := range n.Out(order[i]) {
			if bought[hop.Arc>>1] && entering[hop.To] < 0 && hop.To != n.Root && n.Passes(order[i]) {
				order, entering[hop.To] = append(order, hop.To), hop.Arc
			}
		}
	}
	return order, entering
}

// Within returns a tree of some links that has no dead ends, or [NoTree] if they do not reach every terminal.
func (n *Network) Within(links []int32) Tree {
	order, entering := n.Walk(links)
	if slices.ContainsFunc(n.Terminals, func(site int32) bool { return entering[site] < 0 }) {
		return NoTree()
	}
	tree, load, needed := Tree{Cost: n.Base}, slices.Clone(n.Amount), slices.Clone(n.terminal)
	for _, site := range slices.Backward(order[1:]) {
		if arc := entering[site]; needed[site] {
			tree.Links = append(tree.Links, arc>>1)
			tree.Cost += n.Fixed[arc] + n.PerUnit[arc]*load[site]
			load[n.Tail(arc)] += load[site]
			needed[n.Tail(arc)] = true
		}
	}
	return tree
}

// TreeOf returns a tree of the links that some flows use, or [NoTree].
func (n *Network) TreeOf(flows [][]route.Flow) Tree {
	var links []int32
	for _, flow := range slices.Concat(flows...) {
		for _, arc := range flow.Arcs {
			links = append(links, arc>>1)
		}
	}
	return n.Within(links)
}

// Flows routes each demand along a tree.
func (n *Network) Flows(tree Tree) [][]route.Flow {
	order, entering := n.Walk(tree.Links)
	depth := make([]int, n.Sites)
	for _, site := range order[1:] {
		depth[site] = depth[n.Tail(entering[site])] + 1
	}
	flows := make([][]route.Flow, len(n.Requests))
	var up, down []int32
	for _, d := range n.demands {
		request := &n.Requests[d]
		up, down = up[:0], down[:0]
		for from, to := int32(request.From), int32(request.To); from != to; {
			if depth[from] > depth[to] {
				up, from = append(up, entering[from]^1), n.Tail(entering[from])
			} else {
				down, to = append(down, entering[to]), n.Tail(entering[to])
			}
		}
		slices.Reverse(down)
		flows[d] = []route.Flow{{Arcs: slices.Concat(up, down), Amount: request.Amount}}
	}
	return flows
}

// Guide is what a lower bound has learnt about cheap trees. It is never changed.
type Guide struct {
	// Use is by link, how much of it the relaxation buys, from 0 to 1.
	Use []float32
	// Open is by link, whether a tree that beats the best known one could have it.
	Open []bool
}
