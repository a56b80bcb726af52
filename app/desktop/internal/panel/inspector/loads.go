package inspector

import (
	"strconv"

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
	if overload := r.outcome.Overload(model.Place{Table: r.table, Row: row}); overload != nil {
		lines = append(lines, ui.StyledFact("Today", format.Overload(overload), ui.Strong, ui.Strong.In(ui.Bad)))
	}
	switch {
	case r.state == nil:
		lines = append(lines, ui.Fact("Load"+format.InYear(r.outcome), text(usage.Load)))
	case r.state.Element(r.table, row).Down:
		lines = append(lines, ui.StyledFact("In this failure", "down", ui.Strong, ui.Strong.In(ui.Bad)), ui.Fact("Normal load", text(usage.Load)))
	default:
		lines = append(lines, ui.StyledFact("In this failure", text(r.state.Element(r.table, row).Load), ui.Strong, ui.Plain), ui.Fact("Normal load", text(usage.Load)))
	}
	if worst := outage.Worst(usage); worst != nil {
		cause := ui.NewTile(ui.Paragraph(drawing.PeakText(usage, r.outcome.Today != nil), ui.Plain.In(ui.Accent)), func() { r.showFailure(worst) })
		return append(lines, ui.Fact("Peak load", text(usage.Peak())), cause)
	}
	if analysis.HasPeaks(r.outcome.Plan) {
		lines = append(lines, ui.Paragraph("No failure raises its load.", ui.Quiet))
	}
	return lines
}

// metric says what a link's metric is to be, under IGP routing.
func (r results) metric(row int) []fyne.CanvasObject {
	if r.table != model.LinksTable || !r.outcome.IGP() {
		return nil
	}
	switch typed, metric := int(r.network.Links[row].Metric.Value), r.outcome.Metric(row); {
	case metric == 0 || metric == typed:
		return nil
	case typed == 0:
		return []fyne.CanvasObject{ui.StyledFact("Bring up with metric", strconv.Itoa(metric), ui.Strong, ui.Strong)}
	default:
		return []fyne.CanvasObject{ui.StyledFact("Change the metric", "from "+strconv.Itoa(typed)+" to "+strconv.Itoa(metric), ui.Strong, ui.Strong)}
	}
}

// idle says why a link or site has no load.
func (r results) idle(row int) string {
	switch {
	case r.table == model.LinksTable && r.outcome.IGP() && r.outcome.Metric(row) == 0:
		return "It is not up."
	case r.outcome.IGP():
		return "No traffic goes this way."
	default:
		return "The plan does not use it."
	}
}

// inUse reports whether a path is a backup that the failure in view has brought into use.
func (r results) inUse(path analysis.CarriedPath) bool {
	if r.state == nil || path.Role != model.Backup {
		return false
	}
	fate, _ := r.state.Fate(path.Demand)
	return fate == analysis.Moved
}
