package cli

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/spf13/cobra"

	"trunkline/app/internal/output"
	"trunkline/app/internal/sweep"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

type sweepFlags struct {
	inputFlags
	assumptions    assumptionFlags
	options        sweep.Options
	time           duration
	item, from, to string
	steps          int
	outputs        []string
	quiet          bool
}

func (p *program) sweepCommand() *cobra.Command {
	f := &sweepFlags{time: duration(sweep.DefaultTime)}
	command := &cobra.Command{
		Use:   "sweep INPUT...",
		Short: "Plan for a range of traffic or of one price, and show where the design changes",
		Long: `Plan for a range of traffic, or with --price of one item's price. Print the cost
at each step, and where the links in use or the items bought change.

--from and --to are factors on all traffic, or prices. A percentage is of today's.
Ctrl-C stops, and writes the steps that have a plan.`,
		Example: `  trunkline sweep network.xlsx --from 1 --to 3 --steps 5
  trunkline sweep network.xlsx --price "400G wave" --from 50% --to 150% -o sweep.xlsx`,
		Args: needInputs,
		RunE: func(command *cobra.Command, inputs []string) error {
			if err := f.check(inputs); err != nil {
				return err
			}
			ctx, stop := interruptible(command.Context())
			defer stop()
			return p.sweep(ctx, inputs, f)
		},
	}
	flags := command.Flags()
	flags.StringVar(&f.item, "price", "", "vary the price of this `ITEM`, and not the traffic")
	flags.StringVar(&f.from, "from", "", "the lowest `VALUE` (default 0.5 for traffic, 50% for a price)")
	flags.StringVar(&f.to, "to", "", "the highest `VALUE` (default 2 for traffic, 200% for a price)")
	flags.IntVar(&f.steps, "steps", sweep.DefaultSteps, "plan for `N` values, both ends included")
	flags.StringArrayVarP(&f.outputs, "output", "o", nil, "write the table to this `FILE`, .csv or .xlsx with a chart (repeatable)")
	flags.Var(&f.time, "time", "search this long for each value")
	flags.IntVar(&f.options.Iterations, "iterations", 0, "search for `N` iterations for each value instead; the result then depends on the seed alone")
	flags.Uint64Var(&f.options.Seed, "seed", 0, "the seed `N` of the random choices")
	flags.IntVar(&f.options.Threads, "threads", 0, "use `N` threads (default every core)")
	flags.BoolVarP(&f.quiet, "quiet", "q", false, "show no progress")
	for _, flag := range []string{"price", "from", "to", "steps", "time", "iterations", "seed", "threads"} {
		offer(command, flag)
	}
	f.assumptions.registerStrict(command)
	f.register(command)
	return command
}

func sweepKind(string) output.Kind { return output.Sweep }

func (f *sweepFlags) check(inputs []string) error {
	if err := checkEffort(f.given("iterations"), f.options.Iterations, f.options.Threads); err != nil {
		return err
	}
	for _, path := range f.outputs {
		if err := sweep.CheckEnding(path); err != nil {
			return err
		}
	}
	return checkOutputs(inputsOf(inputs, f.mapping, f.outputs), f.outputs, sweepKind)
}

// values returns what is to vary in a network, and its range.
func (f *sweepFlags) values(n *model.Network) (subject sweep.Subject, values []float64, err error) {
	subject = sweep.Traffic(n)
	if f.given("price") {
		subject, err = sweep.PriceOf(n, f.item)
		if err != nil {
			return subject, nil, fmt.Errorf("--price: %w", err)
		}
	}
	usualFrom, usualTo := subject.DefaultRange()
	from, err := subject.Read(cmp.Or(f.from, usualFrom))
	if err != nil {
		return subject, nil, fmt.Errorf("--from: %w", err)
	}
	to, err := subject.Read(cmp.Or(f.to, usualTo))
	if err != nil {
		return subject, nil, fmt.Errorf("--to: %w", err)
	}
	values, err = sweep.Range(from, to, f.steps)
	return subject, values, err
}

func (p *program) sweep(ctx context.Context, inputs []string, f *sweepFlags) error {
	input, err := readUnlessStopped(ctx, &f.inputFlags, inputs)
	if err != nil {
		return err
	}
	if err := p.admit(input.Problems); err != nil {
		return err
	}
	if err := p.settle(input, inputs, f.assumptions); err != nil {
		return err
	}
	subject, values, err := f.values(input.Network)
	if err != nil {
		return badInput(err)
	}
	options := f.options
	options.Time, options.Start = time.Duration(f.time), input.Project.Plan
	if !f.quiet {
		options.Progress = p.sweepProgress()
	}
	var result *sweep.Result
	var sweeping sync.WaitGroup // off the main goroutine, as a solve is
	sweeping.Go(func() { result, err = sweep.Run(ctx, subject, values, options) })
	sweeping.Wait()
	if err != nil {
		return searchFailure(err)
	}
	saveErr := p.saveAll(f.outputs, sweepKind, func(path string) error { return result.Save(path, titleOf(inputs)) })
	table := result.Table(false)
	if err := cmp.Or(saveErr, p.print(tableText(table)+"\n"+printable(table.Subtitle)+"\n")); err != nil {
		return err
	}
	if slices.ContainsFunc(result.Points, func(point sweep.Point) bool { return !point.Plan.Complete() }) {
		return &exit{status: statusShortfall}
	}
	return nil
}

// sweepProgress writes a line at most every two seconds.
func (p *program) sweepProgress() func(*sweep.Result, float64) {
	const every = 2 * time.Second
	next := time.Now().Add(every)
	return func(_ *sweep.Result, done float64) {
		if now := time.Now(); now.After(next) {
			p.say("%5.1f s  %s%% done", now.Sub(p.started).Seconds(), wording.Fixed(100*done, 0))
			next = now.Add(every)
		}
	}
}
