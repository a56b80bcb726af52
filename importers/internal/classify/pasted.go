package classify

import (
	"slices"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model"
)

const maxPastedHeaders = 80

// Pasted returns rows from the clipboard as a table of a known role, or nil if there are
// none. Without a header, they fill the named columns in order.
func Pasted(sheet *grid.Sheet, role schema.Role, current *model.Network, columns []string) *table.Table {
	first := slices.IndexFunc(sheet.Rows, func(row []grid.Cell) bool { return table.Filled(row) > 0 })
	if first < 0 {
		return nil
	}
	t := &table.Table{Sheet: sheet, Title: sheet.File, Role: role, First: first, End: len(sheet.Rows)}
	if startsWithHeader(t, current) {
		t.SetHeader(-1, first)
		Guess([]*table.Table{t}, current)
		return t
	}
	t.SetHeader(-1, -1)
	if role == schema.Settings {
		assignSettings(t)
		return t
	}
	for i, name := range columns[:min(len(columns), len(t.Columns))] {
		t.Columns[i].Header = name
		if role.Has(name) {
			t.Columns[i].Field = name
		}
	}
	return t
}

func startsWithHeader(t *table.Table, current *model.Network) bool {
	sites := names{}
	for _, site := range current.Sites {
		sites.add(site.Name)
	}
	fields, cells := map[string]bool{}, 0
	for _, cell := range t.Rows[t.First] {
		text := values.Clean(cell.Text)
		if text == "" {
			continue
		}
		if cells++; values.LooksNumeric(text) && !vocab.IsYear(text) || sites.has(text) || cells > maxPastedHeaders {
			return false
		}
		for _, field := range t.Role.Fields() {
			if vocab.Level(vocab.NewHeader(text).Score(t.Role, field)) >= vocab.Whole {
				fields[field.Name] = true
			}
		}
	}
	return len(fields) >= min(cells, 2) && t.End > t.First+1
}
