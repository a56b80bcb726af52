package search

import (
	"cmp"
	"context"
	"slices"

	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/tuning"
)

// Problem is what all workers on one instance share. It is read-only once [NewProblem] returns.
type Problem struct {
	Graph *graph.Graph
	// Baseline is the plan of shortest paths.
	Baseline *Solution
	Goal     Goal

	costs       eval.Model
	profile     tuning.Profile
	demands     []demandInfo
	routable    []int32          // the demands that an empty network could carry
	ending      [][]int32        // by site, the routable demands that end there
	landmarks   *graph.Landmarks // by Rate
	riskLinks   [][]int32        // by risk group
	sitesMatter bool
	hubShare    float64 // of the demands, those that end at the busiest site
}

// Goal says which demands to serve. The zero value is all of them.
type Goal struct {
	Count   int  // so many, the cheapest together
	Density bool // the set with the least cost per demand
}

// Subset reports whether the search chooses among the demands.
func (g Goal) Subset() bool { return g.Count > 0 || g.Density }

// demandInfo is what can be known of a demand without looking at the others.
type demandInfo struct {
	paths  int    // how many it can have: 0, 1, or 2 with a backup
	reason string // why that is fewer than it asks for
	// unconstrained: no rule binds its paths, so any stretch of them may be rerouted with other traffic.
	unconstrained bool
	pinned        bool
	// knownPair is a pair for an empty network, kept because one can be hard to find again.
	knownPair [2][]int32
}

// NewProblem routes the baseline, and learns on the way which demands cannot be served.
// Its only error is that of ctx.
func NewProblem(ctx context.Context, g *graph.Graph, costs eval.Model, goal Goal, threads int) (*Problem, error) {
	p := &Problem{
		Graph: g, costs: costs, profile: costs.Profile(), sitesMatter: costs.SitesMatter(),
		demands: make([]demandInfo, len(g.Requests)), ending: make([][]int32, g.Sites), riskLinks: make([][]int32, len(g.RiskGroups)),
	}
	for link := range g.Links {
		for _, risk := range g.Edges[link].Risks {
			p.riskLinks[risk] = append(p.riskLinks[risk], link)
		}
	}
	for d := range g.Requests {
		request, info := &g.Requests[d], &p.demands[d]
		info.pinned = request.Route != nil
		info.unconstrained = g.Unconstrained(int32(d))
	}
	p.landmarks = graph.NewLandmarks(g, func(arc int32) float64 {
		return g.Rate[arc>>1] + (g.Rate[g.Links+g.Head[arc]]+g.Rate[g.Links+g.Tail(arc)])/2
	})
	baseline, err := routeBaseline(ctx, p, threads)
	if err != nil {
		return nil, err
	}
	p.Baseline = baseline
	for _, demands := range p.ending {
		p.hubShare = max(p.hubShare, float64(len(demands))/float64(max(1, len(p.routable))))
	}
	if goal.Count <= len(p.routable) && len(p.routable) > 0 {
		p.Goal = goal // otherwise there is nothing to choose, and what is missing is a failure
	}
	return p, nil
}

// WithCosts returns the problem under other costs for the same traffic and limits. Its baseline keeps its rank.
func (p *Problem) WithCosts(g *graph.Graph, costs eval.Model) *Problem {
	other := *p
	other.Graph, other.costs = g, costs
	return &other
}

// Limited reports whether traffic could reach some hard limit.
func (p *Problem) Limited() bool { return p.costs.Limited() }

// largestFirst returns the routable demands in that order.
func (p *Problem) largestFirst() []int32 {
	demands, requests := slices.Clone(p.routable), p.Graph.Requests
	slices.SortStableFunc(demands, func(a, b int32) int { return cmp.Compare(requests[b].Amount, requests[a].Amount) })
	return demands
}

// startsAtHub reports whether more demands share a demand's From than its To.
func (p *Problem) startsAtHub(demand int32) bool {
	request := &p.Graph.Requests[demand]
	return len(p.ending[request.From]) > len(p.ending[request.To])
}

// pairEffort is how many beginnings of a working path are tried before a backup is
// given up. That settles the question on networks of a few dozen sites. Large ones
// get fewer, or a rule that many demands cannot meet would take minutes.
func (p *Problem) pairEffort() int {
	return min(tuning.MaxPairEffort, max(tuning.MinPairEffort, tuning.PairEffortBudget/(int(p.Graph.Sites)*len(p.demands))))
}

// huge reports whether there is so much traffic that routing it once takes much of any time limit.
func (p *Problem) huge() bool {
	demands, sites := len(p.routable), int(p.Graph.Sites)
	return demands > tuning.HugeDemandsPerSite*sites && demands*sites > tuning.HugeDemandsTimesSites && !p.Goal.Subset()
}
