package scenario

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"trunkline/app/internal/wording"
	"trunkline/model"
	"trunkline/model/heading"
)

// Difference is one input that is not the same in all of some networks.
type Difference struct {
	Table model.Table
	Row   string // its name, or "" for a setting
	// Column is "" where some network lacks the whole row. Values are then "yes" or "no".
	Column string
	// Values has the cell's text in each network, and Has says which of them have the row.
	Values []string
	Has    []bool

	numeric bool
}

// Differences lists the settings and cells that differ, with rows matched by name. The user's own
// columns are left out, since no plan depends on them and a comparison goes to other people.
func Differences(networks []*model.Network) []Difference {
	found := settingDifferences(networks)
	for _, table := range []model.Table{model.CatalogTable, model.SitesTable, model.LinksTable, model.DemandsTable} {
		found = append(found, rowDifferences(table, networks)...)
	}
	return found
}

// settingDifferences goes by what applies, whether it was typed or left blank.
func settingDifferences(networks []*model.Network) (found []Difference) {
	typed := slices.ContainsFunc(networks, func(n *model.Network) bool { return n.Settings.FailureUtilization.Filled })
	for _, column := range model.SettingsTable.Columns() {
		if column.Name == heading.FailureUtilization && !typed {
			continue // it only follows Max utilization
		}
		d := Difference{Table: model.SettingsTable, Column: column.Name, numeric: column.Kind.Numeric()}
		for _, n := range networks {
			d.Values, d.Has = append(d.Values, shown(column, wording.Setting(n.Settings, column.Name))), append(d.Has, true)
		}
		if d.differs() {
			found = append(found, d)
		}
	}
	return found
}

func shown(column model.Column, text string) string {
	if column.Kind == model.FlagKind {
		return cmp.Or(text, "no")
	}
	return cmp.Or(text, "blank")
}

func (d *Difference) differs() bool {
	first := d.Values[slices.Index(d.Has, true)]
	for i, value := range d.Values {
		if d.Has[i] && value != first {
			return true
		}
	}
	return false
}

// rowKey tells apart items of one name, in several catalogs or in one.
type rowKey struct {
	name, catalog string
	repeat        int
}

// matchRows returns each row's name, and its index in each network or -1.
func matchRows(table model.Table, networks []*model.Network) (names []string, rows [][]int) {
	index := map[rowKey]int{}
	for side, n := range networks {
		repeats := map[rowKey]int{}
		for row := range n.Rows(table) {
			key := rowKey{name: n.Cell(table, row, heading.Name)}
			if table == model.CatalogTable {
				key = rowKey{name: n.Catalog[row].Name, catalog: n.Catalog[row].Catalog}
			}
			repeats[key]++
			key.repeat = repeats[key]
			at, known := index[key]
			if !known {
				at, index[key] = len(rows), len(rows)
				names, rows = append(names, itemName(key.name, key.catalog)), append(rows, slices.Repeat([]int{-1}, len(networks)))
			}
			rows[at][side] = row
		}
	}
	return names, rows
}

func itemName(name, catalog string) string {
	if catalog == "" {
		return name
	}
	return name + " (" + catalog + ")"
}

func rowDifferences(table model.Table, networks []*model.Network) (found []Difference) {
	names, matched := matchRows(table, networks)
	columns, values := table.Columns(), make([]string, len(networks))
	for at, rows := range matched {
		has, presence := make([]bool, len(rows)), make([]string, len(rows))
		for side, row := range rows {
			has[side], presence[side] = row >= 0, "no"
			if has[side] {
				presence[side] = "yes"
			}
		}
		if slices.Contains(has, false) {
			found = append(found, Difference{Table: table, Row: names[at], Values: presence, Has: has})
		}
		for _, column := range columns {
			for side, n := range networks {
				values[side] = ""
				if has[side] {
					values[side] = shown(column, n.Cell(table, rows[side], column.Name))
				}
			}
			d := Difference{table, names[at], column.Name, values, has, column.Kind.Numeric()}
			if d.differs() {
				d.Values = slices.Clone(values)
				found = append(found, d)
			}
		}
	}
	return found
}

// number returns a network's value, if it is one.
func (d *Difference) number(side int) model.Optional {
	value, err := strconv.ParseFloat(d.Values[side], 64)
	if !d.numeric || err != nil {
		return model.Optional{}
	}
	return model.Some(value)
}

// Changes says in a few phrases how a network differs from another: "Protection link", "Demand × 2 on 116 demands".
func Changes(from, to *model.Network) (phrases []string) {
	type kind struct {
		table  model.Table
		column string
		added  bool
	}
	var kinds []kind
	groups := map[kind][]Difference{}
	for _, d := range Differences([]*model.Network{from, to}) {
		k := kind{d.Table, d.Column, !d.Has[0]}
		if groups[k] == nil {
			kinds = append(kinds, k)
		}
		groups[k] = append(groups[k], d)
	}
	for _, k := range kinds {
		phrases = append(phrases, phrase(groups[k]))
	}
	return phrases
}

var nouns = map[model.Table]string{model.SitesTable: "site", model.LinksTable: "link", model.DemandsTable: "demand", model.CatalogTable: "item"}

// phrase words like differences between two networks.
func phrase(group []Difference) string {
	d := group[0]
	rows := wording.Count(len(group), nouns[d.Table])
	if len(group) == 1 {
		rows = d.Row
	}
	value := d.Values[1]
	if number := d.number(1); number.Filled {
		value = wording.Number(number.Value)
	}
	switch {
	case d.Table == model.SettingsTable:
		return d.Column + " " + value
	case d.Column == "" && d.Has[1]:
		return rows + " added"
	case d.Column == "":
		return rows + " removed"
	case !slices.ContainsFunc(group, func(other Difference) bool { return other.Values[1] != d.Values[1] }):
		return d.Column + " " + value + " on " + rows
	}
	factor := d.number(1).Value / d.number(0).Value
	scaled := !slices.ContainsFunc(group, func(other Difference) bool {
		return !other.number(1).Filled || !(math.Abs(other.number(1).Value/other.number(0).Value-factor) <= 1e-6*factor)
	})
	if scaled {
		return d.Column + " × " + wording.Number(factor) + " on " + rows
	}
	return d.Column + " on " + rows
}
