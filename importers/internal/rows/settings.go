package rows

import (
	"slices"
	"strings"

	"trunkline/importers/internal/cells"
	"trunkline/importers/internal/draft"
	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model"
	"trunkline/model/heading"
)

// ReadSettings reads a table of settings. It must come before the other tables, as the capacity unit decides how they are read.
func ReadSettings(in *Input, t *table.Table) {
	a := newAppender(in, t, model.SettingsTable)
	name, value := t.ColumnOf(schema.Setting), t.ColumnOf(schema.Value)
	for _, row := range t.Body {
		if name >= 0 && value >= 0 {
			readSetting(a, t.At(row, name).Text, row, value)
			continue
		}
		for i := range t.Columns {
			t.Columns[i].Consulted = true
			readSetting(a, t.Columns[i].Label, row, i)
		}
	}
}

func readSetting(a *appender, label string, row, index int) {
	t, n := a.t, a.network
	cell, name, where := t.At(row, index), vocab.SettingNamed(label), t.Where(row, index)
	settings := model.SettingsTable.Columns()
	at := slices.IndexFunc(settings, func(c model.Column) bool { return c.Name == name })
	if cell.Blank() || at < 0 && values.Fold(cell.Text) == "value" {
		return
	}
	if at < 0 {
		var names []string
		for _, c := range settings {
			names = append(names, c.Name)
		}
		a.log.At(model.Warning, where, "there is no setting %q, so it is not used. The settings are %s.", values.Clean(label), strings.Join(names, ", "))
		return
	}
	c := a.in.Cells.Column(t, index, settings[at], settingUnit(t, label, row, index))
	c.Header = label
	before, earlier := n.Settings, n.Cell(model.SettingsTable, 0, name)
	text, err := c.Text(row)
	if c.Field.Kind == model.TextKind && t.Origin != grid.Delimited {
		text = cell.Text
	}
	if err == nil {
		err = n.SetCell(model.SettingsTable, 0, name, text)
	}
	if err != nil {
		a.reject(c, row, -1, err)
		return
	}
	t.RowsRead++
	switch now := n.Cell(model.SettingsTable, 0, name); {
	case name == heading.CapacityUnit:
		declareUnit(a, now, before)
	case name == heading.Currency && earlier != "" && !values.SameCurrency(earlier, now):
		a.log.At(model.Warning, where, "the currency changes from %s to %s. Nothing is converted, so check that all prices are in %s.", earlier, now, now)
	case earlier != "" && earlier != now:
		a.log.At(model.Warning, where, "%s changes from %s to %s.", name, earlier, t.Text(row, index))
	}
	a.in.Draft.Origins[model.SettingsTable][at] = draft.Origin{Table: t, Row: row, Column: index}
}

// settingUnit returns the unit that a setting's label states, or else the cell after its value.
func settingUnit(t *table.Table, label string, row, index int) string {
	unit, _ := values.SplitHeader(label, values.Plain)
	if after, ok := values.ParseUnit(t.Text(row, index+1), values.Plain); ok && after != (values.Unit{}) && t.Columns[index+1].Field == "" {
		unit, t.Columns[index+1].Consulted = after, true
	}
	return unit.Name(values.Plain)
}

// declareUnit records a file's capacity unit. A network that has figures already keeps its own, and the file's are converted.
func declareUnit(a *appender, unit string, before model.Settings) {
	first, own := a.in.Cells.DeclareUnit(a.t, unit), before.WithDefaults().CapacityUnit
	if first && !hasCapacities(a.network) || unit == own {
		return
	}
	a.network.Settings.CapacityUnit = before.CapacityUnit
	if values.Gbps(unit) != values.Gbps(own) {
		a.log.OfTable(model.Note, "its capacities are in %s, and are converted to the network's %s.", unit, own)
	}
}

func hasCapacities(n *model.Network) bool {
	sized := func(p model.Pricing) bool {
		return p.ExistingCapacity.Filled || p.MaxLoad.Filled || p.CostPerUnit.Filled
	}
	return len(n.Demands)+len(n.Catalog) > 0 ||
		slices.ContainsFunc(n.Links, func(l model.Link) bool { return sized(l.Pricing) }) ||
		slices.ContainsFunc(n.Sites, func(s model.Site) bool { return sized(s.Pricing) })
}

// Assumptions reads the sheet in which a template keeps what earlier imports assumed.
func Assumptions(t *table.Table) []model.Assumption {
	var assumptions []model.Assumption
	for _, row := range t.Body {
		confirmed, _ := cells.Choice(model.Column{Kind: model.FlagKind}, t.Text(row, 3))
		if message := t.Text(row, 2); message != "" {
			assumptions = append(assumptions, model.Assumption{Table: model.Table(t.Text(row, 0)), Where: t.Text(row, 1), Message: message, Confirmed: confirmed == "yes"})
		}
	}
	t.RowsRead = len(assumptions)
	return assumptions
}
