package diagram

import (
	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/drawing"
)

// todayBanner says that the loads are today's and no plan's, and leads back.
type todayBanner struct {
	content             fyne.CanvasObject
	summary             *ui.Text
	normal, worst, back *ui.Button
}

func newTodayBanner(setColor func(drawing.ColorBy), back func()) todayBanner {
	b := todayBanner{
		summary: ui.Clipped("", ui.Plain),
		normal:  ui.NewButton(ui.Flat, "Nothing failed", nil, func() { setColor(drawing.ByUtilization) }),
		worst:   ui.NewButton(ui.Flat, "Worst case", nil, func() { setColor(drawing.ByPeakUtilization) }).WithTip("Each link in the single failure that loads it the most."),
		back:    ui.OutlinedButton("", back),
	}
	row := ui.Row(6, ui.Label("As it runs today.", ui.Strong), ui.Grow(b.summary), b.normal, b.worst, b.back)
	b.content = ui.Card(ui.WarningTint, ui.Warning, ui.Inset(8, 2, row))
	b.content.Hide()
	return b
}

func (b todayBanner) showColor(by drawing.ColorBy) {
	b.normal.SetActive(by == drawing.ByUtilization)
	b.worst.SetActive(by == drawing.ByPeakUtilization)
}

// showLoads draws today's loads, or the latest plan.
func (p *Panel) showLoads() {
	plan, shown := p.doc().Plans.Latest(), p.doc().Shown()
	switch {
	case !p.doc().ShowsToday():
		p.view.SetPlan(plan, plan != nil && shown == nil)
		if shown != nil && shown.Years() > 1 {
			p.view.SetYear(&drawing.Year{Number: shown.Year, Links: shown.Links, Sites: shown.Sites, Amount: shown.Amount, Flows: shown.Flows})
		}
	case shown == nil:
		p.view.SetPlan(nil, false)
		p.today.summary.SetText(format.NoToday(p.doc()))
	default:
		p.view.SetToday(shown.Today)
		p.today.summary.SetText(format.Today(shown.Today))
	}
	if plan == nil {
		p.today.back.SetText("Close")
	} else {
		p.today.back.SetText("Back to the plan")
	}
}
