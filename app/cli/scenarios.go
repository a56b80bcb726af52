package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"trunkline/app/export"
	"trunkline/app/internal/atomicfile"
	"trunkline/app/internal/output"
	"trunkline/app/internal/scenario"
	"trunkline/app/internal/tabular"
	"trunkline/model"
)

func (p *program) scenariosCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "scenarios PROJECT",
		Short: "List, compare, export and delete a project's scenarios",
		Long: `List a project's scenarios. A scenario is a name, the inputs and their plan.

"solve --keep NAME" makes one, and "--scenario NAME" makes solve, sweep, convert,
inspect or loads read its inputs in place of the project's own.`,
		Example: `  trunkline solve network.xlsx --keep Base -o study.trunkline
  trunkline solve study.trunkline --scenario Base --protection link --keep Protected -o study.trunkline
  trunkline scenarios study.trunkline
  trunkline scenarios compare study.trunkline Base Protected -o comparison.xlsx
  trunkline scenarios export study.trunkline Base -o report.xlsx`,
		Args: needArguments(1, 1, "one .trunkline project"),
		RunE: func(_ *cobra.Command, arguments []string) error { return p.listScenarios(arguments[0]) },
	}
	var outputs []string
	compare := &cobra.Command{
		Use:   "compare PROJECT [NAME...]",
		Short: "Show which inputs and purchases differ, against the first; without names, of all",
		Args:  needArguments(1, -1, "a .trunkline project, and then the scenarios to compare"),
		RunE: func(_ *cobra.Command, arguments []string) error {
			return p.compareScenarios(arguments[0], arguments[1:], outputs)
		},
	}
	compare.Flags().StringArrayVarP(&outputs, "output", "o", nil, "write the whole comparison to this `FILE`.xlsx")
	write := &cobra.Command{
		Use:   "export PROJECT NAME -o FILE",
		Short: "Write a scenario's report, or any other output of solve, without solving",
		Args:  needArguments(2, 2, "a .trunkline project and one scenario"),
		RunE: func(_ *cobra.Command, arguments []string) error {
			return p.exportScenario(arguments[0], arguments[1], outputs)
		},
	}
	write.Flags().StringArrayVarP(&outputs, "output", "o", nil, "write this `FILE` (repeatable)")
	command.AddCommand(compare, write, &cobra.Command{
		Use:   "delete PROJECT NAME...",
		Short: "Delete scenarios from the project's file",
		Args:  needArguments(2, -1, "a .trunkline project, and then the scenarios to delete"),
		RunE: func(_ *cobra.Command, arguments []string) error {
			return p.deleteScenarios(arguments[0], arguments[1:])
		},
	})
	return command
}

// needArguments takes a negative most for no limit.
func needArguments(least, most int, what string) cobra.PositionalArgs {
	return func(_ *cobra.Command, arguments []string) error {
		if len(arguments) < least || most >= 0 && len(arguments) > most {
			return errors.New("name " + what)
		}
		return nil
	}
}

func openProject(path string) (*model.Project, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, badInput(err)
	}
	project, err := model.DecodeProject(data)
	if err != nil {
		return nil, badInput(fmt.Errorf("%s: %w", path, err))
	}
	return project, nil
}

// namedPlan also knows the project's own plan, by the name that comparisons give it.
func namedPlan(project *model.Project, name string) (model.NamedPlan, error) {
	kept, err := project.FindKept(name)
	if err != nil && project.Plan != nil && strings.EqualFold(name, scenario.Latest) {
		kept, err = model.NamedPlan{Name: scenario.Latest, Plan: project.Plan, Network: project.Network}, nil
	}
	if err != nil {
		return kept, badInput(err)
	}
	return scenario.Verified(kept), nil
}

// namedPlans returns the plans of some names. Without names it returns all, with the project's own last unless it is kept.
func namedPlans(project *model.Project, names []string) (plans []model.NamedPlan, err error) {
	if len(names) == 0 {
		for _, kept := range project.Kept {
			plans = append(plans, scenario.Verified(kept))
		}
		if project.Plan != nil && !scenario.Holds(project.Kept, project.Plan) {
			names = []string{scenario.Latest}
		}
	}
	for _, name := range names {
		plan, err := namedPlan(project, name)
		if err != nil {
			return nil, err
		}
		plans = append(plans, plan)
	}
	return plans, nil
}

const howToKeep = "Keep one with: trunkline solve INPUT --keep NAME -o FILE.trunkline"

func (p *program) listScenarios(path string) error {
	project, err := openProject(path)
	if err != nil {
		return err
	}
	if len(project.Kept) == 0 {
		p.say("%s has no scenarios. %s", path, howToKeep)
		return nil
	}
	plans, err := namedPlans(project, nil)
	if err != nil {
		return err
	}
	return p.print(tableText(&scenario.Compare(plans).Overview().Table))
}

func (p *program) compareScenarios(path string, names, outputs []string) error {
	kindOf := func(string) output.Kind { return output.Comparison }
	for _, to := range outputs {
		if ending(to) != workbookEnding {
			return fmt.Errorf("a comparison cannot be written to %s. Use .xlsx", to)
		}
	}
	if err := checkOutputs(output.Inputs{Paths: []string{path}}, outputs, kindOf); err != nil {
		return err
	}
	project, err := openProject(path)
	if err != nil {
		return err
	}
	plans, err := namedPlans(project, names)
	if err != nil {
		return err
	}
	if len(plans) < 2 {
		return badInput(errors.New("a comparison needs two scenarios or more. " + howToKeep))
	}
	comparison := scenario.Compare(plans)
	saveErr := p.saveAll(outputs, kindOf, func(to string) error {
		return atomicfile.Write(to, func(w io.Writer) error { return comparison.WriteWorkbook(w, titleOf([]string{path})) })
	})
	text := tableText(&comparison.Overview().Table) + "\n" + inputsText(&comparison.Inputs().Table) + "\n" + tableText(&comparison.Bought().Table)
	return cmp.Or(saveErr, p.print(text))
}

// inputsText leaves the end of a long list to the workbook.
func inputsText(inputs *tabular.Table) string {
	const mostRows = 30
	switch all := inputs.Rows; {
	case all == 0:
		return inputs.Subtitle + "\n"
	case all > mostRows:
		inputs.Rows = mostRows
		return tableText(inputs) + fmt.Sprintf("and %d more, which -o FILE.xlsx lists\n", all-mostRows)
	default:
		return tableText(inputs)
	}
}

func (p *program) exportScenario(path, name string, outputs []string) error {
	if len(outputs) == 0 {
		return errors.New("say what to write, such as -o report.xlsx")
	}
	if err := checkOutputs(output.Inputs{Paths: []string{path}}, outputs, output.KindOf); err != nil {
		return err
	}
	project, err := openProject(path)
	if err != nil {
		return err
	}
	kept, err := namedPlan(project, name)
	if err != nil {
		return err
	}
	if kept.Network == nil {
		return badInput(fmt.Errorf("the project does not hold the inputs that %q was made for, so it can only be compared", kept.Name))
	}
	for _, to := range outputs {
		if err := refusal(export.Check(to, kept.Network)); err != nil {
			return err
		}
	}
	about := export.About{Title: scenario.Title(titleOf([]string{path}), kept.Name), Version: p.Version}
	if err := p.saveAll(outputs, output.KindOf, func(to string) error {
		return export.Save(to, scenario.Project(kept, project.Network), about)
	}); err != nil {
		return err
	}
	return shortfallOf(kept.Plan)
}

func (p *program) deleteScenarios(path string, names []string) error {
	project, err := openProject(path)
	if err != nil {
		return err
	}
	for _, name := range names {
		kept, err := project.FindKept(name)
		if err != nil {
			return badInput(err)
		}
		at := slices.Index(project.Kept, kept)
		project.Kept = slices.Delete(project.Kept, at, at+1)
	}
	return p.saveAll([]string{path}, func(string) output.Kind { return output.Project }, func(path string) error { return atomicfile.Write(path, project.Encode) })
}
