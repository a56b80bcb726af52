// Package failures is the page that lists what the failure of each link, site and risk group would lose.
package failures

import (
	"fmt"

	"trunkline/app/desktop/internal/dock"
	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/gridpage"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/drawing"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// Callbacks are what the page asks of the window.
type Callbacks struct {
	Solve func()
	// Highlight brings a failure out in the drawing, under a caption.
	Highlight                       func(highlight drawing.Highlight, caption string)
	ClearHighlight, RevealHighlight func()
}

// Panel is the list of failures.
type Panel struct {
	doc  document.Current
	call Callbacks

	page     *gridpage.Page
	summary  *ui.Text
	failures []model.Failure
}

// New returns the page, still empty.
func New(doc document.Current, call Callbacks) *Panel {
	p := &Panel{doc: doc, call: call, summary: ui.Clipped("", ui.Quiet)}
	filter := ui.NewField("Filter")
	p.page = gridpage.New(ui.Sized(170, 0, filter), ui.Grow(p.summary))
	filter.OnChanged = p.page.Grid.SetFilter
	p.page.Grid.OnSelect = p.selected
	p.page.Grid.OnOpen = func(int) { call.RevealHighlight() }
	return p
}

// Page describes the panel to the dock.
func (p *Panel) Page() dock.Page {
	return dock.Page{Content: p.page.Content, Grid: p.page.Grid, Update: p.update}
}

func (p *Panel) update() {
	outcome := p.page.NeedOutcome(p.doc(), p.call.Solve, "what each failure would cut")
	ui.Show(p.page.Bar, outcome != nil)
	if outcome == nil {
		return
	}
	p.failures = outcome.Failures()
	failures, unit, cuts := p.failures, format.CapacityUnit(p.doc().Network()), 0
	for i := range failures {
		if failures[i].Kind != model.SiteFailure && failures[i].Lost > 0 {
			cuts++
		}
	}
	summary := "No single cut of a link or risk group loses any traffic."
	if cuts > 0 {
		summary = wording.Count(cuts, "cut") + " of a link or risk group would lose traffic."
	}
	p.summary.SetText(summary + " Click a row to see that failure in the drawing.")
	traffic := func(title string, amount func(*model.Failure) float64) gridpage.Column {
		return gridpage.Figures(format.WithNote(title, unit), wording.Number, func(row int) model.Optional { return model.Some(amount(&failures[row])) })
	}
	p.page.ShowGrid(gridpage.Content(len(failures),
		gridpage.Text("What fails", func(row int) string { return failures[row].Name }),
		gridpage.Text("Kind", func(row int) string { return string(failures[row].Kind) }),
		traffic("Lost", func(f *model.Failure) float64 { return f.Lost }).Explained("Traffic that no remaining path carries."),
		traffic("Of that, the site's own", func(f *model.Failure) float64 { return f.Ending }).Explained("Traffic of the failed site itself, which no backup could save."),
		traffic("On backup", func(f *model.Failure) float64 { return f.Switched }).Explained("Traffic that moves to its backup path."),
		gridpage.Figures("Demands cut", wording.Number, func(row int) model.Optional { return model.Some(float64(len(failures[row].Demands))) })))
	p.page.Grid.SetSelected(nil)
}

func (p *Panel) selected(rows []int) {
	if len(rows) != 1 {
		p.call.ClearHighlight()
		return
	}
	failure := &p.failures[rows[0]]
	text := fmt.Sprintf("If %s %s fails, nothing is lost", failure.Kind, failure.Name)
	if failure.Lost > 0 {
		text = fmt.Sprintf("If %s %s fails, it cuts %s and %s is lost", failure.Kind, failure.Name, wording.Count(len(failure.Demands), "demand"), format.Traffic(p.doc().Network(), failure.Lost))
	}
	if failure.Switched > 0 {
		text += ", and " + format.Traffic(p.doc().Network(), failure.Switched) + " moves to backup paths"
	}
	p.call.Highlight(drawing.Highlight{Failure: failure}, text+".")
}
