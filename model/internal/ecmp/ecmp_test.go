package ecmp

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"trunkline/model/internal/loads"
	"trunkline/model/internal/routing"
)

// uneven has three paths of metric 3 from site 0 to site 3: one over site 1, and two over site 2, which has
// parallel links. Site 4 hangs on site 3, and the last link is down.
func uneven() *Topology {
	return NewTopology(&routing.Graph{Sites: 5, RiskGroups: 1, Links: []routing.Link{
		{From: 0, To: 1, Km: 1}, {From: 1, To: 3, Km: 1}, {From: 0, To: 2, Km: 1},
		{From: 2, To: 3, Km: 1, Risks: []int{0}}, {From: 3, To: 2, Km: 5, Risks: []int{0}}, {From: 3, To: 4}, {From: 0, To: 4},
	}}, []int{1, 2, 2, 1, 1, 1, 0})
}

func loadsOf(state State, kind loads.Kind, rows int) (all []float64) {
	for row := range rows {
		all = append(all, state.Traffic.At(loads.Element{Kind: kind, Row: row}))
	}
	return all
}

func TestEachSiteSplitsEvenlyAndEachDirectionOnItsOwn(t *testing.T) {
	for _, c := range []struct {
		demand       routing.Demand
		links, sites []float64
	}{
		{routing.Demand{From: 0, To: 3, Amount: 12, OneWay: true}, []float64{6, 6, 6, 3, 3, 0, 0}, []float64{12, 6, 6, 12, 0}},
		{routing.Demand{From: 3, To: 0, Amount: 12, OneWay: true}, []float64{4, 4, 8, 4, 4, 0, 0}, []float64{12, 4, 8, 12, 0}},
		{routing.Demand{From: 0, To: 3, Amount: 12}, []float64{6, 6, 8, 4, 4, 0, 0}, []float64{12, 5, 7, 12, 0}},
	} {
		state := uneven().Carry([]routing.Demand{c.demand}).Fail(nil)
		if links, sites := loadsOf(state, loads.Link, 7), loadsOf(state, loads.Site, 5); !slices.Equal(links, c.links) || !slices.Equal(sites, c.sites) {
			t.Errorf("%+v: got %v and %v", c.demand, links, sites)
		}
	}
}

func TestAFailureMovesSomeDemandsAndLosesOthers(t *testing.T) {
	simulator := NewSimulator(uneven(), []routing.Demand{{From: 0, To: 4, Amount: 12}, {From: 0, To: 1, Amount: 1}, {From: 2, To: 3}})
	first := loads.Element{Kind: loads.Link, Row: 0}
	for _, c := range []struct {
		failures                     []routing.Failure
		lost, ending, switched, load float64
	}{
		{[]routing.Failure{{Kind: routing.RiskGroupFailure}}, 0, 0, 12, 13},
		{[]routing.Failure{{Kind: routing.LinkFailure, Row: 5}}, 12, 0, 0, 1},
		{[]routing.Failure{{Kind: routing.SiteFailure, Row: 1}}, 1, 1, 12, 0},
		{[]routing.Failure{{Kind: routing.SiteFailure, Row: 1}, {Kind: routing.RiskGroupFailure}}, 13, 1, 0, 0},
		{[]routing.Failure{{Kind: routing.LinkFailure, Row: 6}}, 0, 0, 0, 7},
		{nil, 0, 0, 0, 7},
	} {
		got := simulator.Fail(c.failures)
		if got.Lost != c.lost || got.Ending != c.ending || got.Switched != c.switched || simulator.Load(first) != c.load || simulator.Down(first) != (c.load == 0) {
			t.Errorf("%+v: got %+v, and a load of %v", c.failures, got, simulator.Load(first))
		}
	}
}

func TestLimitsHoldForEveryPathInUse(t *testing.T) {
	for _, c := range []struct {
		hops int
		km   float64
		ok   bool
	}{{2, 6, true}, {1, 6, false}, {2, 5.9, false}, {math.MaxInt, math.Inf(1), true}} {
		if err := uneven().Check(&routing.Demand{From: 0, To: 3, MaxHops: c.hops, MaxKm: c.km}); (err == nil) != c.ok {
			t.Errorf("%+v: %v", c, err)
		}
	}
}

func TestJoinedDespiteAFailure(t *testing.T) {
	joined := uneven().JoinedDespite(routing.Failure{Kind: routing.SiteFailure, Row: 3})
	if !joined(1, 2) || !joined(4, 4) || joined(0, 4) || joined(3, 3) {
		t.Error("site 3 alone joins site 4 to the others")
	}
}

// A chain of 60 double links has 2⁶⁰ paths.
func TestTheLargestOfCountlessPathsAreFound(t *testing.T) {
	const hops = 60
	graph := &routing.Graph{Sites: hops + 1}
	for site := range hops {
		graph.Links = append(graph.Links, routing.Link{From: site, To: site + 1}, routing.Link{From: site, To: site + 1})
	}
	graph.Links = append(graph.Links, routing.Link{From: 0, To: hops})
	paths := NewTopology(graph, append(slices.Repeat([]int{1}, 2*hops), hops)).Paths(&routing.Demand{To: hops, Amount: 3}, 3)
	if len(paths) != 3 || paths[0].Amount != 1 || len(paths[0].Links) != 1 || paths[2].Amount != math.Pow(2, 1-hops) || slices.Equal(paths[1].Links, paths[2].Links) {
		t.Errorf("got %+v", paths)
	}
}

func TestTheHeapSorts(t *testing.T) {
	var h heap
	var pushed, popped []int64
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		pushed = append(pushed, random.Int64N(50))
		h.push(entry{distance: pushed[len(pushed)-1]})
	}
	for len(h) > 0 {
		popped = append(popped, h.pop().distance)
	}
	if slices.Sort(pushed); !slices.Equal(popped, pushed) {
		t.Errorf("got %v", popped)
	}
}
