package routing

import "slices"

// FailureKind says what fails.
type FailureKind int

// The things that can fail, in the order that [Graph.Losses] lists them.
const (
	LinkFailure FailureKind = iota
	SiteFailure
	RiskGroupFailure
	failureKinds
)

// Failure takes down one link, one site with its links, or all links of one risk group.
type Failure struct {
	Kind FailureKind
	Row  int
}

// Loss is what one failure does to the traffic.
type Loss struct {
	Failure  Failure
	Lost     float64 // traffic that no remaining path carries
	Ending   float64 // the part of Lost that starts or ends at the failed site
	Switched float64 // traffic that moves to its backup path
	Routes   []int   // the indices of the routes that lose traffic
}

// Losses fails each link, site and risk group in turn. Each route must have
// passed [Graph.Check], or have no paths.
func (g *Graph) Losses(routes []Route) []Loss {
	var losses [failureKinds][]Loss
	for kind, count := range [...]int{LinkFailure: len(g.Links), SiteFailure: g.Sites, RiskGroupFailure: g.RiskGroups} {
		losses[kind] = make([]Loss, count)
		for row := range count {
			losses[kind][row].Failure = Failure{FailureKind(kind), row}
		}
	}
	for index := range routes {
		demand, paths := &routes[index].Demand, routes[index].Paths
		backup := slices.IndexFunc(paths, func(p Path) bool { return p.Backup })
		var cutsBackup []Failure
		if backup >= 0 {
			cutsBackup = g.cuts(demand, paths[backup].Links)
		}
		for _, path := range paths {
			if path.Backup {
				continue
			}
			for _, failure := range g.cuts(demand, path.Links) {
				loss := &losses[failure.Kind][failure.Row]
				if backup >= 0 && !slices.Contains(cutsBackup, failure) {
					loss.Switched += path.Amount
				} else {
					loss.add(index, demand, path.Amount)
				}
			}
		}
	}
	return slices.Concat(losses[:]...)
}

func (l *Loss) add(route int, demand *Demand, amount float64) {
	l.Lost += amount
	if l.Failure == (Failure{SiteFailure, demand.From}) || l.Failure == (Failure{SiteFailure, demand.To}) {
		l.Ending += amount
	}
	last := len(l.Routes) - 1
	if last < 0 || l.Routes[last] != route { // one failure may cut several paths of a split demand
		l.Routes = append(l.Routes, route)
	}
}

// cuts lists, once each, the failures that cut one of a demand's paths.
func (g *Graph) cuts(demand *Demand, links []int) []Failure {
	at := demand.From
	cuts := append(make([]Failure, 0, 2*len(links)+1), Failure{SiteFailure, at})
	for _, link := range links {
		at, _ = g.Links[link].cross(at)
		cuts = append(cuts, Failure{LinkFailure, link}, Failure{SiteFailure, at})
	}
	risks := g.risksOf(links)
	slices.Sort(risks)
	for _, risk := range slices.Compact(risks) {
		cuts = append(cuts, Failure{RiskGroupFailure, risk})
	}
	return cuts
}
