package columns

import (
	"slices"

	"trunkline/app/internal/document/analysis"
	"trunkline/model"
	"trunkline/model/heading"
)

// Optional keeps the columns that few networks need, such as Metric, out of the tables and forms
// until a row has a value or the user asks. Those for backups come with the first Protection.
// Under IGP routing Metric comes, and what does not apply there goes unless it is filled in.
// Those for years come with Years above 1, and those for parts with the first part.
// A column then stays, or the next one would slip under the cursor.
type Optional struct {
	added map[model.Table][]string
	stays map[tableColumn]bool // it does not apply, but has been seen with a value
}

type tableColumn struct {
	table model.Table
	name  string
}

// Add shows a column from now on.
func (o *Optional) Add(table model.Table, name string) {
	if o.added == nil {
		o.added = map[model.Table][]string{}
	}
	o.added[table] = append(o.added[table], name)
}

// Reset hides them all again, for another project.
func (o *Optional) Reset() { *o = Optional{} }

// Split returns a table's columns that are shown, and those that could be added.
func (o *Optional) Split(n *model.Network, table model.Table) (shown, hidden []model.Column) {
	for _, column := range n.Columns(table) {
		alwaysShown := slices.Contains([]string{heading.Routing, heading.TuneMetrics, heading.Years}, column.Name)
		optional := column.Since > 1 && !alwaysShown && !slices.Contains(o.added[table], column.Name)
		switch {
		case o.leavesOut(n, table, column):
		case !optional:
			shown = append(shown, column)
		case isOfUse(n, column.Name) || anyFilled(n, table, column.Name):
			o.Add(table, column.Name)
			shown = append(shown, column)
		default:
			hidden = append(hidden, column)
		}
	}
	return shown, hidden
}

// isOfUse reports whether the network has a rule that an optional column belongs to.
func isOfUse(n *model.Network, column string) bool {
	switch column {
	case heading.Backup, heading.FailureUtilization:
		return analysis.UsesProtection(n)
	case heading.Metric:
		return n.Settings.IGP()
	case heading.Growth, heading.Forecast, heading.DiscountRate, heading.PriceErosion:
		return n.Settings.YearCount() > 1
	default:
		return IsForParts(column) && n.HasHardware()
	}
}

// IsForParts reports whether one of Trunkline's columns lists parts.
func IsForParts(column string) bool {
	return slices.Contains([]string{heading.Provides, heading.Needs, heading.NeedsAtEnds, heading.SpareParts}, column)
}

// leavesOut reports whether a column has no use under the network's Routing or Years, and no value to clear.
func (o *Optional) leavesOut(n *model.Network, table model.Table, column model.Column) bool {
	useless := []string{heading.TuneMetrics}
	if n.Settings.IGP() {
		useless = []string{heading.Backup, heading.Split, heading.Route}
	}
	if n.Settings.YearCount() > 1 {
		useless = append(useless, heading.Term)
	}
	if column.Extra || !slices.Contains(useless, column.Name) {
		return false
	}
	key := tableColumn{table, column.Name}
	if anyFilled(n, table, column.Name) {
		if o.stays == nil {
			o.stays = map[tableColumn]bool{}
		}
		o.stays[key] = true
	}
	return !o.stays[key]
}

func anyFilled(n *model.Network, table model.Table, column string) bool {
	for row := range n.Rows(table) {
		if n.Cell(table, row, column) != "" {
			return true
		}
	}
	return false
}
