package search

import (
	"cmp"
	"math"
	"slices"

	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/route"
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
	for _, queued := range in.queue(pick(in.random, tuning.Disorders[:])) {
		j := &t.jobs[queued.index]
		lookahead := t.options.lookahead * left
		left -= j.traffic.Amount
		var inserted bool
		if j.whole {
			inserted = in.insertWhole(j, lookahead)
		} else {
			inserted = in.insertBundle(j, lookahead, limit-totals.Surrogate)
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

// insertBundle looks for a path that adds about budget at most.
func (in *inserter) insertBundle(j *job, lookahead, budget float64) bool {
	t, o := in.trial, &in.trial.options
	request := pathRequest{
		from: j.from, to: j.to, noise: o.noise, settleLimit: tuning.SettleLimit + tuning.SettleLimitPerHop*len(j.old),
		rateBound: in.eval.Quote(eval.Query{Traffic: j.traffic, Lookahead: lookahead, Steering: o.steering}),
		cutoff:    (budget + tuning.PenaltyAllowance*o.steering.SpareCapacityPenalty*j.traffic.Amount*pathRate(t.graph, j.old)) * (1 + o.noise.share),
	}
	if j.constrained && len(j.traffic.Stretches) == 1 {
		request.closed = in.rules.closedTo(&j.traffic.Stretches[0])
	}
	arcs, ok := in.astar.find(&request, t.arcs)
	if !ok {
		return false
	}
	j.start, j.end, t.arcs = len(t.arcs), len(arcs), arcs
	if j.constrained {
		in.restoreForbidden(&j.traffic, arcs[j.start:])
	}
	if len(j.traffic.Stretches) > 0 {
		in.eval.AddBundle(&j.traffic, arcs[j.start:])
	}
	in.eval.Update()
	return true
}

// pathRate is what one unit costs along a path where capacity is bought in bulk.
func pathRate(g *graph.Graph, arcs []int32) (rate float64) {
	for _, arc := range arcs {
		rate += g.Rate[arc>>1] + g.Rate[g.Links+g.Head[arc]]
	}
	return rate
}

// restoreForbidden takes out of a bundle the stretches whose rules forbid its new path, and puts them back where they were.
func (in *inserter) restoreForbidden(bundle *eval.Traffic, path []int32) {
	for i := len(bundle.Stretches) - 1; i >= 0; i-- {
		if s := &bundle.Stretches[i]; !in.rules.allow(s, path) {
			in.eval.RestoreStretch(s)
			bundle.Amount -= s.Amount()
			bundle.Stretches = slices.Delete(bundle.Stretches, i, i+1)
		}
	}
}

// insertWhole gives a demand the best service that there is room for, and reports whether that is as good as it had.
func (in *inserter) insertWhole(j *job, lookahead float64) bool {
	demand := j.traffic.Demand
	in.trial.assign(j, in.cheapestFlows(demand, lookahead))
	return len(j.flows) > 0 && len(j.flows) >= min(len(in.trial.state.routes.flows[demand]), in.problem.demands[demand].paths)
}

// cheapestFlows routes a demand that is off the network by marginal cost.
func (in *inserter) cheapestFlows(demand int32, lookahead float64) []route.Flow {
	g, o, info := in.problem.Graph, &in.trial.options, &in.problem.demands[demand]
	request := &g.Requests[demand]
	from, to := int32(request.From), int32(request.To)
	if !in.eval.SiteFits(demand, from, 1) || !in.eval.SiteFits(demand, to, 1) {
		return nil
	}
	query := eval.Query{Traffic: eval.Traffic{Amount: request.Amount, OneWay: request.OneWay, Demand: demand}, Lookahead: lookahead, Steering: o.steering}
	rateBound := in.weights.quote(query, to, o.noise)
	if info.unconstrained {
		arcs, ok := in.astar.find(&pathRequest{from: from, to: to, rateBound: rateBound, noise: o.noise, cutoff: math.MaxFloat64, settleLimit: math.MaxInt}, nil)
		if ok {
			return []route.Flow{{Arcs: arcs, Amount: request.Amount}}
		}
		if !route.Splittable(g, demand) {
			return nil
		}
	}
	terrain := in.demands.terrain(demand, in.weights.weigh)
	if info.paths == 2 && !o.skipBackups {
		if working, ok := in.chooseWorking(demand, terrain); ok {
			if backup, ok := in.backupFor(working, query, terrain); ok {
				return pairFlows([2][]int32{slices.Clone(working), backup}, request.Amount)
			}
		}
	}
	return in.demands.route(demand, terrain, in.pairEffort, o.skipBackups)
}

// chooseWorking returns a working path to find a backup for, or false if both paths are to be found together.
// Keeping one path of a pair is quicker than finding both, and finds pairs that risk groups hide from that.
func (in *inserter) chooseWorking(demand int32, terrain *route.Terrain) ([]int32, bool) {
	router, old := in.demands.router, in.trial.state.routes.flows[demand]
	switch {
	case len(old) == 2 && in.random.chance(tuning.KeepPathChance):
		kept := old[0].Arcs
		if in.problem.swappable(demand) && in.random.chance(tuning.KeepBackupChance) {
			kept = old[1].Arcs
		}
		return kept, router.Open(kept, terrain)
	case in.problem.costs.Interchangeable(demand):
		return nil, false
	default: // no one set of weights fits both paths
		return router.Single(demand, terrain)
	}
}

// backupFor finds the cheapest backup for a working path, and leaves the evaluator quoting query.
func (in *inserter) backupFor(working []int32, query eval.Query, terrain *route.Terrain) ([]int32, bool) {
	w, asBackup := in.weights, query
	asBackup.Protects = working
	w.quote(asBackup, w.to, w.noise)
	backup, ok := in.demands.router.Partner(query.Traffic.Demand, working, terrain)
	w.quote(query, w.to, w.noise)
	return backup, ok
}
