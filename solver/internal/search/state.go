package search

import (
	"slices"

	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/route"
)

// state is one solution that moves change in place, and the best that it has been.
type state struct {
	problem *Problem
	eval    eval.Evaluator
	routes  routes
	service service
	best    incumbent
	changed func(demand int32) // if not nil, is told whose flows may have changed
}

// newState returns a state that serves nothing yet.
func newState(p *Problem, evaluator eval.Evaluator, clock *clock) *state {
	s := &state{problem: p, eval: evaluator, routes: newRoutes(p, clock), best: incumbent{isChanged: graph.NewMarks(len(p.demands))}}
	s.clear()
	return s
}

func (s *state) clear() { s.load(make([][]route.Flow, len(s.problem.demands))) }

// load replaces the current and the best solution. Demands whose flows would
// break a hard limit, the smallest first, are left unserved and counted.
func (s *state) load(flows [][]route.Flow) (dropped int) {
	current := s.routes.flows
	for d := range current {
		current[d] = cloneFlows(current[d], flows[d])
		s.markChanged(int32(d))
	}
	s.best.reset(flows)
	s.recount()
	if s.eval.Totals().Overloaded > 0 {
		s.eval.Clear()
		for _, d := range s.problem.largestFirst() {
			if !addIfFits(s.eval, d, current[d]) {
				current[d], s.best.solution.Flows[d] = nil, nil
				dropped++
			}
		}
		s.recount()
	}
	s.best.solution.Rank, s.best.solution.Cost = s.rank(), s.eval.Totals().Cost
	return dropped
}

func (s *state) markChanged(demand int32) {
	s.best.markChanged(demand)
	if s.changed != nil {
		s.changed(demand)
	}
}

// makeBest forgets the best solution, and takes the current one for it.
func (s *state) makeBest() { s.best.take(s.routes.flows, s.rank(), s.eval.Totals().Cost) }

// revertToBest makes the best solution the current one.
func (s *state) revertToBest() { s.load(s.best.share().Flows) }

// recount works out loads, users and service from the flows, free of the drift of many additions.
func (s *state) recount() {
	s.eval.Clear()
	s.eval.Begin()
	for _, d := range s.problem.routable {
		s.eval.Add(d, s.routes.flows[d])
	}
	s.eval.Update()
	s.routes.reindex()
	s.service = tally(s.problem, s.routes.flows)
}

// keep ends a change that has been written into the flows.
func (s *state) keep() {
	s.eval.Update()
	s.routes.compactOverfull(s.eval)
	s.eval.Keep(&s.routes)
	if s.service.drifted() {
		s.service = tally(s.problem, s.routes.flows)
	}
	if s.eval.Totals().Overloaded > 0 { // rounding made the change seem to fit
		s.revertToBest()
	}
	s.best.offer(s.routes.flows, s.rank(), s.eval.Totals().Cost)
}

func (s *state) rank() Rank { return s.service.rank(s.problem.Goal, s.eval.Totals().Cost) }

func (s *state) surrogateRank() Rank {
	return s.service.rank(s.problem.Goal, s.eval.Totals().Surrogate)
}

// underserved reports whether a demand has less than an empty network could give it.
func (s *state) underserved(demand int32) bool {
	return len(s.routes.flows[demand]) < s.problem.demands[demand].paths
}

// divideFlow moves part of a flow to a new one on the same path, and returns that one's index.
func (s *state) divideFlow(demand, flow int32, part float64) int32 {
	flows := slices.Grow(s.routes.flows[demand], 1)
	s.eval.Remove(demand, flows[flow:flow+1])
	flows = flows[:len(flows)+1]
	added := &flows[len(flows)-1]
	*added = route.Flow{Arcs: append(added.Arcs[:0], flows[flow].Arcs...), Amount: part}
	flows[flow].Amount -= part
	s.eval.Add(demand, flows[flow:flow+1])
	s.eval.Add(demand, flows[len(flows)-1:])
	s.eval.Update()
	s.routes.flows[demand] = flows
	s.service.paths++
	return int32(len(flows) - 1)
}

// mergeFlows joins a split demand's flows that have come to share a path.
func (s *state) mergeFlows(demand int32) {
	flows := s.routes.flows[demand]
	for i := len(flows) - 1; i > 0; i-- {
		for j := range i {
			if !slices.Equal(flows[i].Arcs, flows[j].Arcs) {
				continue
			}
			s.eval.Remove(demand, flows[i:i+1])
			s.eval.Remove(demand, flows[j:j+1])
			flows[j].Amount += flows[i].Amount
			s.eval.Add(demand, flows[j:j+1])
			last := len(flows) - 1
			flows[i], flows[last] = flows[last], flows[i]
			flows = flows[:last]
			s.service.paths--
			break
		}
	}
	s.routes.flows[demand] = flows
}
