// Package draft holds the network that an import is building, and where each of its rows came from.
package draft

import (
	"slices"

	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/model"
	"trunkline/model/heading"
)

// Draft is a network in the making.
type Draft struct {
	Network *model.Network
	// Origins has an entry for each row, and for Settings one for each column.
	Origins map[model.Table][]Origin
	Sites   *SiteIndex
	// Listed says that the input has a table of sites, so links do not add any.
	Listed bool
	// Implied are the sites that only links or demands name, in order.
	Implied []int
}

// New starts from a network, which it takes over.
func New(network *model.Network) *Draft {
	d := &Draft{Network: network, Origins: map[model.Table][]Origin{}}
	for _, target := range model.Tables() {
		d.Origins[target] = make([]Origin, network.Rows(target))
	}
	d.Origins[model.SettingsTable] = make([]Origin, len(model.SettingsTable.Columns()))
	d.IndexSites()
	return d
}

// Origin is where a row came from. A row of the network that the import started from has no table.
type Origin struct {
	Table  *table.Table
	Row    int
	Column int // of a matrix's figure or an implied site's name, and otherwise -1
	// Band is the range of lengths that an item is offered for, if the price list gives one.
	Band *values.Band
}

// Where names the cell that a field of the row came from, or with "" the row.
func (o Origin) Where(field string) string {
	t := o.Table
	switch {
	case o.Column >= 0 && t.Has(schema.Figure) && t.HeaderRow >= 0 && (field == heading.To || field == heading.From && t.Role == schema.TrafficSeries):
		return t.Where(t.HeaderRow, o.Column)
	case o.Column >= 0 && (field != heading.From || !t.Has(heading.From)):
		return t.Where(o.Row, o.Column)
	case field == "":
		return t.Where(o.Row, -1)
	default:
		return t.Where(o.Row, t.ColumnOf(field))
	}
}

// Literal reports whether a row's text is to be taken letter for letter.
func (o Origin) Literal() bool { return o.Table == nil || o.Table.Verbatim }

// AddRow appends a blank row, and returns its index.
func (d *Draft) AddRow(target model.Table, from Origin) int {
	d.Origins[target] = append(d.Origins[target], from)
	return d.Network.AddRow(target)
}

// Expect makes room for so many more links or demands.
func (d *Draft) Expect(target model.Table, count int) {
	d.Origins[target] = slices.Grow(d.Origins[target], count)
	if target == model.LinksTable {
		d.Network.Links = slices.Grow(d.Network.Links, count)
	} else {
		d.Network.Demands = slices.Grow(d.Network.Demands, count)
	}
}

// AddSite appends a site that no table of sites lists, and returns its index.
func (d *Draft) AddSite(name string, from Origin) int {
	at := d.AddRow(model.SitesTable, from)
	d.Network.Sites[at].Name = name
	d.Sites.Add(at)
	return at
}

// DropRows deletes rows with their origins. It asks about every row before it moves any.
func (d *Draft) DropRows(target model.Table, drop func(at int) bool) {
	dropped := make([]bool, d.Network.Rows(target))
	for at := range dropped {
		dropped[at] = drop(at)
	}
	if !slices.Contains(dropped, true) {
		return
	}
	d.Origins[target] = without(d.Origins[target], dropped)
	switch n := d.Network; target {
	case model.SitesTable:
		n.Sites = without(n.Sites, dropped)
		d.IndexSites()
	case model.LinksTable:
		n.Links = without(n.Links, dropped)
	case model.DemandsTable:
		n.Demands = without(n.Demands, dropped)
	case model.CatalogTable:
		n.Catalog = without(n.Catalog, dropped)
	case model.SettingsTable:
	}
}

func without[Row Origin | model.Site | model.Link | model.Demand | model.Item](rows []Row, dropped []bool) []Row {
	kept := rows[:0]
	for at := range rows {
		if !dropped[at] {
			kept = append(kept, rows[at])
		}
	}
	if len(kept) == 0 {
		return nil
	}
	return kept
}

// RowsOf returns the rows of the network that came from a table.
func (d *Draft) RowsOf(t *table.Table, target model.Table) []int {
	var rows []int
	for at, origin := range d.Origins[target] {
		if origin.Table == t {
			rows = append(rows, at)
		}
	}
	return rows
}

// Batch is the rows that one table has just appended to the network.
type Batch struct {
	Table  *table.Table
	Target model.Table
	Start  int // the first of them
	// Written are the target's columns that the table fills, or leaves blank.
	Written []string
}
