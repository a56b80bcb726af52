package search

import (
	"math"
	"slices"

	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/route"
	"trunkline/solver/internal/tuning"
)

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
	conditions := in.demands.conditions(demand, in.weights.weigh)
	if info.paths == 2 && !o.skipBackups {
		if pair, ok := in.pairInTurn(query, conditions); ok {
			return pairFlows(pair, request.Amount)
		}
	}
	if !in.problem.costs.Standby(demand) {
		return in.demands.route(demand, conditions, in.pairEffort, o.skipBackups)
	}
	in.demands.weighBackups(demand, conditions, func(arc int32) float64 { return request.Amount * g.Rate[arc>>1] })
	flows := in.demands.route(demand, conditions, in.pairEffort, o.skipBackups)
	if len(flows) == 2 { // that backup was found with no regard to what it shares
		if backup, ok := in.backupFor(flows[0].Arcs, query, conditions); ok {
			flows[1].Arcs = backup
		}
	}
	return flows
}

// pairInTurn chooses a working path and then the cheapest backup for it. It fails where both are to be found together.
// Keeping one path of a pair is quicker than finding both, and finds pairs that risk groups hide from that.
func (in *inserter) pairInTurn(query eval.Query, conditions *route.Conditions) (pair [2][]int32, ok bool) {
	demand := query.Traffic.Demand
	router, old := in.demands.router, in.trial.state.routes.flows[demand]
	switch {
	case len(old) == 2 && in.random.chance(tuning.KeepPathChance):
		pair[0] = in.keptPath(demand)
		ok = router.Open(pair[0], conditions)
	case in.problem.costs.Standby(demand): // no one set of weights fits both paths
		pair[0], ok = router.Single(demand, conditions)
	}
	if ok {
		pair[1], ok = in.backupFor(pair[0], query, conditions)
	}
	return pair, ok
}

// backupFor finds the cheapest backup for a working path, and leaves the evaluator quoting query.
func (in *inserter) backupFor(working []int32, query eval.Query, conditions *route.Conditions) ([]int32, bool) {
	demand, w, asBackup := query.Traffic.Demand, in.weights, query
	asBackup.Protects = working
	w.quote(asBackup, w.to, w.noise)
	priced := *conditions
	in.demands.weighBackups(demand, &priced, w.weigh)
	backup, ok := in.demands.router.Partner(demand, working, &priced)
	w.quote(query, w.to, w.noise)
	return backup, ok
}

// keptPath returns a copy of one path of a demand's old pair, to be the working path of its new one.
func (in *inserter) keptPath(demand int32) []int32 {
	old := in.trial.state.routes.flows[demand]
	if !in.problem.demands[demand].pinned && in.random.chance(tuning.KeepBackupChance) {
		return slices.Clone(old[1].Arcs)
	}
	return slices.Clone(old[0].Arcs)
}

func (in *inserter) suitsInsertPair(demand int32) bool {
	p := in.problem
	return p.costs.Standby(demand) && len(in.trial.state.routes.flows[demand]) == 2 && !p.demands[demand].pinned
}

// insertPair gives a demand a working path and then its backup, and gives up as soon as the surrogate cost is
// sure to pass limit. That makes it several times as quick as insertWhole, which it leaves hard cases to.
func (in *inserter) insertPair(j *job, lookahead, limit float64) bool {
	t, demand := in.trial, j.traffic.Demand
	request, old, limits := &t.graph.Requests[demand], t.state.routes.flows[demand], t.graph.Limits(demand)
	from, to := int32(request.From), int32(request.To)
	query := eval.Query{Traffic: eval.Traffic{Amount: request.Amount, OneWay: request.OneWay, Demand: demand}, Lookahead: lookahead}
	flows, ok := pairFlows([2][]int32{}, request.Amount), true
	if in.random.chance(tuning.KeepPathChance) {
		flows[0].Arcs = in.keptPath(demand)
	} else {
		flows[0].Arcs, ok = in.findPath(from, to, query, old[0].Arcs, nil, limit-in.eval.Totals().Surrogate)
	}
	if !ok {
		return false
	}
	in.eval.Add(demand, flows[:1])
	in.eval.Update()
	query.Protects = flows[0].Arcs
	closed := in.rules.closedTo(&eval.Stretch{Flows: flows, Demand: demand, Flow: 1})
	flows[1].Arcs, ok = in.findPath(from, to, query, old[1].Arcs, closed, limit-in.eval.Totals().Surrogate)
	if !ok {
		return false
	}
	in.eval.Remove(demand, flows[:1])
	if limits.Any() && (!t.graph.Within(flows[0].Arcs, limits) || !t.graph.Within(flows[1].Arcs, limits)) {
		in.eval.Update()
		return in.insertWhole(j, lookahead)
	}
	t.assign(j, flows)
	return true
}
