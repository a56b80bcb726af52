package solver

import (
	"context"

	"trunkline/model"
	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/eval/plain"
	"trunkline/solver/internal/eval/shared"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/pace"
	"trunkline/solver/internal/route"
	"trunkline/solver/internal/search"
)

// searcher is a search whose workers advance in rounds. For a run to be repeatable,
// they must learn of each other's plans only in Synchronize.
type searcher interface {
	// Advance lets one worker search until the round is over. Different workers may do so at once.
	Advance(worker int, round *pace.Round)
	// Synchronize is called between rounds, and returns the best solution so far.
	Synchronize() *search.Solution
	// Finish is called once, after the last round, and returns the solution to keep.
	Finish() *search.Solution
}

// stallingSearcher is a searcher that can tell when more time is unlikely to gain much.
type stallingSearcher interface {
	Stalled() bool
}

func stalled(s searcher) bool {
	stalling, ok := s.(stallingSearcher)
	return ok && stalling.Stalled()
}

// provingSearcher is a searcher with a bound of its own.
type provingSearcher interface {
	// Bound is called between rounds. While the bound is rising, the general prover is not worth its time.
	Bound() (bound float64, rising bool)
}

// newProblem routes the baseline of an instance. Its only error is that of ctx.
func newProblem(ctx context.Context, instance *model.Instance, goal search.Goal, threads int) (*search.Problem, error) {
	g := graph.New(instance)
	return search.NewProblem(ctx, g, newCosts(ctx, g, threads), goal, threads)
}

// newCosts chooses how an instance's routings are costed.
func newCosts(ctx context.Context, g *graph.Graph, threads int) eval.Model {
	if g.SomeShared() {
		return shared.NewModel(ctx, g, threads)
	}
	return plain.NewModel(ctx, g, threads)
}

// evaluate returns the loads and the cost of some flows.
func evaluate(ctx context.Context, g *graph.Graph, flows [][]route.Flow) eval.Ledger {
	evaluator, _ := newCosts(ctx, g, 1).NewEvaluator()
	for d := range flows {
		evaluator.Add(int32(d), flows[d])
	}
	evaluator.Update()
	return evaluator
}

// newSearcher chooses the search for a problem. It goes on from start, or else from layout. Both may be nil.
func newSearcher(problem *search.Problem, start, layout [][]route.Flow, seed uint64, b *budget) searcher {
	newPaths := func() searcher {
		paths := search.NewSearcher(problem, b.workers, seed, start)
		if start == nil {
			paths.BeginAt(layout)
		}
		paths.Prepare(b.threads, &b.round)
		return paths
	}
	if trees := newTreeSearcher(problem, start, seed, b, newPaths); trees != nil {
		return trees
	}
	if start == nil {
		if stages := newTwoStageSearcher(problem, seed, b); stages != nil {
			return stages
		}
	}
	return newPaths()
}
