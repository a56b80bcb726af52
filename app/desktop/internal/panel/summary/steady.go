package summary

import (
	"strings"

	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// changes says what a steady solve has done to the plan before it, and leads to the comparison.
func (p *Panel) changes(plan *model.Plan) []fyne.CanvasObject {
	plans := p.doc().Plans
	if run := plans.Run(); run == nil || !run.Steady || !run.Ended || plans.Previous() == nil {
		return nil
	}
	comparison := p.doc().Compare(plans.Previous(), plan)
	body := ui.Column(3, ui.Clipped(ui.Capital(format.Rerouted(comparison, plan)), ui.Plain.In(ui.Accent)))
	if comparison.Years[0] == comparison.Years[1] && !comparison.StartsDiffer {
		difference := format.AsShown(comparison.Cost[1]) - format.AsShown(comparison.Cost[0])
		body.Add(ui.Fact("Change in "+strings.ToLower(wording.TotalLabel(plan)), format.Signed(format.ShortMoney)(difference)))
	}
	tile := ui.NewTile(body, func() { p.call.Compare("") })
	tile.Tip = "Compare the two. To let any route move, solve afresh."
	return []fyne.CanvasObject{ui.Clipped("SINCE THE PLAN BEFORE", ui.Section), tile, gap()}
}
