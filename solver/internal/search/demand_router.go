package search

import (
	"math"

	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/route"
)

// demandRouter routes one whole demand under its rules and the hard limits, by weights that the caller gives.
type demandRouter struct {
	problem *Problem
	limits  eval.Limits
	router  *route.Router
}

func newDemandRouter(p *Problem, limits eval.Limits) *demandRouter {
	return &demandRouter{problem: p, limits: limits, router: route.NewRouter(p.Graph)}
}

// conditions is for weights that already close the arcs without room.
func (r *demandRouter) conditions(demand int32, weight graph.Weight) *route.Conditions {
	return &route.Conditions{Weight: weight, Fits: func(site int32, times float64) bool { return r.limits.SiteFits(demand, site, times) }}
}

// withRoom closes the arcs that have no room for a demand, and weighs the others by weight.
func (r *demandRouter) withRoom(demand int32, weight graph.Weight) *route.Conditions {
	if !r.problem.costs.Limited() {
		return r.conditions(demand, weight)
	}
	conditions := r.conditions(demand, where(func(arc int32) bool { return r.limits.ArcFits(demand, arc) }, weight))
	r.weighBackups(demand, conditions, weight)
	return conditions
}

// weighBackups lets a backup on standby take, at some weight, any arc that has room for it.
func (r *demandRouter) weighBackups(demand int32, conditions *route.Conditions, weight graph.Weight) {
	if r.problem.costs.Standby(demand) && r.problem.costs.Limited() {
		conditions.Backup = func(working []int32) graph.Weight { return where(r.limits.BackupFits(demand, working), weight) }
	}
}

func where(open func(arc int32) bool, weight graph.Weight) graph.Weight {
	return func(arc int32) float64 {
		if !open(arc) {
			return math.Inf(1)
		}
		return weight(arc)
	}
}

// route gives a demand the best service that there is room for, or none. For effort, see [route.Router.Pair].
func (r *demandRouter) route(demand int32, conditions *route.Conditions, effort int, skipBackup bool) []route.Flow {
	g := r.problem.Graph
	amount := g.Requests[demand].Amount
	if r.problem.demands[demand].paths == 2 && !skipBackup {
		if pair, ok := r.pair(demand, conditions, effort); ok {
			return pairFlows(pair, amount)
		}
	}
	if path, ok := r.router.Single(demand, conditions); ok {
		return []route.Flow{{Arcs: path, Amount: amount}}
	}
	if route.Splittable(g, demand) {
		if flows, ok := r.router.Split(demand, r.limits.Room(demand)); ok {
			return flows
		}
	}
	return nil
}

func (r *demandRouter) pair(demand int32, conditions *route.Conditions, effort int) ([2][]int32, bool) {
	pair, outcome := r.router.Pair(demand, conditions, effort)
	if outcome != route.NoneFound {
		return pair, outcome == route.Found
	}
	working := r.problem.demands[demand].knownPair[0]
	backup, ok := r.router.Partner(demand, working, conditions)
	return [2][]int32{working, backup}, ok && r.router.Open(working, conditions)
}

func pairFlows(pair [2][]int32, amount float64) []route.Flow {
	return []route.Flow{{Arcs: pair[0], Amount: amount}, {Arcs: pair[1], Amount: amount, Backup: true}}
}
