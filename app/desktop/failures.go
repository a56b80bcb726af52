package desktop

import (
	"fmt"

	"trunkline/app/desktop/internal/grid"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/drawing"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// failuresPage lists what the failure of each link, site and risk group would lose.
type failuresPage struct {
	*planner
	page
	filter   *ui.Field
	summary  *ui.Text
	failures []model.Failure
}

func newFailuresPage(p *planner, g *grid.Grid) *failuresPage {
	f := &failuresPage{planner: p, filter: ui.NewField("Filter"), summary: ui.Clipped("", ui.Quiet)}
	f.filter.OnChanged = g.SetFilter
	f.page = newPage(g, ui.Sized(170, 0, f.filter), ui.Grow(f.summary))
	g.OnSelect = f.selected
	g.OnOpen = func(int) { p.drawing.view.RevealHighlight() }
	return f
}

func (f *failuresPage) update() {
	outcome := f.needOutcome(&f.page, "what each failure would cut")
	ui.Show(f.bar, outcome != nil)
	if outcome == nil {
		return
	}
	f.failures = outcome.Failures()
	failures, unit, cuts := f.failures, f.capacityUnit(), 0
	for i := range failures {
		if failures[i].Kind != model.SiteFailure && failures[i].Lost > 0 {
			cuts++
		}
	}
	summary := "No single cut of a link or risk group loses any traffic."
	if cuts > 0 {
		summary = wording.Count(cuts, "cut") + " of a link or risk group would lose traffic."
	}
	f.summary.SetText(summary + " Click a row to see that failure in the drawing.")
	traffic := func(title string, amount func(*model.Failure) float64) shown {
		return figureColumn(titled(title, unit), wording.Number, func(row int) model.Optional { return model.Some(amount(&failures[row])) })
	}
	f.showGrid(contentOf(len(failures),
		textColumn("What fails", func(row int) string { return failures[row].Name }),
		textColumn("Kind", func(row int) string { return string(failures[row].Kind) }),
		traffic("Lost", func(f *model.Failure) float64 { return f.Lost }).explained("Traffic that no remaining path carries."),
		traffic("Of that, the site's own", func(f *model.Failure) float64 { return f.Ending }).explained("Traffic of the failed site itself, which no backup could save."),
		traffic("On backup", func(f *model.Failure) float64 { return f.Switched }).explained("Traffic that moves to its backup path."),
		figureColumn("Demands cut", wording.Number, func(row int) model.Optional { return model.Some(float64(len(failures[row].Demands))) })))
	f.grid.SetSelected(nil)
}

func (f *failuresPage) selected(rows []int) {
	if len(rows) != 1 {
		f.drawing.setHighlight(drawing.Highlight{}, "")
		return
	}
	failure := &f.failures[rows[0]]
	text := fmt.Sprintf("If %s %s fails, nothing is lost", failure.Kind, failure.Name)
	if failure.Lost > 0 {
		text = fmt.Sprintf("If %s %s fails, it cuts %s and %s is lost", failure.Kind, failure.Name, wording.Count(len(failure.Demands), "demand"), f.traffic(failure.Lost))
	}
	if failure.Switched > 0 {
		text += ", and " + f.traffic(failure.Switched) + " moves to backup paths"
	}
	f.drawing.setHighlight(drawing.Highlight{Failure: failure}, text+".")
}
