package classify

import (
	"slices"
	"strings"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model"
	"trunkline/model/heading"
)

// hints reports whether the table's name, or failing that its title or its file's name, speaks for a role.
func hints(t *table.Table, role schema.Role) bool {
	sources := []string{t.Name, strings.Join(t.Titles(), " "), t.Stem()}
	if t.Name == "" {
		sources = []string{t.Stem(), sources[1]}
	}
	if t.First > 0 || t.Shared {
		sources = []string{strings.Join(t.Titles(), " ")}
	}
	for _, source := range sources {
		words, spoken := values.Words(source), false
		for hinted, set := range vocab.RoleHints {
			if hinted != schema.Ignored && vocab.HasAny(words, set) {
				if spoken = true; hinted == role {
					return true
				}
			}
		}
		if spoken {
			return false
		}
	}
	return false
}

// plainRole returns the role that a table shows by itself, or "".
func plainRole(t *table.Table, hasEnds bool) schema.Role {
	switch _, settings := settingsColumn(t); {
	case t.Table != "":
		return schema.RoleOf(t.Table)
	case t.Matrix:
		return matrixRole(t)
	case vocab.RoleHints[schema.Ignored][values.Phrase(t.Name)], t.Name == "" && vocab.RoleHints[schema.Ignored][values.Phrase(t.Stem())] && !hasEnds:
		t.Why = HoldsNotes
		return schema.Ignored
	case hasEnds && (templateLike(t) || hints(t, schema.Links) || hints(t, schema.Demands)) && !hints(t, schema.Catalog):
		return ""
	case hints(t, schema.Settings) && (settings > 0 || len(t.Columns) <= 3), settings > 1 && 2*settings >= len(t.Body),
		settings > 0 && len(t.Columns) > 1 && t.Columns[0].Label == schema.Setting:
		return schema.Settings
	}
	items, sites := fieldScores(candidates(t, schema.Catalog)), fieldScores(candidates(t, schema.Sites))
	placed := sites[heading.Latitude] > 0 && sites[heading.Longitude] > 0 || sites[heading.X] > 0 && sites[heading.Y] > 0 || sites[schema.Geometry] > 0
	switch {
	case hasEnds && (vocab.Level(sites[heading.Latitude]) < vocab.Whole || vocab.Level(sites[heading.Name]) < vocab.Whole) && (!hints(t, schema.Catalog) || vocab.Level(items[heading.Item]) < vocab.Whole || items[heading.Capacity] == 0 || !endsAreFigures(t)):
		return "" // unless "Router 1" and "Router 2" are a site's, or heading.From and heading.To bound a price's band
	case placed:
		return schema.Sites
	case hints(t, schema.Catalog) && (isPriced(t, items) || items[heading.Capacity] > 0), items[heading.Item] == vocab.Template && items[heading.Capacity] > 0,
		items[heading.Item] > 0 && items[heading.Provides] > vocab.Faint:
		return schema.Catalog
	case hints(t, schema.Sites) && !hints(t, schema.Demands) && !hints(t, schema.Links) && (sites[heading.Name] > 0 || len(t.Body) > 0):
		return schema.Sites
	case !hints(t, schema.Links) && !hints(t, schema.Demands) && listsItems(t, items, sites):
		return schema.Catalog
	default:
		return ""
	}
}

func endsAreFigures(t *table.Table) bool { return t.Columns[endsByHeader(t)[0].from].Numeric() }

func describesRates(t *table.Table) bool {
	return slices.ContainsFunc(t.Columns, func(c table.Column) bool {
		return c.Share(func(text string) bool { _, ok := values.RateIn(text); return ok }) > 0.3
	})
}

// SaysTraffic reports whether a column of figures for each site is plainly their traffic, and not just a size or a value.
func SaysTraffic(t *table.Table, column int) bool {
	unit, words := values.SplitHeader(t.Columns[column].Header, values.Rate)
	switch {
	case vocab.HasAny(words, vocab.RoleHints[schema.Demands]):
		return vocab.Terms[heading.Demand].Score(words) > 0
	case t.Role == schema.SiteTraffic && hints(t, schema.Demands) && len(t.Figures()) == 1:
		return true
	default:
		return t.Origin != grid.Attributes && !vocab.HasAny(words, vocab.NeutralAmounts) && (unit.Gbps > 0 || vocab.Rate.Score(words) > vocab.Faint)
	}
}

// HoldsResults reports whether the table describes a finished plan, whose costs are no prices.
func HoldsResults(t *table.Table) bool {
	has := func(words ...string) bool {
		return slices.ContainsFunc(t.Columns, func(c table.Column) bool { return slices.Contains(words, values.Fold(c.Label)) })
	}
	return has("load") && has("utilization", "utilisation")
}

func isPriced(t *table.Table, items map[string]int) bool {
	return slices.ContainsFunc(schema.Catalog.Fields(), func(field model.Column) bool { return field.Kind == model.MoneyKind && items[field.Name] > 0 }) ||
		slices.ContainsFunc(t.Columns, func(c table.Column) bool { _, _, banded := values.CutBand(c.Label, true); return banded })
}

// listsItems reports whether a table has prices and sizes, by its columns' scores as those of items and as those of sites.
func listsItems(t *table.Table, items, sites map[string]int) bool {
	named := items[heading.Item] > 0 || items[heading.PartNumber] > 0 || vocab.Level(items[heading.Capacity]) >= vocab.Whole && vocab.Level(sites[heading.Name]) < vocab.Whole
	return named && isPriced(t, items) && (items[heading.Capacity] > 0 || describesRates(t))
}
