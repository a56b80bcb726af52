// Package failures is the page that lists what the failure of each link, site and risk group would do.
package failures

import (
	"slices"

	"trunkline/app/desktop/internal/dock"
	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/gridpage"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/document/naming"
	"trunkline/app/internal/document/outage"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// Callbacks are what the page asks of the window.
type Callbacks struct {
	Solve func()
	// Show takes just these things down, and Reveal brings what that touches into view.
	Show   func(outage.Set)
	Reveal func()
}

// Panel is the list of failures. Its selected rows are what is down.
type Panel struct {
	doc  document.Current
	call Callbacks

	page     *gridpage.Page
	filter   *ui.Field
	summary  *ui.Text
	listed   *analysis.Outcome
	failures []model.Failure
}

// New returns the page, still empty.
func New(doc document.Current, call Callbacks) *Panel {
	p := &Panel{doc: doc, call: call, summary: ui.Clipped("", ui.Quiet)}
	p.page, p.filter = gridpage.NewFiltered(p.summary)
	p.page.Grid.OnSelect = p.selected
	p.page.Grid.OnOpen = func(int) { call.Reveal() }
	return p
}

// Page describes the panel to the dock.
func (p *Panel) Page() dock.Page {
	return dock.Page{Content: p.page.Content, Grid: p.page.Grid, Update: p.update, Reset: func() { p.listed = nil; p.filter.SetValue("") }}
}

func (p *Panel) update() {
	var outcome *analysis.Outcome
	if p.doc().Plans.Solving() && !p.doc().ShowsToday() { // each better plan would take a moment to list, and move the rows
		p.page.ShowMessage("The failures are listed when the solve ends.")
	} else {
		outcome = p.page.NeedShown(p.doc(), p.call.Solve, "what each failure would cut")
	}
	if outcome != nil && !p.doc().Ready(outcome.FailuresDone()) {
		p.page.ShowMessage("Working out each failure…")
		outcome = nil
	}
	ui.Show(p.page.Bar, outcome != nil)
	if outcome != nil && outcome != p.listed {
		p.list(outcome)
	}
	p.listed = outcome
	if outcome == nil {
		return
	}
	var rows []int
	down := p.doc().Outage().Members()
	for row := range p.failures {
		if down[p.failure(row)] {
			rows = append(rows, row)
		}
	}
	p.page.Grid.SetSelected(rows)
}

func (p *Panel) list(outcome *analysis.Outcome) {
	summary := "No single cut of a link or risk group loses any traffic."
	if cuts := outcome.LosingCuts(); cuts > 0 {
		summary = wording.Count(cuts, "cut") + " of a link or risk group would lose traffic."
	}
	if outcome.Today != nil {
		summary = "Today: " + summary
	} else if outcome.Years() > 1 {
		summary = wording.Year(outcome.Year) + ": " + summary
	}
	p.summary.SetText(summary + " Click a row to see that failure, or select several to fail them together.")
	p.failures = outcome.Failures()
	p.page.ShowGrid(gridpage.Content(len(p.failures), columns(p.doc().Network(), p.failures, outcome.IGP() || analysis.HasBackups(outcome.Plan))...))
}

// columns leaves out what is about moved traffic, where none can move.
func columns(n *model.Network, failures []model.Failure, canMove bool) []gridpage.Column {
	figures := func(title string, figure func(*model.Failure) float64) gridpage.Column {
		return gridpage.Figures(title, wording.Number, func(row int) model.Optional { return model.Some(figure(&failures[row])) })
	}
	unit := format.CapacityUnit(n)
	shown := []gridpage.Column{
		gridpage.Text("What fails", func(row int) string { return failures[row].Name }),
		gridpage.Text("Kind", func(row int) string { return string(failures[row].Kind) }),
		figures(format.WithNote("Lost", unit), func(f *model.Failure) float64 { return f.Lost }).Explained("Traffic that no remaining path carries."),
		figures("Site's own", func(f *model.Failure) float64 { return f.Ending }).Explained("The part of the lost traffic that starts or ends at the failed site, which no backup could save."),
		figures("Demands cut", func(f *model.Failure) float64 { return float64(len(f.Demands)) }),
	}
	if slices.ContainsFunc(failures, func(f model.Failure) bool { return len(f.NoRoom) > 0 }) {
		shown = append(shown, figures("No room", func(f *model.Failure) float64 { return float64(len(f.NoRoom)) }).
			Explained("Those of the cut demands whose shared backup is up but full. Their Protection does not cover this failure."))
	}
	if !canMove {
		return shown
	}
	shown = append(shown, figures(format.WithNote("Moved", unit), func(f *model.Failure) float64 { return f.Switched }).Explained("The traffic of the demands that move to their backup paths, or that routers take off some path."))
	if slices.ContainsFunc(failures, func(f model.Failure) bool { return len(f.NoCapacity) > 0 }) {
		shown = append(shown, figures("No capacity", func(f *model.Failure) float64 { return float64(len(f.NoCapacity)) }).
			Explained("Links and sites that get traffic and have no capacity at all."))
	}
	if !slices.ContainsFunc(failures, func(f model.Failure) bool { return f.Utilization.Filled }) {
		return shown
	}
	return append(shown,
		gridpage.Figures("Worst utilization", wording.Percent, func(row int) model.Optional { return failures[row].Utilization }).
			Explained("The highest utilization of any link or site during the failure."),
		gridpage.Text("Where", func(row int) string {
			if busiest := failures[row].Busiest; failures[row].Utilization.Filled {
				return naming.Of(n, busiest.Table, busiest.Row)
			}
			return ""
		}).Growing())
}

func (p *Panel) failure(row int) outage.Failure {
	return outage.Failure{Kind: p.failures[row].Kind, Name: p.failures[row].Name}
}

func (p *Panel) selected(rows []int) {
	var down outage.Set
	for _, row := range rows {
		down = append(down, p.failure(row))
	}
	p.call.Show(down)
}
