package search

import (
	"slices"

	"trunkline/solver/internal/graph"
)

// splicer holds the memory for putting a new piece into a path.
type splicer struct {
	piece    []int32
	onPath   graph.Marks // sites
	position []int32     // by site, the number of hops before it
	// predicted is the cost at which the last move was accepted, and shortened says
	// whether removing loops then took traffic off, which can only have lowered it.
	predicted float64
	shortened bool
}

func newSplicer(p *Problem) splicer {
	return splicer{onPath: graph.NewMarks(int(p.Sites)), position: make([]int32, p.Sites)}
}

// splice replaces a cut by a path that starts at one of its ends. The loads already have the path.
func (s *Searcher) splice(c *cut, from int32, path []int32) {
	m, flow := &s.move, &s.flows[c.demand][c.flow]
	old := flow.Arcs[c.start:c.end]
	if s.Tail(old[0]) != from {
		m.piece = m.piece[:0]
		for _, arc := range slices.Backward(path) {
			m.piece = append(m.piece, arc^1)
		}
		path = m.piece
	}
	if len(s.flows[c.demand]) > 1 {
		defer s.mergeTwins(c.demand)
	}
	if slices.Equal(old, path) {
		return
	}
	fresh := path
	for ; len(fresh) > 0 && len(old) > 0 && fresh[0] == old[0]; fresh, old = fresh[1:], old[1:] {
	}
	for ; len(fresh) > 0 && len(old) > 0 && fresh[len(fresh)-1] == old[len(old)-1]; fresh, old = fresh[:len(fresh)-1], old[:len(old)-1] {
	}
	whole := int(c.end-c.start) == len(flow.Arcs)
	flow.Arcs = slices.Replace(flow.Arcs, int(c.start), int(c.end), path...)
	if !whole {
		flow.Arcs = s.removeLoops(flow.Arcs, traffic{flow.Amount, 1, s.Requests[c.demand].OneWay})
	}
	s.enlist(c.demand, fresh)
	s.markChanged(c.demand)
}

// removeLoops turns a walk into a path, in place, and takes the traffic off the loops.
func (s *Searcher) removeLoops(walk []int32, t traffic) []int32 {
	m := &s.move
	m.onPath.Clear()
	m.onPath.Add(s.Tail(walk[0]))
	m.position[s.Tail(walk[0])] = 0
	s.shifts += int64(len(walk) / 2)
	path := walk[:0]
	for _, arc := range walk {
		path = append(path, arc)
		site := s.Head[arc]
		if m.onPath.Add(site) {
			m.position[site] = int32(len(path))
			continue
		}
		loop := path[m.position[site]:]
		s.shift(loop, t.negated())
		s.shiftSite(site, t.negated())
		for _, gone := range loop[:len(loop)-1] {
			m.onPath.Remove(s.Head[gone])
		}
		path, m.shortened = path[:m.position[site]], true
	}
	return path
}
