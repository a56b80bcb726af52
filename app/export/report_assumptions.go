package export

import (
	"slices"

	"trunkline/app/export/internal/sheet"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// assumptionsCaveat is what stands under a total while assumptions are open, or else "".
func assumptionsCaveat(network *model.Network) string {
	open := wording.OpenAssumptions(network)
	if open == "" {
		return ""
	}
	return open + " could change this total. See the sheet " + assumptionsSheet + "."
}

// writeAssumptions lists the open assumptions, and below them the confirmed ones.
func writeAssumptions(book *sheet.Book, assumptions []model.Assumption) {
	const headingRows = 3 // a gap, the heading and the header
	book.HideGrid(assumptionsSheet)
	book.SetPage(assumptionsSheet, sheet.Page{Landscape: true})
	widths := []float64{40, 100}
	grid := book.NewGrid(assumptionsSheet, 2+2*headingRows+len(assumptions), widths)
	grid.Add(28, sheet.Cell{Text: assumptionsSheet, Style: sheet.Title})
	grid.Add(18, sheet.Cell{Text: "What was taken for granted, or left unread, when the inputs were read.", Style: sheet.Subtitle, Span: len(widths)})
	header, body := sheet.Header, sheet.Style{Align: "left", Wrap: true, Top: true, Below: sheet.Hairline}
	header.Align = "left"
	for _, section := range []struct {
		confirmed bool
		heading   string
		style     sheet.Style
	}{
		{false, "Open: not checked yet, and each could change the total", sheet.Alert},
		{true, "Confirmed: checked and accepted by the planner", sheet.Total},
	} {
		listed := slices.DeleteFunc(slices.Clone(assumptions), func(a model.Assumption) bool { return a.Confirmed != section.confirmed })
		if len(listed) == 0 {
			continue
		}
		section.style.Align = "left"
		grid.Add(10)
		grid.Add(20, sheet.Cell{Text: section.heading, Style: section.style, Span: len(widths)})
		grid.Add(20, sheet.Cell{Text: "Where", Style: header}, sheet.Cell{Text: "Assumption", Style: header})
		for _, assumption := range listed {
			grid.Add(18, sheet.TextCell(assumption.Where, body), sheet.TextCell(assumption.Message, body))
		}
	}
	grid.End()
}
