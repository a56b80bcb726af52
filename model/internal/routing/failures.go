package routing

import (
	"iter"
	"slices"

	"trunkline/model/internal/loads"
)

// FailureKind says what fails.
type FailureKind int

// The things that can fail, in the order of their numbers.
const (
	LinkFailure FailureKind = iota
	SiteFailure
	RiskGroupFailure
)

// Failure takes down one link, one site with its links, or all links of one risk group.
type Failure struct {
	Kind FailureKind
	Row  int
}

// Failures returns how many single failures there are. They are numbered from 0.
func (g *Graph) Failures() int { return len(g.Links) + g.Sites + g.RiskGroups }

// Failure returns the failure that has a number.
func (g *Graph) Failure(number int) Failure {
	switch links := len(g.Links); {
	case number < links:
		return Failure{LinkFailure, number}
	case number < links+g.Sites:
		return Failure{SiteFailure, number - links}
	default:
		return Failure{RiskGroupFailure, number - links - g.Sites}
	}
}

func (g *Graph) number(failure Failure) int {
	return failure.Row + [...]int{LinkFailure: 0, SiteFailure: len(g.Links), RiskGroupFailure: len(g.Links) + g.Sites}[failure.Kind]
}

// Down reports whether a site has failed, or a link has, by itself, with an end or with a risk group.
func (g *Graph) Down(element loads.Element, failed func(Failure) bool) bool {
	if element.Kind == loads.Site {
		return failed(Failure{SiteFailure, element.Row})
	}
	link := &g.Links[element.Row]
	return failed(Failure{LinkFailure, element.Row}) || failed(Failure{SiteFailure, link.From}) || failed(Failure{SiteFailure, link.To}) ||
		slices.ContainsFunc(link.Risks, func(risk int) bool { return failed(Failure{RiskGroupFailure, risk}) })
}

// Covers reports whether a demand's protection promises that it survives a failure.
func (d *Demand) Covers(failure Failure) bool {
	if failure.Kind == SiteFailure {
		return d.Protection == SiteDisjoint && failure.Row != d.From && failure.Row != d.To
	}
	return d.Protection != Unprotected
}

// SharedTraffic yields the number of each failure that moves traffic onto shared backups, and
// that traffic, which is overwritten for the next. The routes must have passed [Graph.Check].
func (g *Graph) SharedTraffic(routes []Route) iter.Seq2[int, *loads.Traffic] {
	return func(yield func(int, *loads.Traffic) bool) {
		if len(routes) == 0 {
			return
		}
		added := loads.NewTraffic(len(g.Links), g.Sites)
		for number, hit := range g.routesHit(routes) {
			added.Clear()
			for _, index := range hit {
				route := &routes[index]
				if backup := route.backup(); backup != nil && route.Demand.Shared && route.Demand.Covers(g.Failure(number)) {
					g.addPath(added, &route.Demand, backup)
				}
			}
			if len(added.Loaded()) > 0 && !yield(number, added) {
				return
			}
		}
	}
}

// routesHit lists, for each failure, the routes that have a working path through it, in order.
func (g *Graph) routesHit(routes []Route) [][]int32 {
	hit := make([][]int32, g.Failures())
	for index := range routes {
		for _, path := range routes[index].Paths {
			if path.Backup {
				continue
			}
			for failure := range g.along(&routes[index].Demand, path.Links) {
				list := &hit[g.number(failure)]
				if len(*list) == 0 || (*list)[len(*list)-1] != int32(index) {
					*list = append(*list, int32(index))
				}
			}
		}
	}
	return hit
}

// along yields the failures that cut one of a demand's paths. A risk group may come more than once.
func (g *Graph) along(demand *Demand, links []int) iter.Seq[Failure] {
	return func(yield func(Failure) bool) {
		at := demand.From
		if !yield(Failure{SiteFailure, at}) {
			return
		}
		for _, link := range links {
			at, _ = g.Links[link].cross(at)
			if !yield(Failure{LinkFailure, link}) || !yield(Failure{SiteFailure, at}) {
				return
			}
			for _, risk := range g.Links[link].Risks {
				if !yield(Failure{RiskGroupFailure, risk}) {
					return
				}
			}
		}
	}
}
