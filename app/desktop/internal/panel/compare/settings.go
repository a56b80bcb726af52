package compare

import (
	"cmp"

	"trunkline/app/desktop/internal/columns"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/document/variant"
	"trunkline/app/internal/wording"
	"trunkline/model"
	"trunkline/model/heading"
)

// conditions says how the settings behind two plans differ, and what that does in failures. It may be "".
func (p *Panel) conditions(pair [2]model.NamedPlan, comparison *analysis.Comparison) string {
	var changes []string
	before, after := p.doc().NetworkOf(pair[0].Plan), p.doc().NetworkOf(pair[1].Plan)
	byMetrics := [2]bool{len(pair[0].Plan.Metrics) > 0, len(pair[1].Plan.Metrics) > 0}
	switch {
	case before != nil && after != nil:
		changes = changedSettings(before.Settings, after.Settings)
		first, firstRuns := variant.Of(before)
		second, secondRuns := variant.Of(after)
		if firstRuns && secondRuns {
			changes = append(changes, onlyOne([2]bool{first.NewLinks, second.NewLinks}, "may bring up new links")...)
		}
	case byMetrics != [2]bool{}:
		changes = onlyOne(byMetrics, "routes by metrics")
	default:
		changes = onlyOne(comparison.HasPeaks, "shares backups")
	}
	if worst := comparison.WorstUtilization; comparison.HasPeaks != [2]bool{} && worst[0].Filled && worst[1].Filled {
		if from, to := wording.Percent(worst[0].Value), wording.Percent(worst[1].Value); from != to {
			changes = append(changes, "worst-case utilization goes from "+from+" to "+to)
		}
	}
	return ui.Sentence(ui.List(changes))
}

// onlyOne says that something holds for just one of two plans, if that is so.
func onlyOne(holds [2]bool, what string) []string {
	switch {
	case holds[0] == holds[1]:
		return nil
	case holds[0]:
		return []string{"only the first plan " + what}
	default:
		return []string{"only the second plan " + what}
	}
}

// changedSettings words each setting that differs in what applies, whether it was typed or left blank.
func changedSettings(before, after model.Settings) (changes []string) {
	for _, column := range model.SettingsTable.Columns() {
		if column.Name == heading.FailureUtilization && !before.FailureUtilization.Filled && !after.FailureUtilization.Filled {
			continue // it only follows Max utilization
		}
		blank := "blank"
		if column.Kind == model.FlagKind {
			blank = "no"
		}
		if from, to := columns.Setting(before, column.Name), columns.Setting(after, column.Name); from != to {
			changes = append(changes, column.Name+" goes from "+cmp.Or(from, blank)+" to "+cmp.Or(to, blank))
		}
	}
	return changes
}
