package desktop

import (
	"slices"

	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/model"
)

func clipboard() fyne.Clipboard { return fyne.CurrentApp().Clipboard() }

func (p *planner) undoEdit() {
	label := p.doc.UndoLabel()
	p.doc.Undo()
	p.say("Undone: " + label + ".")
}

func (p *planner) redoEdit() {
	label := p.doc.RedoLabel()
	p.doc.Redo()
	p.say("Redone: " + label + ".")
}

func (p *planner) selectAll() {
	if table := p.dock.focusedGrid(); table != nil {
		table.SelectAll()
		return
	}
	n := p.network()
	p.doc.Select(document.Only(model.SitesTable, document.Span(0, len(n.Sites))...).With(model.LinksTable, document.Span(0, len(n.Links))))
}

func (p *planner) deleteRows(s document.Selection) {
	if s.Count() > 0 {
		p.say("Deleted " + describe(p.doc.Delete(s)) + ". Undo brings them back.")
	}
}

// copySelection copies cells from a table that has the keyboard, and else a part of the drawing.
func (p *planner) copySelection() {
	if table := p.dock.focusedGrid(); table != nil {
		if text := table.Copy(); text != "" {
			clipboard().SetContent(text)
			p.say("Copied. Paste it here or in a spreadsheet.")
		}
		return
	}
	p.copyPart()
}

func (p *planner) copyPart() bool {
	if p.doc.Selection().Count() == 0 {
		return false
	}
	text, err := p.doc.Copy()
	if err != nil {
		p.complain(err)
		return false
	}
	clipboard().SetContent(text)
	p.say("Copied " + describe(p.doc.Selection()) + ".")
	return true
}

func (p *planner) cutSelection() {
	if table := p.dock.currentTable(); table != nil && table.grid.Focused() && table.onCell() {
		p.copySelection()
		table.clearCells()
	} else if p.copyPart() {
		p.deleteRows(p.doc.Selection())
	}
}

func (p *planner) pasteClipboard() {
	text := clipboard().Content()
	switch part, table := document.Copied(text), p.dock.currentTable(); {
	case part != nil:
		var names []string
		for i := range part.Sites {
			names = append(names, part.Sites[i].Name)
		}
		old := p.network()
		if err := p.doc.Paste(part, p.drawing.view.Beside(p.doc.FindAll(model.SitesTable, names))); err != nil {
			p.complain(err)
			return
		}
		p.say("Pasted " + describe(p.doc.Selection()) + "." + assumptionsAdded(old, p.network()))
	case table != nil && !p.dock.folded():
		table.paste(table.blockAtCursor(text))
	default:
		ui.Tell(p.canvas(), "Where should it go?", "To paste rows from a spreadsheet, first open the table of sites, links, demands or the catalog.")
	}
}

// anyExcluded reports whether some selected site or link is excluded, or with false whether some is not.
func (p *planner) anyExcluded(excluded bool) bool {
	n, s := p.network(), p.doc.Selection()
	return slices.ContainsFunc(s.Sites, func(row int) bool { return n.Sites[row].Excluded == excluded }) ||
		slices.ContainsFunc(s.Links, func(row int) bool { return n.Links[row].Excluded == excluded })
}

func (p *planner) anyPinned() bool {
	return slices.ContainsFunc(p.doc.Selection().Demands, func(row int) bool { return len(p.network().Demands[row].Route) > 0 })
}

// picksRoute reports whether the selection is one demand, and links to pin it to.
func (p *planner) picksRoute() bool {
	s := p.doc.Selection()
	return len(s.Demands) == 1 && len(s.Links) > 0
}

func (p *planner) canPin() bool {
	return p.picksRoute() || p.doc.Outcome() != nil &&
		slices.ContainsFunc(p.doc.Selection().Demands, func(row int) bool { return len(p.network().Demands[row].Route) == 0 })
}

func (p *planner) pinRoutes() {
	var err error
	s := p.doc.Selection()
	if p.picksRoute() {
		err = p.doc.PinToLinks(s.Demands[0], s.Links)
	} else {
		err = p.doc.PinToPlan(s.Demands)
	}
	if err != nil {
		p.complain(err)
		return
	}
	p.doc.Select(document.Only(model.DemandsTable, s.Demands...))
	p.say("Pinned. Solve again to plan the rest around it.")
}
