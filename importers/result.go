package importers

import (
	"fmt"
	"slices"
	"strings"

	"trunkline/importers/internal/draft"
	"trunkline/importers/internal/findings"
	"trunkline/model"
)

// Options steer an import. The zero value reads files as they are.
type Options struct {
	// Current is the network that the files are merged into. It is not changed.
	Current *model.Network
	// Mapping corrects the guesses and answers questions.
	Mapping *Mapping
	// Answers answer questions by their ID, for every sheet and ahead of the mapping.
	Answers map[string]string
	// HopLimits applies the hop limits in SNDlib files.
	HopLimits bool
	// Protection, unless blank, overrides that setting, so that demands with only a Backup follow it.
	Protection model.Protection
	// Routing, unless blank, overrides that setting, on which it depends what a link's Capacity is taken for.
	Routing model.RoutingMode
	// Interactive says that the caller shows [Result.Questions] itself. Otherwise
	// they are repeated as problems, with the flag that answers them.
	Interactive bool
}

// Result is a network, and how it was understood.
type Result struct {
	Network *model.Network
	// Project holds Network, and the plans if an input was a project.
	Project *model.Project
	// Problems are the reader's and the network's own, errors first.
	Problems  model.Problems
	Sheets    []Sheet
	Questions []Question

	read     []findings.Finding
	origins  map[model.Table][]draft.Origin
	baseName string
}

// result hands over the network, with what was assumed about it.
func (r *reading) result(project *model.Project, baseName string, carried []model.Assumption) *Result {
	network := r.Draft.Network
	result := &Result{Network: network, Project: project, origins: r.Draft.Origins, baseName: baseName}
	earlier := network.OpenAssumptions()
	if baseName == "" {
		earlier = nil // the caller knows those of its own network
	}
	// A template raises again some of what was raised by the files that it was made from.
	raisedAgain := func(message string) bool {
		return slices.ContainsFunc(carried, func(a model.Assumption) bool { return strings.HasPrefix(message, a.Message) })
	}
	result.read = slices.DeleteFunc(r.Log.Findings, func(f findings.Finding) bool { return f.Severity == model.Warning && raisedAgain(f.Message) })
	r.Log.Findings = result.read
	fresh := slices.DeleteFunc(r.Log.Assumptions(), func(a model.Assumption) bool { return raisedAgain(a.Message) })
	keepAssumptions(network, slices.Concat(carried, fresh))
	for _, assumption := range slices.Concat(earlier, carried) {
		if !assumption.Confirmed {
			result.read = append(result.read, findings.Finding{Problem: assumption.Problem()})
		}
	}
	for _, m := range r.matches {
		result.Sheets = append(result.Sheets, describe(m))
	}
	for _, asked := range r.Log.Questions {
		result.Questions = append(result.Questions, questionOf(asked, r.Tables))
	}
	result.Problems = result.Validate()
	return result
}

// maxAlike bounds the problems listed for one column, so that a wrong column does not bury the rest.
const maxAlike = 50

// Validate returns the problems afresh, for a caller that has changed the
// network's settings or cells. Rows must not have been added, removed or moved.
// Setting a direction also settles the assumption about it.
func (r *Result) Validate() model.Problems {
	var problems model.Problems
	for _, finding := range r.read {
		if !finding.UnlessDirected || r.Network.Settings.Direction == "" {
			problems = append(problems, finding.Problem)
			continue
		}
		r.Network.Assumptions = slices.DeleteFunc(r.Network.Assumptions, func(a model.Assumption) bool { return a.Problem() == finding.Problem })
	}
	unread := map[string]bool{}
	for _, problem := range problems.Errors() {
		unread[problem.Where] = problem.Column != ""
	}
	for _, problem := range r.Network.Validate() {
		origins := r.origins[problem.Table]
		switch {
		case problem.Table == model.SettingsTable:
			if at, ok := r.settingOrigin(problem.Column); ok {
				problem.Where = at
			}
		case problem.Row >= 0 && problem.Row < len(origins) && origins[problem.Row].Table != nil:
			problem.Where = origins[problem.Row].Where(problem.Column)
		case r.baseName != "":
			problem.Where = r.baseName + ", " + problem.Where
		}
		// A cell that could not be read is not also blank.
		if !unread[problem.Where] {
			problems = append(problems, problem)
		}
	}
	return condense(problems)
}

// Unsettled returns what a strict reader stops at: every warning, and every
// question that is reported and has only an assumed answer.
func (r *Result) Unsettled() model.Problems {
	unsettled := slices.DeleteFunc(slices.Clone(r.Problems), func(p model.Problem) bool { return p.Severity != model.Warning })
	for _, q := range r.Questions {
		if q.noted {
			unsettled = append(unsettled, model.Problem{Severity: model.Note, Where: q.Where, Message: q.Text, Row: -1})
		}
	}
	return unsettled
}

// settingOrigin relies on the settings' origins being in the order of their columns.
func (r *Result) settingOrigin(name string) (string, bool) {
	at := slices.IndexFunc(model.SettingsTable.Columns(), func(c model.Column) bool { return c.Name == name })
	if origins := r.origins[model.SettingsTable]; at >= 0 && origins[at].Table != nil {
		return origins[at].Where(""), true
	}
	return "", false
}

// condense drops repeats, sums up long runs of one kind, and puts the gravest first.
func condense(problems model.Problems) model.Problems {
	type kind struct {
		severity   model.Severity
		table      model.Table
		column     string
		incomplete bool
	}
	var kept model.Problems
	counts, last, seen := map[kind]int{}, map[kind]int{}, map[string]bool{}
	for _, problem := range problems {
		key := kind{problem.Severity, problem.Table, problem.Column, problem.Incomplete}
		if seen[problem.String()] {
			continue
		}
		if counts[key]++; counts[key] <= maxAlike || key.table == "" {
			seen[problem.String()], last[key] = true, len(kept)
			kept = append(kept, problem)
		}
	}
	for key, count := range counts {
		if count > maxAlike && key.table != "" {
			kept[last[key]].Message += fmt.Sprintf(" This column has %d more problems.", count-maxAlike)
		}
	}
	order := []model.Severity{model.Error, model.Warning, model.Note}
	slices.SortStableFunc(kept, func(a, b model.Problem) int { return slices.Index(order, a.Severity) - slices.Index(order, b.Severity) })
	return kept
}
