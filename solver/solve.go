// Package solver finds cheap plans for a network.
//
// [Solve] is the one entry point, and [List] names the solvers. Each of them
// chooses routes only: [model.Instance.Price] checks and prices what they return.
package solver

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"time"

	"trunkline/model"
	"trunkline/solver/internal/route"
	"trunkline/solver/internal/search"
)

const (
	autoName     = "auto"
	baselineName = "shortest-path"
)

// Solve plans a network, which must not change meanwhile. When ctx is cancelled it
// returns the best plan so far and no error, but see [Options.StopBeforePlan]. A network
// that cannot be solved gives [model.Problems], and unfit options a [*RefusalError].
func Solve(ctx context.Context, network *model.Network, options Options) (*model.Plan, error) {
	started := time.Now()
	options, err := options.withDefaults()
	if err != nil {
		return nil, err
	}
	instance, err := model.Compile(network)
	if err != nil {
		return nil, err
	}
	goal := search.Goal{Count: options.ServeCount, Density: options.ServeBest}
	r := &run{Options: options, network: network, instance: instance, started: started}
	r.report(Progress{Stage: "Routing shortest paths"})
	useEstimates(instance)
	r.simple = instance.Simplified()
	if instance.Settings.IGP() {
		return (&metricRun{run: r}).solve(ctx)
	}
	if err := r.refusalOfPaper(); err != nil {
		return nil, err
	}
	r.problem, err = newProblem(r.baselineContext(ctx), r.simple, goal, options.Threads)
	if err != nil {
		return nil, err
	}
	if err := r.priceBaseline(ctx); err != nil {
		return nil, err
	}
	r.searchStarted = time.Now()
	var plan *model.Plan
	switch options.Solver {
	case baselineName:
		plan, err = r.solveByShortestPaths(ctx)
	case autoName:
		plan, err = r.solveAuto(ctx)
	default:
		plan, err = r.solveByPaper(ctx)
	}
	if err != nil {
		return nil, err
	}
	if goal.Count > 0 && !r.problem.Goal.Subset() {
		plan.Notes = append(plan.Notes, fmt.Sprintf("Fewer than %d demands can be served, so none was left out by choice.", goal.Count))
	}
	return plan, nil
}

// useEstimates makes every curve answer quickly. Pricing a plan still finds the cheapest mixes.
func useEstimates(instance *model.Instance) {
	for _, curves := range [][]model.Curve{instance.LinkCurves, instance.SiteCurves} {
		for i := range curves {
			curves[i] = curves[i].Estimated()
		}
	}
}

func (r *run) solveByShortestPaths(ctx context.Context) (*model.Plan, error) {
	plan := r.baseline
	plan.Stopped = model.Completed
	return r.compare(ctx, plan, r.problem.Baseline, func(_ comparison, p *search.Problem, _ [][]route.Flow) *search.Solution { return p.Baseline })
}

func (o Options) withDefaults() (Options, error) {
	o.Solver = cmp.Or(o.Solver, autoName)
	o.Time = cmp.Or(o.Time, DefaultTime)
	o.Epsilon = cmp.Or(o.Epsilon, DefaultEpsilon)
	o.Threads = min(cmp.Or(o.Threads, runtime.GOMAXPROCS(0)), mostThreads)
	var names []string
	for _, info := range List() {
		names = append(names, info.Name)
	}
	var fault string
	switch {
	case !slices.Contains(names, o.Solver):
		fault = fmt.Sprintf("there is no solver %q. Use one of %s", o.Solver, strings.Join(names, ", "))
	case o.Time < 0 || o.Iterations < 0 || o.Threads < 0 || o.ServeCount < 0 || o.MostMetricChanges < 0:
		fault = "the time, iterations, threads, number of demands to serve and most metric changes cannot be negative"
	case !(o.Epsilon > 0 && o.Epsilon <= 10):
		fault = fmt.Sprintf("epsilon is %g. It must be more than 0 and at most 10, such as %g", o.Epsilon, DefaultEpsilon)
	case o.Steady && o.Solver != autoName:
		fault = fmt.Sprintf("only auto can go on steadily from a plan, and %s cannot", o.Solver)
	case o.ServeBest && o.ServeCount > 0:
		fault = "serve either a number of demands or the best set, not both"
	case o.Solver == baselineName && (o.ServeBest || o.ServeCount > 0):
		fault = "shortest-path routes every demand, and cannot choose which to serve. Use auto or one of the paper's solvers"
	default:
		return o, nil
	}
	return o, &RefusalError{Message: fault}
}

// mostThreads bounds memory, since each thread searches a copy of the plan.
const mostThreads = 32
