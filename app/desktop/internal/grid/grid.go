// Package grid is a table that works like a spreadsheet: it sorts, filters,
// selects many rows and edits cells in place. It draws only the cells in view.
package grid

import (
	"cmp"
	"slices"
	"strings"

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

	content  Content
	order    []int // the rows that pass the filter, from top to bottom
	filter   string
	sortedBy string
	falling  bool
	widths   map[string]float32
	dragged  map[string]bool // the columns whose width the user chose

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
	g.widths, g.dragged, g.selected = map[string]float32{}, map[string]bool{}, nil
	g.sortedBy, g.cursor, g.anchor, g.column = "", -1, -1, 0
	g.scroll.Offset = fyne.Position{}
}

// SetContent replaces what the grid shows.
func (g *Grid) SetContent(content Content) {
	if content.Rows != g.content.Rows || len(content.Columns) != len(g.content.Columns) {
		g.sheet.closeEditor()
	}
	g.content = content
	g.column = max(0, min(g.column, len(content.Columns)-1))
	g.arrange()
}

// SetFilter shows only the rows that hold every word of text.
func (g *Grid) SetFilter(text string) {
	g.filter = text
	g.scroll.Offset.Y = 0
	g.arrange()
}

// Shown returns the rows that pass the filter, from top to bottom.
func (g *Grid) Shown() []int { return g.order }

func (g *Grid) arrange() {
	words, body := strings.Fields(strings.ToLower(g.filter)), g.content.Rows-g.content.Totals
	g.order = make([]int, 0, g.content.Rows)
	for row := range body {
		if g.matches(row, words) {
			g.order = append(g.order, row)
		}
	}
	g.sort()
	for row := body; row < g.content.Rows; row++ {
		g.order = append(g.order, row)
	}
	g.measure()
	g.scroll.Refresh()
	g.sheet.Refresh()
}

func (g *Grid) matches(row int, words []string) bool {
	if len(words) == 0 {
		return true
	}
	var line strings.Builder
	for column := range g.content.Columns {
		cell := g.content.Cell(row, column)
		line.WriteString(cell.Text + "\n" + cell.Exact + "\n")
	}
	text := strings.ToLower(line.String())
	return !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(text, word) })
}

func (g *Grid) sort() {
	column := slices.IndexFunc(g.content.Columns, func(c Column) bool { return c.Title == g.sortedBy })
	if column < 0 || g.sortedBy == "" {
		return
	}
	keys := make([]Cell, g.content.Rows)
	for _, row := range g.order {
		keys[row] = g.content.Cell(row, column)
		keys[row].Text = sortKey(keys[row].Text)
	}
	numeric := g.content.Columns[column].Numeric
	slices.SortStableFunc(g.order, func(a, b int) int {
		x, y := &keys[a], &keys[b]
		if x.Text == "" || y.Text == "" {
			return cmp.Compare(len(y.Text), len(x.Text)) // blanks come last either way
		}
		if g.falling {
			x, y = y, x
		}
		if numeric {
			return cmp.Compare(x.Number, y.Number)
		}
		return strings.Compare(x.Text, y.Text)
	})
}

// sortKey puts "Site 2" before "site 10", by writing each run of digits after its length.
func sortKey(text string) string {
	var key []byte
	text = strings.ToLower(text)
	for i := 0; i < len(text); {
		digits := len(text[i:]) - len(strings.TrimLeft(text[i:], "0123456789"))
		if digits > 0 {
			key = append(key, '0', byte(min(digits, 255)))
		}
		key, i = append(key, text[i:i+max(1, digits)]...), i+max(1, digits)
	}
	return string(key)
}

// sortBy goes from rising to falling to the original order.
func (g *Grid) sortBy(column int) {
	switch title := g.content.Columns[column].Title; {
	case g.sortedBy != title:
		g.sortedBy, g.falling = title, false
	case !g.falling:
		g.falling = true
	default:
		g.sortedBy = ""
	}
	g.arrange()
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
		if room -= g.widths[column.Title]; column.Grows {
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
