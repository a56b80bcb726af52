package bound

import (
	"slices"

	"trunkline/solver/internal/graph"
)

// commodity is traffic between two sites, with the routes that have lately been its cheapest.
type commodity struct {
	kind
	from, to int32 // routes are sought towards the end that it shares with others
	against  bool  // one-way traffic really runs from to
	amount   float64
	// smallest is its least demand, which a step must hold to be of any use. It is 0 if that can be split.
	smallest float64
	limits   graph.Limits
	// inTree: it carries nothing, and only joins a terminal to the root of a directed Steiner tree.
	// The links that any plan uses contain such a tree, whatever the flows do.
	inTree bool

	closed  []int32 // the arcs that branching keeps it off
	charges []charge
	routes  []pooledRoute
	cost    float64 // of its cheapest route, at the last evaluation
}

// charge is what one commodity pays for a lane, besides the rate.
type charge struct {
	dual
	flow float64
	lane int32
	most float32 // crossings
}

// pooledRoute is a path, or the two of a dedicated pair.
type pooledRoute struct {
	charges         []int32
	far             []int32 // the lanes beyond the reach of charges
	share, stepSize float64
	idle            int // rounds since it last had a share
}

// mostSeparate limits demands × elements. Above it, demands between the same sites are merged.
const mostSeparate = 100_000

// addCommodities makes commodities of the groups, which stay together.
func (r *relaxation) addCommodities(groups [][]directed) {
	type key struct {
		from   int32
		limits graph.Limits
	}
	merge := len(r.demands)*len(r.subproblems) > mostSeparate
	for _, group := range groups {
		merged := map[key]int{}
		for _, n := range group {
			at, found := merged[key{n.sink(), n.limits}]
			if !found || !merge {
				at, merged[key{n.sink(), n.limits}] = len(r.commodities), len(r.commodities)
				r.commodities = append(r.commodities, commodity{
					kind: n.kind, from: n.sink(), to: n.source(), against: n.oneWay && !n.reversed, smallest: n.amount, limits: n.limits,
				})
			}
			c := &r.commodities[at]
			c.amount, c.smallest = c.amount+n.amount, min(c.smallest, n.amount)
			if r.layout.oriented || r.Settings.Split && c.paths == 1 {
				c.smallest = 0
			}
		}
	}
}

// addTree adds the commodities that join the largest group of terminals to the one where most demands end.
func (r *relaxation) addTree(root int32) {
	for _, group := range r.TerminalGroups(r.served) {
		if !slices.Contains(group, root) {
			continue
		}
		for _, terminal := range group {
			if terminal != root {
				r.commodities = append(r.commodities, commodity{kind: kind{paths: 1, crossings: 1}, from: terminal, to: root, inTree: true, limits: graph.NoLimits})
			}
		}
	}
}

// dropIdle forgets the routes that have had no share for a while, and the charges that nothing needs.
func (c *commodity) dropIdle(places []int32) []int32 {
	c.routes = slices.DeleteFunc(c.routes, func(r pooledRoute) bool { return r.idle > mostIdleRounds })
	places = zeros(places, len(c.charges))
	for i := range c.routes {
		for _, at := range c.routes[i].charges {
			places[at] = 1
		}
	}
	kept := 0
	for i := range c.charges {
		if h := &c.charges[i]; places[i] == 1 || h.now > 0 || h.ahead > 0 || h.mean > 1e-4*c.cost {
			places[i], c.charges[kept] = int32(kept), *h
			kept++
		}
	}
	if kept < len(c.charges) {
		c.charges = c.charges[:kept]
		for i := range c.routes {
			for j, at := range c.routes[i].charges {
				c.routes[i].charges[j] = places[at]
			}
		}
	}
	return places
}
