// Package locate finds the tables on a sheet, and the header of each.
package locate

import (
	"cmp"
	"fmt"
	"slices"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/model"
)

const (
	headerSearchRows = 40 // rows that are not blank
	headerSearchCols = 80
	maxStacked       = 12
)

// region is the rows of a sheet in which a table is sought.
type region struct {
	*grid.Sheet
	first, end int
	matrix     bool
	known      map[string]bool // whether each text met so far is a header
}

// Tables returns a sheet's tables with their headers. Most sheets have one, and an empty sheet has none.
func Tables(sheet *grid.Sheet) []*table.Table {
	title := cmp.Or(sheet.Name, sheet.File)
	var tables []*table.Table
	for _, t := range stacked(sheet) {
		parts := splitBeside(t)
		if parts == nil {
			tables = append(tables, t)
		}
		for _, part := range parts {
			tables = append(tables, stacked(part)...)
		}
	}
	for i, t := range tables {
		t.Title = title
		if i > 0 {
			t.Title = fmt.Sprintf("%s (table %d)", title, i+1)
		}
	}
	return tables
}

func stacked(sheet *grid.Sheet) []*table.Table {
	var tables []*table.Table
	for first := 0; first < len(sheet.Rows); {
		found := (&region{Sheet: sheet, first: first, end: len(sheet.Rows), known: map[string]bool{}}).firstTable(len(tables) < maxStacked)
		if found == nil {
			break
		}
		tables, first = append(tables, found), found.End
	}
	return tables
}

func (t *region) firstTable(maySplit bool) *table.Table {
	var rows []int
	for row := t.first; row < t.end && len(rows) < headerSearchRows; row++ {
		if table.Filled(t.Rows[row]) > 0 {
			rows = append(rows, row)
		}
	}
	if len(rows) == 0 {
		return nil
	}
	found := &table.Table{Sheet: t.Sheet, First: t.first, End: t.end, Role: t.templateRole(rows[0])}
	upper, lower := -1, rows[0]
	switch {
	case found.Role != "":
		found.Verbatim = true
	case t.Origin == grid.Attributes:
		lower = 0
	default:
		lower = t.matrixHeader(rows)
		t.matrix, found.Matrix = lower >= 0, lower >= 0
		if !t.matrix {
			upper, lower = t.twoRows(t.bestHeader(rows))
		}
		if maySplit && lower >= 0 {
			found.End = t.nextTable(lower)
		}
	}
	found.SetHeader(upper, lower)
	return found
}

var assumptionHeaders = []string{"Table", "Where", "Assumption", "Confirmed"}

// templateRole returns the role of the template's sheet whose name this one has, and whose every column, in order, starts this row.
func (t *region) templateRole(row int) schema.Role {
	if t.Origin == grid.Exact {
		return schema.RoleOf(t.Table)
	}
	if t.Name == "Assumptions" && slices.EqualFunc(t.Rows[row], assumptionHeaders, func(c grid.Cell, header string) bool { return c.Text == header }) {
		return schema.Assumptions
	}
	name := model.Table(t.Name)
	if name == model.SettingsTable || !slices.Contains(model.Tables(), name) {
		return ""
	}
	at := 0
	for _, column := range name.Columns() {
		if t.At(row, at).Text == column.Name {
			at++
		} else if column.Since == 0 { // an older template lacks the later columns
			return ""
		}
	}
	return schema.RoleOf(name)
}
