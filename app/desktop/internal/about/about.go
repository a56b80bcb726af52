// Package about tells what Trunkline is, and under which licences.
package about

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"trunkline/app/desktop/internal/ui"
	"trunkline/resources"
)

// Show opens the dialog.
func Show(canvas fyne.Canvas, version string) {
	(&ui.Dialog{
		Title: "About Trunkline", Width: 480,
		Body: ui.Column(10,
			ui.Row(14, ui.Logo(56), ui.Grow(ui.Column(2, ui.Label("Trunkline "+version, ui.Strong),
				ui.Paragraph("Plans the cheapest network for your traffic and your prices. It works offline, and sends nothing anywhere.", ui.Plain)))),
			ui.Paragraph("Free software under the MIT licence.", ui.Plain),
			ui.Paragraph("The spider and junction-tree solvers follow “Approximation Algorithms for Non-Uniform Buy-at-Bulk Network Design” by Chekuri, Hajiaghayi, Kortsarz and Salavatipour.", ui.Quiet),
			ui.Paragraph("Coasts and borders are from Natural Earth (public domain), as packaged in world-atlas. Cities are from GeoNames (geonames.org, CC BY 4.0). Built with Go, Fyne, gonum and Excelize.", ui.Quiet)),
		Answers: []ui.Answer{{Text: "Licences", Then: func() { showLicences(canvas) }}, {Text: "Close"}},
	}).Show(canvas)
}

// showLicences uses a list of lines, because a label would lay out all their pages at once.
func showLicences(canvas fyne.Canvas) {
	lines := strings.Split(resources.Notices(), "\n")
	text := widget.NewList(
		func() int { return len(lines) },
		func() fyne.CanvasObject { return ui.Clipped("", ui.Small) },
		func(line widget.ListItemID, label fyne.CanvasObject) { label.(*ui.Text).SetText(lines[line]) })
	text.HideSeparators = true
	(&ui.Dialog{Title: "Licences", Width: 700, Body: ui.Sized(0, 400, text), Answers: []ui.Answer{{Text: "Close"}}}).Show(canvas)
}
