package routing

import (
	"slices"

	"trunkline/model/internal/loads"
)

// Simulator works out what becomes of routes when things fail. It is not safe for concurrent use.
type Simulator struct {
	graph  *Graph
	routes []Route
	hit    [][]int32
	room   func(loads.Element) float64

	normal, added *loads.Traffic
	down          []bool // by the number of a failure
}

// NewSimulator takes routes that have passed [Graph.Check] or have no paths, and the most that each link and site can carry.
func NewSimulator(g *Graph, routes []Route, room func(loads.Element) float64) *Simulator {
	s := &Simulator{
		graph: g, routes: routes, hit: g.routesHit(routes), room: room, down: make([]bool, g.Failures()),
		normal: loads.NewTraffic(len(g.Links), g.Sites), added: loads.NewTraffic(len(g.Links), g.Sites),
	}
	for i := range routes {
		g.AddTraffic(s.normal, &routes[i])
	}
	return s
}

// Outcome is what some failures do to the traffic. Its lists hold the indices of routes, in order.
type Outcome struct {
	Lost     float64 // traffic that no remaining path carries
	Ending   float64 // the part of Lost that starts or ends at a failed site
	Switched float64 // traffic that moves to its backup path

	LostRoutes, SwitchedRoutes []int
	// NoRoom are those of LostRoutes whose shared backup is up, but lacks the capacity.
	NoRoom []int
}

// Fail takes some things down together, and brings up what was down before.
//
// Working paths keep their loads. Shared backups are sure of their capacity only in
// a single failure that they cover. Otherwise they take what is free, in the order of the routes.
func (s *Simulator) Fail(failures []Failure) Outcome {
	clear(s.down)
	s.added.Clear()
	var hit []int32
	for _, failure := range failures {
		number := s.graph.number(failure)
		s.down[number], hit = true, append(hit, s.hit[number]...)
	}
	slices.Sort(hit)
	var outcome Outcome
	var waiting []int
	for _, index := range slices.Compact(hit) {
		route := &s.routes[index]
		switch backup := route.backup(); {
		case backup == nil || s.cut(&route.Demand, backup):
			s.lose(&outcome, int(index))
		case !route.Demand.Shared || len(failures) == 1 && route.Demand.Covers(failures[0]):
			s.switchOver(&outcome, int(index))
		default:
			waiting = append(waiting, int(index))
		}
	}
	for _, index := range waiting {
		if s.backupFits(&s.routes[index]) {
			s.switchOver(&outcome, index)
		} else {
			s.lose(&outcome, index)
			outcome.NoRoom = append(outcome.NoRoom, index)
		}
	}
	slices.Sort(outcome.LostRoutes)
	slices.Sort(outcome.SwitchedRoutes)
	return outcome
}

// Down reports whether a link or site is down now.
func (s *Simulator) Down(element loads.Element) bool { return s.graph.Down(element, s.failed) }

// Load returns what a link or site carries now, which is nothing if it is down.
func (s *Simulator) Load(element loads.Element) float64 {
	if s.Down(element) {
		return 0
	}
	return s.normal.With(s.added, element)
}

// Raised returns the links and sites that shared backups have added load to. The next failure overwrites the list.
func (s *Simulator) Raised() []loads.Element { return s.added.Loaded() }

func (s *Simulator) failed(failure Failure) bool { return s.down[s.graph.number(failure)] }

func (s *Simulator) cut(demand *Demand, path *Path) bool {
	for failure := range s.graph.along(demand, path.Links) {
		if s.failed(failure) {
			return true
		}
	}
	return false
}

func (s *Simulator) switchOver(outcome *Outcome, index int) {
	route := &s.routes[index]
	outcome.Switched += route.backup().Amount
	outcome.SwitchedRoutes = append(outcome.SwitchedRoutes, index)
	if route.Demand.Shared {
		s.graph.addPath(s.added, &route.Demand, route.backup())
	}
}

// lose counts the working paths of a route that are cut, which of a split demand may be only some.
func (s *Simulator) lose(outcome *Outcome, index int) {
	demand, paths := &s.routes[index].Demand, s.routes[index].Paths
	for i := range paths {
		if paths[i].Backup || !s.cut(demand, &paths[i]) {
			continue
		}
		outcome.Lost += paths[i].Amount
		if s.failed(Failure{SiteFailure, demand.From}) || s.failed(Failure{SiteFailure, demand.To}) {
			outcome.Ending += paths[i].Amount
		}
	}
	outcome.LostRoutes = append(outcome.LostRoutes, index)
}

func (s *Simulator) backupFits(route *Route) bool {
	backup, at := route.backup(), route.Demand.From
	fits := func(element loads.Element, load float64) bool {
		return (load+backup.Amount)*(1-loads.Slack) <= s.room(element)
	}
	siteFits := func(site int) bool {
		element := loads.Element{Kind: loads.Site, Row: site}
		return fits(element, s.normal.With(s.added, element))
	}
	for _, link := range backup.Links {
		next, direction := s.graph.Links[link].cross(at)
		load := s.normal.Along(s.added, link, direction)
		if !route.Demand.OneWay {
			load = max(load, s.normal.Along(s.added, link, direction.Opposite()))
		}
		if !siteFits(at) || !fits(loads.Element{Kind: loads.Link, Row: link}, load) {
			return false
		}
		at = next
	}
	return siteFits(at)
}
