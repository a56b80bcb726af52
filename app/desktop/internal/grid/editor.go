package grid

import (
	"cmp"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"trunkline/app/desktop/internal/ui"
)

// cellEditor is the field that opens over the cursor's cell.
type cellEditor struct {
	grid        *Grid
	field       *ui.Field
	row, column int // the cell that it is open on
}

func newCellEditor(g *Grid) *cellEditor {
	e := &cellEditor{grid: g, field: ui.NewField("")}
	e.field.Hide()
	e.field.KeepsTab, e.field.OnKey = true, e.handleKey
	e.field.OnLeave = func() { e.commit(); e.field.Hide() }
	return e
}

func (e *cellEditor) canEdit() bool {
	g := e.grid
	return g.rows.lineOf(g.cursor) >= 0 && g.OnEdit != nil && g.content.Columns[g.column].Editable
}

func (e *cellEditor) open() {
	switch g := e.grid; {
	case e.canEdit() && len(g.content.Columns[g.column].Choices) > 0:
		e.offerChoices()
	case e.canEdit():
		e.openWith(g.content.cell(g.cursor, g.column).value())
		e.field.SelectAll()
	case g.OnOpen != nil && g.cursor >= 0 && g.cursor < g.content.Rows:
		g.OnOpen(g.cursor)
	}
}

func (e *cellEditor) cursorBox() (at fyne.Position, width float32) {
	g := e.grid
	edges := g.columns.edges(g.scroll.Size().Width)
	return fyne.NewPos(edges[g.column], headerHeight+float32(g.rows.lineOf(g.cursor))*rowHeight), edges[g.column+1] - edges[g.column]
}

func (e *cellEditor) offerChoices() {
	g, menu := e.grid, fyne.NewMenu("")
	row, column := g.cursor, g.column
	for _, choice := range g.content.Columns[column].Choices {
		item := fyne.NewMenuItem(cmp.Or(choice, "(blank)"), func() { g.OnEdit(row, column, choice) })
		item.Checked = choice == g.content.cell(row, column).value()
		menu.Items = append(menu.Items, item)
	}
	at, _ := e.cursorBox()
	widget.ShowPopUpMenuAtRelativePosition(menu, ui.CanvasOf(g), at.AddXY(0, rowHeight), g.sheet)
}

func (e *cellEditor) openWith(text string) {
	g := e.grid
	g.scrollToCursor()
	at, width := e.cursorBox()
	height := e.field.MinSize().Height
	e.row, e.column = g.cursor, g.column
	e.field.SetValue(g.content.cell(g.cursor, g.column).value())
	e.field.SetText(text)
	e.field.Show()
	ui.Place(e.field, at.X, at.Y+(rowHeight-height)/2, max(width, 90), height)
	ui.CanvasOf(g).Focus(e.field)
	e.field.TypedKey(&fyne.KeyEvent{Name: fyne.KeyEnd})
}

// commit stores what the editor holds, and reports whether it was accepted.
func (e *cellEditor) commit() bool {
	if !e.field.Visible() || !e.field.Editing() {
		return true
	}
	e.field.Hide() // storing changes the content, which must not commit again
	if e.grid.OnEdit(e.row, e.column, e.field.Text) {
		return true
	}
	e.field.Show()
	return false
}

func (e *cellEditor) close() {
	if e.field.Visible() {
		e.field.Hide()
		if canvas := ui.CanvasOf(e.grid); canvas != nil && canvas.Focused() == e.field {
			e.grid.sheet.focus()
		}
	}
}

func (e *cellEditor) handleKey(key fyne.KeyName) bool {
	switch {
	case key == fyne.KeyEscape:
		e.close()
	case ui.IsEnter(key) || key == fyne.KeyTab || key == fyne.KeyUp || key == fyne.KeyDown:
		if !e.commit() {
			return true
		}
		e.field.Hide()
		e.grid.sheet.focus()
		e.moveOn(key)
	default:
		return false
	}
	return true
}

// moveOn leaves a cell after typing. Enter goes down, and to the start of a new row.
func (e *cellEditor) moveOn(key fyne.KeyName) {
	g := e.grid
	switch below := g.rows.lineOf(g.cursor) + 1; {
	case !ui.IsEnter(key):
		g.sheet.TypedKey(&fyne.KeyEvent{Name: key})
	case below == len(g.rows.order) && g.content.Blank != "":
		g.moveTo(below, g.content.FirstToFill, 0)
	default:
		g.moveTo(below, g.column, 0)
	}
}
