package summary

import (
	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/scenario"
	"trunkline/app/internal/wording"
)

// scenarios lists them, with the one whose plan is in view brought out.
func (p *Panel) scenarios() []fyne.CanvasObject {
	doc := p.doc()
	if len(doc.Kept()) == 0 {
		return nil
	}
	list := ui.Column(0)
	for i, kept := range doc.Kept() {
		style := ui.Plain
		if doc.Outcome() != nil && scenario.SamePlan(kept.Plan, doc.Plans.Latest()) {
			style = ui.Strong.In(ui.Accent)
		}
		line := ui.Column(0, ui.StyledFact(kept.Name, format.ShortMoney(kept.Plan.TotalCost), style, style))
		if kept.Plan.Years > 1 || doc.Network().Settings.YearCount() > 1 {
			line.Add(ui.Clipped(ui.Capital(format.Measure(kept.Plan.Years)), ui.Small))
		}
		if kept.Network == nil {
			line.Add(ui.Clipped("Kept without its inputs", ui.Small))
		}
		if short := wording.Shortfalls(kept.Plan); len(short) > 0 {
			line.Add(ui.Clipped(ui.List(short), ui.Small.In(ui.Warning)))
		}
		tile := ui.NewTile(line, func() { p.call.Compare(kept.Name) })
		tile.Tip = "Compare the others with it."
		menu := ui.NewMenuButton(ui.Flat, "", nil, func() []*fyne.MenuItem { return p.call.ScenarioItems(i) }).WithTip("Restore, export, rename or delete it.")
		list.Add(ui.Row(2, ui.Grow(tile), ui.Sized(0, 22, menu)))
	}
	return []fyne.CanvasObject{ui.Clipped("SCENARIOS", ui.Section), list, gap()}
}
