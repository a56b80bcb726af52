// Package igp searches for the metrics, and the links to bring up, under which routers that
// forward by shortest paths and ECMP need the cheapest capacity. From the top down:
//
//	Searcher   workers side by side, and what they share between rounds
//	worker     simulated annealing, one move after another
//	move       which metrics to change, in moves.go and moves_divert.go
//	evaluator  the cost of a change, failure by failure, given up early
//	loads      the traffic of all groups, with nothing failed and in the worst failure
//	forwarder  one group's shortest paths and flows, brought up to date where they change
//
// Its parameters are in package tuning.
package igp

import (
	"maps"
	"math"
	"slices"

	"trunkline/model"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/route"
)

// down is the metric of a link that is not up, and the distance of a site that is cut off. A few of them add up safely.
const down = math.MaxInt64 / 4

// Problem is the traffic to carry and the metrics that may change. It is read-only.
type Problem struct {
	Graph *graph.Graph
	// Unrouted are the demands that it leaves out, with the reasons.
	Unrouted map[int]string

	choices  *choices
	failures *failures
	groups   []group
	groupTo  []int32 // by site, some group that has it for its target, or -1
	// meanAmount is what any demand counts for at least, where its rules are broken.
	meanAmount float64
}

// level is the failures that traffic is protected against.
type level int

const (
	unprotected level = iota
	againstLinks
	againstSites // and links
	levels
)

// group is the traffic of one kind to one site. It all takes the same next hops.
type group struct {
	groupKey
	sources []source
	limited bool // some source has a limit on hops or length
}

type groupKey struct {
	target int32
	level  level
	// siteShare is how much of it a site counts: half, for one direction of two-way demands.
	siteShare float64
}

// source is one direction of a demand.
type source struct {
	demand, site int32
	amount       float64
}

// NewProblem leaves out the demands that no metrics could carry.
func NewProblem(g *graph.Graph) *Problem {
	router, unrouted := route.NewRouter(g), map[int]string{}
	anyHop := &route.Conditions{Weight: func(int32) float64 { return 1 }, Fits: func(int32, float64) bool { return true }}
	failures := newFailures(g)
	for d := range int32(len(g.Requests)) {
		request := &g.Requests[d]
		from, to := request.From, request.To
		possible := failures.parts[from] == failures.parts[to] && g.SiteCurves[from].Fits(request.Amount) && g.SiteCurves[to].Fits(request.Amount)
		if possible && g.Limits(d).Any() {
			_, possible = router.Single(d, anyHop)
		}
		if !possible && request.Amount > 0 {
			unrouted[int(d)] = router.WhyNoPath(d)
		}
	}
	return (&Problem{Graph: g, choices: newChoices(g), failures: failures}).without(unrouted)
}

// Without returns the problem with some more demands left out.
func (p *Problem) Without(more map[int]string) *Problem {
	unrouted := maps.Clone(more)
	maps.Copy(unrouted, p.Unrouted)
	return p.without(unrouted)
}

// without returns the problem with just these demands left out.
func (p *Problem) without(unrouted map[int]string) *Problem {
	g := p.Graph
	q := &Problem{Graph: g, Unrouted: maps.Clone(unrouted), choices: p.choices, failures: p.failures, groupTo: slices.Repeat([]int32{-1}, int(g.Sites))}
	index := map[groupKey]int32{}
	add := func(key groupKey, s source) {
		if _, known := index[key]; !known {
			index[key], q.groupTo[key.target] = int32(len(q.groups)), int32(len(q.groups))
			q.groups = append(q.groups, group{groupKey: key})
		}
		to := &q.groups[index[key]]
		to.sources, to.limited = append(to.sources, s), to.limited || g.Limits(s.demand).Any()
	}
	for d := range g.Requests {
		request := &g.Requests[d]
		if _, leftOut := unrouted[d]; leftOut || request.Amount == 0 {
			continue
		}
		q.meanAmount += request.Amount / float64(len(g.Requests))
		from, to, protection := int32(request.From), int32(request.To), levelOf(request.Protection)
		if request.OneWay {
			add(groupKey{to, protection, 1}, source{int32(d), from, request.Amount})
		} else {
			add(groupKey{to, protection, 0.5}, source{int32(d), from, request.Amount})
			add(groupKey{from, protection, 0.5}, source{int32(d), to, request.Amount})
		}
	}
	return q
}

// WithMostChanges returns the problem in which at most so many typed metrics may change.
func (p *Problem) WithMostChanges(count int) *Problem {
	other, choices := *p, *p.choices
	other.choices, choices.mostChanges = &choices, count
	return &other
}

// WithCosts returns the problem on a graph that differs only in its prices, and a solution as it ranks there.
func (p *Problem) WithCosts(g *graph.Graph, s *Solution) (*Problem, *Solution) {
	other := *p
	other.Graph = g
	return &other, other.solutionOf(s.metrics)
}

func levelOf(protection model.Protection) level {
	switch protection {
	case model.SiteProtection:
		return againstSites
	case model.LinkProtection:
		return againstLinks
	default:
		return unprotected
	}
}

// HasChoice reports whether any metric may change, or any link be brought up.
func (p *Problem) HasChoice() bool { return len(p.choices.changeable) > 0 && len(p.groups) > 0 }

// HasCandidates reports whether some link may be up or down.
func (p *Problem) HasCandidates() bool {
	return slices.ContainsFunc(p.choices.changeable, func(link int32) bool { return p.choices.typed[link] == 0 })
}

// ChangesTyped reports whether some typed metric may change.
func (p *Problem) ChangesTyped() bool {
	return slices.ContainsFunc(p.choices.changeable, func(link int32) bool { return p.choices.typed[link] != 0 })
}

// Loads are kept in rows: one for each arc, and then one for each site.
func (p *Problem) rows() int32              { return 2*p.Graph.Links + p.Graph.Sites }
func (p *Problem) siteRow(site int32) int32 { return 2*p.Graph.Links + site }

// rowsOf returns the rows of a link's two directions, or a site's row twice.
func (p *Problem) rowsOf(element int32) (first, second int32) {
	if element < p.Graph.Links {
		return 2 * element, 2*element + 1
	}
	return element + p.Graph.Links, element + p.Graph.Links
}

// Solution is a metric for each link. It is never changed.
type Solution struct {
	metrics []int64
	Rank    Rank
}

// Differing returns the share of the links that are up in either solution whose metrics differ.
func (s *Solution) Differing(other *Solution) float64 {
	up, differing := 0.0, 0.0
	for link, metric := range s.metrics {
		up += oneIf(metric != down || other.metrics[link] != down)
		differing += oneIf(metric != other.metrics[link])
	}
	return differing / max(1, up)
}

// Forwarding returns a solution in the model's terms.
func (p *Problem) Forwarding(s *Solution) model.Forwarding {
	metrics := make([]int, len(s.metrics))
	for link, metric := range s.metrics {
		if metric != down {
			metrics[link] = int(metric)
		}
	}
	return model.Forwarding{Metrics: metrics, Unrouted: p.Unrouted}
}

// Rank orders solutions: by how far they break the rules, then by cost, then by the typed metrics that they change.
type Rank struct {
	// Violation is traffic that is lost, or past a limit on its path or on a link or site. A plan has none.
	Violation float64
	Cost      float64
	Changes   int
}

// Beats reports whether r is strictly better than other.
func (r Rank) Beats(other Rank) bool {
	const rounding = 1e-10
	differ := func(a, b float64) bool { return math.Abs(a-b) > rounding*max(a, b) }
	switch {
	case differ(r.Violation, other.Violation):
		return r.Violation < other.Violation
	case differ(r.Cost, other.Cost):
		return r.Cost < other.Cost
	default:
		return r.Changes < other.Changes
	}
}

// BestOf returns the best of some solutions, or the first of those.
func BestOf(solutions []*Solution) *Solution {
	best := solutions[0]
	for _, other := range solutions {
		if other.Rank.Beats(best.Rank) {
			best = other
		}
	}
	return best
}
