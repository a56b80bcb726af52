package layout

import (
	"slices"

	"trunkline/importers/internal/grid"
)

// Tables that stand side by side are typed by hand, so they are few and small.
const (
	maxBeside      = 6
	maxBesideCells = 500_000
)

// splitBeside returns a sheet for each table that stands beside another, with the other cells blank, or nil if t is one table.
func (t *Table) splitBeside() []*grid.Sheet {
	if t.Verbatim || t.matrix || t.HeaderRow < 0 || t.Origin >= grid.Attributes || len(t.Columns)*t.end > maxBesideCells {
		return nil
	}
	var starts []int
	for start := 0; start < len(t.Columns); start++ {
		width := slices.IndexFunc(t.Columns[start:], func(c Column) bool { return c.Header == "" })
		if width < 0 {
			width = len(t.Columns) - start
		}
		block := *t
		if block.Columns = t.Columns[start : start+width]; width > 1 && block.standsAlone() {
			starts = append(starts, start)
		}
		start += width
	}
	if len(starts) < 2 || len(starts) > maxBeside {
		return nil
	}
	starts[0] = 0
	var sheets []*grid.Sheet
	for i, start := range starts {
		end := len(t.Columns)
		if i+1 < len(starts) {
			end = starts[i+1]
		}
		sheet := *t.Sheet
		sheet.Rows, sheet.Alone, sheet.Shared = make([][]grid.Cell, t.end), false, true
		for row := t.first; row < t.end; row++ {
			if cells := t.Rows[row]; len(cells) > start {
				sheet.Rows[row] = append(make([]grid.Cell, start), cells[start:min(end, len(cells))]...)
			}
		}
		sheets = append(sheets, &sheet)
	}
	return sheets
}

// standsAlone reports whether headers make a whole table: two ends, a placed site, or an item with its size.
func (t *Table) standsAlone() bool {
	has := func(role Role, name string) bool {
		field, _ := role.Field(name)
		return slices.ContainsFunc(t.Columns, func(c Column) bool { return c.score(role, field) > faint })
	}
	return has(Links, From) && has(Links, To) || has(Sites, Name) && (has(Sites, Latitude) || has(Sites, "X")) ||
		has(Catalog, Item) && has(Catalog, Capacity) && (has(Catalog, Price) || has(Catalog, "Price per km") || has(Catalog, "Monthly price"))
}
