package search

import (
	"fmt"
	"math"
	"reflect"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/route"
)

var rerouting = []move{rerouteFew{}, rerouteNearby{}, closeElement{}, rerouteSegment{}}

func tryOnce(w *workspace, m move, regionSize int, threshold float64) {
	w.beginRandomTrial()
	link, _ := w.randomLoadedLink()
	w.region.grow(link, regionSize)
	m.try(w, attempt{link: link, threshold: threshold})
}

func TestMovesKeepTheRulesTheBooksAndTheThreshold(t *testing.T) {
	type testCase struct {
		move   move
		goal   Goal
		shared bool
	}
	cases := []testCase{{move: splitFlow{}}, {move: admitDemand{}}, {move: exchangeDemands{}, goal: Goal{Count: 20}}}
	for _, m := range rerouting {
		cases = append(cases, testCase{move: m})
	}
	for _, c := range cases {
		c.shared = true
		cases = append(cases, c)
	}
	for _, c := range cases {
		t.Run(fmt.Sprintf("%T shared %v", c.move, c.shared), func(t *testing.T) {
			const threshold = 40
			n := ruledNetwork(2)
			if c.shared {
				n = withSharedBackups(n)
			}
			p := problemOf(t, n, c.goal)
			a := newAnnealer(p, newRandom(1, 1))
			w, changes := a.space, 0
			complete(w, never)
			a.surrogate.Reshape(eval.Shape{RampWidth: 0.5, Smoothing: 0.3})
			for i := range 300 {
				before, rank := w.eval.Totals(), w.state.rank()
				tryOnce(w, c.move, []int{wholeNetwork, 5, 12}[i%3], threshold)
				after, order := w.eval.Totals(), w.state.rank().compareService(rank)
				if cost := price(t, p, w.state.routes.flows); math.Abs(cost-after.Cost) > 1e-6 {
					t.Fatalf("move %d: the evaluator says %v, and the routes cost %v", i, after.Cost, cost)
				}
				if order > 0 || order == 0 && after.Surrogate > before.Surrogate+threshold+1e-6 {
					t.Fatalf("move %d: went from %+v at %v to %+v at %v", i, rank, before.Surrogate, w.state.rank(), after.Surrogate)
				}
				if math.Abs(after.Surrogate-before.Surrogate) > 1e-6 {
					changes++
				}
			}
			best := w.state.best.share()
			if cost := price(t, p, best.Flows); math.Abs(cost-best.Cost) > 1e-6 || w.state.rank().Beats(best.Rank) {
				t.Errorf("the best is said to cost %v, and costs %v", best.Cost, cost)
			}
			if changes == 0 {
				t.Error("it never changed anything")
			}
		})
	}
}

func TestRejectedMovesLeaveNoTrace(t *testing.T) {
	p := problemOf(t, ruledNetwork(1), Goal{})
	w := newAnnealer(p, newRandom(1, 1)).space
	complete(w, never)
	flows, totals, service := w.state.routes.snapshot(), w.eval.Totals(), w.state.service
	for i := range 500 {
		tryOnce(w, rerouting[i%len(rerouting)], 5, -totals.Cost/2)
	}
	if !reflect.DeepEqual(w.state.routes.snapshot(), flows) || w.eval.Totals() != totals || w.state.service != service {
		t.Errorf("the totals went from %+v to %+v, or the routes changed", totals, w.eval.Totals())
	}
}

// twoLinks joins A and B twice, by links that sell pieces of 10 for 100.
func twoLinks(first, second model.Pricing, amounts ...float64) *model.Network {
	n := &model.Network{
		Catalog: []model.Item{{Name: "cable", Capacity: some(10), Price: some(100)}},
		Sites:   []model.Site{{Name: "A"}, {Name: "B"}},
		Links:   []model.Link{{From: "A", To: "B", Pricing: first}, {From: "A", To: "B", Pricing: second}},
	}
	for _, amount := range amounts {
		n.Demands = append(n.Demands, model.Demand{From: "A", To: "B", Amount: some(amount)})
	}
	return n
}

func TestEachMoveFindsTheSavingThatItIsFor(t *testing.T) {
	const unserved = -1
	none, dear := model.Pricing{}, model.Pricing{FixedCost: some(50)}
	split := twoLinks(none, model.Pricing{ExistingCapacity: some(3), MaxLoad: some(3)}, 12)
	split.Settings.Split = true
	for _, c := range []struct {
		move    move
		network *model.Network
		goal    Goal
		links   []int32 // by demand, where it starts
		want    float64
	}{
		{move: rerouteFew{}, network: twoLinks(none, none, 3, 4), links: []int32{0, 1}, want: 100},
		{move: rerouteNearby{}, network: twoLinks(none, none, 6, 5, 4, 5), links: []int32{0, 0, 1, 1}, want: 200},
		{move: closeElement{}, network: twoLinks(dear, none, 2, 2, 2, 2, 2), links: []int32{0, 0, 0, 0, 0}, want: 100},
		{move: rerouteSegment{}, network: twoLinks(dear, none, 2, 2, 2, 2, 2), links: []int32{0, 0, 0, 0, 0}, want: 100},
		{move: splitFlow{}, network: split, links: []int32{0}, want: 100},
		{move: admitDemand{}, network: twoLinks(model.Pricing{MaxLoad: some(10)}, model.Pricing{MaxLoad: some(4)}, 9, 3), links: []int32{unserved, 0}, want: 200},
		{move: exchangeDemands{}, network: twoLinks(none, none, 15, 4, 5), goal: Goal{Count: 2}, links: []int32{0, 0, unserved}, want: 100},
	} {
		t.Run(fmt.Sprintf("%T", c.move), func(t *testing.T) {
			p := problemOf(t, c.network, c.goal)
			start := make([][]route.Flow, len(c.links))
			for d, link := range c.links {
				if link != unserved {
					start[d] = []route.Flow{{Arcs: []int32{2 * link}, Amount: p.Graph.Requests[d].Amount}}
				}
			}
			w := newAnnealer(p, newRandom(1, 1)).space
			w.state.load(start)
			before := w.state.rank()
			for range 100 {
				tryOnce(w, c.move, wholeNetwork, 0)
			}
			if after := w.state.rank(); !after.Beats(before) || !after.Complete() || price(t, p, w.state.routes.flows) != c.want {
				t.Errorf("went from %+v to %+v, want a cost of %v", before, after, c.want)
			}
		})
	}
}

func TestUnsplitDropsOnlyPathsThatSaveNothing(t *testing.T) {
	for existing, wantPaths := range map[float64]int{2: 2, 20: 1} {
		n := twoLinks(model.Pricing{}, model.Pricing{ExistingCapacity: some(existing), MaxLoad: some(existing)}, 12)
		n.Settings.Split = true
		w := newAnnealer(problemOf(t, n, Goal{}), newRandom(1, 1)).space
		w.state.load([][]route.Flow{{{Arcs: []int32{0}, Amount: 10}, {Arcs: []int32{2}, Amount: 2}}})
		unsplit(w)
		if flows := w.state.routes.flows[0]; len(flows) != wantPaths {
			t.Errorf("with %v free the flows are %v, want %d", existing, flows, wantPaths)
		}
	}
}
