package search

import (
	"slices"

	"trunkline/solver/internal/tuning"
)

// rerouteSegment reroutes, as one bundle, all that shares a stretch of some path
// through a link. Towards a hub, that is a subtree.
type rerouteSegment struct{}

func (m rerouteSegment) try(w *workspace, a attempt) {
	if at, ok := w.randomUser(a.link); ok {
		segment := m.around(w, at)
		w.trial.options.bundle = true
		if w.random.chance(tuning.SegmentCapChance) {
			w.capLoad(a.link, w.eval.Usage(a.link).Cheaper)
		}
		m.removeSharing(w, segment)
	}
	w.inserter.reinsert(a.threshold)
}

// around returns a random stretch of a flow that includes a position.
func (rerouteSegment) around(w *workspace, at position) []int32 {
	arcs := w.state.routes.flows[at.demand][at.flow].Arcs
	hops := int32(len(arcs))
	start := at.hop - w.random.Int32N(1+min(at.hop, w.random.Int32N(tuning.SegmentHops)))
	end := at.hop + 1 + w.random.Int32N(1+min(hops-at.hop-1, w.random.Int32N(tuning.SegmentHops)))
	start, end = w.region.extendToHub(at.demand, start, end, hops)
	return arcs[start:end]
}

// removeSharing removes every stretch that has a segment's ends and hops, and passes its least used link.
func (rerouteSegment) removeSharing(w *workspace, segment []int32) {
	g, routes, hops := w.graph, &w.state.routes, int32(len(segment))
	quietest := slices.MinFunc(segment, func(a, b int32) int { return len(routes.users[a>>1]) - len(routes.users[b>>1]) })
	offset := int32(slices.Index(segment, quietest))
	w.clock.steps += int64(2 * len(routes.users[quietest>>1]))
	for _, d := range routes.users[quietest>>1] {
		at, ok := routes.locate(d, quietest>>1)
		if !ok {
			continue
		}
		path, start := routes.flows[d][at.flow].Arcs, at.hop-offset
		from, to := g.Tail(segment[0]), g.Head[segment[hops-1]]
		if path[at.hop] != quietest { // it runs the other way
			start, from, to = at.hop+offset+1-hops, to, from
		}
		if end := start + hops; start >= 0 && int(end) <= len(path) && g.Tail(path[start]) == from && g.Head[path[end-1]] == to {
			w.trial.remove(d, at.flow, start, end)
		}
	}
}
