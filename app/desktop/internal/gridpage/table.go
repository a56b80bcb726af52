package gridpage

import (
	"trunkline/app/desktop/internal/grid"
	"trunkline/app/internal/tabular"
)

// Table shows a table of results. Columns of words after the first share the width that is left over, and show a long text whole as a tip.
func Table(t *tabular.Table) grid.Content {
	const longText = 30
	content := grid.Content{Rows: t.Rows, Totals: t.Totals, Cell: func(row, column int) grid.Cell {
		c := &t.Columns[column]
		if number := c.Cells[row].Number; number.Filled {
			return grid.Figure(number.Value, func(float64) string { return c.Text(row) })
		}
		cell := grid.Text(c.Text(row))
		if len(cell.Text) > longText {
			cell.Tip = cell.Text
		}
		return cell
	}}
	last := len(t.Columns) - 1
	for i, c := range t.Columns {
		words := c.Kind == tabular.Words
		content.Columns = append(content.Columns, grid.Column{Title: c.Title, Help: c.Help, Numeric: !words, Grows: words && i > 0 && t.Columns[last].Kind == tabular.Words})
	}
	return content
}
