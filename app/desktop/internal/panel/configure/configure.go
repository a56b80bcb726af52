// Package configure is the page that lists what a plan under IGP routing changes on the routers.
package configure

import (
	"slices"

	"trunkline/app/desktop/internal/dock"
	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/gridpage"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/igp"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// Callbacks are what the page asks of the window.
type Callbacks struct {
	Solve, ShowInDrawing func()
}

// Panel is the list of links to configure.
type Panel struct {
	doc  document.Current
	call Callbacks

	page    *gridpage.Page
	summary *ui.Text
	changes []igp.Change
}

// New returns the page, still empty.
func New(doc document.Current, call Callbacks) *Panel {
	p := &Panel{doc: doc, call: call, summary: ui.Clipped("", ui.Quiet)}
	p.page = gridpage.New(ui.Grow(p.summary))
	p.page.SelectPlaces(doc, p.place, call.ShowInDrawing)
	return p
}

// Page describes the panel to the dock.
func (p *Panel) Page() dock.Page {
	return dock.Page{
		Content: p.page.Content, Grid: p.page.Grid, Update: p.update, ShowSelection: p.showSelection,
		Wanted: func() bool { return p.doc().Network().Settings.IGP() },
	}
}

func (p *Panel) place(row int) model.Place {
	return model.Place{Table: model.LinksTable, Row: p.changes[row].Link}
}

func (p *Panel) showSelection() {
	p.page.Grid.SetSelected(gridpage.SelectedRows(p.doc().Selection(), len(p.changes), p.place))
}

func (p *Panel) update() {
	p.changes = nil
	if outcome := p.page.NeedOutcome(p.doc(), p.call.Solve, "which links to bring up, and which metrics to change"); outcome != nil {
		p.list(outcome)
	}
	ui.Show(p.page.Bar, len(p.changes) > 0)
}

func (p *Panel) list(outcome *analysis.Outcome) {
	n := p.doc().Network()
	all := igp.ChangesOf(n, outcome.Plan)
	changes := slices.Concat(all.BringUp, all.Tuned)
	p.changes = changes
	if len(changes) == 0 {
		p.page.ShowMessage("There is nothing to configure: no link is brought up, and no metric changes.")
		return
	}
	summary := ui.Sentence(wording.Changes(all)) + " A metric is the same at both ends of its link."
	if all.Kept > 0 {
		summary += " No change on " + wording.Count(all.Kept, "running link") + "."
	}
	p.summary.SetText(summary)
	p.page.ShowGrid(gridpage.Content(len(changes), columns(n, outcome, changes)...))
	p.showSelection()
}

func columns(n *model.Network, outcome *analysis.Outcome, changes []igp.Change) []gridpage.Column {
	return []gridpage.Column{
		gridpage.Text("Link", func(row int) string { return n.Links[changes[row].Link].Name }),
		gridpage.Text("Between", func(row int) string { return format.Ends(&n.Links[changes[row].Link]) }),
		gridpage.Text("To do", func(row int) string { return wording.Action(changes[row]) }),
		gridpage.Metrics("Old metric", func(row int) int { return changes[row].Old }),
		gridpage.Metrics("New metric", func(row int) int { return changes[row].New }),
		gridpage.Text("To buy", func(row int) string { return wording.Mix(outcome.Purchases(model.LinksTable, changes[row].Link)) }).Growing(),
	}
}
