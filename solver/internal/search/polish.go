package search

import (
	"math"
	"slices"

	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/pace"
	"trunkline/solver/internal/route"
	"trunkline/solver/internal/tuning"
)

// Judge knows the true cost of routes, where the evaluator only comes near it.
type Judge interface {
	// Move gives a demand other flows, in a change that lasts until End.
	Move(demand int32, from, to []route.Flow)
	// Change returns what the moves add to the cost, or +Inf if they cannot be carried.
	Change() float64
	End(keep bool)
	Work() int64
}

// polisher anneals by the true cost and the penalty for moved routes. That is too slow to steer
// by, so it judges only the moves that the evaluator has accepted, and takes back those that fail.
type polisher struct {
	annealer *annealer
	space    *workspace
	judge    Judge // nil where the evaluator's cost is the true one
	settled  Settled

	kept      [][]route.Flow // as last judged
	keptRank  Rank
	keptCost  float64 // the evaluator's
	keptMoved int
	changed   []int32 // demands whose flows may differ from those
	listed    graph.Marks
}

// Polish takes some flows, on which judge stands, through one cycle that lasts the whole round. It
// returns where that ends, with no settled route moved that could go back at less than its penalty.
func Polish(p *Problem, flows [][]route.Flow, judge Judge, settled Settled, seed, stream uint64, round *pace.Round) *Solution {
	a := newAnnealer(p, newRandom(seed, stream))
	s := &polisher{annealer: a, space: a.space, judge: judge, settled: settled, kept: slices.Clone(flows), listed: graph.NewMarks(len(flows))}
	s.space.state.changed = func(demand int32) {
		if s.listed.Add(demand) {
			s.changed = append(s.changed, demand)
		}
	}
	s.space.state.load(flows)
	s.keptRank.Unserved, s.keptMoved = math.Inf(1), p.Moved(settled, flows)
	s.review(math.Inf(1)) // loading may have dropped flows
	s.keptRank, s.keptCost = s.space.state.rank(), s.space.eval.Totals().Cost
	s.anneal(round)
	for s.settled.Flows != nil && s.putAllBack() && round.Context.Err() == nil {
	}
	return &Solution{Flows: s.kept, Rank: s.keptRank, Cost: s.keptCost}
}

func (s *polisher) work() int64 {
	if s.judge == nil {
		return s.space.work()
	}
	return s.space.work() + s.judge.Work()
}

func (s *polisher) anneal(round *pace.Round) {
	a, w, setUp := s.annealer, s.space, s.work()
	heat := tuning.PolishTemperature * math.Exp2(w.random.within(tuning.PolishTemperatureOrders))
	a.begin(schedule{packingTemperature: heat, packingShape: eval.Shape{RampWidth: tuning.PolishRampWidth}, unused: tuning.UnusedShare})
	for len(w.problem.routable) > 0 && !round.Over(s.work()-setUp) {
		phase := round.Progress(s.work() - setUp)
		temperature, shape := a.schedule.at(phase, a.scale)
		if stage := int(phase * tuning.Stages); stage != a.stage {
			a.stage = stage
			a.surrogate.Reshape(shape)
		}
		for until := s.work() + tuning.BatchWork; s.work() < until; {
			if s.settled.Flows != nil && w.random.chance(tuning.PutBackChance) {
				s.putBack(pick(w.random, w.problem.routable))
			} else {
				a.selector.step(w, tuning.FilterTemperature*temperature, 0, 0)
			}
			s.review(temperature * w.random.ExpFloat64())
		}
	}
}

// putBack gives a demand its settled routes, if it has left them and they fit.
func (s *polisher) putBack(demand int32) {
	w := s.space
	w.clock.steps += tuning.StepsPerTrial
	if w.problem.moved(s.settled, demand, s.kept[demand]) > 0 && len(s.kept[demand]) > 0 {
		w.trial.assign(w.beginWith(demand, defaultOptions), s.settled.Flows[demand])
		w.trial.end(w.eval.Totals().Overloaded == 0)
	}
}

// putAllBack reports whether any demand went back.
func (s *polisher) putAllBack() (some bool) {
	for _, d := range s.space.problem.routable {
		s.putBack(d)
		some = s.review(0) || some
	}
	return some
}

// review keeps what has changed if it serves more, or as much for at most a threshold more. Otherwise it takes it back.
func (s *polisher) review(threshold float64) (kept bool) {
	w := s.space
	current := w.state.routes.flows
	changed := slices.DeleteFunc(s.changed, func(d int32) bool { return slices.EqualFunc(current[d], s.kept[d], sameFlow) })
	s.changed = s.changed[:0]
	s.listed.Clear()
	if len(changed) == 0 {
		return false
	}
	rank, cost, moved := w.state.rank(), w.eval.Totals().Cost, s.keptMoved
	for _, d := range changed {
		moved += w.problem.moved(s.settled, d, current[d]) - w.problem.moved(s.settled, d, s.kept[d])
	}
	rise := cost - s.keptCost
	if s.judge != nil {
		for _, d := range changed {
			s.judge.Move(d, s.kept[d], current[d])
		}
		rise = s.judge.Change()
	}
	if w.problem.Goal.Density && s.keptRank.Cost > 0 { // each demand more may cost as much as those before
		rise -= s.keptRank.Cost * float64(w.state.service.served-(&Solution{Flows: s.kept}).served())
	}
	service := rank.compareService(s.keptRank)
	kept = service < 0 && !math.IsInf(rise, 1) || service == 0 && rise+(s.settled.Cost(moved)-s.settled.Cost(s.keptMoved)) <= threshold
	if s.judge != nil {
		s.judge.End(kept)
	}
	if !kept {
		w.takeBack(slices.Clone(changed), s.kept)
		return false
	}
	for _, d := range changed {
		s.kept[d] = cloneFlows(nil, current[d])
	}
	s.keptRank, s.keptCost, s.keptMoved = rank, cost, moved
	return true
}

func sameFlow(a, b route.Flow) bool {
	return a.Amount == b.Amount && a.Backup == b.Backup && slices.Equal(a.Arcs, b.Arcs)
}
