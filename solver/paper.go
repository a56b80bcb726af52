package solver

import (
	"context"
	"fmt"

	"trunkline/model"
	"trunkline/solver/internal/paper"
)

// paperResult is what one of the paper's solvers has routed. Demands with no flows
// that are not left out are still to be routed, or to be given a cause.
type paperResult struct {
	Routing    model.Routing
	Structures []model.Structure
	Notes      []string
	Unfinished bool // ctx ended first
}

// runPaper runs the solver that options name. Its only error is a [RefusalError].
func runPaper(ctx context.Context, in *model.Instance, options Options, report func(stage string, done float64)) (paperResult, error) {
	result, err := paper.Run(ctx, in, paper.Settings{
		Algorithm: paper.Algorithm(options.Solver), Epsilon: options.Epsilon, Seed: options.Seed,
		ServeCount: options.ServeCount, ServeBest: options.ServeBest, Report: report,
	})
	if err != nil {
		return paperResult{}, &RefusalError{Message: err.Error()}
	}
	return paperResult(result), nil
}

// refusalOfPaper names the rule that the paper's solvers have no place for, as they know one price for each load.
func (r *run) refusalOfPaper() error {
	if r.Solver == autoName || r.Solver == baselineName || !r.simplified() {
		return nil
	}
	rule := "Years above 1"
	if r.instance.Years() == 1 {
		rule = "items with Provides, Needs or Needs at ends"
	}
	return &RefusalError{fmt.Sprintf("The solver %s cannot honour %s. Use auto or shortest-path.", r.Solver, rule)}
}
