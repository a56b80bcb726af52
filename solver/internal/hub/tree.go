package hub

import (
	"math/rand/v2"
	"slices"

	"trunkline/solver/internal/tuning"
)

// node is a site's place in a tree. It is in the tree if some terminal is at or below it.
type node struct {
	up, parent int32
	terminals  int32
	load       float64
	cost       float64 // of the site, and of its link up
}

// tree is changed by closing a cycle with a new path, and cutting it elsewhere.
type tree struct {
	*problem
	nodes     []node
	tariffs   []tariff // by element
	smoothing float64
	random    *rand.Rand
	sides     [2][]int32 // the ways up from the two ends of the new path
	walk      []int32
	changes   []change
	made      []move // since the trees were last merged
	work      int64
}

type change struct {
	site int32
	node
}

// move is a change that was made: a new path from a site, the site whose link up was cut, and the rise in cost that was allowed.
type move struct {
	walk      []int32
	cut       int32
	threshold float64
}

func newTree(p *problem, random *rand.Rand) *tree {
	t := &tree{problem: p, nodes: make([]node, p.Sites), random: random}
	for _, curve := range p.Curves {
		t.tariffs = append(t.tariffs, tariff{curve: curve, perUnit: curve.PerUnit})
	}
	t.load(p.first)
	return t
}

// load takes each site's arc up, and adds up the loads afresh.
func (t *tree) load(up []int32) {
	clear(t.nodes)
	for site, amount := range t.amounts {
		for at := int32(site); amount > 0; at = t.Head[up[at]] {
			n := &t.nodes[at]
			n.terminals, n.load = n.terminals+1, n.load+amount
			if at == t.root {
				break
			}
			n.up, n.parent = up[at], t.Head[up[at]]
		}
	}
}

// reshape sets the weight of the smooth curves, and returns the cost by them, without the root's.
func (t *tree) reshape(smoothing float64) (cost float64) {
	t.smoothing = smoothing
	for site := range t.Sites {
		if n := &t.nodes[site]; site != t.root {
			n.cost = t.price(site, n)
			cost += n.cost
		}
	}
	return cost
}

func (t *tree) arcs() []int32 {
	up := make([]int32, len(t.nodes))
	for site := range up {
		up[site] = t.nodes[site].up
	}
	return up
}

func (t *tree) price(site int32, n *node) float64 {
	t.work += 14
	if n.terminals == 0 {
		return 0
	}
	load := max(n.load, 1e-200) // what is left of a large load may be less than its rounding
	return t.tariffs[n.up>>1].cost(load, t.smoothing) + t.tariffs[t.Links+site].cost(load, t.smoothing)
}

// try hangs some subtree around a site on a new path, unless that costs more than threshold.
func (t *tree) try(site int32, threshold float64) {
	if !t.drawWalk(site) || !t.climb() {
		return
	}
	own, cut := t.sides[0], 0
	for cut+1 < len(own) && (t.nodes[own[cut+1]].terminals == t.nodes[own[cut]].terminals || t.random.Float64() > tuning.HubCutChance) {
		cut++
	}
	if t.rise(cut, threshold, true) <= tuning.HubRoughMargin*threshold && t.apply(cut, threshold) {
		t.made = append(t.made, move{slices.Clone(t.walk), own[cut], threshold})
	}
}

// repeat makes a move that was made in another tree, if it still fits and pays.
func (t *tree) repeat(m *move) {
	for i, arc := range m.walk {
		if inTree := t.nodes[t.Head[arc]].terminals > 0; inTree != (i == len(m.walk)-1) {
			return
		}
	}
	t.walk = append(t.walk[:0], m.walk...)
	if site := t.Tail(m.walk[0]); t.nodes[site].terminals > 0 && !t.isTreeLink(site, m.walk[0]) && t.climb() {
		if cut := slices.Index(t.sides[0], m.cut); cut >= 0 {
			t.apply(cut, m.threshold)
		}
	}
}

func (t *tree) apply(cut int, threshold float64) bool {
	if !(t.rise(cut, threshold, false) <= threshold) {
		return false
	}
	for _, c := range t.changes {
		t.nodes[c.site] = c.node
	}
	return true
}

// rise lists the changes of cutting the cycle above a place on its first side, and returns what they cost, or
// stops past the threshold. A rough answer prices large loads at their rate, which spares the look-up of their steps.
func (t *tree) rise(cut int, threshold float64, rough bool) (rise float64) {
	own := t.sides[0]
	moved := t.nodes[own[cut]]
	t.changes = t.changes[:0]
	add := func(site, up, terminals int32, load float64) {
		old := &t.nodes[site]
		if rough && up == old.up && min(load, old.load) > t.bulkLoads[up] {
			rise += (load - old.load) * (t.Rate[up>>1] + t.Rate[t.Links+site])
			t.work += 2
			return
		}
		n := node{up: up, parent: t.Head[up], terminals: terminals, load: load}
		n.cost = t.price(site, &n)
		t.changes, rise = append(t.changes, change{site, n}), rise+n.cost-old.cost
	}
	for _, arc := range t.walk {
		add(t.Tail(arc), arc, moved.terminals, moved.load)
	}
	for i := 1; i <= cut; i++ { // these links turn round
		below := &t.nodes[own[i-1]]
		add(own[i], below.up^1, moved.terminals-below.terminals, moved.load-below.load)
	}
	for _, site := range own[cut+1:] {
		n := &t.nodes[site]
		add(site, n.up, n.terminals-moved.terminals, n.load-moved.load)
	}
	for _, site := range t.sides[1] {
		if rise > tuning.HubRoughMargin*threshold {
			break
		}
		n := &t.nodes[site]
		add(site, n.up, n.terminals+moved.terminals, n.load+moved.load)
	}
	return rise
}

func (t *tree) isTreeLink(site, arc int32) bool {
	next := &t.nodes[t.Head[arc]]
	return arc == t.nodes[site].up || next.terminals > 0 && t.Head[arc] != t.root && next.up == arc^1
}

// drawWalk goes from a site through unused ones until it meets the tree again.
func (t *tree) drawWalk(site int32) bool {
	t.walk = t.walk[:0]
	for at := site; len(t.walk) < tuning.HubWalkHops; {
		t.work += 12
		hops := t.Out(at)
		hop := hops[t.random.IntN(len(hops))]
		if at == site && t.isTreeLink(site, hop.Arc) || slices.ContainsFunc(t.walk, func(arc int32) bool { return t.Tail(arc) == hop.To }) {
			return false
		}
		t.walk, at = append(t.walk, hop.Arc), hop.To
		if t.nodes[at].terminals > 0 {
			return true
		}
	}
	return false
}

// climb lists the ways up from the ends of the walk to where they meet. It reports false if that is its start.
func (t *tree) climb() bool {
	first, second := t.Tail(t.walk[0]), t.Head[t.walk[len(t.walk)-1]]
	t.sides[0], t.sides[1] = t.sides[0][:0], t.sides[1][:0]
	// A site with fewer terminals cannot be above the other. On a tie, the two may be on one chain.
	for first != second {
		a, b := &t.nodes[first], &t.nodes[second]
		if a.terminals < b.terminals || a.terminals == b.terminals && !t.above(first, second) {
			t.sides[0], first = append(t.sides[0], first), a.parent
		} else {
			t.sides[1], second = append(t.sides[1], second), b.parent
		}
	}
	t.work += int64(2 * (len(t.sides[0]) + len(t.sides[1])))
	return len(t.sides[0]) > 0
}

// above reports whether a site is above another that has as many terminals.
func (t *tree) above(site, other int32) bool {
	for other != site && other != t.root && t.nodes[other].terminals == t.nodes[site].terminals {
		other = t.nodes[other].parent
	}
	return other == site
}
