package search

import (
	"cmp"
	"context"
	"slices"

	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/pace"
	"trunkline/solver/internal/route"
)

// pairEffort is how many beginnings of a working path are tried before a backup is
// given up. That settles the question on networks of a few dozen sites. Large ones
// get fewer, or a rule that many demands cannot meet would take minutes.
func (p *Problem) pairEffort() int {
	return min(3000, max(30, 100_000_000/(int(p.Sites)*len(p.Requests))))
}

// routeBaseline does what planners do without an optimizer: each demand, the
// largest first, takes its shortest path over the links that still have room.
func (p *Problem) routeBaseline(ctx context.Context, threads int) (*Solution, error) {
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	weight := p.baselineWeight()
	landmarks := graph.NewLandmarks(p.Graph, weight)
	l := newLoads(p)
	terrain := func(demand int32) *route.Terrain {
		t := l.terrain(demand, weight)
		t.Landmarks = landmarks
		return t
	}
	// A path that is shortest in the empty network stays so while it fits, so these can be found side by side.
	solution := &Solution{Flows: make([][]route.Flow, len(p.Requests))}
	pace.Parallel(threads, threads, func(thread int) {
		router := route.NewRouter(p.Graph)
		for d := int32(thread); int(d) < len(p.Requests) && ctx.Err() == nil; d += int32(threads) {
			if p.Requests[d].Amount > 0 {
				solution.Flows[d] = p.survey(router, d, terrain(d))
			}
		}
	})
	for d := range p.traits {
		if request := &p.Requests[d]; p.traits[d].paths > 0 {
			p.routable = append(p.routable, int32(d))
			p.ending[request.From] = append(p.ending[request.From], int32(d))
			p.ending[request.To] = append(p.ending[request.To], int32(d))
		}
	}
	router := route.NewRouter(p.Graph)
	for _, d := range p.largestFirst(slices.Clone(p.routable)) {
		if ctx.Err() != nil {
			break
		}
		if !l.tryFlows(d, solution.Flows[d]) {
			if solution.Flows[d] = l.routeWhole(router, d, terrain(d), p.pairEffort()/10, false); !l.tryFlows(d, solution.Flows[d]) {
				solution.Flows[d] = nil
			}
		}
	}
	var account service
	for _, d := range p.routable {
		account.enter(p, d, solution.Flows[d], 1)
	}
	solution.Rank, solution.Cost = account.rank(Goal{}, l.cost), l.cost
	return solution, ctx.Err()
}

// baselineWeight is length or, where some link has none, the price of one unit.
func (p *Problem) baselineWeight() graph.Weight {
	weights, byLength, total := make([]float64, p.Links), true, 0.0
	for link := range p.Edges {
		byLength = byLength && (p.Edges[link].Length.Known || p.LinkCurves[link].Limit == 0)
	}
	for link := range weights {
		if weights[link] = p.Edges[link].Length.Km; !byLength {
			weights[link] = p.LinkCurves[link].Cost(min(1, p.LinkCurves[link].Limit))
		}
		total += weights[link]
	}
	hop := cmp.Or(total/float64(p.Links), 1) * 1e-9 // among equals, the fewest hops
	return func(arc int32) float64 { return weights[arc>>1] + hop }
}

func (p *Problem) largestFirst(demands []int32) []int32 {
	slices.SortStableFunc(demands, func(a, b int32) int { return cmp.Compare(p.Requests[b].Amount, p.Requests[a].Amount) })
	return demands
}

// survey routes a demand in the empty network, and fills in its trait.
func (p *Problem) survey(router *route.Router, demand int32, empty *route.Terrain) []route.Flow {
	trait, amount := &p.traits[demand], p.Requests[demand].Amount
	path, ok := router.Single(demand, empty)
	if !ok {
		if route.Splittable(p.Graph, demand) {
			if flows, ok := router.Spread(demand, router.EmptyRoom()); ok {
				trait.paths = 1
				return flows
			}
		}
		trait.reason = router.WhyNoPath(demand)
		return nil
	}
	if trait.paths = 1; p.Requests[demand].Protected() {
		pair, outcome := router.Pair(demand, empty, p.pairEffort())
		if outcome == route.Found {
			trait.paths, trait.witness = 2, pair
			return pairFlows(pair, amount)
		}
		trait.reason = router.WhyNoPair(demand, outcome)
	}
	return []route.Flow{{Arcs: path, Amount: amount}}
}

// routeWhole gives a demand the best service that there is room for, or none. If bare, it gets no backup.
func (l *loads) routeWhole(router *route.Router, demand int32, terrain *route.Terrain, effort int, bare bool) []route.Flow {
	amount := l.Requests[demand].Amount
	if trait := &l.traits[demand]; trait.paths == 2 && !bare {
		pair, outcome := router.Pair(demand, terrain, effort)
		if outcome == route.NoneFound {
			if partner, ok := router.Partner(demand, trait.witness[0], terrain); ok && router.Open(trait.witness[0], terrain) {
				pair, outcome = [2][]int32{trait.witness[0], partner}, route.Found
			}
		}
		if outcome == route.Found {
			return pairFlows(pair, amount)
		}
	}
	if path, ok := router.Single(demand, terrain); ok {
		return []route.Flow{{Arcs: path, Amount: amount}}
	}
	if route.Splittable(l.Graph, demand) {
		if flows, ok := router.Spread(demand, l.room(demand)); ok {
			return flows
		}
	}
	return nil
}

func pairFlows(pair [2][]int32, amount float64) []route.Flow {
	return []route.Flow{{Arcs: pair[0], Amount: amount}, {Arcs: pair[1], Amount: amount, Backup: true}}
}
