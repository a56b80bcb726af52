package solver

import (
	"context"
	"math"
	"time"

	"trunkline/model"
	"trunkline/solver/internal/igp"
	"trunkline/solver/internal/pace"
	"trunkline/solver/internal/search"
	"trunkline/solver/internal/tuning"
)

// metricObserver is told after each round how a search over metrics stands. Until there is a plan, best is blank.
type metricObserver func(best forwarded, bound model.Optional)

// searchMetrics spends a share of the run on a problem, and goes on from the best of some solutions.
func (r *metricRun) searchMetrics(ctx context.Context, problem *igp.Problem, starts []*igp.Solution, share float64, observe metricObserver) (forwarded, model.StopReason) {
	if !problem.HasChoice() {
		return shed(problem, starts[0]), model.Completed
	}
	keptBack := tuning.TidyShare
	if problem.ChangesTyped() {
		keptBack += tuning.FewerChangesShare
	}
	left, end := share*(1-keptBack), time.Now().Add(r.timeFor(share))
	if problem.HasCandidates() {
		left -= share * tuning.PathStartShare
		starts = append(starts, r.startFromPaths(ctx, problem, share*tuning.PathStartShare, observe)...)
	}
	best := forwarded{problem, igp.BestOf(starts)}
	if best.solution.Rank.Violation > 0 {
		left -= share * tuning.FitShare
		fitted, _ := r.anneal(ctx, best, share*tuning.FitShare, func(forwarded, model.Optional) { observe(forwarded{}, model.Optional{}) })
		best = shed(problem, fitted)
	}
	stopped := model.Completed
	if best.problem.HasChoice() {
		if r.Iterations == 0 { // setting up and starting have had their time too
			left = min(left, share*(float64(time.Until(end))/float64(max(1, r.timeFor(share)))-keptBack))
		}
		best.solution, stopped = r.anneal(ctx, best, max(left, 0), observe)
	}
	best.solution = r.tidy(ctx, best, share, end)
	return best, stopped
}

// tidy undoes as many changes as it can at no cost, with what a search that has this share kept back.
func (r *metricRun) tidy(ctx context.Context, f forwarded, share float64, end time.Time) *igp.Solution {
	late := r.late(ctx, end)
	solution := f.problem.Tidy(f.solution, late)
	wanderUntil := time.Now().Add(min(r.timeFor(share*tuning.FewerChangesShare), time.Until(end)*9/10))
	fewer := f.problem.FewerChanges(solution, r.Seed, func(work int64) bool {
		if r.Iterations > 0 {
			return late() || float64(work) > share*tuning.FewerChangesShare*float64(r.Iterations)*tuning.WorkPerIteration
		}
		return late() || time.Now().After(wanderUntil)
	})
	if fewer == solution {
		return solution
	}
	return f.problem.Tidy(fewer, late)
}

// startFromPaths plans paths with shared backups, which is much quicker at finding a layout, and takes its links.
func (r *metricRun) startFromPaths(ctx context.Context, problem *igp.Problem, share float64, observe metricObserver) []*igp.Solution {
	instance := carried(problem.Graph.Instance, problem, func(request *model.Request) { request.Shared = request.Protected() })
	instance.Settings.Routing, instance.Settings.Split = model.PathRouting, false
	paths, err := newProblem(ctx, instance, search.Goal{}, r.Threads)
	if err != nil {
		return nil
	}
	from := r.done
	best, _ := r.search(ctx, paths, nil, share, func(done float64, _ *search.Solution, _ model.Optional) {
		r.done = from + share*done
		observe(forwarded{}, model.Optional{})
	})
	return []*igp.Solution{problem.FromPaths(best.Flows)}
}

// anneal drives the search over metrics as any other. The bound is that of paths that may split freely.
func (r *metricRun) anneal(ctx context.Context, start forwarded, share float64, observe metricObserver) (*igp.Solution, model.StopReason) {
	relaxed, err := newProblem(ctx, splitRelaxation(start.problem.Graph.Instance, start.problem), search.Goal{}, r.Threads)
	if err != nil {
		return start.solution, model.Cancelled
	}
	s := searchRun{problem: relaxed, budget: r.budgetFor(ctx, relaxed, share), noProof: r.simplified()}
	metrics := &metricSearcher{relaxed: relaxed, metrics: igp.NewSearcher(start.problem, s.budget.workers, r.Seed, start.solution)}
	s.searcher = metrics
	from := r.done
	_, stopped := s.run(func(done float64, _ *search.Solution, bound model.Optional) {
		r.done = from + share*done
		observe(forwarded{start.problem, metrics.best}, bound)
	})
	return metrics.best, stopped
}

// splitRelaxation returns an instance of paths that no plan of metrics can beat: any split, and no limits on paths.
// A backup tells the prover that a demand must get through in failures. The instance keeps Routing igp, so that no more is assumed.
//
// The two directions of a two-way demand may take different ways, and their mean is a two-way flow that loads no link more.
// That no longer holds beside one-way traffic, so of a mix only the larger kind is kept.
func splitRelaxation(from *model.Instance, problem *igp.Problem) *model.Instance {
	amounts := map[bool]float64{}
	instance := carried(from, problem, func(request *model.Request) {
		*request = model.Request{
			From: request.From, To: request.To, Amount: request.Amount, OneWay: request.OneWay,
			Protection: request.Protection, Shared: request.Protected(), MaxHops: math.MaxInt, MaxLength: math.Inf(1),
		}
		amounts[request.OneWay] += request.Amount
	})
	for d := range instance.Requests {
		if request := &instance.Requests[d]; request.OneWay != (amounts[true] > 2*amounts[false]) {
			request.Amount = 0
		}
	}
	instance.Settings.Split = true
	return instance
}

// metricSearcher shows the driver the cost of the best metrics, on flows that tell the prover what is served.
type metricSearcher struct {
	relaxed *search.Problem
	metrics *igp.Searcher
	best    *igp.Solution
}

func (m *metricSearcher) Advance(worker int, round *pace.Round) { m.metrics.Advance(worker, round) }

func (m *metricSearcher) Synchronize() *search.Solution {
	m.best = m.metrics.Synchronize()
	return m.Finish()
}

func (m *metricSearcher) Finish() *search.Solution {
	rank := m.best.Rank
	return &search.Solution{Flows: m.relaxed.Baseline.Flows, Rank: search.Rank{Unserved: rank.Violation, Cost: rank.Cost}, Cost: rank.Cost}
}
