package sheet

import (
	"strconv"

	"github.com/xuri/excelize/v2"

	"trunkline/app/internal/wording"
	"trunkline/model"
)

// Cell is text or a number, and perhaps the formula that gives it.
type Cell struct {
	Text    string
	Number  model.Optional
	Formula string // never made of a user's text
	Style   Style
	Span    int // the columns that it is merged over, if more than one
	// Checked: on a sheet that checks, it turns red if another number is typed over it.
	Checked bool
}

// Grid is a sheet that is written row by row. Charts, pictures and page set-up must come before it.
type Grid struct {
	book   *Book
	stream *excelize.StreamWriter
	widths []float64
	rows   int
	values []any
	checks bool // see [Book.NewCheckedGrid]
}

// NewGrid starts a sheet of at most so many rows, whose columns have these widths, in characters.
func (b *Book) NewGrid(sheet string, rows int, widths []float64) *Grid {
	return b.newGrid(sheet, rows, widths, false)
}

func (b *Book) newGrid(sheet string, rows int, widths []float64, checks bool) *Grid {
	columns := len(widths)
	if checks {
		columns++
	}
	b.SetSize(sheet, rows, columns)
	stream, err := b.File.NewStreamWriter(sheet)
	b.Note(err)
	if b.err != nil {
		return &Grid{book: b}
	}
	if checks {
		b.Note(stream.SetColVisible(columns, columns, false))
	}
	for column := len(widths); column > 0; column-- { // excelize lists the last one set first
		b.Note(stream.SetColWidth(column, column, widths[column-1]))
	}
	return &Grid{book: b, stream: stream, widths: widths, checks: checks}
}

// Add writes the next row. It grows past height to fit text that wraps.
func (g *Grid) Add(height float64, cells ...Cell) {
	check := Cell{}
	if g.checks {
		check.Formula = checkFormula(g.rows+1, cells)
	}
	g.add(height, cells, check)
}

func (g *Grid) add(height float64, cells []Cell, check Cell) {
	g.rows++
	if g.book.err != nil {
		return
	}
	row := strconv.Itoa(g.rows)
	g.values = g.values[:0]
	for _, cell := range cells {
		cell.Text = g.book.fitted(cell.Text)
		first, style := len(g.values), g.book.StyleID(cell.Style)
		g.values = append(g.values, excelize.Cell{StyleID: style, Formula: cell.Formula, Value: cell.value()})
		width := g.widths[first]
		if cell.Span > 1 {
			for _, more := range g.widths[first+1 : first+cell.Span] {
				g.values, width = append(g.values, excelize.Cell{StyleID: style}), width+more
			}
			g.book.Note(g.stream.MergeCell(Letters(first)+row, Letters(first+cell.Span-1)+row))
		}
		// Excel fits no row to a merged cell, and LibreOffice none under a filter.
		if room := cell.Style.room(width); cell.Style.Wrap && Width(cell.Text) > room {
			height = max(height, HeightOf(cell.Text, room))
		}
	}
	if check != (Cell{}) {
		g.values = append(g.values, make([]any, len(g.widths)-len(g.values))...)
		g.values = append(g.values, excelize.Cell{Formula: check.Formula, Value: check.value()})
	}
	g.book.Note(g.stream.SetRow("A"+row, g.values, excelize.RowOpts{Height: height}))
}

// End finishes the sheet.
func (g *Grid) End() {
	if g.book.err == nil {
		g.book.Note(g.stream.Flush())
	}
}

func (c *Cell) value() any {
	switch {
	case c.Number.Filled:
		// excelize cuts after 15 digits, which would turn 0.29999999999999999 into 0.299999999999999.
		return wording.Significant(c.Number.Value, 15)
	case c.Text != "":
		return c.Text
	default:
		return nil
	}
}
