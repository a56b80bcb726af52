// Package editing holds the commands that act on the selection or take an edit
// back, and says what each has done.
package editing

import (
	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/grid"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/edit"
	"trunkline/app/internal/document/selection"
	"trunkline/app/internal/drawing"
	"trunkline/model"
)

// Table is a table of the network that can take cells from the clipboard.
type Table interface {
	// CutsCells reports whether Cut means its cells, and not the selected rows.
	CutsCells() bool
	ClearCells()
	Paste(text string)
}

// Callbacks are what editing asks of the window.
type Callbacks struct {
	Say      func(string)
	Complain func(error)
	// FocusedGrid and OpenTable return nil if there is none.
	FocusedGrid  func() *grid.Grid
	OpenTable    func() Table
	TablesHidden func() bool
	// PlaceCopies returns where copies of some sites should stand.
	PlaceCopies func(sites []int) drawing.Moves
}

// Actions are the editing commands.
type Actions struct {
	doc    document.Current
	canvas fyne.Canvas
	call   Callbacks
}

// New returns the actions.
func New(doc document.Current, canvas fyne.Canvas, call Callbacks) *Actions {
	return &Actions{doc: doc, canvas: canvas, call: call}
}

// Undo takes back the last edit.
func (a *Actions) Undo() {
	label := a.doc().UndoLabel()
	a.doc().Undo()
	a.call.Say("Undone: " + label + ".")
}

// Redo makes the last undone edit again.
func (a *Actions) Redo() {
	label := a.doc().RedoLabel()
	a.doc().Redo()
	a.call.Say("Redone: " + label + ".")
}

// SelectAll selects the rows of a grid that has the keyboard, and else every site and link.
func (a *Actions) SelectAll() {
	if table := a.call.FocusedGrid(); table != nil {
		table.SelectAll()
		return
	}
	n := a.doc().Network()
	a.doc().Select(selection.Only(model.SitesTable, selection.Span(0, len(n.Sites))...).With(model.LinksTable, selection.Span(0, len(n.Links))))
}

// Delete deletes rows, and all that depends on them.
func (a *Actions) Delete(s selection.Set) {
	if s.Count() > 0 {
		gone := edit.WithDependents(a.doc().Network(), s)
		a.doc().Apply(edit.Delete(s))
		a.call.Say("Deleted " + format.Selection(gone) + ". Undo brings them back.")
	}
}
