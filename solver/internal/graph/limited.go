package graph

import (
	"math"
	"slices"

	"trunkline/model"
)

// Limits bound the links and the length of a path.
type Limits struct {
	Hops int     // math.MaxInt for none
	Km   float64 // +Inf for none
}

// NoLimits allows any path.
var NoLimits = Limits{Hops: math.MaxInt, Km: math.Inf(1)}

// Limits returns those of a demand's paths.
func (g *Graph) Limits(demand int32) Limits {
	return Limits{Hops: g.Requests[demand].MaxHops, Km: g.Requests[demand].MaxLength}
}

// Unconstrained reports whether no rule binds a demand's path: it is not protected, pinned or limited.
func (g *Graph) Unconstrained(demand int32) bool {
	request := &g.Requests[demand]
	return !request.Protected() && request.Route == nil && !g.Limits(demand).Any()
}

// Any reports whether there is a limit at all.
func (l Limits) Any() bool { return l.Hops != math.MaxInt || !math.IsInf(l.Km, 1) }

// Allow reports whether so many hops and km are within the limits.
func (l Limits) Allow(hops int, km float64) bool { return hops <= l.Hops && km*(1-model.Slack) <= l.Km }

// Within reports whether a path keeps to the limits.
func (g *Graph) Within(path []int32, limits Limits) bool {
	return limits.Allow(len(path), g.Length(path))
}

// label is a path from the start, stored as its last arc and the label before.
type label struct {
	weight, km          float64
	site, arc, previous int32
	hops                int32
	sibling             int32 // the label settled at this site before it, or -1
}

type labels struct {
	all    []label
	latest []int32 // by site, the last label settled there
	// hopsTo and kmTo are by target, and then by site. They are made when first needed.
	hopsTo, kmTo [][]float32
}

// mostLabels is where a search falls back on the shortest path in place of the
// lightest. That bounds the time, and gives up only weight, never a path.
const mostLabels = 20000

// Limited returns the lightest path within limits. It settles labels in order of
// weight, and keeps those that no earlier one at the site dominates in hops and km.
func (f *Finder) Limited(from, to int32, weight Weight, limits Limits) (path []int32, ok bool) {
	path, ok = f.Shortest(from, to, weight, nil)
	if !ok || f.Within(path, limits) {
		return path, ok
	}
	if path, ok, finished := f.LimitedIfQuick(from, to, weight, limits); finished {
		return path, ok
	}
	// By length alone, a site keeps at most one label for each number of hops.
	byLength := func(arc int32) float64 {
		if math.IsInf(weight(arc), 1) {
			return math.Inf(1)
		}
		return f.Km(arc)
	}
	path, ok, _ = f.labelSearch(from, to, byLength, limits, math.MaxInt)
	return path, ok
}

// LimitedIfQuick returns the lightest path within limits, unless it does not finish.
func (f *Finder) LimitedIfQuick(from, to int32, weight Weight, limits Limits) (path []int32, ok, finished bool) {
	return f.labelSearch(from, to, weight, limits, mostLabels)
}

func (f *Finder) labelSearch(from, to int32, weight Weight, limits Limits, most int) (path []int32, ok, finished bool) {
	l := &f.labels
	hopsTo, kmTo := f.RemainingTo(to)
	f.heap.Clear()
	f.reached.Clear()
	l.all = append(l.all[:0], label{site: from, previous: -1})
	f.heap.Push(0, 0)
	for f.heap.Len() > 0 {
		if len(l.all) > most {
			return nil, false, false
		}
		_, id := f.heap.Pop()
		at := l.all[id]
		if f.dominated(&at, limits) {
			continue
		}
		f.Work++
		if at.site == to {
			for ; at.previous >= 0; at = l.all[at.previous] {
				path = append(path, at.arc)
			}
			slices.Reverse(path)
			return path, true, true
		}
		if f.reached.Add(at.site) {
			l.latest[at.site] = -1
		}
		l.all[id].sibling, l.latest[at.site] = l.latest[at.site], id
		for _, hop := range f.Out(at.site) {
			next := label{km: at.km + f.Km(hop.Arc), hops: at.hops + 1, site: hop.To, arc: hop.Arc, previous: id}
			if !limits.Allow(int(next.hops)+int(hopsTo[hop.To]), next.km+float64(kmTo[hop.To])) || f.dominated(&next, limits) {
				continue
			}
			next.weight = at.weight + weight(hop.Arc)
			if !math.IsInf(next.weight, 1) {
				f.heap.Push(next.weight, int32(len(l.all)))
				l.all = append(l.all, next)
			}
		}
	}
	return nil, false, true
}

// dominated reports whether a settled label at the same site is as good in all that is limited.
func (f *Finder) dominated(candidate *label, limits Limits) bool {
	if !f.reached.Has(candidate.site) {
		return false
	}
	for id := f.labels.latest[candidate.site]; id >= 0; id = f.labels.all[id].sibling {
		other := &f.labels.all[id]
		if (other.hops <= candidate.hops || limits.Hops == math.MaxInt) && (other.km <= candidate.km || math.IsInf(limits.Km, 1)) {
			return true
		}
	}
	return false
}

// RemainingTo returns lower bounds on the hops and km from each site to a target.
func (f *Finder) RemainingTo(to int32) (hops, km []float32) {
	const mostKept = 1 << 22 // entries of each kind
	l := &f.labels
	if l.latest == nil {
		l.latest, l.hopsTo, l.kmTo = make([]int32, f.Sites), make([][]float32, f.Sites), make([][]float32, f.Sites)
	}
	if l.hopsTo[to] != nil {
		return l.hopsTo[to], l.kmTo[to]
	}
	work := f.Work // what is cached must not count as work
	roundedDown := func(distances []float64, factor float64) []float32 {
		row := make([]float32, len(distances))
		for site, distance := range distances {
			row[site] = float32(min(distance, 1e9) * factor)
		}
		return row
	}
	hops = roundedDown(f.Distances(to, func(int32) float64 { return 1 }), 1)
	km = roundedDown(f.Distances(to, f.Km), 1-1e-6)
	if int(to)*int(f.Sites) < mostKept {
		l.hopsTo[to], l.kmTo[to] = hops, km
	}
	f.Work = work
	return hops, km
}
