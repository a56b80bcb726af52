package headline

import (
	"strings"

	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// saving compares the plan with the one that needs no search.
func (p *Panel) saving(plan *model.Plan) []fyne.CanvasObject {
	const least = 0.0005 // what rounds to 0.1%
	_, part, ok := plan.Saving()
	if !ok {
		return nil
	}
	n := p.doc().Network()
	other := "with " + strings.TrimPrefix(format.Baseline(n), "having ")
	why := "That is the cost " + other + ", and no search."
	if !n.Settings.IGP() {
		other, why = "taking the shortest routes", "That is the cost if each demand takes its shortest route. Detours let demands share large items, which are cheaper per unit."
	}
	line := ui.Paragraph("Costs the same as "+other, ui.Quiet)
	if part >= least {
		line = ui.Paragraph(wording.Percent(part)+" cheaper than "+other, ui.Plain.In(ui.Good))
	} else if part <= -least {
		line = ui.Paragraph(wording.Percent(-part)+" dearer than "+other, ui.Plain.In(ui.Warning))
	}
	return []fyne.CanvasObject{ui.Explained(line, "Compared with "+format.Money(n, plan.BaselineCost.Value)+". "+why)}
}

// quality says what is proved of the plan, and whether more time is likely to pay.
func (p *Panel) quality(plan *model.Plan) (lines []fyne.CanvasObject) {
	if quality := plan.Quality(); plan.Optimal() {
		lines = append(lines, ui.Explained(ui.Paragraph("Proved "+quality, ui.Quiet), "No plan can cost less."))
	} else if quality != "" {
		lines = append(lines, ui.Explained(ui.Paragraph("Proved: "+quality, ui.Quiet),
			"No plan can cost less than "+format.Money(p.doc().Network(), plan.LowerBound.Value)+". That is all that can be proved: this plan may be much closer to the cheapest, or be it."))
	}
	run := p.doc().Plans.Run()
	if run == nil || run.Ending.String() == "" {
		return lines
	}
	style, tip := ui.Quiet, ui.Sentence("the search "+run.Ending.String())
	if run.Ending.Verdict != wording.Settled {
		style, tip = ui.Plain.In(ui.Warning), tip+" Press Keep improving."
	}
	line := ui.Clipped("The search "+string(run.Ending.Verdict), style)
	return append(lines, ui.Explained(line, tip))
}
