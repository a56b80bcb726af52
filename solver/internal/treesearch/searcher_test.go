package treesearch

import (
	"context"
	"math/rand/v2"
	"reflect"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/graph/graphtest"
	"trunkline/solver/internal/pace"
	"trunkline/solver/internal/rooted"
	"trunkline/solver/internal/rooted/rootedtest"
	"trunkline/solver/internal/tuning"
)

// runRounds advances the workers in some order through ten rounds, and returns the best tree after each.
func runRounds(ctx context.Context, s *Searcher, work int64, order ...int) (bests []rooted.Tree) {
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
		p := rootedtest.Network(t, rootedtest.Any(seed, random))
		bests := runRounds(t.Context(), NewSearcher(p, 2, uint64(seed), rootedtest.FirstTree(p)), 200_000, 0, 1)
		if got, want := bests[len(bests)-1].Cost, rootedtest.Optimum(p.Instance, int(p.Root)); !rootedtest.Same(got, want) {
			t.Errorf("seed %d: the tree costs %g, want %g", seed, got, want)
		}
	})
}

func TestTheSearcherOnlyImprovesAndNeverChangesWhatItHandedOut(t *testing.T) {
	graphtest.Trials(5, func(seed int, random *rand.Rand) {
		p := rootedtest.Network(t, []func(*rand.Rand, int, int, int) *model.Network{rootedtest.Steiner, rootedtest.Hub}[seed%2](random, 200, 400, 50))
		s := NewSearcher(p, 3, uint64(seed), rootedtest.FirstTree(p))
		bests := runRounds(t.Context(), s, 200_000, 0, 1, 2)
		for i, best := range bests {
			rootedtest.MustCostWhatItSays(t, seed, p, best)
			if i > 0 && best.Cost > bests[i-1].Cost {
				t.Errorf("seed %d, round %d: fell back from %g to %g", seed, i, bests[i-1].Cost, best.Cost)
			}
		}
		last := bests[len(bests)-1].Cost
		for i, w := range s.workers {
			if w.search.Best().Cost < last*(1-1e-12) {
				t.Errorf("seed %d: it returned %g, and worker %d has %g", seed, last, i, w.search.Best().Cost)
			}
		}
	})
}

func TestTreesDependOnTheSeedAndNotOnTheOrderOfWorkers(t *testing.T) {
	p := rootedtest.Network(t, rootedtest.Steiner(rand.New(rand.NewPCG(1, 1)), 200, 400, 50))
	run := func(seed uint64, order ...int) []rooted.Tree {
		return runRounds(t.Context(), NewSearcher(p, 3, seed, rootedtest.FirstTree(p)), 200_000, order...)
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
	p := rootedtest.Network(t, rootedtest.Steiner(rand.New(rand.NewPCG(1, 1)), 200, 400, 50))
	first := runRounds(cancelled(t), NewSearcher(p, 1, 1, rootedtest.FirstTree(p)), 500_000, 0)[0]
	rootedtest.MustCostWhatItSays(t, 1, p, first)
	good := runRounds(t.Context(), NewSearcher(p, 1, 1, rootedtest.FirstTree(p)), 500_000, 0)[9]
	if good.Cost >= first.Cost {
		t.Fatalf("the search went from %g to %g", first.Cost, good.Cost)
	}
	if kept := runRounds(cancelled(t), NewSearcher(p, 1, 1, good), 500_000, 0)[0]; kept.Cost != good.Cost {
		t.Errorf("from a start of %g it returned %g", good.Cost, kept.Cost)
	}
}

func TestThePoolKeepsTheCheapestTreesOnce(t *testing.T) {
	var p pool
	for _, cost := range rand.New(rand.NewPCG(1, 1)).Perm(100) {
		p = p.with(rooted.Tree{Cost: float64(cost / 2)}, rooted.NoTree())
	}
	for i, tree := range p {
		if tree.Cost != float64(i) || len(p) != tuning.TreePoolSize {
			t.Fatalf("the pool is %v", p)
		}
	}
}
