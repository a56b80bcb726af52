package route

import (
	"cmp"
	"math"
	"slices"

	"trunkline/model"
	"trunkline/solver/internal/graph"
)

// Outcome is the result of a search for a protected pair.
type Outcome int

// The outcomes. With risk groups or limits the problem is NP-hard, so a search may have to give up.
const (
	Found Outcome = iota
	NoneExists
	NoneFound
)

// Partner returns the lightest path that can protect path.
func (r *Router) Partner(demand int32, path []int32, conditions *Conditions) ([]int32, bool) {
	from, to := r.ends(demand)
	neverNeeded := from == to && r.Requests[demand].Shared // no failure hits a path without links
	if !neverNeeded && (!conditions.Fits(from, 2) || !conditions.Fits(to, 2)) {
		return nil, false
	}
	r.close(demand, path, conditions)
	weight := conditions.backupWeight(path)
	return r.lightest(demand, func(arc int32) float64 {
		if r.closed(arc) {
			return math.Inf(1)
		}
		return weight(arc)
	}, conditions.Landmarks)
}

// close marks what the partner of path must avoid.
func (r *Router) close(demand int32, path []int32, conditions *Conditions) {
	r.closedLinks.Clear()
	r.closedSites.Clear()
	r.closedRisks.Clear()
	for _, arc := range path {
		r.closedLinks.Add(arc >> 1)
		for _, risk := range r.Edges[arc>>1].Risks {
			r.closedRisks.Add(int32(risk))
		}
		if site := r.Head[arc]; site != int32(r.Requests[demand].To) && !r.shareable(demand, site, conditions) {
			r.closedSites.Add(site)
		}
	}
}

func (r *Router) shareable(demand, site int32, conditions *Conditions) bool {
	return r.Requests[demand].Protection != model.SiteProtection && conditions.Fits(site, 2)
}

func (r *Router) closed(arc int32) bool {
	if r.closedLinks.Has(arc>>1) || r.closedSites.Has(r.Head[arc]) {
		return true
	}
	for _, risk := range r.Edges[arc>>1].Risks {
		if r.closedRisks.Has(int32(risk)) {
			return true
		}
	}
	return false
}

// Pair returns a working path and its backup. It chooses them together, since the
// lightest single path can block every backup. Where risk groups or limits spoil
// the lightest disjoint pair, it tries up to effort prefixes of a working path.
func (r *Router) Pair(demand int32, conditions *Conditions, effort int) (paths [2][]int32, outcome Outcome) {
	from, to := r.ends(demand)
	if r.Requests[demand].Route != nil || from == to {
		working, ok := r.Single(demand, conditions)
		if ok {
			if backup, ok := r.Partner(demand, working, conditions); ok {
				return [2][]int32{working, backup}, Found
			}
		}
		return paths, NoneExists
	}
	if !conditions.Fits(from, 2) || !conditions.Fits(to, 2) {
		return paths, NoneExists
	}
	disjoint, ok := r.pairs.Pair(from, to, conditions.either().Weight, func(site int32) bool { return r.shareable(demand, site, conditions) })
	if !ok {
		return paths, NoneExists
	}
	if r.Requests[demand].Shared && weigh(disjoint[1], conditions.Weight) < weigh(disjoint[0], conditions.Weight) {
		disjoint[0], disjoint[1] = disjoint[1], disjoint[0] // only the working path is loaded all the time
	}
	if r.sound(demand, disjoint, conditions) {
		return disjoint, Found
	}
	limits := r.Limits(demand)
	single, ok := r.Single(demand, conditions)
	if !ok {
		return paths, NoneExists
	}
	least := math.Inf(1)
	for _, first := range [][]int32{disjoint[0], disjoint[1], single} {
		if !r.Within(first, limits) {
			continue
		}
		if second, ok := r.Partner(demand, first, conditions); ok {
			if weight := weigh(first, conditions.Weight) + weigh(second, conditions.Weight); weight < least {
				paths, least = [2][]int32{first, second}, weight
			}
		}
	}
	if !math.IsInf(least, 1) {
		return paths, Found
	}
	return r.enumerate(demand, conditions, effort)
}

// either returns the conditions in which only those arcs are closed that neither path of a pair could take.
func (c *Conditions) either() *Conditions {
	if c.Backup == nil {
		return c
	}
	asBackup := c.Backup(nil)
	return &Conditions{Fits: c.Fits, Weight: func(arc int32) float64 {
		if weight := c.Weight(arc); !math.IsInf(weight, 1) {
			return weight
		}
		return asBackup(arc)
	}}
}

// sound reports whether two paths that share no link keep to the demand's other rules, and have room.
func (r *Router) sound(demand int32, paths [2][]int32, conditions *Conditions) bool {
	limits := r.Limits(demand)
	r.close(demand, paths[0], conditions)
	if !r.Within(paths[0], limits) || !r.Within(paths[1], limits) || slices.ContainsFunc(paths[1], r.closed) {
		return false
	}
	return conditions.Backup == nil || r.Open(paths[0], conditions) && !math.IsInf(weigh(paths[1], conditions.Backup(paths[0])), 1)
}

// enumeration is a depth-first search over working paths. It drops a prefix
// as soon as that alone leaves no partner.
type enumeration struct {
	*Router
	demand, to   int32
	conditions   *Conditions
	hopsTo, kmTo []float32
	visited      map[int32]bool
	effort       int
	found        [2][]int32
}

func (r *Router) enumerate(demand int32, conditions *Conditions, effort int) ([2][]int32, Outcome) {
	if effort == 0 {
		return [2][]int32{}, NoneFound
	}
	if _, ok := r.sharedRisk(demand, conditions.either()); ok {
		return [2][]int32{}, NoneExists
	}
	from, to := r.ends(demand)
	e := enumeration{Router: r, demand: demand, to: to, conditions: conditions, visited: map[int32]bool{from: true}, effort: effort}
	e.hopsTo, e.kmTo = r.RemainingTo(to)
	switch {
	case e.extend(from, nil, 0):
		return e.found, Found
	case e.effort < 0:
		return e.found, NoneFound
	default:
		return e.found, NoneExists
	}
}

func (e *enumeration) extend(at int32, path []int32, km float64) bool {
	hops := slices.Clone(e.Out(at))
	slices.SortStableFunc(hops, func(a, b graph.Hop) int { return cmp.Compare(e.hopsTo[a.To], e.hopsTo[b.To]) })
	for _, hop := range hops {
		longer, further := append(path, hop.Arc), km+e.Km(hop.Arc) //nolint:gocritic // siblings reuse the slot in turn
		if e.visited[hop.To] || math.IsInf(e.conditions.Weight(hop.Arc), 1) ||
			!e.Limits(e.demand).Allow(len(longer)+int(e.hopsTo[hop.To]), further+float64(e.kmTo[hop.To])) {
			continue
		}
		e.effort--
		if e.effort < 0 {
			return false
		}
		partner, ok := e.Partner(e.demand, longer, e.conditions)
		if !ok {
			continue
		}
		if hop.To == e.to {
			e.found = [2][]int32{slices.Clone(longer), partner}
			return true
		}
		e.visited[hop.To] = true
		if e.extend(hop.To, longer, further) {
			return true
		}
		delete(e.visited, hop.To)
	}
	return false
}

// sharedRisk returns a risk group that every path of the demand is in.
func (r *Router) sharedRisk(demand int32, conditions *Conditions) (risk int, ok bool) {
	path, _ := r.Single(demand, conditions)
	for _, arc := range path {
		for _, risk := range r.Edges[arc>>1].Risks {
			if r.needs(demand, conditions, func(a int32) bool { return slices.Contains(r.Edges[a>>1].Risks, risk) }) {
				return risk, true
			}
		}
	}
	return 0, false
}

// needs reports whether every path of the demand has an arc of some kind.
func (r *Router) needs(demand int32, conditions *Conditions, ofKind func(arc int32) bool) bool {
	_, ok := r.lightest(demand, func(arc int32) float64 {
		if ofKind(arc) {
			return math.Inf(1)
		}
		return conditions.Weight(arc)
	}, nil)
	return !ok
}
