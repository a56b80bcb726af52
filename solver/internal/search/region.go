package search

import (
	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/tuning"
)

// region is a connected set of sites. A move removes only the stretch of each path
// that lies inside it, so its effort does not grow with the network, and paths
// that cross it alike can move as one bundle.
type region struct {
	problem *Problem
	ledger  eval.Ledger
	random  random
	clock   *clock

	sites      []int32
	inside     graph.Marks
	wholePaths bool // stretches run from end to end
	toHub      bool // stretches run on to the end of the path that more demands share
}

// wholeNetwork is the size of a region that removes whole paths.
const wholeNetwork = 0

// grow gathers about size sites around a link, along links that carry traffic.
func (r *region) grow(link int32, size int) {
	g := r.problem.Graph
	r.inside.Clear()
	r.sites = append(r.sites[:0], g.Head[2*link], g.Head[2*link+1])
	r.inside.Add(r.sites[0])
	r.inside.Add(r.sites[1])
	r.wholePaths, r.toHub = size == wholeNetwork, r.random.chance(r.problem.hubShare)
	if r.wholePaths {
		size = tuning.WholePathRegion
	}
	size = size/2 + 1 + r.random.IntN(size)
	for i := 0; i < len(r.sites) && len(r.sites) < size; i++ {
		other := i + r.random.IntN(min(tuning.RegionLookahead, len(r.sites)-i))
		r.sites[i], r.sites[other] = r.sites[other], r.sites[i]
		for _, hop := range g.Out(r.sites[i]) {
			if len(r.sites) < size && !r.inside.Has(hop.To) && r.ledger.Paths(hop.Arc>>1) > 0 {
				r.inside.Add(hop.To)
				r.sites = append(r.sites, hop.To)
			}
		}
	}
	r.clock.steps += int64(2 * len(r.sites))
}

// stretch returns the hops of a path that run through the region at a position.
func (r *region) stretch(arcs []int32, at position) (start, end int32) {
	g, last := r.problem.Graph, int32(len(arcs))
	if r.wholePaths {
		return 0, last
	}
	start, end = r.extendToHub(at.demand, at.hop, at.hop+1, last)
	for start > 0 && r.inside.Has(g.Tail(arcs[start-1])) {
		start--
	}
	for end < last && r.inside.Has(g.Head[arcs[end]]) {
		end++
	}
	return start, end
}

// extendToHub lengthens a stretch of a path of so many hops to its busier end, if the region is of that kind.
func (r *region) extendToHub(demand, start, end, hops int32) (int32, int32) {
	switch {
	case !r.toHub:
		return start, end
	case r.problem.startsAtHub(demand):
		return 0, end
	default:
		return start, hops
	}
}

// randomLink returns a link at one of the region's sites, more likely near its middle.
func (r *region) randomLink() int32 {
	site := r.sites[r.random.IntN(1+r.random.IntN(len(r.sites)))]
	return pick(r.random, r.problem.Graph.Out(site)).Arc >> 1
}
