// Package tabular holds a table of results once, for the terminal, the window, a CSV file and a workbook.
package tabular

import (
	"strings"

	"trunkline/app/internal/wording"
	"trunkline/model"
)

// Kind says what a column holds.
type Kind int

// The kinds of column.
const (
	Words Kind = iota
	Quantity
	Money
	Share // 0.5 is shown as 50.0%
	Exact // an input, with all its decimals
	Code  // a whole number that is typed into a device
)

// Cell is words, a number or nothing.
type Cell struct {
	Text   string
	Number model.Optional
}

// Column is a title over cells.
type Column struct {
	Title, Help string
	Kind        Kind
	Signed      bool // a rise gets a plus
	Cells       []Cell
}

// Table is some columns of one length.
type Table struct {
	Name, Subtitle string
	Rows           int
	Totals         int // how many of the last rows add the others up
	Columns        []Column
}

// Add appends a column, and returns it until the next is added.
func (t *Table) Add(title string, kind Kind, cell func(row int) Cell) *Column {
	column := Column{Title: title, Kind: kind, Cells: make([]Cell, t.Rows)}
	for row := range column.Cells {
		column.Cells[row] = cell(row)
	}
	t.Columns = append(t.Columns, column)
	return &t.Columns[len(t.Columns)-1]
}

// AddWords appends a column of text.
func (t *Table) AddWords(title string, text func(row int) string) *Column {
	return t.Add(title, Words, func(row int) Cell { return Cell{Text: text(row)} })
}

// AddNumbers appends a column of numbers, which may be blank.
func (t *Table) AddNumbers(title string, kind Kind, number func(row int) model.Optional) *Column {
	return t.Add(title, kind, func(row int) Cell { return Cell{Number: number(row)} })
}

// Blank reports whether no cell is filled.
func (c *Column) Blank() bool {
	for _, cell := range c.Cells {
		if cell.Text != "" || cell.Number.Filled {
			return false
		}
	}
	return true
}

// Text returns a cell as a person reads it.
func (c *Column) Text(row int) string {
	cell := c.Cells[row]
	if !cell.Number.Filled {
		return cell.Text
	}
	write := wording.Number
	switch c.Kind {
	case Money:
		write = wording.Money
	case Share:
		write = wording.Percent
	case Exact:
		return wording.Fixed(cell.Number.Value, wording.Decimals(cell.Number.Value, 0, 12))
	case Code:
		return cell.Number.String()
	case Words, Quantity:
	}
	text := write(cell.Number.Value)
	if c.Signed && cell.Number.Value > 0 && strings.ContainsAny(text, "123456789") {
		return "+" + text
	}
	return text
}

// WithUnit puts a unit in brackets after a title, if there is one.
func WithUnit(title, unit string) string {
	if unit == "" {
		return title
	}
	return title + " (" + unit + ")"
}
