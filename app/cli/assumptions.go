package cli

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"trunkline/app/internal/output"
	"trunkline/app/internal/wording"
	"trunkline/importers"
	"trunkline/model"
)

// assumptionFlags say what becomes of an import's warnings and assumed answers.
type assumptionFlags struct {
	strict, confirm bool
}

func (f *assumptionFlags) registerStrict(command *cobra.Command) {
	command.Flags().BoolVar(&f.strict, "strict", false, "stop with status 2, and write nothing, if the import left a warning or an unanswered question")
}

func (f *assumptionFlags) register(command *cobra.Command) {
	f.registerStrict(command)
	command.Flags().BoolVar(&f.confirm, "confirm", false, "mark every assumption as confirmed; --strict then passes those stored in a project, and no new one")
}

// unsettled returns what --strict stops at. That includes the errors of omission, which convert and inspect list as warnings.
func (f *assumptionFlags) unsettled(input *importers.Result, paths []string) model.Problems {
	if !f.strict {
		return nil
	}
	problems := input.Unsettled()
	for _, problem := range input.Problems {
		if problem.Severity == model.Error {
			problems = append(problems, problem)
		}
	}
	for _, assumption := range input.Network.OpenAssumptions() {
		if !slices.ContainsFunc(problems, func(p model.Problem) bool { return states(p, assumption) }) {
			problems = append(problems, assumption.Problem())
		}
	}
	if f.confirm {
		for _, assumption := range storedAssumptions(paths) {
			problems = slices.DeleteFunc(problems, func(p model.Problem) bool { return states(p, assumption) })
		}
	}
	return problems
}

// states reports whether a problem is the warning of an assumption, which may add the file and how to answer.
func states(problem model.Problem, assumption model.Assumption) bool {
	return strings.HasSuffix(problem.Where, assumption.Where) && strings.Contains(problem.Message, assumption.Message)
}

// storedAssumptions returns the open assumptions of the projects among the inputs.
func storedAssumptions(paths []string) (stored []model.Assumption) {
	for _, path := range paths {
		if project := output.ReadProject(path); project != nil {
			stored = append(stored, project.Network.OpenAssumptions()...)
		}
	}
	return stored
}

// settle applies --strict and --confirm to an input whose problems have been shown.
func (p *program) settle(input *importers.Result, paths []string, flags assumptionFlags) error {
	if unsettled := flags.unsettled(input, paths); len(unsettled) > 0 {
		for _, problem := range unsettled {
			if !slices.Contains(input.Problems, problem) { // which have been listed
				p.say("unsettled: %s", problem)
			}
		}
		p.say("Nothing was done: --strict stops at every warning and unanswered question, and the input has %s.", wording.Number(float64(len(unsettled))))
		return &exit{status: statusBadInput}
	}
	if open := len(input.Network.OpenAssumptions()); flags.confirm && open > 0 {
		for i := range input.Network.Assumptions {
			input.Network.Assumptions[i].Confirmed = true
		}
		p.say("note: confirmed %s.", wording.Count(open, "assumption"))
	}
	return nil
}
