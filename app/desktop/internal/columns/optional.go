package columns

import (
	"slices"

	"trunkline/app/internal/document/analysis"
	"trunkline/model"
	"trunkline/model/heading"
)

// Optional keeps the columns that few networks need, such as Metric, out of the tables and forms
// until a row has a value or the user asks. Those for backups come with the first Protection.
// A column then stays, or the next one would slip under the cursor.
type Optional struct {
	added map[model.Table][]string
}

// Add shows a column from now on.
func (o *Optional) Add(table model.Table, name string) {
	if o.added == nil {
		o.added = map[model.Table][]string{}
	}
	o.added[table] = append(o.added[table], name)
}

// Reset hides them all again, for another project.
func (o *Optional) Reset() { o.added = nil }

// Split returns a table's columns that are shown, and those that could be added.
func (o *Optional) Split(n *model.Network, table model.Table) (shown, hidden []model.Column) {
	for _, column := range n.Columns(table) {
		forBackups := !column.Extra && (column.Name == heading.Backup || column.Name == heading.FailureUtilization)
		optional := column.Since > 1 && (table != model.SettingsTable || forBackups) && !slices.Contains(o.added[table], column.Name)
		switch {
		case !optional:
			shown = append(shown, column)
		case forBackups && analysis.UsesProtection(n) || anyFilled(n, table, column.Name):
			o.Add(table, column.Name)
			shown = append(shown, column)
		default:
			hidden = append(hidden, column)
		}
	}
	return shown, hidden
}

func anyFilled(n *model.Network, table model.Table, column string) bool {
	for row := range n.Rows(table) {
		if n.Cell(table, row, column) != "" {
			return true
		}
	}
	return false
}
