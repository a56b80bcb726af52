package desktop

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"trunkline/app/desktop/internal/plot"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/drawing"
	"trunkline/model"
)

// curvePage plots cost against load for the link or site that was selected last.
type curvePage struct {
	*planner
	content fyne.CanvasObject
	plot    *plot.Curve
	title   *ui.Text
	of      drawing.Item
}

func newCurvePage(p *planner) *curvePage {
	c := &curvePage{planner: p, plot: plot.NewCurve(), title: ui.Paragraph("", ui.Strong)}
	lines := widget.NewCheck("Two-cost lines", func(on bool) {
		p.canvas().Unfocus() // a check would swallow F5, Delete and Escape
		c.plot.SetTwoCostLines(on, p.solving.epsilon)
	})
	c.content = ui.Beside(c.plot, ui.Sized(210, 0, ui.Inset(10, 10, ui.Column(6, c.title,
		ui.Paragraph("Select any link or site to see what each load would cost there.", ui.Small), lines,
		ui.Paragraph("The fixed and per-unit costs that the spider and junction solvers use in place of the steps.", ui.Small)))))
	return c
}

func (c *curvePage) update() {
	n := c.network()
	switch s := c.doc.Selection(); {
	case len(s.Links) > 0:
		c.of = drawing.Item{Table: model.LinksTable, Row: s.Links[0]}
	case len(s.Sites) > 0:
		c.of = drawing.Item{Table: model.SitesTable, Row: s.Sites[0]}
	case c.of.None() || c.of.Row >= n.Rows(c.of.Table):
		c.of = drawing.Item{Table: model.LinksTable}
	}
	if n.Rows(c.of.Table) == 0 {
		c.title.SetText("No links yet")
		c.plot.Clear()
		return
	}
	load := 0.0
	if outcome := c.doc.Outcome(); outcome != nil && outcome.Usage(c.of.Table, c.of.Row) != nil {
		load = outcome.Usage(c.of.Table, c.of.Row).Load
	}
	c.title.SetText(ui.Capital(document.Noun(c.of.Table)) + " " + ui.Strong.Clip(document.RowName(n, c.of.Table, c.of.Row), 300))
	c.plot.Plot(n, c.of.Table, c.of.Row, load)
}
