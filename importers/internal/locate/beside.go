package locate

import (
	"slices"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/vocab"
	"trunkline/model/heading"
)

// Tables that stand side by side are typed by hand, so they are few and small.
const (
	maxBeside      = 6
	maxBesideCells = 500_000
)

// splitBeside returns a sheet for each table that stands beside another, with the other cells blank, or nil if t is one table.
func splitBeside(t *table.Table) []*grid.Sheet {
	if t.Verbatim || t.Matrix || t.HeaderRow < 0 || t.Origin >= grid.Attributes || len(t.Columns)*t.End > maxBesideCells {
		return nil
	}
	var starts []int
	for start := 0; start < len(t.Columns); start++ {
		width := slices.IndexFunc(t.Columns[start:], func(c table.Column) bool { return c.Header == "" })
		if width < 0 {
			width = len(t.Columns) - start
		}
		if width > 1 && width < len(t.Columns) && standAlone(t.Columns[start:start+width]) {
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
		sheet.Rows, sheet.Alone, sheet.Shared = make([][]grid.Cell, t.End), false, true
		for row := t.First; row < t.End; row++ {
			if cells := t.Rows[row]; len(cells) > start {
				sheet.Rows[row] = append(make([]grid.Cell, start), cells[start:min(end, len(cells))]...)
			}
		}
		sheets = append(sheets, &sheet)
	}
	return sheets
}

// standAlone reports whether headers make a whole table: two ends, a placed site, or an item with its size.
func standAlone(columns []table.Column) bool {
	has := func(role schema.Role, names ...string) bool {
		return slices.ContainsFunc(names, func(name string) bool {
			return slices.ContainsFunc(columns, func(c table.Column) bool { return c.Score(role, role.Field(name)) > vocab.Faint })
		})
	}
	return has(schema.Links, heading.From) && has(schema.Links, heading.To) ||
		has(schema.Sites, heading.Name) && has(schema.Sites, heading.Latitude, heading.X) ||
		has(schema.Catalog, heading.Item) && has(schema.Catalog, heading.Capacity) && has(schema.Catalog, heading.Price, heading.PricePerKm, heading.MonthlyPrice)
}
