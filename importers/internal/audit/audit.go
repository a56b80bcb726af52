// Package audit doubts an import. It warns of whatever was not used and is not
// plainly harmless, and of whatever does not agree with the rest.
//
// It gives one warning for each cause, and none for a cause that a question or
// an earlier warning names.
package audit

import (
	"cmp"
	"slices"

	"trunkline/importers/internal/draft"
	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model"
	"trunkline/model/heading"
)

// Run audits the tables of an import, and the network that was made of them.
func Run(d *draft.Draft, tables []*table.Table, log *findings.Log) {
	farSites := checkPositions(d, log)
	checkNames(d, log)
	for _, t := range tables {
		scope := log.For(t)
		switch {
		case t.Role == schema.Ignored:
			checkIgnored(t, tables, scope)
		case t.Origin == grid.Exact || t.Role == schema.Assumptions || len(t.Body) == 0:
		case t.Role == schema.SiteTraffic && !slices.ContainsFunc(t.Columns, func(c table.Column) bool { return c.IsTraffic }): // a question names it
		default:
			figures := figuresOf(t, d.Network.Settings)
			checkColumns(t, d, figures, scope)
			checkHeaders(t, scope)
			checkRowNames(t, figures, scope)
			checkCaptions(t, figures, scope)
			checkHeadings(t, d, scope)
			checkItems(t, d, figures, scope)
			checkLinks(t, d, farSites, scope)
			checkTraffic(t, d, scope)
		}
	}
	checkAnnotations(tables, d.Network.Settings, log)
	checkScale(d, log)
}

// figuresOf says what the figures are that a table gives to the plan.
func figuresOf(t *table.Table, settings model.Settings) vocab.Figures {
	figures := vocab.Figures{Money: t.Role == schema.Catalog, Traffic: t.Role.Table() == model.DemandsTable}
	add := func(unit values.Unit) {
		if !slices.Contains(figures.Units, unit) {
			figures.Units = append(figures.Units, unit)
		}
	}
	for i := range t.Columns {
		c := &t.Columns[i]
		field, name := fieldOf(t, c), c.Unit
		if c.IsTraffic {
			name = t.UnitOf(i, values.Rate)
		}
		unit, _ := values.ParseUnit(name, schema.DimensionOf(field))
		switch {
		case !c.Filled:
		case field.Kind == model.MoneyKind:
			figures.Money = true
			if schema.BasisOf(field.Name).Monthly {
				unit.Months = cmp.Or(unit.Months, 1)
			}
			if schema.BasisOf(field.Name).PerKm {
				unit.Km = cmp.Or(unit.Km, 1)
			}
		case field.Kind == model.LengthKind:
			figures.Lengths, unit.Km = t.Role.Table() == model.LinksTable, cmp.Or(unit.Km, 1)
		case field.Kind == model.CapacityKind:
			figures.BareRates = figures.BareRates || unit.Gbps == 0 && !t.Has(schema.CapacityUnit) && c.Share(vocab.IsRate) < 1
			figures.Traffic, unit.Gbps = figures.Traffic || c.IsTraffic, cmp.Or(unit.Gbps, values.Gbps(settings.WithDefaults().CapacityUnit))
		case field.Name == schema.Geometry && t.Role == schema.Links:
			figures.Lengths, figures.DrawnLengths, unit.Km = true, !t.Has(heading.Length), 1
		case field.Name == schema.PriceUnit:
			for _, text := range c.Sample {
				stated, _ := values.ParseUnit("per "+text, values.Money)
				add(stated)
			}
		}
		add(unit)
	}
	return figures
}

func fieldOf(t *table.Table, c *table.Column) model.Column {
	if c.IsTraffic {
		return schema.Demands.Field(heading.Demand)
	}
	return t.Role.Field(c.Field)
}

// stake words what a table's unread parts could change.
func stake(t *table.Table, figures vocab.Figures) string {
	switch {
	case t.Role == schema.Catalog:
		return "the prices, or where and how each item may be bought"
	case figures.Traffic:
		return "the amount of traffic, or which rows count"
	case figures.Money:
		return "the costs, or which rows count"
	case t.Role.Table() == model.LinksTable:
		return "the links' lengths, costs or capacities"
	case t.Role == schema.Settings:
		return "what the settings mean"
	default:
		return "the sites' positions, costs or traffic"
	}
}
