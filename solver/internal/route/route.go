// Package route finds paths for one demand that obey its service rules, and says
// why when there are none. What a path weighs, and where there is room, is the
// caller's business.
package route

import (
	"math"

	"trunkline/solver/internal/graph"
)

// Flow is an amount on a path of arcs from a demand's From to its To.
type Flow struct {
	Arcs   []int32
	Amount float64
	Backup bool
}

// Terrain is the weights and the free capacity that one demand sees.
type Terrain struct {
	Weight graph.Weight // +Inf where the demand does not fit
	// Landmarks may be nil. They must bound Weight from below.
	Landmarks *graph.Landmarks
	// Fits reports whether a site has room for the demand so many times.
	Fits func(site int32, times float64) bool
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
func (r *Router) Single(demand int32, terrain *Terrain) (path []int32, ok bool) {
	from, _ := r.ends(demand)
	if !terrain.Fits(from, 1) {
		return nil, false
	}
	if pinned := r.Requests[demand].Route; pinned != nil {
		path = r.Arcs(from, pinned)
		return path, r.Within(path, r.Limits(demand)) && r.Open(path, terrain)
	}
	return r.lightest(demand, terrain.Weight, terrain.Landmarks)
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

// Empty returns the terrain of a network that carries nothing else, where every hop weighs 1.
func (r *Router) Empty(demand int32) *Terrain {
	amount := r.Requests[demand].Amount
	return &Terrain{
		Weight: func(arc int32) float64 {
			if r.LinkCurves[arc>>1].Fits(amount) && r.SiteCurves[r.Head[arc]].Fits(amount) {
				return 1
			}
			return math.Inf(1)
		},
		Fits: func(site int32, times float64) bool { return r.SiteCurves[site].Fits(times * amount) },
	}
}

// Open reports whether a path found earlier still fits the terrain.
func (r *Router) Open(path []int32, terrain *Terrain) bool {
	return !math.IsInf(weigh(path, terrain.Weight), 1)
}
