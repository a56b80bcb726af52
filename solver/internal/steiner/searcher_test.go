package steiner

import (
	"context"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/graph/graphtest"
	"trunkline/solver/internal/pace"
	"trunkline/solver/internal/route"
)

// runRounds advances the workers in some order through ten rounds, and returns the best tree after each.
func runRounds(ctx context.Context, s *Searcher, work int64, order ...int) (bests []Tree) {
	round := pace.Round{Context: ctx, Work: work}
	for i := range 10 {
		round.Until = float64(i+1) / 10
		for _, worker := range order {
			s.Advance(worker, &round)
		}
		bests = append(bests, s.Synchronize())
	}
	return bests
}

func cancelled(t *testing.T) context.Context {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	return ctx
}

func TestTheSearcherReachesTheOptimum(t *testing.T) {
	graphtest.Trials(40, func(seed int, random *rand.Rand) {
		p := problemOf(t, treeNetwork(random, 13, 20, 3+random.IntN(5)))
		bests := runRounds(t.Context(), NewSearcher(p, 2, uint64(seed), nil), 200_000, 0, 1)
		if got, want := bests[len(bests)-1].Cost, optimum(p.Instance); got != want {
			t.Errorf("seed %d: the tree costs %g, want %g", seed, got, want)
		}
	})
}

func TestTheSearcherOnlyImprovesAndNeverChangesWhatItHandedOut(t *testing.T) {
	graphtest.Trials(5, func(seed int, random *rand.Rand) {
		p := problemOf(t, treeNetwork(random, 200, 400, 50))
		s := NewSearcher(p, 3, uint64(seed), nil)
		bests := runRounds(t.Context(), s, 200_000, 0, 1, 2)
		for i, best := range bests {
			mustCostWhatItSays(t, seed, p, best)
			if i > 0 && best.Cost > bests[i-1].Cost {
				t.Errorf("seed %d, round %d: fell back from %g to %g", seed, i, bests[i-1].Cost, best.Cost)
			}
		}
		last := bests[len(bests)-1].Cost
		for i, w := range s.workers {
			if w.search.best.Cost < last {
				t.Errorf("seed %d: it returned %g, and worker %d has %g", seed, last, i, w.search.best.Cost)
			}
		}
	})
}

func TestTreesDependOnTheSeedAndNotOnTheOrderOfWorkers(t *testing.T) {
	p := problemOf(t, treeNetwork(rand.New(rand.NewPCG(1, 1)), 200, 400, 50))
	run := func(seed uint64, order ...int) []Tree {
		return runRounds(t.Context(), NewSearcher(p, 3, seed, nil), 200_000, order...)
	}
	trees := run(1, 0, 1, 2)
	if !reflect.DeepEqual(trees, run(1, 2, 1, 0)) {
		t.Error("another order of the workers gave other trees")
	}
	if reflect.DeepEqual(trees, run(2, 0, 1, 2)) {
		t.Error("another seed gave the same trees")
	}
}

func TestACancelledSearchStillHasATreeAndKeepsACheaperStart(t *testing.T) {
	p := problemOf(t, treeNetwork(rand.New(rand.NewPCG(1, 1)), 200, 400, 50))
	first := runRounds(cancelled(t), NewSearcher(p, 1, 1, nil), 500_000, 0)[0]
	mustCostWhatItSays(t, 1, p, first)
	good := runRounds(t.Context(), NewSearcher(p, 1, 1, nil), 500_000, 0)[9]
	if good.Cost >= first.Cost {
		t.Fatalf("the search went from %g to %g", first.Cost, good.Cost)
	}
	if kept := runRounds(cancelled(t), NewSearcher(p, 1, 1, p.Flows(good)), 500_000, 0)[0]; kept.Cost != good.Cost {
		t.Errorf("from a start of %g it returned %g", good.Cost, kept.Cost)
	}
}

func TestTheLastCycleGoesOnFromTheCheaperOfTheSharedTreeAndItsOwn(t *testing.T) {
	p := problemOf(t, treeNetwork(rand.New(rand.NewPCG(1, 1)), 200, 400, 50))
	good := runRounds(t.Context(), NewSearcher(p, 1, 1, nil), 500_000, 0)[9]
	for _, shared := range []Tree{good, spanningTree(p)} {
		round := pace.Round{Context: t.Context(), Work: 100_000}
		w := newWorker(newLocalSearch(p, 1, 0), &round)
		w.anneal(0)
		want := min(shared.Cost, w.search.best.Cost)
		w.nextCycle(&round, shared)
		if !w.cycle.Last() || w.search.tree.cost != want {
			t.Errorf("with a shared tree of %g it goes on from %g, want %g", shared.Cost, w.search.tree.cost, want)
		}
	}
}

func TestOnlyATreeThatServesEveryDemandIsAStart(t *testing.T) {
	link := func(from, to string, cost float64) model.Link {
		return model.Link{Name: from + to, From: from, To: to, Length: model.Some(1), Pricing: model.Pricing{FixedCost: model.Some(cost)}}
	}
	p := problemOf(t, &model.Network{
		Sites:   []model.Site{{Name: "A"}, {Name: "B"}, {Name: "C"}},
		Links:   []model.Link{link("A", "B", 1), link("B", "C", 2), link("A", "C", 4)},
		Demands: []model.Demand{{Name: "to B", From: "A", To: "B", Amount: model.Some(1)}, {Name: "to C", From: "A", To: "C", Amount: model.Some(1)}},
	})
	fromA := func(links ...int) route.Flow { return route.Flow{Arcs: p.Arcs(0, links), Amount: 1} }
	for _, c := range []struct {
		name  string
		flows [][]route.Flow
		want  float64
	}{
		{"a tree", [][]route.Flow{{fromA(0)}, {fromA(0, 1)}}, 3},
		{"no start", nil, math.Inf(1)},
		{"a cycle", [][]route.Flow{{fromA(2, 1)}, {fromA(0, 1)}}, math.Inf(1)},
		{"an unrouted demand", [][]route.Flow{{fromA(0)}, nil}, math.Inf(1)},
		{"a split demand", [][]route.Flow{{fromA(0)}, slices.Repeat([]route.Flow{fromA(2)}, 2)}, math.Inf(1)},
	} {
		if got := treeOf(p, c.flows).Cost; got != c.want {
			t.Errorf("%s costs %g, want %g", c.name, got, c.want)
		}
	}
}
