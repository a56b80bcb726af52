package solver

import (
	"context"
	"errors"
	"slices"

	"trunkline/model"
	"trunkline/solver/internal/route"
	"trunkline/solver/internal/search"
	"trunkline/solver/internal/tuning"
)

// comparison is a plan for the same demands under another rule, whose cost is noted in the plan.
type comparison struct {
	stage string
	name  string  // completes "the cost"
	share float64 // of the run's time or iterations
	// change puts a request under the other rule, and reports whether that makes a difference.
	change       func(*model.Request) bool
	cost         func(*model.Plan) *model.Optional
	keepsBackups bool // so its paths are a plan under the run's own rules too
}

// In this order, since the first may replace the plan.
var comparisons = []comparison{
	{
		stage: "Comparing with 1+1 protection", name: "with 1+1 protection", share: tuning.DedicatedComparisonShare, keepsBackups: true,
		change: func(r *model.Request) bool {
			shared := r.Shared
			r.Shared = false
			return shared
		},
		cost: func(plan *model.Plan) *model.Optional { return &plan.CostWithDedicatedBackups },
	},
	{
		stage: "Comparing with no protection", name: "without protection", share: tuning.UnprotectedComparisonShare,
		change: unprotect,
		cost:   func(plan *model.Plan) *model.Optional { return &plan.CostWithoutProtection },
	},
}

func unprotect(r *model.Request) bool {
	protected := r.Protected()
	r.Protection, r.Shared = model.NoProtection, false
	return protected
}

// withdraw leaves a request no traffic in any year.
func withdraw(r *model.Request) {
	*r = model.Request{From: r.From, To: r.To, OneWay: r.OneWay, Protection: r.Protection, Shared: r.Shared, MaxHops: r.MaxHops, MaxLength: r.MaxLength, Route: r.Route}
}

// comparisonsFor returns those that some demand of an instance calls for.
func comparisonsFor(instance *model.Instance) []comparison {
	return slices.DeleteFunc(slices.Clone(comparisons), func(c comparison) bool {
		return !slices.ContainsFunc(instance.Requests, func(request model.Request) bool { return c.change(&request) })
	})
}

// instanceFor returns the demands that a solution serves, under the other rule, and the flows of
// the solution that they still need. The instance is nil if the rule changes nothing.
func (c comparison) instanceFor(original *model.Instance, solution *search.Solution) (*model.Instance, [][]route.Flow) {
	instance, known, changed := *original, slices.Clone(solution.Flows), false
	instance.Requests = slices.Clone(instance.Requests)
	isBackup := func(flow route.Flow) bool { return flow.Backup }
	for d := range instance.Requests {
		request := &instance.Requests[d]
		if len(known[d]) == 0 {
			withdraw(request)
		}
		if !slices.ContainsFunc(known[d], isBackup) {
			unprotect(request)
		}
		changed = c.change(request) || changed
		if !request.Protected() {
			known[d] = slices.DeleteFunc(slices.Clone(known[d]), isBackup)
		}
	}
	if !changed {
		return nil, nil
	}
	return &instance, known
}

// comparisonSolver is handed a comparison's problem and the plan's own flows for it. It may return nil.
type comparisonSolver func(c comparison, problem *search.Problem, known [][]route.Flow) *search.Solution

// compare notes in a plan with backups what its demands would cost under other rules.
func (r *run) compare(ctx context.Context, plan *model.Plan, solution *search.Solution, solve comparisonSolver) (*model.Plan, error) {
	for _, c := range comparisonsFor(r.problem.Graph.Instance) {
		simple, known := c.instanceFor(r.simple, solution)
		if simple == nil {
			continue
		}
		problem, err := newProblem(r.baselineContext(ctx), simple, search.Goal{}, r.Threads)
		if err != nil {
			break // stopped, and the plan is whole without the comparison
		}
		found := solve(c, problem, known)
		if found == nil {
			break
		}
		instance, _ := c.instanceFor(r.instance, solution)
		priced, err := instance.PriceUntil(context.WithoutCancel(ctx), withAmounts(problem.Routing(found, false), simple, instance), r.enough(ctx, 1))
		if _, short := errors.AsType[*model.ShortageError](err); short {
			continue
		}
		if err != nil {
			return nil, err
		}
		if !priced.Complete() {
			continue
		}
		// Where sharing saves little, the 1+1 search may have been the luckier one, and its paths serve here too.
		if c.keepsBackups && r.Solver != baselineName && !r.Steady && priced.TotalCost < plan.TotalCost*(1-model.Slack) {
			solution, r.purchases = r.problem.SolutionOf(found.Flows), priced
			plan, err = r.finish(ctx, solution, plan.Stopped)
			if err != nil {
				return nil, err
			}
		}
		*c.cost(plan) = model.Some(priced.TotalCost)
		if !c.keepsBackups && r.simplified() { // the plan itself is one without protection, which a simplified search may not see
			c.cost(plan).Value = min(priced.TotalCost, plan.TotalCost)
		}
		noteStandIns(plan, priced, c.name)
	}
	return plan, nil
}
