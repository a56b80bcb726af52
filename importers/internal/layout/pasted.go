package layout

import (
	"slices"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/values"
	"trunkline/model"
)

// Pasted returns rows from the clipboard as a table of a known role, or nil if there are
// none. Without a header, they fill the named columns in order.
func Pasted(sheet *grid.Sheet, role Role, current *model.Network, columns []string) *Table {
	first := slices.IndexFunc(sheet.Rows, func(row []grid.Cell) bool { return filled(row) > 0 })
	if first < 0 {
		return nil
	}
	t := &Table{Sheet: sheet, Title: sheet.File, Role: role, first: first, end: len(sheet.Rows)}
	if t.startsWithHeader(current) {
		t.setHeader(-1, first)
		Guess([]*Table{t}, current)
		return t
	}
	t.setHeader(-1, -1)
	if role == Settings {
		t.assignSettings()
		return t
	}
	for i, name := range columns[:min(len(columns), len(t.Columns))] {
		t.Columns[i].Header = name
		if _, known := role.Field(name); known {
			t.Columns[i].Field = name
		}
	}
	return t
}

func (t *Table) startsWithHeader(current *model.Network) bool {
	sites := names{}
	for _, site := range current.Sites {
		sites.add(site.Name)
	}
	fields, cells := map[string]bool{}, 0
	for _, cell := range t.Rows[t.first] {
		text := values.Clean(cell.Text)
		if text == "" {
			continue
		}
		if cells++; values.LooksNumeric(text) && !isYear(text) || sites.has(text) || cells > headerSearchCols {
			return false
		}
		for _, field := range t.Role.Fields() {
			if level(newHeader(text).score(t.Role, field)) >= whole {
				fields[field.Name] = true
			}
		}
	}
	return len(fields) >= min(cells, 2) && t.end > t.first+1
}
