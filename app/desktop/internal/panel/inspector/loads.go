package inspector

import (
	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/document/outage"
	"trunkline/app/internal/drawing"
	"trunkline/model"
)

// loads says what a link or site carries: in the failure that is shown, with nothing failed, and at its peak.
func (r results) loads(row int, usage *model.Usage) (lines []fyne.CanvasObject) {
	text := func(load float64) string {
		return drawing.LoadText(load, usage.Capacity, format.CapacityUnit(r.network))
	}
	switch {
	case r.state == nil:
		lines = append(lines, ui.Fact("Load", text(usage.Load)))
	case r.state.Element(r.table, row).Down:
		lines = append(lines, ui.StyledFact("In this failure", "down", ui.Strong, ui.Strong.In(ui.Bad)), ui.Fact("Normal load", text(usage.Load)))
	default:
		lines = append(lines, ui.StyledFact("In this failure", text(r.state.Element(r.table, row).Load), ui.Strong, ui.Plain), ui.Fact("Normal load", text(usage.Load)))
	}
	if worst := outage.Worst(usage); worst != nil {
		cause := ui.NewTile(ui.Paragraph(drawing.SizingText(usage), ui.Plain.In(ui.Accent)), func() { r.showFailure(worst) })
		return append(lines, ui.Fact("Peak load", text(usage.Peak())), cause)
	}
	if analysis.HasPeaks(r.outcome.Plan) {
		lines = append(lines, ui.Paragraph("No failure raises its load.", ui.Quiet))
	}
	return lines
}

// inUse reports whether a path is a backup that the failure in view has brought into use.
func (r results) inUse(path analysis.CarriedPath) bool {
	if r.state == nil || path.Role != model.Backup {
		return false
	}
	fate, _ := r.state.Fate(path.Demand)
	return fate == analysis.Moved
}
