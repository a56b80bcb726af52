package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"trunkline/app/internal/output"
	"trunkline/app/internal/scenario"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// keepFlag names the scenario that a command is to add to the project that it writes.
type keepFlag struct {
	name  string
	given func(flag string) bool
}

func (f *keepFlag) register(command *cobra.Command) {
	f.given = command.Flags().Changed
	command.Flags().StringVar(&f.name, "keep", "", "keep the inputs and the plan as the scenario `NAME`, in the project that is written")
	offer(command, "keep")
}

func (f *keepFlag) check(outputs []string) error {
	f.name = strings.TrimSpace(f.name)
	switch {
	case !f.given("keep"):
		return nil
	case !slices.ContainsFunc(outputs, func(path string) bool { return ending(path) == projectEnding }):
		return errors.New("--keep needs a project to keep the scenario in. Add -o FILE.trunkline")
	default:
		return scenario.CheckName(f.name, nil)
	}
}

// keep adds the project's inputs and plan to its scenarios, in place of any of that name.
func (p *program) keep(project *model.Project, name string) error {
	if name == "" {
		return nil
	}
	if project.Plan == nil || project.Plan.Fingerprint != project.Network.Fingerprint() {
		return badInput(errors.New("--keep needs a plan that is up to date. Use it with solve"))
	}
	kept, at := model.NamedPlan{Name: name, Plan: project.Plan, Network: project.Network}, scenario.Index(name, project.Kept)
	project.Kept = slices.Clone(project.Kept)
	if at < 0 {
		project.Kept = append(project.Kept, kept)
		return nil
	}
	p.say("note: this replaces the scenario %q, which cost %s.", project.Kept[at].Name, wording.Money(project.Kept[at].Plan.TotalCost))
	project.Kept[at] = kept
	return nil
}

// checkScenariosSurvive refuses to write a project where that would lose inputs or scenarios which the user means to hold on to.
func checkScenariosSurvive(restored, kept string, inputs output.Inputs, outputs []string) error {
	if restored == "" && kept == "" {
		return nil
	}
	for _, path := range outputs {
		switch old := output.ReadProject(path); {
		case old == nil:
		case restored != "" && inputs.IsProject(path) && !scenario.HoldsInputs(old.Kept, old.Network):
			return badInput(fmt.Errorf("--scenario would replace the project's own inputs, which no scenario holds. "+
				"Write another file, or keep them first: trunkline solve %s --keep NAME -o %[1]s", path))
		case kept != "" && !inputs.IsProject(path) && slices.ContainsFunc(old.Kept, func(k model.NamedPlan) bool { return !strings.EqualFold(k.Name, kept) }):
			return badInput(fmt.Errorf("%s has other scenarios, which would be lost. To add to them, name it as the first input. Otherwise choose another name", path))
		}
	}
	return nil
}
