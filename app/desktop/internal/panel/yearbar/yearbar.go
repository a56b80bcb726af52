// Package yearbar chooses the year that the drawing and the tables show, for a plan over several.
package yearbar

import (
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
)

// Bar is a button for each year, and that year in short.
type Bar struct {
	Content fyne.CanvasObject

	doc     document.Current
	row     *fyne.Container
	buttons []*ui.Button
	summary *ui.Text
}

// New returns the bar, still hidden.
func New(doc document.Current) *Bar {
	b := &Bar{doc: doc, row: ui.Row(2), summary: ui.Label("", ui.Quiet)}
	line := ui.Row(8, ui.Label("Year", ui.Strong), b.row, b.summary)
	b.Content = ui.Column(0, ui.On(ui.Chrome, container.NewHScroll(ui.Inset(12, 2, line))), ui.Rule())
	b.Content.Hide()
	return b
}

// Update follows the document. The bar stays through edits, so that the drawing does not jump.
func (b *Bar) Update(change document.Change) {
	if !change.Has(document.NetworkChanged | document.PlanChanged | document.ViewChanged) {
		return
	}
	doc := b.doc()
	years := doc.Network().Settings.YearCount()
	ui.Show(b.Content, years > 1)
	if years != len(b.buttons) {
		b.makeButtons(years)
	}
	outcome := doc.Outcome()
	usable := outcome != nil && !doc.ShowsToday()
	for i, button := range b.buttons {
		button.SetActive(i+1 == doc.Year())
		button.SetEnabled(usable)
	}
	switch {
	case years == 1:
	case doc.ShowsToday():
		b.summary.SetText("Today's loads are those of year 1.")
	case outcome == nil:
		b.summary.SetText("Solve to see each year's loads and purchases.")
	default:
		b.summary.SetText("Traffic " + format.Traffic(doc.Network(), outcome.Traffic(outcome.Year)) +
			"  ·  Money paid" + format.InYear(outcome) + ": " + format.Money(doc.Network(), outcome.YearTotal().Paid))
	}
}

func (b *Bar) makeButtons(years int) {
	b.buttons = nil
	var objects []fyne.CanvasObject
	for year := 1; year <= years; year++ {
		button := ui.NewButton(ui.Flat, strconv.Itoa(year), nil, func() { b.doc().ShowYear(year) }).WithTip("Show this year in the drawing and the tables. Ctrl+[ and Ctrl+] step through the years.")
		b.buttons, objects = append(b.buttons, button), append(objects, ui.Sized(30, 0, button))
	}
	ui.Refill(b.row, objects...)
}
