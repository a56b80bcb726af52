package grid

import (
	"maps"
	"slices"

	"fyne.io/fyne/v2"
)

// Selected returns the selected rows that are shown, from top to bottom.
func (g *Grid) Selected() []int {
	return slices.DeleteFunc(slices.Clone(g.rows.order), func(row int) bool { return !g.selected[row] })
}

// SetSelected marks rows, and scrolls to them if they are new.
func (g *Grid) SetSelected(rows []int) {
	selected := make(map[int]bool, len(rows))
	for _, row := range rows {
		selected[row] = true
	}
	if maps.Equal(selected, g.selected) {
		return
	}
	g.selected = selected
	if !selected[g.cursor] {
		g.cursor = -1
		if shown := g.Selected(); len(shown) > 0 {
			g.cursor = shown[0]
			g.scrollToCursor()
		}
		g.anchor = g.cursor
	}
	g.sheet.Refresh()
}

// SelectAll selects every row that passes the filter.
func (g *Grid) SelectAll() { g.choose(g.rows.order) }

// Cursor returns the cell that typing would change. Its row is -1 if there is none.
func (g *Grid) Cursor() (row, column int) {
	if g.rows.lineOf(g.cursor) < 0 {
		return -1, g.column
	}
	return g.cursor, g.column
}

// GoTo selects a row, puts the cursor on one of its cells and takes the keyboard focus.
func (g *Grid) GoTo(row, column int) {
	if line := g.rows.lineOf(row); line >= 0 {
		g.moveTo(line, column, 0)
		g.sheet.focus()
	}
}

// Focused reports whether the grid has the keyboard focus.
func (g *Grid) Focused() bool { return g.sheet.focused && g.Visible() }

// moveTo puts the cursor on a cell. Shift extends the selection, and Ctrl toggles the row.
func (g *Grid) moveTo(line, column int, keys fyne.KeyModifier) {
	if g.rows.lines() == 0 {
		return
	}
	line = max(0, min(line, g.rows.lines()-1))
	g.cursor, g.column = g.rows.rowAt(line), max(0, min(column, len(g.content.Columns)-1))
	rows := []int{g.cursor}
	switch from := g.rows.lineOf(g.anchor); {
	case keys&fyne.KeyModifierShift != 0 && from >= 0:
		rows = g.rows.order[min(from, line):min(max(from, line)+1, len(g.rows.order))]
	case keys&fyne.KeyModifierShortcutDefault != 0:
		rows = slices.DeleteFunc(g.Selected(), func(row int) bool { return row == g.cursor })
		if !g.selected[g.cursor] {
			rows = append(rows, g.cursor)
		}
		fallthrough
	default:
		g.anchor = g.cursor
	}
	g.scrollToCursor()
	g.choose(rows)
}

func (g *Grid) choose(rows []int) {
	g.selected = make(map[int]bool, len(rows))
	for _, row := range rows {
		if row < g.content.Rows {
			g.selected[row] = true
		}
	}
	g.sheet.Refresh()
	if g.OnSelect != nil {
		g.OnSelect(g.Selected())
	}
}

func (g *Grid) scrollToCursor() {
	line, view, offset := g.rows.lineOf(g.cursor), g.scroll.Size(), g.scroll.Offset
	if line < 0 || view.Height < headerHeight+rowHeight {
		return
	}
	top, edges := float32(line)*rowHeight, g.columns.edges(view.Width)
	offset.Y = min(top, max(offset.Y, top+headerHeight+float32(1+g.pinnedLines())*rowHeight+6-view.Height))
	offset.X = min(edges[g.column], max(offset.X, edges[g.column+1]-view.Width))
	g.scroll.ScrollToOffset(offset)
}
