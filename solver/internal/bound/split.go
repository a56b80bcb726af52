package bound

import (
	"cmp"
	"slices"
)

// split returns the children of the node that the program is in, or nil if nothing is left to choose.
func (g *program) split(n node) []node {
	at, threshold, unsettled := g.leastSettledStep()
	if unsettled < 1e-3*(g.prover.upperBound-g.prover.value) {
		if children := g.splitPaths(n); children != nil {
			return children
		}
	}
	if at < 0 {
		return nil
	}
	below, above := n, n
	below.high, above.low = slices.Clone(n.high), slices.Clone(n.low)
	below.high[at], above.low[at] = int16(threshold), int16(threshold+1)
	return []node{below, above}
}

// leastSettledStep returns the subproblem whose price is least settled, the last step of the lower
// branch, and about what is at stake. The subproblem is -1 if each has one price left.
func (g *program) leastSettledStep() (at, threshold int, unsettled float64) {
	at = -1
	for i := range g.subproblems {
		p := &g.subproblems[i]
		total, priced := 0.0, 0.0
		share := func(s int) float64 { return p.mean[s] + 1e-7 }
		for s := p.low; s <= p.high; s++ {
			total, priced = total+share(s), priced+share(s)*p.steps[s].price
		}
		below, belowPriced := 0.0, 0.0
		for s := p.low; s < p.high; s++ {
			below, belowPriced = below+share(s), belowPriced+share(s)*p.steps[s].price
			above := total - below
			apart := (priced-belowPriced)/above - belowPriced/below
			if score := below * above / (total * total) * apart; p.steps[s+1].price > p.steps[s].price && (score > unsettled || at < 0) {
				at, threshold, unsettled = i, s, score
			}
		}
	}
	return at, threshold, unsettled
}

// splitPaths takes the largest demand that mixes paths and must not, and the site where its two main ones meet.
// One child closes the arc by which the first arrives there, and the other all the rest.
func (g *program) splitPaths(n node) []node {
	var ways [2][]int32
	chosen, most := -1, 0.0
	for k := range g.commodities {
		c := &g.commodities[k]
		if c.paths != 1 || c.smallest != c.amount || len(c.routes) < 2 {
			continue
		}
		routes := slices.Clone(c.routes)
		slices.SortStableFunc(routes, func(a, b pooledRoute) int { return cmp.Compare(b.share, a.share) })
		if stake := c.amount * routes[1].share; stake > most {
			chosen, most, ways = k, stake, [2][]int32{g.arcsOf(c, &routes[0]), g.arcsOf(c, &routes[1])}
		}
	}
	if chosen < 0 {
		return nil
	}
	hop := 0
	for ways[0][hop] == ways[1][hop] {
		hop++
	}
	arc, without, only := ways[0][hop], n, n
	without.closed, only.closed = append(slices.Clone(n.closed), closure{int32(chosen), arc}), slices.Clone(n.closed)
	for _, out := range g.Out(g.Head[arc]) {
		if out.Arc^1 != arc {
			only.closed = append(only.closed, closure{int32(chosen), out.Arc ^ 1})
		}
	}
	return []node{without, only}
}

// arcsOf returns the arcs of a route of one path, the last first.
func (r *relaxation) arcsOf(c *commodity, route *pooledRoute) (arcs []int32) {
	at := c.to
	for _, place := range route.charges {
		link := c.charges[place].lane / r.layout.count
		if link >= r.Links || len(arcs) > 0 && arcs[len(arcs)-1]>>1 == link {
			continue
		}
		arc := 2 * link
		if r.Head[arc] != at {
			arc++
		}
		arcs, at = append(arcs, arc), r.Tail(arc)
	}
	return arcs
}
