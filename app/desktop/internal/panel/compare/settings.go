package compare

import (
	"cmp"

	"trunkline/app/desktop/internal/columns"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/wording"
	"trunkline/model"
	"trunkline/model/heading"
)

// conditions says how the settings behind two plans differ, and what that does in failures. It may be "".
func (p *Panel) conditions(pair [2]model.NamedPlan, comparison *analysis.Comparison) string {
	var changes []string
	before, knowsBefore := p.doc().SettingsOf(pair[0].Plan)
	after, knowsAfter := p.doc().SettingsOf(pair[1].Plan)
	if knowsBefore && knowsAfter {
		changes = changedSettings(before, after)
	} else if shares := comparison.HasPeaks; shares[0] != shares[1] {
		changes = []string{map[bool]string{true: "only the first plan", false: "only the second plan"}[shares[0]] + " shares backups"}
	}
	if worst := comparison.WorstUtilization; comparison.HasPeaks != [2]bool{} && worst[0].Filled && worst[1].Filled {
		if from, to := wording.Percent(worst[0].Value), wording.Percent(worst[1].Value); from != to {
			changes = append(changes, "worst-case utilization goes from "+from+" to "+to)
		}
	}
	return ui.Sentence(ui.List(changes))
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
