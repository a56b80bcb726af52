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

// setting is a setting's label, with the place of its value.
type setting struct {
	label, name string // the name is blank for a label that is not known
	row, column int
}

// ReadSettings reads a table of settings. It must come before the other tables, as the capacity unit decides how they are read.
func ReadSettings(in *Input, t *table.Table) {
	a, settings := newAppender(in, t, model.SettingsTable), settingsOf(t)
	protection := newProtectionSettings(a, settings)
	for _, s := range settings {
		switch cell := t.At(s.row, s.column); {
		case cell.Blank() || s.name == "" && values.Fold(cell.Text) == "value":
		case s.name == "":
			warnOfUnknownSetting(a, s)
		case cells.HoldsScheme(s.name):
			protection.read(s)
		default:
			readSetting(a, s)
		}
	}
}

// settingsOf lists a table's settings, with Backup last, as what it means depends on Protection.
func settingsOf(t *table.Table) []setting {
	var settings, backups []setting
	add := func(label string, row, column int) {
		if s := (setting{label, vocab.SettingNamed(label), row, column}); s.name == heading.Backup {
			backups = append(backups, s)
		} else {
			settings = append(settings, s)
		}
	}
	name, value := t.ColumnOf(schema.Setting), t.ColumnOf(schema.Value)
	for _, row := range t.Body {
		if name >= 0 && value >= 0 {
			add(t.At(row, name).Text, row, value)
			continue
		}
		for i := range t.Columns {
			t.Columns[i].Consulted = true
			add(t.Columns[i].Label, row, i)
		}
	}
	return append(settings, backups...)
}

func warnOfUnknownSetting(a *appender, s setting) {
	var names []string
	for _, c := range model.SettingsTable.Columns() {
		names = append(names, c.Name)
	}
	a.log.At(model.Warning, a.t.Where(s.row, s.column), "there is no setting %q, so it is not used. The settings are %s.", values.Clean(s.label), strings.Join(names, ", "))
}

func settingIndex(name string) int {
	return slices.IndexFunc(model.SettingsTable.Columns(), func(c model.Column) bool { return c.Name == name })
}

// cellOf returns a reader for a setting's value.
func cellOf(a *appender, s setting) *cells.Column {
	c := a.in.Cells.Column(a.t, s.column, model.SettingsTable.Columns()[settingIndex(s.name)], settingUnit(a.t, s.label, s.row, s.column))
	c.Header = s.label
	return c
}

func readSetting(a *appender, s setting) {
	c := cellOf(a, s)
	text, err := c.Text(s.row)
	if c.Field.Kind == model.TextKind && a.t.Origin != grid.Delimited {
		text = a.t.At(s.row, s.column).Text
	}
	if err == nil {
		err = changeSetting(a, s, s.name, text)
	}
	if err != nil {
		a.reject(c, s.row, -1, err)
		return
	}
	a.t.RowsRead++
}

// changeSetting fills the setting of a name from a cell, and warns if it held something else.
func changeSetting(a *appender, from setting, name, text string) error {
	n, where := a.network, a.t.Where(from.row, from.column)
	before, earlier := n.Settings, n.Cell(model.SettingsTable, 0, name)
	if err := n.SetCell(model.SettingsTable, 0, name, text); err != nil {
		return err
	}
	switch now := n.Cell(model.SettingsTable, 0, name); {
	case name == heading.CapacityUnit:
		declareUnit(a, now, before)
	case name == heading.Currency && earlier != "" && !values.SameCurrency(earlier, now):
		a.log.At(model.Warning, where, "the currency changes from %s to %s. Nothing is converted, so check that all prices are in %s.", earlier, now, now)
	case earlier != "" && earlier != now:
		a.log.At(model.Warning, where, "%s changes from %s to %s.", name, earlier, a.t.Text(from.row, from.column))
	}
	a.in.Draft.Origins[model.SettingsTable][settingIndex(name)] = draft.Origin{Table: a.t, Row: from.row, Column: from.column}
	return nil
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
		confirmed := cells.Choice(model.Column{Kind: model.FlagKind}, t.Text(row, 3))
		if message := t.Text(row, 2); message != "" {
			assumptions = append(assumptions, model.Assumption{Table: model.Table(t.Text(row, 0)), Where: t.Text(row, 1), Message: message, Confirmed: confirmed == "yes"})
		}
	}
	t.RowsRead = len(assumptions)
	return assumptions
}
