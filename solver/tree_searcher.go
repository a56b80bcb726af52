package solver

import (
	"trunkline/solver/internal/pace"
	"trunkline/solver/internal/rooted"
	"trunkline/solver/internal/route"
	"trunkline/solver/internal/search"
	"trunkline/solver/internal/treesearch"
	"trunkline/solver/internal/tuning"
)

// treeSearcher turns trees into solutions. They know nothing of hard limits, so where
// the best tree breaks one, the search for paths takes over. The bound holds either way.
type treeSearcher struct {
	problem *search.Problem
	network *rooted.Network
	trees   *treesearch.Searcher
	round   *pace.Round

	tree rooted.Tree // the last that was turned into a solution
	fits bool
	best *search.Solution

	newPaths func() searcher
	paths    searcher // nil until it takes over
}

// newTreeSearcher returns nil unless, hard limits aside, the cheapest plan is a tree.
func newTreeSearcher(problem *search.Problem, start [][]route.Flow, seed uint64, b *budget, newPaths func() searcher) *treeSearcher {
	if problem.Goal.Subset() || !problem.Baseline.Rank.Complete() {
		return nil
	}
	network := rooted.New(problem.Graph, problem.Baseline.Flows)
	if network == nil {
		return nil
	}
	first := network.TreeOf(problem.Baseline.Flows)
	if earlier := network.TreeOf(start); earlier.Cost < first.Cost {
		first = earlier
	}
	if first.Links == nil {
		return nil
	}
	return &treeSearcher{
		problem: problem, network: network, trees: treesearch.NewSearcher(network, b.workers, seed, first), round: &b.round,
		tree: rooted.NoTree(), best: problem.BestOf(start), newPaths: newPaths,
	}
}

func (t *treeSearcher) Advance(worker int, round *pace.Round) {
	if t.paths != nil {
		t.paths.Advance(worker, round)
	} else {
		t.trees.Advance(worker, round)
	}
}

func (t *treeSearcher) Synchronize() *search.Solution {
	if t.paths != nil {
		return t.keep(t.paths.Synchronize())
	}
	if tree := t.trees.Synchronize(); tree.Cost < t.tree.Cost {
		flows := t.network.Flows(tree)
		solution := &search.Solution{Flows: flows, Rank: search.Rank{Cost: tree.Cost, Paths: t.best.Rank.Paths}, Cost: tree.Cost}
		if t.network.Relaxed {
			solution = t.problem.SolutionOf(flows)
		}
		t.tree, t.fits = tree, solution.Rank.Complete()
		t.keep(solution)
	}
	_, rising := t.trees.Bound()
	if !t.fits && (!rising || t.round.Until >= tuning.TreeTrialShare) && t.round.Until < 1 && t.round.Context.Err() == nil {
		t.paths = t.newPaths()
	}
	return t.best
}

func (t *treeSearcher) Finish() *search.Solution {
	if t.paths != nil {
		return t.keep(t.paths.Finish())
	}
	return t.best
}

func (t *treeSearcher) Bound() (bound float64, rising bool) {
	bound, rising = t.trees.Bound()
	return bound, rising && t.paths == nil
}

func (t *treeSearcher) keep(solution *search.Solution) *search.Solution {
	if solution.Rank.Beats(t.best.Rank) {
		t.best = solution
	}
	return t.best
}
