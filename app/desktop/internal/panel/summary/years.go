package summary

import (
	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/wording"
)

// mostYears is how many the side panel lists. The dock has them all.
const mostYears = 6

// spending lists the money paid in each year. A plan for one term gets no lines.
func (p *Panel) spending(outcome *analysis.Outcome) []fyne.CanvasObject {
	years := outcome.Bill.Years
	if years == nil {
		return nil
	}
	lines, part := []fyne.CanvasObject{ui.Clipped("MONEY PAID", ui.Section)}, format.PartsOf(outcome.Bill.Paid())
	listed, rest := years, 0.0
	if len(years) > mostYears {
		listed = years[:mostYears-1]
	}
	for _, year := range listed {
		style := ui.Plain
		if year.Year == outcome.Year {
			style = style.In(ui.Accent)
		}
		lines = append(lines, ui.NewTile(ui.StyledFact(wording.Year(year.Year), part(year.Paid.Total()), style, style), func() { p.doc().ShowYear(year.Year) }))
	}
	for _, year := range years[len(listed):] {
		rest += year.Paid.Total()
	}
	if len(listed) < len(years) {
		lines = append(lines, ui.NewTile(ui.StyledFact(wording.Count(len(years)-len(listed), "more year"), part(rest), ui.Plain.In(ui.Accent), ui.Plain), p.call.ShowSpending))
	}
	total := ui.NewTile(ui.StyledFact("All years, with no discount", format.ShortMoney(outcome.Bill.Paid()), ui.Strong, ui.Strong), p.call.ShowSpending)
	return append(lines, ui.Rule(), total, gap())
}
