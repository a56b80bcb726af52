package summary

import (
	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// protection says what surviving failures costs. A plan without backups gets no lines.
func (p *Panel) protection(plan *model.Plan, coverage wording.Coverage) []fyne.CanvasObject {
	if coverage.Protected == 0 {
		return nil
	}
	lines := []fyne.CanvasObject{ui.SectionTitle(format.AsPresentValues("Surviving failures", plan)), ui.Fact("Demands protected", format.Whole(coverage.Protected)+" of "+format.Whole(coverage.Demands))}
	if without := plan.CostWithoutProtection; without.Filled {
		lines = append(lines, ui.Explained(ui.Fact("Protection adds", difference(plan.TotalCost-without.Value, without.Value)), "Protection "+wording.Protection(plan)+"."))
	}
	if dedicated := plan.CostWithDedicatedBackups; dedicated.Filled {
		saved := ui.StyledFact("Sharing saves on 1+1", difference(dedicated.Value-plan.TotalCost, dedicated.Value), ui.Quiet, ui.Plain.In(ui.Good))
		lines = append(lines, ui.Explained(saved, "Sharing "+wording.Sharing(plan)+"."))
	}
	if worst := analysis.WorstUtilization(plan); worst.Filled && analysis.HasPeaks(plan) {
		lines = append(lines, ui.NewTile(ui.StyledFact("Worst-case utilization", wording.Percent(worst.Value), ui.Plain.In(ui.Accent), ui.Plain), p.call.ShowFailures))
	}
	if analysis.CouldShareBackups(p.doc().Network()) && !p.doc().Plans.Solving() {
		lines = append(lines, ui.Row(0, ui.OutlinedButton("Try shared backups", p.call.ShareBackups).
			WithTip("Set Backup to shared and solve. Backups then share capacity, which is bought for the worst single failure.")))
	}
	return lines
}

// difference writes an amount with its share of a base. Both plans come from a search, so one below 0 means none.
func difference(amount, base float64) string {
	switch {
	case amount <= 0:
		return "nothing"
	case base <= 0:
		return format.ShortMoney(amount)
	default:
		return format.WithNote(format.ShortMoney(amount), wording.Percent(amount/base))
	}
}
