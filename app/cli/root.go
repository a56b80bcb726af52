package cli

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/spf13/cobra"

	"trunkline/resources"
)

// NoWindow tells the user why there is no window, and how to do without it.
func NoWindow(cause error) string {
	return fmt.Sprintf(`Trunkline cannot open its window: %v.

The command line needs none. To write a workbook to fill in, to plan it, and to see everything else:

  trunkline template network.xlsx
  trunkline solve network.xlsx -o report.xlsx
  trunkline --help`, cause)
}

func (p *program) rootCommand() *cobra.Command {
	var example bool
	command := &cobra.Command{
		Use:   "trunkline [INPUT...]",
		Short: "Plan the cheapest network for your traffic, and get a bill of materials",
		Long: `Trunkline routes your traffic over your candidate links so that the cables and
equipment cost as little as possible, and writes the bill of materials.

Without a command it opens the planner's window. An input is a file, or a folder
of CSV files. Several inputs combine.

Exit status: 0 done, 1 failed, 2 bad input or usage, 3 some demand could not be
routed or protected.`,
		Example: `  trunkline network.xlsx
  trunkline template network.xlsx
  trunkline solve network.xlsx -o report.xlsx
  trunkline inspect links.xlsx traffic.csv prices.csv`,
		Version:                    p.Version,
		Args:                       inputsExist,
		SilenceErrors:              true,
		SilenceUsage:               true,
		SuggestionsMinimumDistance: 2,
		RunE: func(command *cobra.Command, inputs []string) error {
			return p.openWindow(command.Context(), Window{Version: p.Version, Inputs: inputs, Example: example})
		},
		ValidArgsFunction: cobra.FixedCompletions(nil, cobra.ShellCompDirectiveDefault),
	}
	command.SetVersionTemplate("Trunkline {{.Version}}\n")
	command.Flags().BoolVar(&example, "example", false, "open an example; with no display, solve it here")
	return command
}

// inputsExist keeps a mistyped command from opening the window on a file of that name.
func inputsExist(command *cobra.Command, inputs []string) error {
	for i, input := range inputs {
		if _, err := os.Stat(input); !errors.Is(err, fs.ErrNotExist) {
			continue
		}
		if meant := command.SuggestionsFor(input); i == 0 && len(meant) > 0 {
			return fmt.Errorf("there is no command or file %q. Did you mean %q?", input, meant[0])
		}
		return fmt.Errorf("there is no command or file %s", input)
	}
	return nil
}

func (p *program) openWindow(ctx context.Context, window Window) error {
	err := p.OpenWindow(window)
	if err == nil {
		return nil
	}
	p.say("%s", NoWindow(err))
	if !window.Example || len(window.Inputs) > 0 {
		return &exit{status: statusFailed}
	}
	example := resources.Examples()[0]
	p.say("\nSolving the example here instead. %s: %s", example.Title, example.Description)
	input, err := readBundled(example.Files)
	if err != nil {
		return failed(err)
	}
	ctx, stop := interruptible(ctx)
	defer stop()
	return p.plan(ctx, input, newSolveFlags(), example.Title)
}

func (p *program) licencesCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "licences",
		Aliases: []string{"licenses"},
		Short:   "Print Trunkline's licence and those of what is built into it",
		Args:    cobra.NoArgs,
		RunE:    func(*cobra.Command, []string) error { return p.print(resources.Notices()) },

		ValidArgsFunction: cobra.NoFileCompletions,
	}
}
