package sheet

import (
	"slices"
	"strconv"

	"trunkline/model"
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
	Rate  // money by the unit, worked out by dividing
	Count // of pieces, so that an input takes only whole numbers
)

// Column is one column of a [Table]. It has either Text or Number.
type Column struct {
	Name  string // the header, by which formulas find the column
	Unit  string
	Omit  bool
	Kind  Kind
	Input bool // a number that formulas follow when it is changed
	Wide  bool // its texts are long lists, which may take more width before they wrap
	// Unprinted: it stands to the right of the printed columns, where it does not shrink the page.
	Unprinted bool
	Text      func(row int) string
	Number    func(row int) model.Optional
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
	Keys           int // leading columns that stay in view
	Footers        []Footer
	// Above and Below are lines across the table. Those above the header are on every printed page,
	// and must be set, like Notice, before any formula refers to the table.
	Above, Below []Cell
	// Notice, if set, gives the formula of a last line above the header. It is called once all tables are laid out.
	Notice  func() string
	Checked bool // its numbers turn red when they are typed over, but for inputs
	// StartsGroup, if set, reports whether a row after the first gets a darker rule above it.
	StartsGroup func(row int) bool

	columns []Column
}

// Add appends the columns that are not omitted. It may move the unprinted ones, so no formula must have named those yet.
func (t *Table) Add(columns ...Column) {
	t.columns = append(t.columns, slices.DeleteFunc(columns, func(c Column) bool { return c.Omit })...)
	t.columns = slices.Concat(
		slices.DeleteFunc(slices.Clone(t.columns), func(c Column) bool { return c.Unprinted }),
		slices.DeleteFunc(t.columns, func(c Column) bool { return !c.Unprinted }))
}

func (t *Table) headerRow() int {
	const title, subtitle, header = 1, 1, 1
	row := title + subtitle + len(t.Above) + header
	if t.Notice != nil {
		row++
	}
	return row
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
	return Qualify(t.Name, corner(first, t.headerRow()+1)+":"+corner(last, t.lastRow()))
}

// lastRow gives an empty table one blank row, so that its ranges exist.
func (t *Table) lastRow() int { return t.headerRow() + max(1, t.Rows) }

// FooterCell refers to a column's cell in a footer.
func (t *Table) FooterCell(footer int, column string) string {
	return Letters(t.index(column)) + strconv.Itoa(t.lastRow()+2+footer)
}

// LastFooter refers, as any sheet may, to a column's cell in the last footer.
func (t *Table) LastFooter(column string) string {
	return Qualify(t.Name, "$"+Letters(t.index(column))+"$"+strconv.Itoa(t.lastRow()+1+len(t.Footers)))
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

// TextCell returns a cell whose text stays text, even after it is edited.
func TextCell(text string, style Style) Cell {
	style.Format = TextFormat
	if len(text) > 255 { // Excel shows longer text as #### in the text format
		style.Format = ""
	}
	return Cell{Text: text, Style: style}
}
