package cli

import (
	"errors"
	"fmt"
	"os"
	"reflect"

	"github.com/spf13/cobra"

	"trunkline/app/export"
	"trunkline/app/internal/atomicfile"
	"trunkline/importers"
	"trunkline/model"
	"trunkline/resources"
)

func (p *program) convertCommand() *cobra.Command {
	var flags inputFlags
	var outputs []string
	command := &cobra.Command{
		Use:   "convert INPUT... -o FILE",
		Short: "Write the input as a template workbook or a project",
		Long: `Write the input as a template workbook (.xlsx) or a project (.trunkline).
It may still lack demands or prices.`,
		Example: `  trunkline convert topology.graphml -o network.xlsx
  trunkline convert links.xlsx traffic.csv prices.csv -o network.trunkline`,
		Args: needInputs,
		RunE: func(_ *cobra.Command, inputs []string) error { return p.convert(inputs, outputs, &flags) },
	}
	command.Flags().StringArrayVarP(&outputs, "output", "o", nil, "write this `FILE` (repeatable)")
	flags.register(command)
	return command
}

func (p *program) convert(inputs, outputs []string, flags *inputFlags) error {
	if len(outputs) == 0 {
		return errors.New("say what to write, with -o FILE.xlsx or -o FILE.trunkline")
	}
	for _, output := range outputs {
		if ending(output) != workbookEnding && ending(output) != projectEnding {
			return fmt.Errorf("convert cannot write %s. Use .xlsx for a template workbook, or .trunkline for a project", output)
		}
		if err := checkSpares(output, inputs); err != nil {
			return err
		}
		if err := refusal(atomicfile.Check(output)); err != nil {
			return err
		}
	}
	input, err := flags.read(inputs)
	if err != nil {
		return err
	}
	if err := p.admit(excusingOmissions(input.Problems)); err != nil {
		return err
	}
	for _, question := range input.Questions {
		if question.Open {
			return badInput(fmt.Errorf("converting now would keep a guess. Answer the question above with --answer %s=VALUE", question.ID))
		}
	}
	project := input.Project
	return p.saveAll(outputs, func(path string) error {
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
			return p.saveAll(paths, func(path string) error { return export.SaveTemplate(path, unnamed(example.Network)) })
		},
	}
	command.Flags().BoolVar(&force, "force", false, "replace a workbook that has been filled in")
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
	if info, err := os.Stat(path); err != nil || info.Size() == 0 {
		return false
	}
	old, err := importers.Read([]string{path}, importers.Options{})
	return err != nil || !reflect.DeepEqual(old.Network, example)
}
