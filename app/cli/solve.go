package cli

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"github.com/spf13/cobra"

	"trunkline/app/export"
	"trunkline/app/internal/output"
	"trunkline/app/internal/wording"
	"trunkline/importers"
	"trunkline/model"
	"trunkline/solver"
)

func (p *program) solveCommand() *cobra.Command {
	flags := newSolveFlags()
	var reading inputFlags
	command := &cobra.Command{
		Use:   "solve INPUT...",
		Short: "Plan a network, and print the bill of materials",
		Long: `Plan a network, and print a summary with the bill of materials.
Ctrl-C stops the search and writes the best plan so far, if there is one yet.

The ending of each -o FILE chooses what is written:
  .xlsx            the report workbook
  .csv             the bill of materials
  .json            the plan, for other programs
  .trunkline       the project with its plan, for the window
  .geojson, .kml   the plan as a map
  .png, .svg       a picture of the plan

Solvers:
` + solverList(),
		Example: `  trunkline solve network.xlsx -o report.xlsx
  trunkline solve links.xlsx traffic.csv prices.csv --time 1m -o report.xlsx -o plan.json
  trunkline solve network.xlsx --protection link --max-utilization 0.8
  trunkline solve network.xlsx --protection link --backup shared --max-utilization 0.7 --failure-utilization 1
  trunkline solve network.xlsx --routing igp --protection link --tune-metrics
  trunkline solve network.xlsx --years 5 --growth 30% --discount-rate 8% -o budget.xlsx
  trunkline solve built.trunkline new-circuits.csv --steady -o order.csv
  trunkline solve network.xlsx --serve 3
  trunkline solve network.xlsx --iterations 20000 --seed 7`,
		Args: needInputs,
		RunE: func(command *cobra.Command, inputs []string) error {
			if err := flags.check(command.Flags().Changed); err != nil {
				return err
			}
			flags.inputs = inputsOf(inputs, reading.mapping, flags.outputs)
			for _, path := range flags.outputs {
				if err := flags.inputs.Check(path, output.KindOf(path)); err != nil {
					return badInput(err)
				}
			}
			if err := checkScenariosSurvive(reading.scenario, flags.keep.name, flags.inputs, flags.outputs); err != nil {
				return err
			}
			ctx, stop := interruptible(command.Context())
			defer stop()
			input, err := readUnlessStopped(ctx, &reading, inputs)
			if err != nil {
				return err
			}
			return p.plan(ctx, input, flags, titleOf(inputs))
		},
	}
	flags.register(command)
	reading.register(command)
	return command
}

// plan solves what was read, and writes the summary and the outputs.
func (p *program) plan(ctx context.Context, input *importers.Result, flags *solveFlags, title string) error {
	if err := p.admit(input.Problems); err != nil {
		p.suggestLocate(input)
		return err
	}
	if err := p.settle(input, flags.inputs.Paths, flags.assumptions); err != nil {
		return err
	}
	for _, path := range flags.outputs {
		if err := refusal(export.Check(path, input.Network)); err != nil {
			return err
		}
	}
	project, options := input.Project, flags.options
	if flag := flags.goingOn(); flag != "" {
		options.Start = project.Plan
		if options.Start == nil {
			return errors.New(flag + " needs a .trunkline project that has a plan. Make one with: trunkline solve INPUT -o plan.trunkline")
		}
	}
	if settings := input.Network.Settings; options.MostMetricChanges > 0 && (!settings.IGP() || !settings.TuneMetrics) {
		return errors.New("--most-changes limits the metrics that change, so it needs --routing igp and --tune-metrics")
	}
	options.Time = p.timeLeft(flags, input.Network)
	if options.Iterations > 0 {
		options.Time = 0
	}
	_, hasDeadline := ctx.Deadline() // which lets a first plan finish, as --time does
	options.StopBeforePlan = !hasDeadline
	var search wording.Search
	plan, err := p.search(ctx, input.Network, options, flags.quiet, search.Observe)
	if err != nil {
		return err
	}
	project.Plan = plan
	// Files come first: a closed pipe on standard output ends the program.
	saveErr := p.savePlan(project, flags, title)
	for _, note := range plan.Notes {
		p.say("note: %s", note)
	}
	ending := search.Ending(plan).String()
	if options.Iterations > 0 && ending != "" { // which plans are reported depends on the clock, and this summary must not
		p.say("note: the search %s", ending)
		ending = ""
	}
	summary, err := summarize(input.Network, plan, options.Start, ending)
	if err != nil {
		return failed(err)
	}
	if err := cmp.Or(saveErr, p.print(summary)); err != nil {
		return err
	}
	return shortfallOf(plan)
}

// shortfallOf gives the exit status for a plan that has been written.
func shortfallOf(plan *model.Plan) error {
	if len(plan.Unrouted)+len(plan.Unprotected) > 0 {
		return &exit{status: statusShortfall}
	}
	return nil
}

func (p *program) search(ctx context.Context, network *model.Network, options solver.Options, quiet bool, observe func(solver.Progress)) (*model.Plan, error) {
	if !quiet {
		show, finish := p.showProgress()
		options.Progress = func(progress solver.Progress) { observe(progress); show(progress) }
		defer finish()
	}
	// The window's toolkit ties the main goroutine to one thread, which is no place for a solver's coroutines.
	var plan *model.Plan
	var err error
	var solving sync.WaitGroup
	solving.Go(func() { plan, err = solver.Solve(ctx, network, options) })
	solving.Wait()
	return plan, searchFailure(err)
}

// searchFailure gives a solver's error, which may be nil, its exit status.
func searchFailure(err error) error {
	var refused *solver.RefusalError
	var problems model.Problems
	switch {
	case errors.Is(err, context.Canceled):
		return errStopped
	case errors.As(err, &refused) || errors.As(err, &problems):
		return badInput(err)
	case err != nil:
		return failed(err)
	default:
		return nil
	}
}

// drawnEndings are the outputs with a picture, which are the slow ones to write.
var drawnEndings = []string{workbookEnding, ".png", ".svg"}

// timeLeft is the solver's part of --time: what reading has not used, and writing will not need.
func (p *program) timeLeft(flags *solveFlags, network *model.Network) time.Duration {
	limit := time.Duration(flags.time)
	rows := time.Duration(len(network.Sites) + len(network.Links) + len(network.Demands))
	writing := 5 * time.Microsecond * rows // for the summary
	for _, path := range flags.outputs {
		if slices.Contains(drawnEndings, ending(path)) {
			writing += 300*time.Millisecond + 30*time.Microsecond*rows
		} else {
			writing += 5 * time.Microsecond * rows
		}
	}
	const least = time.Millisecond // 0 would mean the default
	return max(least, limit-time.Since(p.started)-min(writing, limit*3/4))
}
