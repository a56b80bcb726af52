package importers

import (
	"slices"
	"strings"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/layout"
	"trunkline/importers/internal/values"
	"trunkline/model"
)

const capacityUnitSetting = "Capacity unit"

// readSettings comes first, as the capacity unit decides how every other table is read.
func (b *builder) readSettings() {
	b.units.declared = map[string]string{}
	for _, t := range b.withRole(layout.Settings) {
		r := &rowReader{builder: b, t: t, target: model.SettingsTable}
		name, value := t.ColumnOf(layout.Setting), t.ColumnOf(layout.Value)
		for _, row := range t.Body {
			if name >= 0 && value >= 0 {
				r.readSetting(t.At(row, name).Text, row, value)
				continue
			}
			for i, c := range t.Columns {
				r.readSetting(c.Label, row, i)
			}
		}
	}
}

func (r *rowReader) readSetting(label string, row, index int) {
	cell, name := r.t.At(row, index), layout.SettingNamed(label)
	columns := model.SettingsTable.Columns()
	at := slices.IndexFunc(columns, func(c model.Column) bool { return c.Name == name })
	if cell.Blank() || at < 0 && values.Fold(cell.Text) == "value" {
		return
	}
	where := r.t.Where(row, index)
	if at < 0 {
		var names []string
		for _, c := range columns {
			names = append(names, c.Name)
		}
		r.say(model.Warning, where, "there is no setting %q, so it is not used. The settings are %s.", values.Clean(label), strings.Join(names, ", "))
		return
	}
	c := &column{index: index, header: label, field: columns[at]}
	if c.field.Kind.Numeric() {
		c.unit, _ = values.SplitHeader(label, values.Plain)
	}
	before, earlier := r.network.Settings, r.network.Cell(r.target, 0, name)
	if err := r.readCell(c, cell, row, 0); err != nil {
		r.reject(c, row, -1, err)
		return
	}
	if c.field.Kind == model.TextKind && r.t.Origin != grid.Delimited {
		_ = r.network.SetCell(r.target, 0, name, cell.Text) // any text suits it
	}
	r.t.rowsRead++
	now := r.network.Cell(r.target, 0, name)
	switch {
	case name == capacityUnitSetting:
		r.declareUnit(now, before)
	case name == "Currency" && earlier != "" && !values.SameCurrency(earlier, now):
		r.say(model.Warning, where, "the currency changes from %s to %s. Nothing is converted, so check that all prices are in %s.", earlier, now, now)
	case earlier != "" && earlier != now:
		r.say(model.Warning, where, "%s changes from %s to %s.", name, earlier, r.text(row, index))
	}
	r.origins[r.target][at] = origin{r.t.Table, row, index}
}

// declareUnit records a file's capacity unit. A network that has figures already keeps its own, and the file's are converted.
func (r *rowReader) declareUnit(unit string, before model.Settings) {
	first := len(r.units.declared) == 0
	r.units.declared[r.t.File] = unit
	if first && r.t.Origin != grid.Exact {
		r.units.declared[""] = unit
	}
	own := before.WithDefaults().CapacityUnit
	if first && !hasCapacities(r.network) || unit == own {
		return
	}
	r.network.Settings.CapacityUnit = before.CapacityUnit
	if gbps(unit) != gbps(own) {
		r.sayOf(r.t, model.Note, "its capacities are in %s, and are converted to the network's %s.", unit, own)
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
