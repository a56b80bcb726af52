package search

import (
	"cmp"
	"context"

	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/hierarchy"
	"trunkline/solver/internal/pace"
	"trunkline/solver/internal/route"
	"trunkline/solver/internal/tuning"
)

// routeBaseline does what planners do without an optimizer: each demand, the largest first, takes
// its shortest path over the links that still have room. It notes in p which demands can be served.
func routeBaseline(ctx context.Context, p *Problem, threads int) (*Solution, error) {
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	g, weight := p.Graph, baselineWeight(p)
	landmarks := graph.NewLandmarks(g, weight)
	evaluator, _ := p.costs.NewEvaluator()
	r := newDemandRouter(p, evaluator)
	conditions := func(demand int32) *route.Conditions {
		t := r.withRoom(demand, weight)
		t.Landmarks = landmarks
		return t
	}
	// A path that is shortest in the empty network stays so while it fits, so these can be found side by side.
	flows := make([][]route.Flow, len(g.Requests))
	shortest := manyShortestPaths(ctx, p, weight, threads)
	pace.Parallel(threads, threads, func(thread int) {
		router := route.NewRouter(g)
		for d := int32(thread); int(d) < len(flows) && ctx.Err() == nil; d += int32(threads) {
			request, empty := &g.Requests[d], conditions(d)
			switch path := shortest[d]; {
			case path != nil && (!p.costs.Limited() || empty.Fits(int32(request.From), 1) && router.Open(path, empty)):
				flows[d], p.demands[d].paths = []route.Flow{{Arcs: path, Amount: request.Amount}}, 1
			case request.Amount > 0:
				flows[d] = routeAlone(p, router, d, empty)
			}
		}
	})
	for d := range p.demands {
		if request := &g.Requests[d]; p.demands[d].paths > 0 {
			p.routable = append(p.routable, int32(d))
			p.ending[request.From] = append(p.ending[request.From], int32(d))
			p.ending[request.To] = append(p.ending[request.To], int32(d))
		}
	}
	// Pricing the loads takes longer than adding to them, so demands go in ever larger batches while these fit.
	for left, size := p.largestFirst(), 1; len(left) > 0 && ctx.Err() == nil; {
		batch := left[:min(size, len(left))]
		switch {
		case addAllIfFit(evaluator, batch, flows):
			left, size = left[len(batch):], min(2*size, tuning.LargestBaselineBatch)
		case len(batch) > 1:
			size = max(1, len(batch)/4)
		default:
			d := batch[0]
			flows[d] = r.route(d, conditions(d), p.pairEffort()/tuning.FirstPairEffortDivisor, false)
			if !addIfFits(evaluator, d, flows[d]) {
				flows[d] = nil
			}
			left = left[1:]
		}
	}
	service, cost := tally(p, flows), evaluator.Totals().Cost
	return &Solution{Flows: flows, Rank: service.rank(Goal{}, cost), Cost: cost}, ctx.Err()
}

// manyShortestPaths finds by a contraction hierarchy the paths that no rule binds, if they are so many that building one pays.
// It heeds no hard limits, and leaves the other paths nil.
func manyShortestPaths(ctx context.Context, p *Problem, weight graph.Weight, threads int) [][]int32 {
	g := p.Graph
	paths, leaving, count := make([][]int32, len(g.Requests)), make([][]int32, g.Sites), 0
	for d := range g.Requests {
		if request := &g.Requests[d]; request.Amount > 0 && p.demands[d].unconstrained {
			leaving[request.From] = append(leaving[request.From], int32(d))
			count++
		}
	}
	if count < tuning.HierarchyDemandsPerLink*int(g.Links) || g.Sites < tuning.HierarchySites {
		return paths
	}
	h := hierarchy.New(g, weight, int64(count)*int64(g.Sites)/tuning.HierarchyWorkDivisor)
	if h == nil {
		return paths
	}
	pace.Parallel(threads, threads, func(thread int) {
		finder := hierarchy.NewFinder(h)
		for from := thread; from < len(leaving) && ctx.Err() == nil; from += threads {
			for _, d := range leaving[from] {
				paths[d], _ = finder.Shortest(int32(from), int32(g.Requests[d].To))
			}
		}
	})
	return paths
}

// baselineWeight is length or, where some link has none, the price of one unit.
func baselineWeight(p *Problem) graph.Weight {
	g := p.Graph
	weights, byLength, total := make([]float64, g.Links), true, 0.0
	for link := range g.Links {
		byLength = byLength && (g.Edges[link].Length.Known || !p.costs.Link(link).Usable)
	}
	for link := range g.Links {
		if byLength {
			weights[link] = g.Edges[link].Length.Km
		} else {
			weights[link] = p.costs.Link(link).FirstUnit
		}
		total += weights[link]
	}
	hop := cmp.Or(total/float64(g.Links), 1) * 1e-9 // among equals, the fewest hops
	return func(arc int32) float64 { return weights[arc>>1] + hop }
}

// routeAlone routes a demand in the empty network, and notes in p what service it can have.
func routeAlone(p *Problem, router *route.Router, demand int32, empty *route.Conditions) []route.Flow {
	info, request := &p.demands[demand], &p.Graph.Requests[demand]
	path, ok := router.Single(demand, empty)
	if !ok {
		if route.Splittable(p.Graph, demand) {
			if flows, ok := router.Split(demand, router.EmptyRoom()); ok {
				info.paths = 1
				return flows
			}
		}
		info.reason = router.WhyNoPath(demand)
		return nil
	}
	info.paths = 1
	if request.Protected() {
		pair, outcome := router.Pair(demand, empty, p.pairEffort())
		if outcome == route.Found {
			info.paths, info.knownPair = 2, pair
			return pairFlows(pair, request.Amount)
		}
		info.reason = router.WhyNoPair(demand, outcome)
	}
	return []route.Flow{{Arcs: path, Amount: request.Amount}}
}

// addIfFits adds a demand's flows unless they break a hard limit. It ends any change that was open.
func addIfFits(ledger eval.Ledger, demand int32, flows []route.Flow) bool {
	ledger.Begin()
	ledger.Add(demand, flows)
	return keepIfFits(ledger)
}

// addAllIfFit is addIfFits for several demands, all or none.
func addAllIfFit(ledger eval.Ledger, demands []int32, flows [][]route.Flow) bool {
	ledger.Begin()
	for _, d := range demands {
		ledger.Add(d, flows[d])
	}
	return keepIfFits(ledger)
}

func keepIfFits(ledger eval.Ledger) bool {
	ledger.Update()
	fits := ledger.Totals().Overloaded == 0
	if !fits {
		ledger.Undo()
	}
	return fits
}
