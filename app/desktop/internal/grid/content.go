package grid

import (
	"cmp"
	"slices"
	"strconv"

	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/ui"
)

// Column describes one column.
type Column struct {
	Title, Help string
	Numeric     bool // set to the right, and sorted by Cell.Number
	Main        bool // the figure that a filter such as ">10" is about
	FigureList  bool // its text is figures with "; " between them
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
	// OnTap, if set, makes the text a link.
	OnTap func()
}

func (c Cell) value() string {
	if c.Implied {
		return ""
	}
	return cmp.Or(c.Exact, c.Text)
}

func (c Cell) style() ui.Style {
	if c.Implied {
		return ui.Style{Size: 12, Color: ui.Faint}
	}
	return ui.Style{Size: 12, Bold: c.Bold, Color: c.Ink}
}

// Text is a cell of words.
func Text(text string) Cell { return Cell{Text: text} }

// Figure is a cell that shows a number as write words it, and copies it whole.
func Figure(value float64, write func(float64) string) Cell {
	return Cell{Text: write(value), Exact: strconv.FormatFloat(value, 'g', 15, 64), Number: value}
}

// Content is what a grid shows. Rows keep their numbers however they are sorted.
type Content struct {
	Columns []Column
	Rows    int
	Cell    func(row, column int) Cell
	// Totals is how many of the last rows stay at the end and in view, whatever the order.
	Totals int
	// Headings are the rows that head groups, in rising order. The others are sorted within their groups.
	Headings []int
	// Blank, if set, is the invitation in an extra last row. Typing there edits row number Rows.
	Blank string
	// FirstToFill is the column where typing a new row starts.
	FirstToFill int
	// Key, if set, names a row. Sorted or filtered rows then stay put when the content
	// changes, so that an edit never brings another row under the cursor.
	Key func(row int) string
}

func (c *Content) cell(row, column int) Cell {
	if row >= c.Rows {
		return Cell{}
	}
	cell := c.Cell(row, column)
	cell.Bold = cell.Bold || c.sumsUp(row)
	return cell
}

// sumsUp reports whether a row is a total or a heading.
func (c *Content) sumsUp(row int) bool {
	return row >= c.Rows-c.Totals && row < c.Rows || slices.Contains(c.Headings, row)
}
