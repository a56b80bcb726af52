package search

import (
	"context"
	"slices"

	"trunkline/model"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/pace"
	"trunkline/solver/internal/route"
)

// Problem is what every searcher of one instance shares. It is read-only once [NewProblem] returns.
type Problem struct {
	*graph.Graph
	// Baseline is the plan of shortest paths.
	Baseline *Solution
	Goal     Goal

	traits      []trait          // by demand
	routable    []int32          // the demands that an empty network could carry
	ending      [][]int32        // by site, the routable demands that end there
	landmarks   *graph.Landmarks // by Rate
	riskLinks   [][]int32        // by risk group
	sitesPriced bool
	limited     bool // some element has a hard limit that traffic could reach
	// linearShare and smoothShare are the shares of Rate that A* may count on for each unit, on the staircase and on the trend.
	linearShare, smoothShare float64
	// hubShare is the share of the demands that end at the busiest site.
	hubShare float64
}

// Goal says which demands to serve. The zero value is all of them.
type Goal struct {
	Count   int  // so many, the cheapest together
	Density bool // the set with the least cost per demand
}

// Subset reports whether the search chooses among the demands.
func (g Goal) Subset() bool { return g.Count > 0 || g.Density }

// trait is what can be known of a demand without looking at the others.
type trait struct {
	paths  int    // how many it can have: 0, 1, or 2 with a backup
	reason string // why that is fewer than it asks for
	// plain: no rule binds its paths, so any piece of them may be rerouted with other traffic.
	plain bool
	// witness is a pair for an empty network, kept because one can be hard to find again.
	witness [2][]int32
}

// NewProblem routes the baseline, and learns on the way which demands cannot be served.
// Its only error is that of ctx.
func NewProblem(ctx context.Context, g *graph.Graph, goal Goal, threads int) (*Problem, error) {
	p := &Problem{Graph: g, traits: make([]trait, len(g.Requests)), ending: make([][]int32, g.Sites)}
	for site := range g.Sites {
		p.sitesPriced = p.sitesPriced || !g.Free(site)
	}
	p.limited = slices.ContainsFunc(g.Curves, func(c *model.Curve) bool { return c.Limit < g.Traffic })
	p.riskLinks = make([][]int32, len(g.RiskGroups))
	for link := range g.Links {
		for _, risk := range g.Edges[link].Risks {
			p.riskLinks[risk] = append(p.riskLinks[risk], link)
		}
	}
	for d := range g.Requests {
		request := &g.Requests[d]
		p.traits[d].plain = !request.Protected() && request.Route == nil && !g.Limits(int32(d)).Any()
	}
	p.landmarks = graph.NewLandmarks(g, func(arc int32) float64 {
		return g.Rate[arc>>1] + (g.Rate[g.Links+g.Head[arc]]+g.Rate[g.Links+g.Tail(arc)])/2
	})
	// A curve lists its steps at the first question, which takes a while for a long catalog.
	pace.Parallel(threads, len(g.Curves), func(i int) {
		if ctx.Err() == nil {
			g.Curves[i].Step(min(g.Traffic, g.Curves[i].Limit))
		}
	})
	var err error
	if p.Baseline, err = p.routeBaseline(ctx, threads); err != nil {
		return nil, err
	}
	p.linearShare, p.smoothShare = 1, 1
	for i, curve := range g.Curves {
		if g.Rate[i] > 0 {
			p.linearShare = min(p.linearShare, curve.PerUnit/g.Rate[i])
		}
	}
	if slices.ContainsFunc(g.Requests, func(r model.Request) bool { return r.OneWay }) {
		p.linearShare, p.smoothShare = 0, 0 // the quieter direction of a link is free
	}
	for _, demands := range p.ending {
		p.hubShare = max(p.hubShare, float64(len(demands))/float64(max(1, len(p.routable))))
	}
	if goal.Count <= len(p.routable) && len(p.routable) > 0 {
		p.Goal = goal // otherwise there is nothing to choose, and what is missing is a failure
	}
	return p, nil
}

// Solution is a set of routes. Its slices are never changed, so solutions share them.
type Solution struct {
	Flows [][]route.Flow // by demand
	Rank  Rank
	Cost  float64
}

// Rank orders solutions: by what they fail to serve, then fail to protect, then by cost.
// Demands that nothing could serve or protect do not count.
type Rank struct {
	Unserved, Unprotected float64
	Cost                  float64 // per demand, where that is the goal
	Paths                 int     // fewer break a tie
}

// rounding is the relative difference that summing in another order can explain.
const rounding = 1e-10

// Beats reports whether r is strictly better than other.
func (r Rank) Beats(other Rank) bool {
	if order := r.compareService(other); order != 0 {
		return order < 0
	}
	if order := compare(r.Cost, other.Cost); order != 0 {
		return order < 0
	}
	return r.Paths < other.Paths
}

// Complete reports whether all that could be served and protected is.
func (r Rank) Complete() bool { return r.Unserved == 0 && r.Unprotected == 0 }

func (r Rank) compareService(other Rank) int {
	if order := compare(r.Unserved, other.Unserved); order != 0 {
		return order
	}
	return compare(r.Unprotected, other.Unprotected)
}

func compare(a, b float64) int {
	switch {
	case a < b*(1-rounding):
		return -1
	case b < a*(1-rounding):
		return 1
	default:
		return 0
	}
}
