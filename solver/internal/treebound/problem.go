package treebound

import (
	"math"
	"slices"

	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/rooted"
)

// problem is a network whose costs per unit are counted as detours from the shortest paths.
// A commodity's potentials can then be 0 on all sites but those near its terminal.
type problem struct {
	*rooted.Network
	detour []float64 // by arc, for each unit
	base   float64   // the root, and all traffic on its shortest path
	// roundoff is the most that rounding adds to a sum over arcs and commodities, as a share of its terms' magnitudes.
	roundoff float64
	work     *int64

	// Memory for one commodity at a time. The potentials are 0 between uses.
	potential, distance []float64
	reached             graph.Marks
	heap                graph.Heap
}

func newProblem(n *rooted.Network, work *int64) *problem {
	p := &problem{
		Network: n, detour: make([]float64, len(n.Head)), base: n.Base, roundoff: float64(len(n.Head)+len(n.Curves)+len(n.Requests)) * 0x1p-50, work: work,
		potential: make([]float64, n.Sites), distance: make([]float64, n.Sites), reached: graph.NewMarks(int(n.Sites)),
	}
	*work += int64(2 * len(n.Head))
	if n.Steiner {
		return p
	}
	distance := n.Distance
	for site := range n.Sites {
		for _, hop := range n.Into(site) {
			if !math.IsInf(distance[hop.To], 1) {
				p.detour[hop.Arc] = max(0, distance[hop.To]+n.PerUnit[hop.Arc]-distance[site])
			}
		}
	}
	for _, site := range n.Terminals {
		p.base += n.Amount[site] * distance[site]
	}
	return p
}

// commodity is the path from the root to one terminal. Its slices are never changed, so copies share them.
type commodity struct {
	amount float64
	// sites is its neighbourhood: the terminal first, and never the root. Elsewhere its potential is 0.
	sites     []int32
	potential []float64
	flows     []flow
	// highest is the most that the terminal's potential has lately been.
	highest float64
}

// flow is the share of a commodity that the relaxation sends over an arc.
type flow struct {
	arc   int32
	share float32
}

// charge is what a commodity pays towards an arc's fixed cost: the rise in potential that its detour does not explain.
func (p *problem) charge(c *commodity, hop graph.Hop, site int32) float64 {
	return max(0, p.potential[site]-p.potential[hop.To]-c.amount*p.detour[hop.Arc])
}

// spread writes a commodity's potentials by site.
func (p *problem) spread(c *commodity) {
	for i, site := range c.sites {
		p.potential[site] = max(0, c.potential[i])
	}
}

func (p *problem) unspread(c *commodity) {
	for _, site := range c.sites {
		p.potential[site] = 0
	}
}

// addCharges adds a commodity's charges, times a factor for each arc, to a sum for each arc. Nil factors are 1.
func (p *problem) addCharges(sums []float64, c *commodity, sign float64, factors []float64) {
	p.spread(c)
	for _, site := range c.sites {
		if p.potential[site] == 0 {
			continue
		}
		for _, hop := range p.Into(site) {
			charge := sign * p.charge(c, hop, site)
			if factors != nil {
				charge *= factors[hop.Arc]
			}
			sums[hop.Arc] += charge
		}
		*p.work += 1 + int64(len(p.Into(site))/3)
	}
	p.unspread(c)
}

// slacks returns what the commodities leave unpaid of each arc's fixed cost. It is +Inf on closed arcs.
func (p *problem) slacks(commodities []commodity, closed []bool) []float64 {
	slack := slices.Clone(p.Fixed)
	for i := range commodities {
		p.addCharges(slack, &commodities[i], -1, nil)
	}
	for arc := range slack {
		if closed[arc] {
			slack[arc] = math.Inf(1)
		}
	}
	*p.work += int64(len(slack) / 4)
	return slack
}

// certify returns the bound that any potentials prove, and slacks of at least 0 that a tree pays on top of it.
// Every bound comes from here, so a fault in how potentials are found can only weaken it.
//
// A tree pays each arc's charges and its slack. Along its path, a commodity's charges and detours add up to at least
// its terminal's potential. And a tree enters each terminal once, and any other site at most once.
func (p *problem) certify(commodities []commodity, closed []bool) (bound float64, slack []float64) {
	slack = p.slacks(commodities, closed)
	bound = p.base
	magnitude := p.base
	p.reached.Clear()
	for _, c := range commodities {
		p.reached.Add(c.sites[0])
		bound += max(0, c.potential[0])
		magnitude += max(0, slices.Max(c.potential))
	}
	for site := range p.Sites {
		least := 0.0
		if p.reached.Has(site) {
			least = math.Inf(1)
		}
		for _, hop := range p.Into(site) {
			least = min(least, slack[hop.Arc])
		}
		if math.IsInf(least, 1) {
			bound = least // nothing reaches this terminal
			continue
		}
		for _, hop := range p.Into(site) {
			slack[hop.Arc] -= least
		}
		bound += least
		magnitude += math.Abs(least)
	}
	*p.work += int64(len(slack) / 2)
	return bound - p.roundoff*magnitude, slack
}

// closeDear closes the arcs that no tree has without paying more than room in slacks: for the
// way from the root to the arc, for the arc, and for the way on to some terminal.
func (p *problem) closeDear(commodities []commodity, closed []bool, slack []float64, room float64) {
	before := p.DistancesBy(slack)
	p.begin()
	for _, c := range commodities {
		p.reach(c.sites[0], 0)
	}
	for site, distance := p.next(); site >= 0; site, distance = p.next() {
		for _, hop := range p.Into(site) {
			p.reach(hop.To, distance+slack[hop.Arc])
		}
	}
	for site := range p.Sites {
		for _, hop := range p.Into(site) {
			if !p.reached.Has(site) || (before[hop.To]+slack[hop.Arc]+p.distance[site])*(1-p.roundoff) > room {
				closed[hop.Arc] = true
			}
		}
	}
	*p.work += int64(8*int(p.Sites) + len(slack))
}

// begin, reach and next are Dijkstra's algorithm, with the arcs left to the caller.
func (p *problem) begin() {
	p.heap.Clear()
	p.reached.Clear()
}

func (p *problem) reach(site int32, distance float64) {
	if distance <= math.MaxFloat64 && (p.reached.Add(site) || distance < p.distance[site]) {
		p.distance[site] = distance
		p.heap.Push(distance, site)
	}
}

// next returns the nearest site that it has not yet returned, or -1.
func (p *problem) next() (site int32, distance float64) {
	for p.heap.Len() > 0 {
		distance, site = p.heap.Pop()
		if distance == p.distance[site] {
			*p.work += 6 + int64(len(p.Into(site)))
			return site, distance
		}
	}
	return -1, math.Inf(1)
}

// medianCharge is the scale of the potentials' differences.
func (p *problem) medianCharge(commodities []commodity) float64 {
	var charges []float64
	for i := range commodities {
		c := &commodities[i]
		p.spread(c)
		for j := 0; j < len(c.sites); j += 1 + j/64 {
			for _, hop := range p.Into(c.sites[j]) {
				if charge := p.charge(c, hop, c.sites[j]); charge > 1e-9*c.potential[0] {
					charges = append(charges, charge)
				}
			}
		}
		p.unspread(c)
	}
	if len(charges) == 0 {
		return 1
	}
	slices.Sort(charges)
	return charges[len(charges)/2]
}
