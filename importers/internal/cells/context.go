// Package cells turns a table's cells into the network's values: numbers in its
// units, sums on their basis, coordinates and choices. It notes what it assumed.
package cells

import (
	"cmp"
	"slices"
	"strings"

	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/model"
)

// Context is what the columns of one import share.
type Context struct {
	settings *model.Settings
	tables   []*table.Table
	log      *findings.Log

	declared      map[string]string // the capacity unit that each file's settings give, and under "" the first of them
	converted     bool              // some rate is stated in another unit than the network's
	largestStated float64           // of the rates that state their unit, in the network's
	bare          []*Column         // capacities that state no unit
	named         int               // rates such as STM-16 so far
	marks         map[*table.Table]values.Mark
}

// NewContext reads cells for a network with these settings. The first currency that it meets becomes the network's.
func NewContext(settings *model.Settings, tables []*table.Table, log *findings.Log) *Context {
	return &Context{settings: settings, tables: tables, log: log, declared: map[string]string{}, marks: map[*table.Table]values.Mark{}}
}

// DeclareUnit records the capacity unit of a table's file, and reports whether it is the first.
func (x *Context) DeclareUnit(t *table.Table, unit string) bool {
	first := len(x.declared) == 0
	x.declared[t.File] = unit
	if first && t.Origin != grid.Exact {
		x.declared[""] = unit
	}
	return first
}

// DeclaredUnit returns the unit that some settings give to a table's bare capacities, or "".
func (x *Context) DeclaredUnit(t *table.Table) string {
	if t.Origin >= grid.Attributes {
		return x.declared[t.File]
	}
	return cmp.Or(x.declared[t.File], x.declared[""])
}

// OwnUnit returns the network's capacity unit.
func (x *Context) OwnUnit() string { return x.settings.WithDefaults().CapacityUnit }

// isOwn reports whether text is the network's own unit or currency, which may be one that is known nowhere else.
func (x *Context) isOwn(text string) bool {
	return slices.ContainsFunc([]string{x.settings.CapacityUnit, x.settings.Currency}, func(own string) bool {
		return own != "" && strings.TrimSuffix(values.Fold(own), "s") == strings.TrimSuffix(values.Fold(text), "s")
	})
}

// ReportBareRates says which unit was assumed for capacities that state none. It comes last, as other columns may cast doubt on them.
func (x *Context) ReportBareRates() {
	for _, c := range x.bare {
		switch column := &c.t.Columns[c.Index]; {
		case column.UnitQuestioned:
		case x.converted && (!c.t.FollowsTemplate() || c.dwarfs(x.largestStated)):
			c.log.OfColumn(model.Warning, c.Index, "%s, so it is read as %s, though other figures are in another unit. If that is wrong, put the unit in its header or in the mapping.", c.statesNoUnit(), x.OwnUnit())
		case !column.HeadedAsTemplate():
			c.log.OfColumn(model.Note, c.Index, "%s, so it is read as %s.", c.statesNoUnit(), x.OwnUnit())
		}
	}
}

// dwarfs reports whether a column's bare figures are too large to go with another's. Items may be far larger than demands.
func (c *Column) dwarfs(stated float64) bool {
	if c.t.Role == schema.Catalog {
		return c.largestBare >= 1000*stated
	}
	return c.largestBare > 2*stated
}
