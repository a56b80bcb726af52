package classify

import (
	"slices"

	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
)

// settingsColumn returns the column that names settings, and how many it names.
func settingsColumn(t *table.Table) (column, count int) {
	for i := range t.Columns[:min(3, len(t.Columns))] {
		named := 0
		for _, text := range append([]string{t.Columns[i].Label}, t.Columns[i].Sample...) {
			if vocab.SettingNamed(text) != "" {
				named++
			}
		}
		if named > count && (i+1 < len(t.Columns) || valueColumn(t) >= 0) {
			column, count = i, named
		}
	}
	return column, count
}

func assignSettings(t *table.Table) {
	column, _ := settingsColumn(t)
	if column+1 >= len(t.Columns) && (column == 0 || valueColumn(t) < 0) {
		return
	}
	if column+1 < len(t.Columns) && vocab.SettingNamed(t.Columns[column].Label) != "" && vocab.SettingNamed(t.Columns[column+1].Label) != "" {
		return // a column for each setting
	}
	if t.HeaderRow >= 0 && (vocab.SettingNamed(t.Columns[column].Label) != "" || vocab.SettingNamed(t.At(t.HeaderRow-1, column).Text) != "") {
		t.SetHeader(-1, -1)
	}
	t.Set(column, schema.Setting)
	value := valueColumn(t)
	if value < 0 || value == column {
		value = column + 1
	}
	t.Set(value, schema.Value)
}

func valueColumn(t *table.Table) int {
	return slices.IndexFunc(t.Columns, func(c table.Column) bool { return vocab.Terms[schema.Value].Score(values.Words(c.Label)) > 0 })
}
