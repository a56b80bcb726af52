package solver

import (
	"context"
	"math"
	"time"

	"trunkline/model"
	"trunkline/solver/internal/eval/yearly"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/pace"
	"trunkline/solver/internal/route"
	"trunkline/solver/internal/search"
	"trunkline/solver/internal/tuning"
)

// stagedRun finds a plan where the search does not see all that counts: years, parts, or routes that should stay.
// It searches as ever, proves a bound, and then polishes the result by the true cost.
type stagedRun struct {
	*run
	settled search.Settled
	best    *candidate
	free    *candidate       // that of the usual search
	proved  *search.Solution // serves the demands that the bound is for
	hurries bool             // it prices a small addition to a built network, and takes only part of the time
	done    float64          // the share of the run so far
}

// candidate is a solution with its plan. Its rank has the true cost, and the penalty for moved routes.
type candidate struct {
	solution *search.Solution
	plan     *model.Plan
	rank     search.Rank
}

func (c *candidate) beats(other *candidate) bool {
	return c != nil && (other == nil || c.rank.Beats(other.rank))
}

func (r *stagedRun) find(ctx context.Context, start [][]route.Flow, share float64) (*model.Plan, *search.Solution, error) {
	var lines []*candidate // that polishing goes on from
	if start != nil {
		kept, err := r.goOnFrom(ctx, start)
		if err != nil {
			return nil, nil, err
		}
		lines = append(lines, kept)
		r.hurries = r.Steady && addsLittle(r.problem.Graph, kept)
	}
	if r.hurries {
		share *= tuning.SmallAdditionShare
	}
	polishShare, boundShare, purchaseShare := share*tuning.SteadyPolishShare, 0.0, 0.0
	if r.simplified() {
		polishShare, boundShare = share*tuning.PolishShare, share*tuning.StagedBoundShare
	}
	if r.network.HasHardware() {
		purchaseShare = share * tuning.FinalPurchaseShare
	}
	if !r.problem.Goal.Subset() {
		r.offer(r.candidateOf(r.problem.Baseline, r.baseline))
	}
	stopped := model.ProvedOptimal
	if !r.unbeatable() {
		var err error
		r.free, stopped, err = r.searchFreely(ctx, start, share-polishShare-boundShare-purchaseShare)
		if err != nil {
			return nil, nil, err
		}
		lines = append(lines, r.free)
	}
	r.prove(ctx, boundShare)
	if stopped == model.ProvedOptimal && r.settled.Surcharge == 0 {
		polishShare = share * tuning.TiesShare
		r.keepOptimal(lines)
	}
	r.polish(ctx, lines, polishShare)
	r.prove(ctx, 0)
	return r.finishBest(ctx, stopped)
}

// goOnFrom routes what some flows lack, and under Steady takes them as settled.
func (r *stagedRun) goOnFrom(ctx context.Context, start [][]route.Flow) (*candidate, error) {
	repaired, _ := search.Repair(r.problem, start, r.Seed, r.late(ctx, r.deadline()))
	if r.Steady {
		r.settled = settle(r.problem.Graph, start, repaired)
	}
	kept, err := r.appraise(ctx, repaired)
	r.offer(kept)
	return kept, err
}

// keepOptimal makes the penalty for moved routes only break ties, since on paper no plan dearer than a proved optimum is of use.
func (r *stagedRun) keepOptimal(lines []*candidate) {
	r.settled.Penalty *= 1e-4
	r.best = r.candidateOf(r.best.solution, r.best.plan)
	for i, c := range lines {
		lines[i] = r.candidateOf(c.solution, c.plan)
		r.offer(lines[i])
	}
}

// searchFreely runs the usual search, which knows neither the true cost nor the settled routes.
func (r *stagedRun) searchFreely(ctx context.Context, start [][]route.Flow, share float64) (*candidate, model.StopReason, error) {
	var last *search.Solution
	var cheapest *candidate
	rounds := 0
	found, stopped := r.search(ctx, r.problem, start, share, func(done float64, best *search.Solution, bound model.Optional) {
		rounds++
		r.done, r.bound, r.proved = share*done, bound, best
		due := rounds%tuning.PriceEveryRounds == 1 && (r.Iterations > 0 || time.Since(r.reportedAt) > 25*r.pricing)
		if due && best != last && r.settled.Flows == nil {
			last, r.reportedAt = best, time.Now()
			if c := r.quickly(ctx, r.buying(false), best); c.beats(cheapest) {
				cheapest = c
			}
		}
		r.offer(cheapest)
	})
	if r.simplified() {
		r.proved = nil
	}
	c, err := r.appraise(ctx, found)
	if c.beats(cheapest) {
		cheapest = c
	}
	r.offer(cheapest)
	return cheapest, stopped, err
}

// appraise makes a candidate of any solution, even after ctx has ended.
func (r *stagedRun) appraise(ctx context.Context, solution *search.Solution) (*candidate, error) {
	ctx = context.WithoutCancel(ctx)
	solution, err := r.withinParts(ctx, solution)
	if err != nil {
		return nil, err
	}
	plan, err := r.price(ctx, solution, false, hurried)
	if err != nil {
		return nil, err
	}
	return r.candidateOf(solution, plan), nil
}

// quickly is appraise for any goroutine. It returns nil for a solution that cannot be priced.
func (r *stagedRun) quickly(ctx context.Context, instance *model.Instance, solution *search.Solution) *candidate {
	plan, err := instance.PriceUntil(ctx, r.routing(solution, false), hurried)
	if err != nil {
		return nil
	}
	return r.candidateOf(solution, plan)
}

func (r *stagedRun) candidateOf(solution *search.Solution, plan *model.Plan) *candidate {
	rank := solution.Rank
	rank.Cost = plan.TotalCost + r.settled.Cost(r.problem.Moved(r.settled, solution.Flows))
	if r.problem.Goal.Density {
		rank.Cost /= math.Max(1, float64(len(plan.Routes)))
	}
	return &candidate{solution, plan, rank}
}

// offer reports progress, with a candidate's plan if it is the best so far.
func (r *stagedRun) offer(c *candidate) {
	progress := Progress{Stage: improving, Done: r.done}
	if c.beats(r.best) {
		shown := *c.plan
		shown.LowerBound = model.Optional{}
		if r.proved != nil && !r.problem.ServesAlike(r.proved, c.solution) {
			r.bound, r.proved = model.Optional{}, nil
		}
		r.best, progress.Plan = c, r.annotate(&shown, c.solution)
	}
	r.report(progress)
}

// unbeatable reports whether the best plan serves all, moves nothing, and costs no more than the bound.
func (r *stagedRun) unbeatable() bool {
	return r.best != nil && r.best.rank.Complete() && !r.problem.Goal.Subset() && r.best.rank.Cost <= r.bound.Value*(1+1e-9)
}

// prove finds a bound for the demands that the best plan serves, unless there is one.
func (r *stagedRun) prove(ctx context.Context, share float64) {
	best := r.best
	if r.proved != nil && r.problem.ServesAlike(r.proved, best.solution) {
		return
	}
	r.bound, r.proved = model.Optional{}, best.solution
	r.bound = r.boundOfPaths(ctx, best.plan, best.solution.Flows, share)
	r.done += share
}

// polish takes each line of candidates through some cycles. For the later half only the best goes on.
func (r *stagedRun) polish(ctx context.Context, lines []*candidate, share float64) {
	for cycle := 0; cycle < tuning.PolishCycles && ctx.Err() == nil && !r.unbeatable(); cycle++ {
		if cycle == tuning.PolishCycles/2 {
			lines = []*candidate{r.best}
		}
		round, results := r.roundFor(ctx, share/tuning.PolishCycles, r.workers()), make([]*candidate, r.workers())
		if round.Over(0) {
			return
		}
		pace.Parallel(r.Threads, len(results), func(i int) {
			results[i] = r.polishOnce(lines[(cycle+i)%len(lines)], uint64(cycle*len(results)+i), round)
		})
		r.done += share / tuning.PolishCycles
		for i, c := range results {
			if line := &lines[(cycle+i)%len(lines)]; c.beats(*line) {
				*line = c
			}
			r.offer(c)
		}
	}
}

// polishOnce may return nil.
func (r *stagedRun) polishOnce(from *candidate, stream uint64, round *pace.Round) *candidate {
	ctx := context.WithoutCancel(round.Context)
	if !r.simplified() {
		return r.quickly(ctx, r.instance, search.Polish(r.problem, from.solution.Flows, nil, r.settled, r.Seed, stream, round))
	}
	tally, err := r.instance.Tally(from.plan)
	if err != nil {
		return nil
	}
	g := graph.New(tally.Simplified())
	judge := yearly.NewJudge(g, r.instance, tally, from.solution.Flows)
	if r.problem.Limited() {
		loaded := evaluate(ctx, g, from.solution.Flows)
		judge.WidenLimits(func(element int32) float64 { return loaded.Usage(element).Load })
	}
	solution := search.Polish(r.problem.WithCosts(g, newCosts(ctx, g, 1)), from.solution.Flows, judge, r.settled, r.Seed, stream, round)
	return r.quickly(ctx, tally.Quick(), solution)
}

func (r *stagedRun) finishBest(ctx context.Context, stopped model.StopReason) (*model.Plan, *search.Solution, error) {
	r.purchases = r.best.plan
	plan, err := r.finish(ctx, r.best.solution, stopped)
	if err != nil {
		return nil, nil, err
	}
	switch {
	case ctx.Err() != nil:
		plan.Stopped = model.Cancelled
	case plan.Optimal() && r.best.rank.Complete() && !r.problem.Goal.Subset():
		plan.Stopped = model.ProvedOptimal
	case stopped == model.ProvedOptimal || r.hurries:
		plan.Stopped = model.Completed
	}
	r.noteForgoneSaving(plan)
	return plan, r.best.solution, nil
}
