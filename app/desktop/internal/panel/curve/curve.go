// Package curve is the page that plots cost against load for the link or site that was selected last.
package curve

import (
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"trunkline/app/desktop/internal/dock"
	"trunkline/app/desktop/internal/plot"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/naming"
	"trunkline/app/internal/drawing"
	"trunkline/model"
)

// Callbacks are what the page asks of the window.
type Callbacks struct {
	// Epsilon returns the precision that the solver would use.
	Epsilon func() float64
}

// Panel is the cost curve.
type Panel struct {
	doc     document.Current
	content fyne.CanvasObject
	plot    *plot.Curve
	title   *ui.Text
	about   *ui.Text
	twoCost *fyne.Container
	lines   *widget.Check
	of      drawing.Item
}

// New returns the page, still empty.
func New(doc document.Current, canvas fyne.Canvas, call Callbacks) *Panel {
	p := &Panel{doc: doc, plot: plot.NewCurve(), title: ui.Paragraph("", ui.Strong)}
	lines := widget.NewCheck("Two-cost lines", func(on bool) {
		canvas.Unfocus() // a check would swallow F5, Delete and Escape
		p.plot.SetTwoCostLines(on, call.Epsilon())
	})
	p.about, p.lines = ui.Paragraph("", ui.Small), lines
	p.twoCost = ui.Column(6, lines, ui.Paragraph("The fixed and per-unit costs that the spider and junction solvers use in place of the steps.", ui.Small))
	p.content = ui.Beside(p.plot, ui.Sized(210, 0, ui.Inset(10, 10, ui.Column(6, p.title, p.about, p.twoCost))))
	return p
}

// Page describes the panel to the dock.
func (p *Panel) Page() dock.Page {
	return dock.Page{Content: p.content, Update: p.update, ShowSelection: p.update}
}

func (p *Panel) update() {
	n := p.doc().Network()
	p.explain(n)
	switch s := p.doc().Selection(); {
	case len(s.Links) > 0:
		p.of = drawing.Item{Table: model.LinksTable, Row: s.Links[0]}
	case len(s.Sites) > 0:
		p.of = drawing.Item{Table: model.SitesTable, Row: s.Sites[0]}
	case p.of.None() || p.of.Row >= n.Rows(p.of.Table):
		p.of = drawing.Item{Table: model.LinksTable}
	}
	if n.Rows(p.of.Table) == 0 {
		p.title.SetText("No links yet")
		p.plot.Clear()
		return
	}
	var usage *model.Usage
	if outcome := p.doc().Outcome(); outcome != nil && !p.doc().ShowsToday() {
		usage = outcome.Usage(p.of.Table, p.of.Row)
	}
	p.title.SetText(ui.Capital(naming.Noun(p.of.Table)) + " " + ui.Strong.Clip(naming.Of(n, p.of.Table, p.of.Row), 300))
	p.plot.Plot(n, p.of.Table, p.of.Row, usage)
}

// explain says what the curve leaves out. The solvers that use two-cost lines take neither years nor parts.
func (p *Panel) explain(n *model.Network) {
	text, several := "Select any link or site to see what each load would cost there.", n.Settings.YearCount() > 1
	if several {
		text += " The plan may buy later, and so another mix. The load is that of year " + strconv.Itoa(p.doc().Year()) + "."
	}
	if n.HasHardware() {
		text += " The parts that items need, such as optics and ports, cost extra and can make another mix the cheapest."
	}
	p.about.SetText(text)
	plain := !several && !n.HasHardware()
	ui.Show(p.twoCost, plain)
	if !plain && p.lines.Checked {
		p.lines.SetChecked(false)
	}
}
