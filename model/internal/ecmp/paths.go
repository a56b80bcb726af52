package ecmp

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"trunkline/model/internal/loads"
	"trunkline/model/internal/routing"
)

// Check holds a demand to its limits on every path that it uses with nothing failed.
// Metrics are the same both ways, so its way back has the same paths.
func (t *Topology) Check(demand *routing.Demand) error {
	r := t.treeTo(demand.To)
	if !r.reaches(demand.From) {
		return errors.New("no links that are up join its ends")
	}
	if demand.MaxHops == math.MaxInt && math.IsInf(demand.MaxKm, 1) {
		return nil
	}
	hops, km := make([]int, len(t.out)), make([]float64, len(t.out))
	for _, site := range r.order {
		for i := range t.out[site] {
			if h := &t.out[site][i]; r.forwards(site, h) {
				hops[site], km[site] = max(hops[site], 1+hops[h.to]), max(km[site], t.graph.Links[h.link].Km+km[h.to])
			}
		}
	}
	switch {
	case hops[demand.From] > demand.MaxHops:
		return errors.New("a path has too many hops")
	case km[demand.From]*(1-loads.Slack) > demand.MaxKm:
		return errors.New("a path is too long")
	default:
		return nil
	}
}

// suffix is a path to the target, with the share of its first site's traffic that takes it.
type suffix struct {
	share float64
	link  int
	rest  *suffix // nil at the target
}

// Paths returns at most so many of a demand's paths with nothing failed, the largest first.
func (t *Topology) Paths(demand *routing.Demand, most int) []routing.Path {
	r, known := t.treeTo(demand.To), map[int][]suffix{demand.To: {{share: 1}}}
	var largest func(site int) []suffix
	largest = func(site int) []suffix {
		if found, ok := known[site]; ok {
			return found
		}
		var found []suffix
		ways := t.ways(r, site)
		for i := range t.out[site] {
			if h := &t.out[site][i]; r.forwards(site, h) {
				rests := largest(h.to)
				for j := range rests {
					found = append(found, suffix{rests[j].share / ways, h.link, &rests[j]})
				}
			}
		}
		slices.SortStableFunc(found, func(a, b suffix) int { return cmp.Compare(b.share, a.share) })
		known[site] = found[:min(most, len(found))]
		return known[site]
	}
	var paths []routing.Path
	for _, first := range largest(demand.From) {
		path := routing.Path{Amount: first.share * demand.Amount}
		for at := &first; at.rest != nil; at = at.rest {
			path.Links = append(path.Links, at.link)
		}
		paths = append(paths, path)
	}
	return paths
}
