package gridpage

import (
	"slices"
	"strconv"

	"trunkline/app/desktop/internal/grid"
	"trunkline/model"
)

// Column is one column of a grid that cannot be edited.
type Column struct {
	header grid.Column
	cell   func(row int) grid.Cell
}

// Cells shows any cell for each row.
func Cells(title string, cell func(row int) grid.Cell) Column {
	return Column{grid.Column{Title: title}, cell}
}

// Text shows words for each row.
func Text(title string, text func(row int) string) Column {
	return Cells(title, func(row int) grid.Cell { return grid.Text(text(row)) })
}

// Figures shows a number for each row, and nothing for a blank.
func Figures(title string, write func(float64) string, value func(row int) model.Optional) Column {
	return Column{grid.Column{Title: title, Numeric: true}, func(row int) grid.Cell {
		if figure := value(row); figure.Filled {
			return grid.Figure(figure.Value, write)
		}
		return grid.Cell{}
	}}
}

// Metrics shows a metric for each row as it is typed into a router, and nothing for 0.
func Metrics(title string, metric func(row int) int) Column {
	return Figures(title, func(value float64) string { return strconv.Itoa(int(value)) }, func(row int) model.Optional {
		return model.Optional{Value: float64(metric(row)), Filled: metric(row) > 0}
	})
}

// Numeric sets the column to the right, and sorts it by its cells' numbers.
func (c Column) Numeric() Column {
	c.header.Numeric = true
	return c
}

// Main makes the column the one that a filter such as ">10" is about.
func (c Column) Main() Column {
	c.header.Main = true
	return c
}

// Filled returns the columns in which any of so many rows shows something.
func Filled(rows int, columns ...Column) []Column {
	return slices.DeleteFunc(slices.Clone(columns), func(c Column) bool {
		for row := range rows {
			if c.cell(row).Text != "" {
				return false
			}
		}
		return true
	})
}

// Growing gives the column the width that is left over.
func (c Column) Growing() Column {
	c.header.Grows = true
	return c
}

// Explained gives the column's header a tooltip.
func (c Column) Explained(help string) Column {
	c.header.Help = help
	return c
}

// Content returns so many rows of some columns.
func Content(rows int, columns ...Column) grid.Content {
	content := grid.Content{Rows: rows, Cell: func(row, column int) grid.Cell { return columns[column].cell(row) }}
	for _, column := range columns {
		content.Columns = append(content.Columns, column.header)
	}
	return content
}
