package sheet

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// AddTable writes a table to the sheet of its name.
func (b *Book) AddTable(t *Table) {
	layout := t.layOut()
	rows := t.lastRow() + 1 + len(t.Footers) + len(t.Below)
	b.setUp(t, &layout, rows)
	var grid *Grid
	if t.Checked {
		grid = b.NewCheckedGrid(t.Name, rows, layout.widths)
	} else {
		grid = b.NewGrid(t.Name, rows, layout.widths)
	}
	t.writeHead(grid, &layout)
	t.writeRows(grid, layout.styles)
	grid.Add(6) // a gap keeps the footers out of the filter
	for _, footer := range t.Footers {
		grid.Add(18, t.footerCells(footer, layout.styles)...)
	}
	for _, line := range t.Below {
		layout.addLine(grid, line)
	}
	grid.End()
}

// setUp does all that must come before a sheet's cells.
func (b *Book) setUp(t *Table, layout *layout, rows int) {
	last := len(t.columns) - 1
	if t.Checked {
		last++ // so that each row's check is sorted with it
	}
	b.HideGrid(t.Name)
	b.Freeze(t.Name, t.headerRow(), t.Keys)
	b.Note(b.File.AutoFilter(t.Name, fmt.Sprintf("A%d:%s%d", t.headerRow(), Letters(last), t.lastRow()), nil))
	page := layout.page()
	page.Rows, page.FirstRepeated, page.LastRepeated, page.Keys = rows, t.headerRow(), t.headerRow(), t.Keys
	if len(t.Above) > 0 {
		page.FirstRepeated = 1
	}
	b.SetPage(t.Name, page)
	for i, column := range t.columns {
		if column.Input {
			b.restrictInput(t.Name, fmt.Sprintf("%s%d:%[1]s%[3]d", Letters(i), t.headerRow()+1, t.lastRow()), column.Kind)
		}
	}
}

// restrictInput has a spreadsheet refuse text and negative numbers, as the planner does.
func (b *Book) restrictInput(sheet, cells string, kind Kind) {
	rule, allowed, words := excelize.NewDataValidation(true), excelize.DataValidationTypeDecimal, "Type a number of 0 or more."
	if kind == Count {
		allowed, words = excelize.DataValidationTypeWhole, "Type a whole number of 0 or more."
	}
	rule.SetSqref(cells)
	b.Note(rule.SetRange(0, 1e15, allowed, excelize.DataValidationOperatorBetween))
	rule.SetError(excelize.DataValidationErrorStyleStop, sheet, words)
	b.Note(b.File.AddDataValidation(sheet, rule))
}

func (t *Table) writeHead(grid *Grid, layout *layout) {
	title := Cell{Text: t.Name, Style: Title}
	subtitle := Cell{Text: t.Subtitle, Style: Subtitle, Span: layout.printed}
	subtitle.Style.Wrap, subtitle.Style.Top = true, true
	title.Style.Align, subtitle.Style.Align = "left", "left"
	var countCheck, checkHeader Cell
	if t.Checked {
		countCheck.Formula = rowCountFormula(t.local(t.Range(t.columns[0].Name)), max(1, t.Rows))
		checkHeader.Text = "Typed over"
	}
	grid.add(28, []Cell{title}, countCheck)
	grid.Add(22, subtitle)
	for _, line := range t.Above {
		layout.addLine(grid, line)
	}
	if t.Notice != nil {
		grid.Add(NoticeHeight, Cell{Formula: t.Notice(), Style: Notice, Span: layout.printed})
	}
	const buttonHeight = 11 // the filter's, below the text
	header, height := make([]Cell, len(t.columns)), 0.0
	for i := range t.columns {
		header[i] = Cell{Text: t.columns[i].header(), Style: Header}
		header[i].Style.Align, header[i].Style.Top = layout.styles[i].Align, true
		if t.columns[i].Unprinted {
			header[i].Style.Fill = Grey
		}
		height = max(height, HeightOf(header[i].Text, header[i].Style.room(layout.widths[i])))
	}
	grid.add(height+buttonHeight, header, checkHeader)
}

func (l *layout) addLine(grid *Grid, line Cell) {
	line.Span, line.Style.Align, line.Style.Wrap = l.printed, "left", true
	grid.Add(19, line)
}

func (t *Table) writeRows(grid *Grid, styles []Style) {
	formulas, cells := make([]string, len(t.columns)), make([]Cell, len(t.columns))
	for i, column := range t.columns {
		if column.Formula != nil {
			formulas[i] = t.local(column.Formula())
		}
	}
	for row := range t.Rows {
		number := strconv.Itoa(t.headerRow() + 1 + row)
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
}

// local drops the table's own name from a formula, since Excel sorts wrongly with it.
func (t *Table) local(formula string) string {
	return strings.ReplaceAll(formula, Qualify(t.Name, ""), "")
}

// footerCells merges the label over the leading columns, up to the first that has a figure in some footer.
func (t *Table) footerCells(footer Footer, styles []Style) []Cell {
	look := Style{Below: Hairline}
	if footer.Total {
		look = Total
	}
	label := Cell{Text: footer.Label, Style: look, Span: t.Keys}
	label.Style.Align, label.Style.Wrap = "left", true
	for label.Span < len(t.columns) && !t.hasFooter(label.Span) {
		label.Span++
	}
	cells := []Cell{label}
	for i := label.Span; i < len(t.columns); i++ {
		cell := footer.Cells[t.columns[i].Name]
		cell.Formula, cell.Style, cell.Checked = t.local(cell.Formula), look, cell.Number.Filled
		cell.Style.Format, cell.Style.Align = styles[i].Format, styles[i].Align
		cells = append(cells, cell)
	}
	return cells
}

func (t *Table) hasFooter(column int) bool {
	return t.columns[column].Unprinted || slices.ContainsFunc(t.Footers, func(f Footer) bool { return f.Cells[t.columns[column].Name].Number.Filled })
}

func (c *Column) header() string {
	if c.Unit == "" {
		return c.Name
	}
	return c.Name + "\n(" + c.Unit + ")"
}

func (c *Column) cell(row int, style Style) Cell {
	if c.Text == nil {
		return Cell{Number: c.Number(row), Style: style, Checked: !c.Input}
	}
	return TextCell(c.Text(row), style)
}
