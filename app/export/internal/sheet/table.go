package sheet

import (
	"slices"
	"strconv"
	"strings"

	"trunkline/app/internal/wording"
	"trunkline/model"
)

// A table's sheet has a title, a subtitle and a header above its rows.
const (
	headerRow = 3
	firstRow  = headerRow + 1
)

// thisRow stands for the row's number in a column's formula.
const thisRow = "\x00"

// Kind says how a column's numbers are shown.
type Kind int

// The kinds of number. All but Money, Share and Factor show the decimals that their column needs.
const (
	Quantity Kind = iota
	Distance
	UnitPrice
	Money
	Share
	Code // a whole number that is typed into a device, so it has no separators
	Factor
)

// Column is one column of a [Table]. It has either Text or Number.
type Column struct {
	Name   string // the header, by which formulas find the column
	Unit   string
	Omit   bool
	Kind   Kind
	Input  bool // a number that formulas follow when it is changed
	Wide   bool // its texts are long lists, which may take more width before they wrap
	Text   func(row int) string
	Number func(row int) model.Optional
	// Formula gives Number for each row that has one. It is called once all tables are laid out.
	Formula func() string
}

// Footer is a row below a table's own, such as a total.
type Footer struct {
	Label string
	Cells map[string]Cell // by column name
	Total bool
}

// Table is a sheet with a frozen, filtered header. Its formulas survive sorting as
// long as they use [Table.Here] for their own row and look up all others.
type Table struct {
	Name, Subtitle string
	Rows           int
	Keys           int // leading columns that stay in view; a footer's label goes in the last
	Footers        []Footer
	Alert          string // stands out under the footers, if not blank
	// StartsGroup, if set, reports whether a row after the first gets a darker rule above it.
	StartsGroup func(row int) bool

	columns []Column
}

// Add appends the columns that are not omitted.
func (t *Table) Add(columns ...Column) {
	t.columns = append(t.columns, slices.DeleteFunc(columns, func(c Column) bool { return c.Omit })...)
}

// Has reports whether the table has this column.
func (t *Table) Has(column string) bool { return t.index(column) >= 0 }

func (t *Table) index(column string) int {
	return slices.IndexFunc(t.columns, func(c Column) bool { return c.Name == column })
}

// Here refers to a column's cell in the row of the formula.
func (t *Table) Here(column string) string { return Letters(t.index(column)) + thisRow }

// HereIfAny is [Table.Here], or "" if the table lacks the column.
func (t *Table) HereIfAny(column string) string {
	if !t.Has(column) {
		return ""
	}
	return t.Here(column)
}

// Range refers to all of a column's rows.
func (t *Table) Range(column string) string { return t.Block(column, column) }

// Block refers to all rows of the columns from first to last.
func (t *Table) Block(first, last string) string {
	corner := func(column string, row int) string { return "$" + Letters(t.index(column)) + "$" + strconv.Itoa(row) }
	return Qualify(t.Name, corner(first, firstRow)+":"+corner(last, t.lastRow()))
}

// lastRow gives an empty table one blank row, so that its ranges exist.
func (t *Table) lastRow() int { return headerRow + max(1, t.Rows) }

// FooterCell refers to a column's cell in a footer.
func (t *Table) FooterCell(footer int, column string) string {
	return Letters(t.index(column)) + strconv.Itoa(t.lastRow()+2+footer)
}

// Sum returns a cell that adds up a column.
func (t *Table) Sum(column string) Cell {
	number, sum := t.columns[t.index(column)].Number, 0.0
	for row := range t.Rows {
		sum += number(row).Value
	}
	return Cell{Number: model.Some(sum), Formula: "SUM(" + t.Range(column) + ")"}
}

// AddTotal appends a footer that adds up those of the columns that the table has.
func (t *Table) AddTotal(label string, columns ...string) {
	cells := map[string]Cell{}
	for _, column := range columns {
		if t.Has(column) {
			cells[column] = t.Sum(column)
		}
	}
	t.Footers = append(t.Footers, Footer{Label: label, Cells: cells, Total: true})
}

// AddTable writes a table to the sheet of its name.
func (b *Book) AddTable(t *Table) {
	styles, widths := make([]Style, len(t.columns)), make([]float64, len(t.columns))
	formulas, header := make([]string, len(t.columns)), make([]Cell, len(t.columns))
	for i := range t.columns {
		column := &t.columns[i]
		styles[i], widths[i] = t.measure(i)
		if column.Formula != nil {
			formulas[i] = t.local(column.Formula())
		}
		header[i] = Cell{Text: column.header(), Style: Header}
		header[i].Style.Align, header[i].Style.Top = styles[i].Align, true
	}
	b.HideGrid(t.Name)
	b.Freeze(t.Name, headerRow, t.Keys)
	b.Note(b.File.AutoFilter(t.Name, "A"+strconv.Itoa(headerRow)+":"+Letters(len(t.columns)-1)+strconv.Itoa(t.lastRow()), nil))
	b.SetPage(t.Name, Page{Landscape: true, HeaderRow: headerRow})

	grid := b.NewGrid(t.Name, t.lastRow()+2+len(t.Footers), widths)
	grid.Add(28, Cell{Text: t.Name, Style: Title})
	subtitle := Cell{Text: t.Subtitle, Style: Subtitle, Span: len(t.columns)}
	subtitle.Style.Wrap, subtitle.Style.Top = true, true
	grid.Add(22, subtitle)
	grid.Add(44, header...) // two lines of text, and the filter's button below them
	cells := make([]Cell, len(t.columns))
	for row := range t.Rows {
		number := strconv.Itoa(firstRow + row)
		ends := t.StartsGroup != nil && row+1 < t.Rows && t.StartsGroup(row+1)
		for i := range t.columns {
			cells[i] = t.columns[i].cell(row, styles[i])
			if ends {
				cells[i].Style.Below = Grey
			}
			if cells[i].Number.Filled {
				cells[i].Formula = strings.ReplaceAll(formulas[i], thisRow, number)
			}
		}
		grid.Add(0, cells...)
	}
	if t.Rows == 0 {
		grid.Add(0)
	}
	grid.Add(6) // a gap keeps the footers out of the filter
	for _, footer := range t.Footers {
		grid.Add(18, t.footerCells(footer, styles)...)
	}
	if t.Alert != "" {
		alert := Cell{Text: t.Alert, Style: Alert, Span: len(t.columns)}
		alert.Style.Align, alert.Style.Wrap = "right", true
		grid.Add(20, alert)
	}
	grid.End()
}

// local drops the table's own name from a formula, since Excel sorts wrongly with it.
func (t *Table) local(formula string) string {
	return strings.ReplaceAll(formula, Qualify(t.Name, ""), "")
}

func (t *Table) footerCells(footer Footer, styles []Style) []Cell {
	cells := make([]Cell, len(t.columns))
	for i, column := range t.columns {
		cells[i] = footer.Cells[column.Name]
		cells[i].Formula = t.local(cells[i].Formula)
		cells[i].Style = Style{Below: Hairline}
		if footer.Total {
			cells[i].Style = Total
		}
		cells[i].Style.Format, cells[i].Style.Align = styles[i].Format, styles[i].Align
	}
	cells[t.Keys-1].Text = footer.Label
	return cells
}

func (c *Column) header() string {
	if c.Unit == "" {
		return c.Name
	}
	return c.Name + "\n(" + c.Unit + ")"
}

func (c *Column) cell(row int, style Style) Cell {
	if c.Text == nil {
		return Cell{Number: c.Number(row), Style: style}
	}
	return TextCell(c.Text(row), style)
}

// TextCell returns a cell whose text stays text, even after it is edited.
func TextCell(text string, style Style) Cell {
	style.Format = TextFormat
	if len(text) > 255 { // Excel shows longer text as #### in the text format
		style.Format = ""
	}
	return Cell{Text: text, Style: style}
}

// measure chooses a column's style and width from what it holds.
func (t *Table) measure(index int) (Style, float64) {
	const padding, widest, widestList = 2.5, 56, 90
	column := &t.columns[index]
	style, width := Style{Below: Hairline, Top: true, Align: "right"}, Width(column.header())
	if column.Unit == "" {
		width = twoLineWidth(column.Name)
	}
	if column.Input {
		style.Color = Input
	}
	if column.Text != nil {
		width++ // the header is bold and indented
		for row := range t.Rows {
			width = max(width, Width(column.Text(row)))
		}
		for _, footer := range t.Footers {
			if index == t.Keys-1 {
				width = max(width, Width(footer.Label))
			}
		}
		limit := float64(widest)
		if column.Wide {
			limit = widestList
		}
		style.Format, style.Align, style.Wrap = TextFormat, "left", width > limit
		return style, min(width, limit) + padding
	}
	if column.Kind == Share {
		style.Format = PercentFormat
		return style, max(width, Width("100.0%")) + padding
	}
	decimals, largest := 0, 0.0
	for row := range t.Rows {
		value := column.Number(row).Value
		decimals, largest = max(decimals, column.Kind.decimals(value)), max(largest, value, -value)
	}
	for _, footer := range t.Footers {
		largest = max(largest, footer.Cells[column.Name].Number.Value)
	}
	decimals = max(decimals, column.Kind.decimals(0))
	style.Format = NumberFormat(decimals)
	if column.Kind == Code {
		style.Format = "0"
	}
	// One digit more, so that a changed price does not turn a total into ####.
	return style, min(max(width, Width(wording.Fixed(largest*10, decimals))), widest) + padding
}

func (k Kind) decimals(value float64) int {
	switch k {
	case Money:
		return 2
	case Factor:
		return 4
	case UnitPrice:
		return wording.Decimals(value, 2, 5)
	case Distance:
		return wording.Decimals(value, 0, 1)
	default:
		return wording.Decimals(value, 0, 3)
	}
}

// twoLineWidth returns the least width at which a header fits two lines.
func twoLineWidth(header string) float64 {
	width := Width(header)
	for at, letter := range header {
		if letter == ' ' {
			width = min(width, max(Width(header[:at]), Width(header[at+1:])))
		}
	}
	return width
}
