// Package gridpage is the usual shape of a page under the drawing: a bar over a
// grid, or a message in the grid's place.
package gridpage

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/grid"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/analysis"
)

// Page is a bar over a grid.
type Page struct {
	Content fyne.CanvasObject
	Bar     *fyne.Container
	Body    fyne.CanvasObject // the grid, or the message
	Grid    *grid.Grid

	message *fyne.Container
}

// New returns a page with an empty grid. Without controls it has no bar.
func New(controls ...fyne.CanvasObject) *Page {
	p := &Page{Grid: grid.New(), message: container.NewStack()}
	p.Bar = ui.Column(0, container.NewHScroll(ui.Inset(8, 3, ui.Sized(0, 29, ui.Row(6, controls...)))), ui.Rule())
	p.Bar.Hidden = len(controls) == 0
	p.Body = container.NewStack(p.Grid, p.message)
	p.Content = ui.Column(0, p.Bar, ui.Grow(p.Body))
	return p
}

// ShowGrid fills the grid, and takes any message away.
func (p *Page) ShowGrid(content grid.Content) {
	p.message.Hide()
	p.Grid.SetContent(content)
	ui.Show(p.Grid, true)
}

// ShowMessage says why there is no grid.
func (p *Page) ShowMessage(text string, buttons ...fyne.CanvasObject) {
	p.Grid.Hide()
	p.Grid.SetContent(grid.Content{})
	p.message.Show()
	words := ui.Paragraph(text, ui.Style{Color: ui.Muted, Align: fyne.TextAlignCenter})
	actions := ui.Row(8, append(append([]fyne.CanvasObject{ui.Space()}, buttons...), ui.Space())...)
	ui.Refill(p.message, ui.Inset(24, 4, ui.Column(10, ui.Space(), words, actions, ui.Space())))
}

// NeedOutcome returns the current plan. If there is none, the page says so, and what a solve would show.
func (p *Page) NeedOutcome(doc *document.Document, solve func(), purpose string) *analysis.Outcome {
	outcome := doc.Outcome()
	switch {
	case outcome != nil:
	case doc.Plans.Latest() != nil:
		p.ShowMessage("The plan is out of date, because the network has changed.", ui.OutlinedButton("Solve again", solve))
	default:
		p.ShowMessage("Solve to see " + purpose + ".")
	}
	return outcome
}

// NeedShown is NeedOutcome for a page that can also show the network as it runs today.
func (p *Page) NeedShown(doc *document.Document, solve func(), purpose string) *analysis.Outcome {
	if !doc.ShowsToday() {
		return p.NeedOutcome(doc, solve, purpose)
	}
	if doc.Shown() == nil {
		p.ShowMessage(format.NoToday(doc))
	}
	return doc.Shown()
}
