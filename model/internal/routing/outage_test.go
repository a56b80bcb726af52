package routing

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"trunkline/model/internal/loads"
)

// outcomeByTrial looks at every path, in a network with room for everything.
func outcomeByTrial(g *Graph, routes []Route, trails [][]trail, failures []Failure) (outcome Outcome) {
	for r, route := range routes {
		cut, standby := 0.0, false
		for p, path := range route.Paths {
			switch down := slices.ContainsFunc(failures, func(f Failure) bool { return trails[r][p].cutBy(g, f) }); {
			case path.Backup:
				standby = !down
			case down:
				cut += path.Amount
			}
		}
		switch {
		case cut == 0:
		case standby:
			outcome.Switched += cut
			outcome.SwitchedRoutes = append(outcome.SwitchedRoutes, r)
		default:
			outcome.Lost += cut
			outcome.LostRoutes = append(outcome.LostRoutes, r)
			if slices.ContainsFunc(failures, func(f Failure) bool { return atAnEnd(&route.Demand, f) }) {
				outcome.Ending += cut
			}
		}
	}
	return outcome
}

func TestAnOutageEqualsLookingAtEveryPath(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for range 300 {
		g := randomGraph(random)
		routes, trails := randomRoutes(random, g)
		for r := range routes {
			routes[r].Demand.Protection, routes[r].Demand.Shared = LinkDisjoint, random.IntN(2) == 0
		}
		simulator, all := NewSimulator(g, routes, func(loads.Element) float64 { return math.Inf(1) }), allFailures()
		for _, first := range all {
			for _, failures := range [][]Failure{{first}, {first, all[random.IntN(len(all))]}} {
				if got, want := simulator.Fail(failures), outcomeByTrial(g, routes, trails, failures); !reflect.DeepEqual(got, want) {
					t.Fatalf("%+v with %+v in %v:\ngot  %+v\nwant %+v", g, routes, failures, got, want)
				}
			}
		}
	}
}

func TestSharedBackupsContendInADoubleFailure(t *testing.T) {
	g := &Graph{Sites: 2, Links: []Link{{From: 0, To: 1}, {From: 0, To: 1}, {From: 0, To: 1}}}
	var routes []Route
	for working := range 2 {
		demand := Demand{From: 0, To: 1, Amount: 8, Protection: LinkDisjoint, Shared: true}
		routes = append(routes, Route{demand, []Path{{Amount: 8, Links: []int{working}}, {Backup: true, Amount: 8, Links: []int{2}}}})
	}
	simulator := NewSimulator(g, routes, func(e loads.Element) float64 { return [...]float64{loads.Link: 10, loads.Site: 100}[e.Kind] })
	got := simulator.Fail([]Failure{{LinkFailure, 0}, {LinkFailure, 1}})
	want := Outcome{Lost: 8, Switched: 8, LostRoutes: []int{1}, SwitchedRoutes: []int{0}, NoRoom: []int{1}}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
	for element, want := range map[loads.Element]float64{{Kind: loads.Link, Row: 0}: 0, {Kind: loads.Link, Row: 2}: 8, {Kind: loads.Site, Row: 1}: 24} {
		if got := simulator.Load(element); got != want {
			t.Errorf("%v carries %g, want %g", element, got, want)
		}
	}
}
