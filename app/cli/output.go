package cli

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"trunkline/app/export"
	"trunkline/app/internal/atomicfile"
	"trunkline/app/internal/output"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

const (
	workbookEnding = ".xlsx"
	projectEnding  = ".trunkline"
)

func ending(path string) string { return strings.ToLower(filepath.Ext(path)) }

// inputsOf names the files that are read. The first project among them is the one that the others join.
// Finding it takes a second reading, which is spared unless a project is written.
func inputsOf(paths []string, mapping string, outputs []string) output.Inputs {
	inputs := output.Inputs{Paths: append([]string{mapping}, paths...)}
	if !slices.ContainsFunc(outputs, func(path string) bool { return ending(path) == projectEnding }) {
		return inputs
	}
	if at := slices.IndexFunc(paths, output.Project.Matches); at >= 0 {
		inputs.Project = paths[at]
	}
	return inputs
}

// refusal gives the exit status for an output that is found unwritable before any work is done.
func refusal(err error) error {
	var inUse *atomicfile.InUseError
	switch {
	case err == nil:
		return nil
	case errors.As(err, &inUse):
		return failed(err)
	default:
		return badInput(err)
	}
}

// checkOutputs refuses, before any work is done, those that would destroy an input or cannot be written.
func checkOutputs(inputs output.Inputs, paths []string, kindOf func(path string) output.Kind) error {
	for _, path := range paths {
		if err := inputs.Check(path, kindOf(path)); err != nil {
			return badInput(err)
		}
		if err := refusal(atomicfile.Check(path)); err != nil {
			return err
		}
	}
	return nil
}

// saveAll writes every output, so that one that fails does not cost the others.
func (p *program) saveAll(paths []string, kindOf func(path string) output.Kind, save func(path string) error) error {
	var status error
	for _, path := range paths {
		backup, err := output.Replace(path, kindOf(path), func() error { return save(path) })
		if err != nil {
			p.say("error: %v", err)
			status = &exit{status: statusFailed}
			continue
		}
		if backup.Path != "" {
			p.say("warning: %s", backup.Warning())
		}
		p.say("Wrote %s", path)
	}
	return status
}

// keepOldPlan adds the plan in a project's file to its scenarios, if saving over the file would lose a better one.
func (p *program) keepOldPlan(project *model.Project, inputs output.Inputs, outputs []string) {
	if !slices.ContainsFunc(outputs, inputs.IsProject) {
		return
	}
	if kept, found := output.PlanToKeep(project, inputs.Project); found {
		project.Kept = append(project.Kept, kept)
		p.say("note: %s", wording.KeptPlan(kept))
	}
}

// savePlan writes the outputs of a solve.
func (p *program) savePlan(project *model.Project, flags *solveFlags, title string) error {
	if err := p.keep(project, flags.keep.name); err != nil {
		return err
	}
	p.keepOldPlan(project, flags.inputs, flags.outputs)
	return p.saveAll(flags.outputs, output.KindOf, func(path string) error {
		return export.Save(path, project, export.About{Title: title, Version: p.Version})
	})
}
