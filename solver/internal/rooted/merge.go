package rooted

import (
	"math"
	"slices"
)

// Merge returns a tree with each region replaced by that of another tree, where that is cheaper, and the work that this took.
// A region is a connected set of sites that the two trees enter by different arcs.
func (n *Network) Merge(tree, other Tree) (merged Tree, work int64) {
	_, own := n.Walk(tree.Links)
	_, theirs := n.Walk(other.Links)
	work = 3 * int64(n.Sites+n.Links/2)
	cost, changed := tree.Cost, false
	exchange := func(region []int32) {
		for _, site := range region {
			own[site], theirs[site] = theirs[site], own[site]
		}
	}
	pricer := pricer{Network: n, children: make([]int32, n.Sites)}
	for _, region := range n.regions(own, theirs) {
		if n.Steiner && n.fixedCost(region, theirs) >= n.fixedCost(region, own) {
			continue
		}
		exchange(region)
		work += int64(n.Sites)
		if price := pricer.price(own); price < cost*(1-1e-12) {
			cost, changed = price, true
		} else {
			exchange(region)
		}
	}
	if !changed {
		return tree, work
	}
	links := slices.DeleteFunc(own, func(arc int32) bool { return arc < 0 })
	for i := range links {
		links[i] >>= 1
	}
	return n.Within(links), work
}

func (n *Network) regions(own, theirs []int32) (regions [][]int32) {
	seen := make([]bool, n.Sites)
	for first := range n.Sites {
		if seen[first] || own[first] == theirs[first] {
			continue
		}
		region := []int32{first}
		seen[first] = true
		for i := 0; i < len(region); i++ {
			site := region[i]
			for _, hop := range n.Out(site) {
				joined := own[hop.To] == hop.Arc || theirs[hop.To] == hop.Arc || own[site] == hop.Arc^1 || theirs[site] == hop.Arc^1
				if joined && !seen[hop.To] && own[hop.To] != theirs[hop.To] {
					seen[hop.To], region = true, append(region, hop.To)
				}
			}
		}
		regions = append(regions, region)
	}
	return regions
}

func (n *Network) fixedCost(sites, entering []int32) (cost float64) {
	for _, site := range sites {
		if arc := entering[site]; arc >= 0 {
			cost += n.Fixed[arc]
		}
	}
	return cost
}

// pricer holds the memory for pricing trees that are given by the arc into each site.
type pricer struct {
	*Network
	children []int32
	load     []float64
}

// price takes off leaf after leaf. It returns +Inf if the arcs have a cycle.
func (p *pricer) price(entering []int32) float64 {
	clear(p.children)
	p.load = append(p.load[:0], p.Amount...)
	left := 0
	for _, arc := range entering {
		if arc >= 0 {
			p.children[p.Tail(arc)]++
			left++
		}
	}
	cost := p.Base
	for leaf := range p.Sites {
		for site := leaf; entering[site] >= 0 && p.children[site] == 0; site = p.Tail(entering[site]) {
			arc := entering[site]
			cost += p.Fixed[arc] + p.PerUnit[arc]*p.load[site]
			p.load[p.Tail(arc)] += p.load[site]
			p.children[site] = -1
			p.children[p.Tail(arc)]--
			left--
		}
	}
	if left > 0 {
		return math.Inf(1)
	}
	return cost
}
