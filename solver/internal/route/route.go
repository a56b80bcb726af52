// Package route finds paths for one demand that obey its service rules, and says
// why when there are none. What a path weighs, and where there is room, is the
// caller's business.
package route

import (
	"math"

	"trunkline/model"
	"trunkline/solver/internal/graph"
)

// Flow is an amount on a path of arcs from a demand's From to its To.
type Flow struct {
	Arcs   []int32
	Amount float64
	Backup bool
}

// Conditions are the weights and the free capacity that one demand sees.
type Conditions struct {
	Weight graph.Weight // +Inf where the demand does not fit
	// Landmarks may be nil. They must bound Weight from below.
	Landmarks *graph.Landmarks
	// Fits reports whether a site has room for the demand so many times.
	Fits func(site int32, times float64) bool
	// Backup, if not nil, weighs the backup of a working path, since a shared one may fit where that
	// would not. Given only the beginning of the path, it must close no more than for the whole.
	Backup func(working []int32) graph.Weight
}

// Scaled returns the conditions with each weight multiplied by a positive factor.
func (c *Conditions) Scaled(factor graph.Weight) *Conditions {
	scale := func(weight graph.Weight) graph.Weight {
		return func(arc int32) float64 { return weight(arc) * factor(arc) }
	}
	scaled := &Conditions{Weight: scale(c.Weight), Fits: c.Fits}
	if c.Backup != nil {
		scaled.Backup = func(working []int32) graph.Weight { return scale(c.Backup(working)) }
	}
	return scaled
}

func (c *Conditions) backupWeight(working []int32) graph.Weight {
	if c.Backup == nil {
		return c.Weight
	}
	return c.Backup(working)
}

// Router holds the memory for routing. Each goroutine needs its own.
type Router struct {
	*graph.Finder
	pairs                                 *graph.PairFinder
	closedLinks, closedSites, closedRisks graph.Marks
}

// NewRouter returns a router for g.
func NewRouter(g *graph.Graph) *Router {
	finder := graph.NewFinder(g)
	return &Router{
		Finder: finder, pairs: graph.NewPairFinder(finder),
		closedLinks: graph.NewMarks(int(g.Links)), closedSites: graph.NewMarks(int(g.Sites)), closedRisks: graph.NewMarks(len(g.RiskGroups)),
	}
}

func (r *Router) ends(demand int32) (from, to int32) {
	return int32(r.Requests[demand].From), int32(r.Requests[demand].To)
}

// Single returns the lightest working path, or the pinned one if it is open.
func (r *Router) Single(demand int32, conditions *Conditions) (path []int32, ok bool) {
	from, _ := r.ends(demand)
	if !conditions.Fits(from, 1) {
		return nil, false
	}
	if pinned := r.Requests[demand].Route; pinned != nil {
		path = r.Arcs(from, pinned)
		return path, r.Within(path, r.Limits(demand)) && r.Open(path, conditions)
	}
	return r.lightest(demand, conditions.Weight, conditions.Landmarks)
}

func (r *Router) lightest(demand int32, weight graph.Weight, landmarks *graph.Landmarks) ([]int32, bool) {
	from, to := r.ends(demand)
	if limits := r.Limits(demand); limits.Any() {
		return r.Limited(from, to, weight, limits)
	}
	return r.Shortest(from, to, weight, landmarks)
}

func weigh(path []int32, weight graph.Weight) (sum float64) {
	for _, arc := range path {
		sum += weight(arc)
	}
	return sum
}

// Empty returns the conditions of a network that carries nothing else, where every hop weighs 1.
func (r *Router) Empty(demand int32) *Conditions {
	amount := r.Requests[demand].Amount
	oneWhere := func(fits func(*model.Curve, float64) bool) graph.Weight {
		return func(arc int32) float64 {
			if fits(&r.LinkCurves[arc>>1], amount) && fits(&r.SiteCurves[r.Head[arc]], amount) {
				return 1
			}
			return math.Inf(1)
		}
	}
	conditions := &Conditions{
		Weight: oneWhere((*model.Curve).Fits),
		Fits:   func(site int32, times float64) bool { return r.SiteCurves[site].Fits(times * amount) },
	}
	if r.Requests[demand].Shared {
		conditions.Backup = func([]int32) graph.Weight { return oneWhere(peakFits) }
		conditions.Fits = func(site int32, times float64) bool {
			return r.SiteCurves[site].Fits(amount) && peakFits(&r.SiteCurves[site], times*amount)
		}
	}
	return conditions
}

func peakFits(curve *model.Curve, peak float64) bool {
	return peak*(1-model.Slack) <= curve.PeakLimit()
}

// Open reports whether a path found earlier still fits the conditions.
func (r *Router) Open(path []int32, conditions *Conditions) bool {
	return !math.IsInf(weigh(path, conditions.Weight), 1)
}
