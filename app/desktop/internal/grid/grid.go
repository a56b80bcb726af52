// Package grid is a table that works like a spreadsheet: it sorts, filters,
// selects many rows and edits cells in place. It draws only the cells in view.
package grid

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"
)

const (
	rowHeight    = 23
	headerHeight = 25
	cellPadding  = 8
	widestColumn = 280
	mostSlack    = 90 // what a column gains when there is room to spare
	measuredRows = 40
)

// Grid is the widget. Its callbacks may be nil.
type Grid struct {
	widget.BaseWidget
	OnSelect func(rows []int)
	// OnEdit stores text, and returns false to keep the editor open.
	OnEdit func(row, column int, text string) bool
	// OnTap is a single click on a row.
	OnTap func(row int)
	// OnOpen is a double click or Enter on a cell that cannot be edited.
	OnOpen func(row int)
	OnMenu func(at fyne.Position)
	// OnKey gets the keys that the grid has no use for.
	OnKey func(fyne.KeyName)
	// OnArrange is called when the order of the rows may have changed.
	OnArrange func()

	content Content
	rows    rowOrder
	columns columnWidths

	selected       map[int]bool
	cursor, anchor int // rows, or -1
	column         int

	scroll *container.Scroll
	sheet  *sheet
	editor *cellEditor
}

// New returns an empty grid.
func New() *Grid {
	g := &Grid{}
	g.rows.content = &g.content
	g.sheet, g.editor = newSheet(g), newCellEditor(g)
	g.scroll = container.NewScroll(g.sheet)
	g.scroll.OnScrolled = func(fyne.Position) { g.sheet.Refresh() }
	g.ExtendBaseWidget(g)
	g.Reset()
	return g
}

// CreateRenderer implements [fyne.Widget].
func (g *Grid) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(g.scroll) }

// Resize implements [fyne.CanvasObject].
func (g *Grid) Resize(size fyne.Size) {
	if size != g.Size() {
		g.BaseWidget.Resize(size)
		g.sheet.Refresh()
	}
}

// Reset forgets the order, widths, selection and scrolling, for content of another kind.
func (g *Grid) Reset() {
	g.editor.close()
	g.columns, g.selected, g.rows.held = newColumnWidths(&g.content), nil, nil
	g.rows.sortedBy, g.cursor, g.anchor, g.column = "", -1, -1, 0
	g.scroll.Offset = fyne.Position{}
}

// SetContent replaces what the grid shows.
func (g *Grid) SetContent(content Content) {
	if content.Rows != g.content.Rows || len(content.Columns) != len(g.content.Columns) {
		g.editor.close()
	}
	old := g.content
	g.content = content
	if len(old.Columns) != len(content.Columns) && g.column < len(old.Columns) {
		if moved := slices.IndexFunc(content.Columns, func(c Column) bool { return c.Title == old.Columns[g.column].Title }); moved >= 0 {
			g.column = moved
		}
	}
	g.column = max(0, min(g.column, len(content.Columns)-1))
	if g.rows.held != nil && content.Key != nil {
		g.rows.keepOrder(old.Rows, g.cursor == old.Rows)
		g.showOrder()
	} else {
		g.arrange()
	}
}

// Edit opens the cursor's cell for typing.
func (g *Grid) Edit() { g.editor.open() }

// SetFilter shows only the rows that hold every word of text, and meet its comparisons, such as ">10" or "length 50..80".
func (g *Grid) SetFilter(text string) {
	g.rows.filter = text
	g.scroll.Offset.Y = 0
	g.arrange()
}

// Compared returns the titles of the columns whose figures the filter compares.
func (g *Grid) Compared() (titles []string) {
	for i, column := range g.content.Columns {
		if g.rows.parsed.compares(i) {
			titles = append(titles, column.Title)
		}
	}
	return titles
}

// pinnedLines returns how many totals stay at the bottom of the view. They do unless that leaves no room for other rows.
func (g *Grid) pinnedLines() int {
	if g.scroll.Size().Height < headerHeight+float32(g.content.Totals+1)*rowHeight {
		return 0
	}
	return g.content.Totals
}

// topOf returns where a line is on the sheet.
func (g *Grid) topOf(line int) float32 {
	top, toEnd := headerHeight+float32(line)*rowHeight, len(g.rows.order)-line
	if toEnd < 1 || toEnd > g.pinnedLines() {
		return top
	}
	return min(top, float32(int(g.scroll.Offset.Y+g.scroll.Size().Height))-float32(toEnd)*rowHeight)
}

// Shown returns the rows that are shown, from top to bottom.
func (g *Grid) Shown() []int { return g.rows.order }

// Sorted reports whether the user has chosen a column to sort by.
func (g *Grid) Sorted() bool { return g.rows.sortedBy != "" }

// OutOfOrder reports whether edits have left rows where sorting and filtering would not put them.
func (g *Grid) OutOfOrder() bool { return g.rows.outOfOrder }

// Rearrange sorts and filters rows that are out of order.
func (g *Grid) Rearrange() {
	if g.rows.outOfOrder {
		g.arrange()
		g.scrollToCursor()
	}
}

func (g *Grid) arrange() {
	g.rows.arrange()
	g.showOrder()
}

func (g *Grid) sortBy(column int) {
	g.rows.sortBy(column)
	g.showOrder()
}

func (g *Grid) showOrder() {
	g.columns.measure(g.rows.order)
	g.scroll.Refresh()
	g.sheet.Refresh()
	if g.OnArrange != nil {
		g.OnArrange()
	}
}
