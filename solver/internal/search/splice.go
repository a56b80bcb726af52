package search

import (
	"slices"

	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/graph"
)

// splicer writes a new path for a stretch into its flow.
type splicer struct {
	graph *graph.Graph
	state *state
	clock *clock

	reversed []int32
	onPath   graph.Marks // sites
	hopsTo   []int32     // by site on the path
}

func newSplicer(s *state, clock *clock) splicer {
	g := s.problem.Graph
	return splicer{graph: g, state: s, clock: clock, onPath: graph.NewMarks(int(g.Sites)), hopsTo: make([]int32, g.Sites)}
}

// splice replaces a stretch by a path that starts at one of its ends. The evaluator already has the path.
func (s *splicer) splice(stretch *eval.Stretch, from int32, path []int32) {
	flow, old := &stretch.Flows[stretch.Flow], stretch.Arcs()
	if s.graph.Tail(old[0]) != from {
		s.reversed = s.reversed[:0]
		for _, arc := range slices.Backward(path) {
			s.reversed = append(s.reversed, arc^1)
		}
		path = s.reversed
	}
	if slices.Equal(old, path) {
		return
	}
	added, whole := trimCommon(path, old), len(old) == len(flow.Arcs)
	flow.Arcs = slices.Replace(flow.Arcs, int(stretch.Start), int(stretch.End), path...)
	if !whole && s.hasLoop(flow.Arcs) {
		s.state.eval.Remove(stretch.Demand, stretch.Flows)
		flow.Arcs = s.removeLoops(flow.Arcs)
		s.state.eval.Add(stretch.Demand, stretch.Flows)
	}
	s.state.routes.addUser(stretch.Demand, added, s.state.eval)
	s.state.markChanged(stretch.Demand)
}

// trimCommon returns a path without the beginning and the end that it shares with another.
func trimCommon(path, other []int32) []int32 {
	for len(path) > 0 && len(other) > 0 && path[0] == other[0] {
		path, other = path[1:], other[1:]
	}
	for len(path) > 0 && len(other) > 0 && path[len(path)-1] == other[len(other)-1] {
		path, other = path[:len(path)-1], other[:len(other)-1]
	}
	return path
}

func (s *splicer) hasLoop(walk []int32) bool {
	s.onPath.Clear()
	s.onPath.Add(s.graph.Tail(walk[0]))
	s.clock.steps += int64(len(walk) / 2)
	return slices.ContainsFunc(walk, func(arc int32) bool { return !s.onPath.Add(s.graph.Head[arc]) })
}

// removeLoops turns a walk into a path, in place.
func (s *splicer) removeLoops(walk []int32) []int32 {
	g := s.graph
	s.onPath.Clear()
	s.onPath.Add(g.Tail(walk[0]))
	s.hopsTo[g.Tail(walk[0])] = 0
	path := walk[:0]
	for _, arc := range walk {
		path = append(path, arc)
		site := g.Head[arc]
		if s.onPath.Add(site) {
			s.hopsTo[site] = int32(len(path))
			continue
		}
		loop := path[s.hopsTo[site]:]
		for _, gone := range loop[:len(loop)-1] {
			s.onPath.Remove(g.Head[gone])
		}
		path = path[:s.hopsTo[site]]
	}
	return path
}
