package editing

import (
	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document/clipboard"
	"trunkline/model"
)

// Copy copies cells from a table that has the keyboard, and else a part of the drawing.
func (a *Actions) Copy() {
	if table := a.call.FocusedGrid(); table != nil {
		if text := table.Copy(); text != "" {
			ui.Clipboard().SetContent(text)
			a.call.Say("Copied. Paste it here or in a spreadsheet.")
		}
		return
	}
	a.copyPart()
}

func (a *Actions) copyPart() bool {
	if a.doc().Selection().Count() == 0 {
		return false
	}
	text, err := clipboard.Copy(a.doc().Network(), a.doc().Selection())
	if err != nil {
		a.call.Complain(err)
		return false
	}
	ui.Clipboard().SetContent(text)
	a.call.Say("Copied " + format.Selection(a.doc().Selection()) + ".")
	return true
}

// Cut copies, and then clears the cells or deletes the rows.
func (a *Actions) Cut() {
	if table := a.call.OpenTable(); table != nil && table.CutsCells() {
		a.Copy()
		table.ClearCells()
	} else if a.copyPart() {
		a.Delete(a.doc().Selection())
	}
}

// Paste adds a copied part of a network, or gives a spreadsheet's cells to the table in view.
func (a *Actions) Paste() {
	text := ui.Clipboard().Content()
	switch part, table := clipboard.Copied(text), a.call.OpenTable(); {
	case part != nil:
		var names []string
		for i := range part.Sites {
			names = append(names, part.Sites[i].Name)
		}
		old := a.doc().Network()
		if err := a.doc().Try(clipboard.Paste(part, a.call.PlaceCopies(a.doc().Facts().FindAll(model.SitesTable, names)))); err != nil {
			a.call.Complain(err)
			return
		}
		a.call.Say("Pasted " + format.Selection(a.doc().Selection()) + "." + format.AssumptionsAdded(old, a.doc().Network()))
	case table != nil && !a.call.TablesHidden():
		table.Paste(text)
	default:
		ui.Tell(a.canvas, "Where should it go?", "To paste rows from a spreadsheet, first open the table of sites, links, demands or the catalog.")
	}
}
