package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"trunkline/model"
)

type loadsFlags struct {
	inputFlags
	assumptions assumptionFlags
	json, all   bool
	year        int
}

func (p *program) loadsCommand() *cobra.Command {
	var flags loadsFlags
	command := &cobra.Command{
		Use:   "loads INPUT...",
		Short: "Show the loads of an IP network as it runs today, and what is overloaded",
		Long: `Forward the traffic as OSPF or IS-IS does, over the links that have a Metric, with
nothing failed and in each single failure. Nothing is bought, so no prices are needed.

A link or site is overloaded if it carries more than its Existing capacity,
the utilization settings and its Max load allow. The exit status is 0 all the same.`,
		Example: `  trunkline loads network.xlsx
  trunkline loads network.xlsx --protection site --max-utilization 0.7 --failure-utilization 1
  trunkline loads plan.txt --json`,
		Args: needInputs,
		RunE: func(command *cobra.Command, inputs []string) error { return p.loads(command.Context(), inputs, &flags) },
	}
	command.Flags().BoolVar(&flags.json, "json", false, "print JSON, with every link that is up and every site with load")
	command.Flags().BoolVar(&flags.all, "all", false, "list them all, not only the overloaded and the fullest")
	command.Flags().IntVar(&flags.year, "year", 1, "put the traffic of year `N`, by Forecast and Growth, on today's network")
	offer(command, "year")
	flags.assumptions.registerStrict(command)
	flags.registerTraffic(command)
	flags.registerReading(command)
	flags.routing = string(model.IGPRouting)
	return command
}

func (p *program) loads(ctx context.Context, inputs []string, flags *loadsFlags) error {
	input, err := flags.read(inputs)
	if err != nil {
		return err
	}
	network, err := withTrafficOf(input.Network, flags.year)
	if err != nil {
		return badInput(err)
	}
	today, err := network.Today(ctx)
	var faults model.Problems
	errors.As(err, &faults)
	// What only a plan needs, such as prices, is not missed here.
	forPlans := input.Network.Validate()
	input.Problems = slices.DeleteFunc(input.Problems, func(p model.Problem) bool { return lists(forPlans, p) && !lists(faults, p) })
	if err := p.admit(input.Problems); err != nil {
		return err
	}
	if ctx.Err() != nil {
		return failed(ctx.Err())
	}
	if err != nil {
		return badInput(err)
	}
	if err := p.settle(input, inputs, flags.assumptions); err != nil {
		return err
	}
	if slices.ContainsFunc(input.Network.Demands, func(d model.Demand) bool { return len(d.Route) > 0 }) {
		p.say("warning: pinned routes are passed over, as all traffic is forwarded by the metrics.")
	}
	found := loadsOf(today)
	if flags.year > 1 {
		found.Year = flags.year
	}
	if flags.json {
		return printJSON(p.Stdout, found)
	}
	return p.print(found.describe(today, flags.all))
}

// withTrafficOf returns the network with the demands of a year in place of those of year 1.
func withTrafficOf(network *model.Network, year int) (*model.Network, error) {
	until := network.Settings
	until.Years = model.Some(float64(year))
	switch {
	case year == 1:
		return network, nil
	case until.YearCount() != year:
		return nil, fmt.Errorf("--year is %d. It counts from 1, such as 3 for the traffic of two years from now", year)
	}
	later, changes := network.Clone(), false
	for i := range later.Demands {
		demand := &later.Demands[i]
		if amount := demand.Amounts(until)[year-1]; demand.Amount.Filled && amount != demand.Amount.Value {
			demand.Amount, changes = model.Some(amount), true
		}
	}
	if !changes {
		return nil, fmt.Errorf("year %d has the same traffic as year 1. Set a Growth, or give the demands a Forecast", year)
	}
	return later, nil
}

// lists reports whether a problem of an import is one of a network's own, to which it adds the file and cell.
func lists(own model.Problems, problem model.Problem) bool {
	return slices.ContainsFunc(own, func(p model.Problem) bool {
		return p.Table == problem.Table && p.Row == problem.Row && p.Column == problem.Column && strings.HasPrefix(problem.Message, p.Message)
	})
}
