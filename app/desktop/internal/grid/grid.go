// Package grid is a table that works like a spreadsheet: it sorts, filters,
// selects many rows and edits cells in place. It draws only the cells in view.
package grid

import (
	"cmp"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"trunkline/app/desktop/internal/ui"
)

const (
	rowHeight    = 23
	headerHeight = 25
	cellPadding  = 8
	widestColumn = 280
	mostSlack    = 90 // what a column gains when there is room to spare
	measuredRows = 40
)

// Column describes one column.
type Column struct {
	Title, Help string
	Numeric     bool // set to the right, and sorted by Cell.Number
	Editable    bool
	Grows       bool     // takes the width that is left over
	Choices     []string // picked from a menu, with "" for blank
}

// Cell is what one cell shows.
type Cell struct {
	Text string
	// Exact is the text to edit and copy, where Text is rounded.
	Exact  string
	Number float64
	// Implied says that the cell is blank, and that Text is what applies instead.
	Implied    bool
	Bold       bool
	Ink, Paper fyne.ThemeColorName
	Tip        string
}

func (c Cell) value() string {
	if c.Implied {
		return ""
	}
	return cmp.Or(c.Exact, c.Text)
}

// Content is what a grid shows. Rows keep their numbers however they are sorted.
type Content struct {
	Columns []Column
	Rows    int
	Cell    func(row, column int) Cell
	// Totals is how many of the last rows stay at the end, whatever the order.
	Totals int
	// Blank, if set, is the invitation in an extra last row. Typing there edits row number Rows.
	Blank string
	// FirstToFill is the column where typing a new row starts.
	FirstToFill int
	// Key, if set, names a row. Sorted or filtered rows then stay put when the content
	// changes, so that an edit never brings another row under the cursor.
	Key func(row int) string
}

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

	content    Content
	order      []int // the rows that are shown, from top to bottom
	held       []heldRow
	outOfOrder bool
	filter     string
	sortedBy   string
	falling    bool
	widths     map[string]float32
	dragged    map[string]bool // the columns whose width the user chose

	selected       map[int]bool
	cursor, anchor int // rows, or -1
	column         int

	scroll *container.Scroll
	sheet  *sheet
}

// New returns an empty grid.
func New() *Grid {
	g := &Grid{}
	g.sheet = newSheet(g)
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
	g.sheet.closeEditor()
	g.widths, g.dragged, g.selected, g.held = map[string]float32{}, map[string]bool{}, nil, nil
	g.sortedBy, g.cursor, g.anchor, g.column = "", -1, -1, 0
	g.scroll.Offset = fyne.Position{}
}

// SetContent replaces what the grid shows.
func (g *Grid) SetContent(content Content) {
	if content.Rows != g.content.Rows || len(content.Columns) != len(g.content.Columns) {
		g.sheet.closeEditor()
	}
	old := g.content
	g.content = content
	if len(old.Columns) != len(content.Columns) && g.column < len(old.Columns) {
		if moved := slices.IndexFunc(content.Columns, func(c Column) bool { return c.Title == old.Columns[g.column].Title }); moved >= 0 {
			g.column = moved
		}
	}
	g.column = max(0, min(g.column, len(content.Columns)-1))
	if g.held != nil && content.Key != nil {
		g.keepOrder(old.Rows)
	} else {
		g.arrange()
	}
}

// measure widens columns for a sample of rows. They never narrow, so that nothing jumps.
func (g *Grid) measure() {
	for i, column := range g.content.Columns {
		if g.dragged[column.Title] {
			continue
		}
		width := max(g.widths[column.Title], headerStyle.Measure(column.Title).Width+2*cellPadding+sortMarkWidth)
		if column.Editable && !column.Numeric && len(column.Choices) == 0 {
			width = max(width, 90)
		}
		widen := func(place int) {
			cell := g.cell(g.order[place], i)
			if len(cell.Text) > widestColumn/3 {
				width = widestColumn
			} else {
				width = max(width, min(widestColumn, cell.style().Measure(cell.Text).Width+2*cellPadding+4))
			}
		}
		for place := len(g.order) - 1; place >= 0; place -= 1 + place/measuredRows*4 {
			widen(place)
		}
		g.widths[column.Title] = width
	}
}

// edges returns where each column starts, and where the last one ends.
func (g *Grid) edges(room float32) []float32 {
	growers := float32(0)
	for _, column := range g.content.Columns {
		room -= g.widths[column.Title]
		if column.Grows {
			growers++
		}
	}
	edges := []float32{0}
	for i, column := range g.content.Columns {
		width := g.widths[column.Title]
		if column.Grows {
			width += max(0, room) / growers
		} else if growers == 0 && !g.dragged[column.Title] {
			width += min(mostSlack, max(0, room)/float32(len(g.content.Columns)))
		}
		edges = append(edges, float32(int(edges[i]+width)))
	}
	return edges
}

// lines returns the number of lines under the header, with the blank one.
func (g *Grid) lines() int {
	if g.content.Blank != "" {
		return len(g.order) + 1
	}
	return len(g.order)
}

// rowAt returns the row on a line.
func (g *Grid) rowAt(line int) int {
	if line == len(g.order) {
		return g.content.Rows
	}
	return g.order[line]
}

// lineOf returns the line of a row, or -1 if it is not shown.
func (g *Grid) lineOf(row int) int {
	if row == g.content.Rows && g.content.Blank != "" {
		return len(g.order)
	}
	return slices.Index(g.order, row)
}

func (g *Grid) cell(row, column int) Cell {
	if row >= g.content.Rows {
		return Cell{}
	}
	cell := g.content.Cell(row, column)
	cell.Bold = cell.Bold || row >= g.content.Rows-g.content.Totals
	return cell
}

func (c Cell) style() ui.Style {
	if c.Implied {
		return ui.Style{Size: 12, Color: ui.Faint}
	}
	return ui.Style{Size: 12, Bold: c.Bold, Color: c.Ink}
}
