package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"trunkline/app/export"
	"trunkline/app/internal/atomicfile"
	"trunkline/app/internal/output"
	"trunkline/importers"
	"trunkline/model"
	"trunkline/resources"
)

type convertFlags struct {
	inputFlags
	assumptions assumptionFlags
	locate      locateFlags
	outputs     []string
	asBuilt     bool
	keep        keepFlag
	build       model.BuildOptions
}

func (p *program) convertCommand() *cobra.Command {
	var flags convertFlags
	command := &cobra.Command{
		Use:   "convert INPUT... -o FILE",
		Short: "Write the input as a template workbook or a project",
		Long: `Write the input as a template workbook (.xlsx) or a project (.trunkline).
It may still lack demands or prices.

With --locate, sites without a latitude and longitude get those of the cities that
they are named after, and blank lengths are estimated from them. It lists every
match. A site in doubt stays without coordinates, until --place says where it is.

With --as-built, a project's plan becomes part of its network: what it buys is
then there already. Of several years, the first is built, and the rest move up.`,
		Example: `  trunkline convert topology.graphml -o network.xlsx
  trunkline convert links.xlsx traffic.csv prices.csv -o network.trunkline
  trunkline convert links.csv --locate --place "Depot=Brest, France" -o network.xlsx
  trunkline convert plan.trunkline --as-built -o built.trunkline`,
		Args: needInputs,
		RunE: func(_ *cobra.Command, inputs []string) error { return p.convert(inputs, &flags) },
	}
	command.Flags().StringArrayVarP(&flags.outputs, "output", "o", nil, "write this `FILE` (repeatable)")
	command.Flags().BoolVar(&flags.asBuilt, "as-built", false, "make a project's plan part of its network")
	command.Flags().BoolVar(&flags.build.PinRoutes, "pin-routes", false, "with --as-built, also pin each demand to its working path")
	flags.locate.register(command)
	flags.keep.register(command)
	flags.assumptions.register(command)
	flags.register(command)
	return command
}

// convertedKind returns what convert writes to a path, or "".
func convertedKind(path string) output.Kind {
	return map[string]output.Kind{workbookEnding: output.Template, projectEnding: output.Project}[ending(path)]
}

func (f *convertFlags) checkOutputs(inputs output.Inputs) error {
	if len(f.outputs) == 0 {
		return errors.New("say what to write, with -o FILE.xlsx or -o FILE.trunkline")
	}
	for _, path := range f.outputs {
		if convertedKind(path) == "" {
			return fmt.Errorf("convert cannot write %s. Use .xlsx for a template workbook, or .trunkline for a project", path)
		}
	}
	if err := f.keep.check(f.outputs); err != nil {
		return err
	}
	if err := checkOutputs(inputs, f.outputs, convertedKind); err != nil {
		return err
	}
	return checkScenariosSurvive(f.scenario, f.keep.name, inputs, f.outputs)
}

func (p *program) convert(inputs []string, flags *convertFlags) error {
	if flags.build.PinRoutes && !flags.asBuilt {
		return errors.New("--pin-routes needs --as-built")
	}
	if err := flags.checkOutputs(inputsOf(inputs, flags.mapping, flags.outputs)); err != nil {
		return err
	}
	input, err := flags.read(inputs)
	if err != nil {
		return err
	}
	if err := p.locate(input, flags.locate); err != nil {
		return err
	}
	if err := p.admit(excusingOmissions(input.Problems)); err != nil {
		return err
	}
	if !flags.locate.on {
		p.suggestLocate(input)
	}
	for _, question := range input.Questions {
		if question.Open {
			return badInput(fmt.Errorf("converting now would keep a guess. Answer the question above with --answer %s=VALUE", question.ID))
		}
	}
	if err := p.settle(input, inputs, flags.assumptions); err != nil {
		return err
	}
	project := input.Project
	if flags.asBuilt {
		var notes []string
		if project, notes, err = project.AsBuilt(flags.build); err != nil {
			return badInput(fmt.Errorf("--as-built: %w", err))
		}
		for _, note := range notes {
			p.say("note: %s", printable(note))
		}
	}
	if err := p.keep(project, flags.keep.name); err != nil {
		return err
	}
	return p.saveAll(flags.outputs, convertedKind, func(path string) error {
		if ending(path) == projectEnding {
			return export.Save(path, project, export.About{})
		}
		if project.Plan != nil || len(project.Kept) > 0 {
			p.say("note: a template holds no plans, so %s has the network alone.", path)
		}
		return export.SaveTemplate(path, project.Network)
	})
}

func (p *program) templateCommand() *cobra.Command {
	var force bool
	command := &cobra.Command{
		Use:   "template FILE.xlsx",
		Short: "Write a workbook to fill in, with notes and a small example that solves",
		Example: `  trunkline template network.xlsx
  trunkline solve network.xlsx -o report.xlsx`,
		Args: func(_ *cobra.Command, paths []string) error {
			if len(paths) != 1 || ending(paths[0]) != workbookEnding {
				return errors.New("name one file that ends in .xlsx, such as network.xlsx")
			}
			return nil
		},
		RunE: func(_ *cobra.Command, paths []string) error {
			example, err := readBundled(resources.TemplateExample())
			if err != nil {
				return failed(err)
			}
			if err := refusal(atomicfile.Check(paths[0])); err != nil {
				return err
			}
			if !force && holdsWork(paths[0], example.Network) {
				return badInput(fmt.Errorf("%s exists, and may hold your work. Choose another name, or replace it with --force", paths[0]))
			}
			return p.saveAll(paths, convertedKind, func(path string) error { return export.SaveTemplate(path, unnamed(example.Network)) })
		},
	}
	command.Flags().BoolVar(&force, "force", false, "replace a workbook that has been changed, and keep that as FILE.xlsx.bak")
	return command
}

// unnamed clears the names of links and demands, which would go stale once the user types over their ends.
func unnamed(network *model.Network) *model.Network {
	network = network.Clone()
	for i := range network.Links {
		network.Links[i].Name = ""
	}
	for i := range network.Demands {
		network.Demands[i].Name = ""
	}
	return network
}

// holdsWork reports whether a file exists and is more than an untouched template.
func holdsWork(path string, example *model.Network) bool {
	if !output.Template.Matches(path) {
		return output.Occupied(path)
	}
	old, err := importers.Read([]string{path}, importers.Options{})
	return err != nil || old.Network.Fingerprint() != example.Fingerprint()
}
