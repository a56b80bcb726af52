package search

import (
	"cmp"
	"slices"

	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/tuning"
)

// inserter finds new routes, by marginal cost, for what a trial has removed.
type inserter struct {
	problem *Problem
	eval    eval.Evaluator
	trial   *trial
	random  random

	noise      *noiseTable
	astar      *astar
	weights    *quotedWeights
	demands    *demandRouter
	rules      stretchRules
	pairEffort int // see route.Router.Pair
	order      []queuedJob
	forbidden  []eval.Stretch // those that the last bundle has left behind
}

type queuedJob struct {
	index    int
	priority float64
}

// negligible is the share by which a cost may seem to rise when it is only added up in another order.
const negligible = eval.Rounding / 100

func newInserter(t *trial, random random, clock *clock) *inserter {
	p, noise := t.problem, newNoiseTable(random)
	return &inserter{
		problem: p, eval: t.eval, trial: t, random: random, noise: noise,
		astar: newAstar(p, t.eval, noise, clock), weights: newQuotedWeights(p, t.eval, noise), demands: newDemandRouter(p, t.eval),
		rules: stretchRules{problem: p, clock: clock, closed: graph.NewMarks(int(p.Graph.Links + p.Graph.Sites))},
	}
}

// reinsert routes all that was removed, as well served as before, and commits the trial
// unless that raises the surrogate cost by more than threshold. Costs only grow as jobs are
// inserted, so it gives up as soon as the threshold is passed. It reports whether it committed.
func (in *inserter) reinsert(threshold float64) bool {
	t := in.trial
	in.eval.Update()
	totals, limit, left := in.eval.Totals(), t.before.Surrogate*(1+negligible)+threshold, 0.0
	for i := range t.jobs {
		left += t.jobs[i].traffic.Amount
	}
	together := in.random.chance(tuning.PairTogetherChance)
	in.queue(pick(in.random, tuning.Disorders[:]))
	for next := 0; next < len(in.order); next++ { // a bundle may leave jobs behind
		j := &t.jobs[in.order[next].index]
		lookahead := t.options.lookahead * left
		left -= j.traffic.Amount
		var inserted bool
		switch {
		case !j.whole:
			inserted = in.insertBundle(j, lookahead, limit-totals.Surrogate)
		case !together && in.suitsInsertPair(j.traffic.Demand):
			inserted = in.insertPair(j, lookahead, limit)
		default:
			inserted = in.insertWhole(j, lookahead)
		}
		if len(in.forbidden) > 0 {
			left += in.requeue(j.from, j.to, j.traffic.OneWay)
		}
		totals = in.eval.Totals()
		if !inserted || totals.Overloaded > 0 || totals.Surrogate > limit {
			return t.end(false)
		}
	}
	return t.end(true)
}

// queue puts large jobs first, shuffled by up to the given share of their size. Above 1 the order is random.
func (in *inserter) queue(disorder float64) []queuedJob {
	in.order = in.order[:0]
	for i := range in.trial.jobs {
		priority := in.trial.jobs[i].traffic.Amount * (1 - disorder*in.random.Float64())
		if disorder > 1 {
			priority = in.random.Float64()
		}
		in.order = append(in.order, queuedJob{i, priority})
	}
	slices.SortFunc(in.order, func(a, b queuedJob) int { return cmp.Compare(b.priority, a.priority) })
	return in.order
}

// insertBundle looks for a path that adds about budget at most. The stretches whose rules forbid that path are left behind.
func (in *inserter) insertBundle(j *job, lookahead, budget float64) bool {
	t, first := in.trial, j.traffic.Stretches[0]
	// A job that was left behind must place one stretch at least, or it would come round for ever.
	forFirst := j.constrained && (len(j.traffic.Stretches) == 1 || j.leftBehind)
	var closed *graph.Marks
	if forFirst {
		closed = in.rules.closedTo(&first)
	}
	j.start = len(t.arcs)
	path, ok := in.findPath(j.from, j.to, eval.Query{Traffic: j.traffic, Lookahead: lookahead}, j.old, closed, budget)
	j.end = len(t.arcs)
	if !ok || forFirst && !in.rules.allow(&first, path) {
		return false
	}
	if j.constrained {
		in.leaveForbidden(&j.traffic, path, forFirst)
	}
	if len(j.traffic.Stretches) > 0 {
		in.eval.AddBundle(&j.traffic, path)
	}
	in.eval.Update()
	return true
}

// findPath looks for a path to replace an old one, off the closed elements, that adds about budget at most.
// The path lasts until the trial ends.
func (in *inserter) findPath(from, to int32, query eval.Query, old []int32, closed *graph.Marks, budget float64) ([]int32, bool) {
	t, o, start := in.trial, &in.trial.options, len(in.trial.arcs)
	query.Steering = o.steering
	allowance := tuning.PenaltyAllowance * o.steering.SpareCapacityPenalty * query.Traffic.Amount * pathRate(t.graph, old)
	request := pathRequest{
		from: from, to: to, noise: o.noise, closed: closed, settleLimit: tuning.SettleLimit + tuning.SettleLimitPerHop*len(old),
		rateBound: in.eval.Quote(query), cutoff: (budget + allowance) * (1 + o.noise.share),
	}
	var ok bool
	t.arcs, ok = in.astar.find(&request, t.arcs)
	return slices.Clip(t.arcs[start:]), ok
}

// pathRate is what one unit costs along a path where capacity is bought in bulk.
func pathRate(g *graph.Graph, arcs []int32) (rate float64) {
	for _, arc := range arcs {
		rate += g.Rate[arc>>1] + g.Rate[g.Links+g.Head[arc]]
	}
	return rate
}

// leaveForbidden takes out of a bundle the stretches whose rules forbid its new path.
func (in *inserter) leaveForbidden(bundle *eval.Traffic, path []int32, firstAllowed bool) {
	for i := len(bundle.Stretches) - 1; i > 0 || i == 0 && !firstAllowed; i-- {
		if s := &bundle.Stretches[i]; !in.rules.allow(s, path) {
			in.forbidden = append(in.forbidden, *s)
			bundle.Amount -= s.Amount()
			bundle.Stretches = slices.Delete(bundle.Stretches, i, i+1)
		}
	}
}

// requeue makes a job of the stretches that a bundle has left behind, and returns its amount.
func (in *inserter) requeue(from, to int32, oneWay bool) float64 {
	j := in.trial.newJob()
	j.from, j.to, j.traffic.OneWay, j.constrained, j.leftBehind = from, to, oneWay, true, true
	j.traffic.Stretches, j.old = append(j.traffic.Stretches, in.forbidden...), in.forbidden[0].Arcs()
	for i := range in.forbidden {
		j.traffic.Amount += in.forbidden[i].Amount()
	}
	in.order, in.forbidden = append(in.order, queuedJob{index: len(in.trial.jobs) - 1}), in.forbidden[:0]
	return j.traffic.Amount
}
