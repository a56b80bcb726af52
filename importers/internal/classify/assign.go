package classify

import (
	"cmp"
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

// assignFields gives each field its best column. The ends must be set already.
func assignFields(t *table.Table) {
	switch t.Role {
	case schema.Demands:
		assignSeriesColumns(t)
	case schema.Catalog:
		assignBandColumns(t)
	}
	won := map[string]int{}
	for _, found := range candidates(t, t.Role) {
		c := &t.Columns[found.column]
		if field := t.Role.Field(found.field); field.Kind == model.MoneyKind && won[found.field] > 0 {
			found.field = cmp.Or(t.Role.MoneyField(found.field, sharedMoneyUnit(c)), found.field)
		}
		switch {
		case c.Field != "" || c.Consulted:
		case found.field == schema.PriceUnit:
			t.Add(found.column, found.field) // one may say "per metre", and another "monthly"
		case won[found.field] == 0 || schema.Repeats(found.field):
			won[found.field] = found.score
			t.Set(found.column, found.field)
			field := t.Role.Field(found.field)
			c.Guessed = c.Filled && (field.Kind == model.MoneyKind && (vocab.Level(found.score) < vocab.Whole || found.score < vocab.Template && HoldsResults(t)) && !values.OneSlipApart(values.Fold(c.Label), values.Fold(field.Name)) ||
				found.field == schema.Circuits && !vocab.IsRate(c.Label))
		case c.Rival == "" && c.Filled:
			c.Rival, c.Tied = found.field, vocab.Level(found.score) == vocab.Level(won[found.field]) && won[found.field] < vocab.Template
		}
	}
	switch t.Role {
	case schema.Sites:
		settleSiteName(t)
	case schema.Links:
		settleLinkColumns(t)
	case schema.Demands:
		settleAmount(t)
	case schema.Catalog:
		if quantity := t.ColumnOf(schema.Quantity); quantity >= 0 && !t.Columns[quantity].Numeric() && !t.Has(schema.LeastQuantity) {
			t.Set(quantity, schema.LeastQuantity) // ranges such as "10-49"
		}
		if needs := t.ColumnOf(heading.Needs); needs >= 0 && !t.Has(heading.Provides) && !t.Columns[needs].HeadedAsTemplate() {
			t.Set(needs, "") // a vendor's "Requires" is prose
		}
		if number := t.ColumnOf(heading.PartNumber); !t.Has(heading.Item) && number >= 0 {
			t.Set(number, heading.Item)
		} else if text := t.FreeColumns(false); !t.Has(heading.Item) && len(text) > 0 {
			t.Set(text[0], heading.Item)
		}
	}
}

// assignVerbatim takes the template's own headers and nothing else.
func assignVerbatim(t *table.Table) {
	next := 0
	for _, field := range t.Role.Table().Columns() {
		i := slices.IndexFunc(t.Columns, func(c table.Column) bool { return c.Header == field.Name })
		// Out of its place, a newer column is the user's own in an older template.
		if i == next || i >= 0 && t.Origin == grid.Exact {
			t.Columns[i].Field, next = field.Name, next+1
		}
	}
}

// assignBandColumns takes every column of a tariff that has one for each range of distances.
func assignBandColumns(t *table.Table) {
	for _, i := range t.FreeColumns(true) {
		c := &t.Columns[i]
		band, _, found := values.CutBand(c.Label, true)
		if !found {
			continue
		}
		unit, _ := values.ParseUnit(t.UnitOf(i, values.Money), values.Money)
		if vocab.Recurs(c.Group + " " + c.Label) {
			unit.Months = 1
		}
		t.Add(i, t.Role.MoneyField("", unit))
		c.Band = &band
	}
}

func settleSiteName(t *table.Table) {
	name := t.ColumnOf(heading.Name)
	if name >= 0 && (t.Unique(name) || slices.Contains(values.Words(t.Columns[name].Label), "name") || t.Origin == grid.Attributes) {
		return
	}
	for i, c := range t.Columns {
		if c.Rival == heading.Name && t.Unique(i) && !c.Numeric() {
			t.Set(i, heading.Name)
			return
		}
	}
	if name >= 0 || t.Origin == grid.Attributes {
		return
	}
	free := append(t.FreeColumns(false), t.FreeColumns(true)...)
	if at := slices.IndexFunc(free, t.Unique); len(free) > 0 {
		t.Set(free[max(at, 0)], heading.Name)
	}
}

// assignBareCoordinates reads "name, number, number" with no header as a position on a plain canvas.
func assignBareCoordinates(t *table.Table) {
	if figures := t.Figures(); len(figures) == 2 {
		t.Set(figures[0], heading.X)
		t.Set(figures[1], heading.Y)
	}
}

var usedWords = values.Set("used, occupied, belegt, belegte, utilisee, utilizada")

func settleLinkColumns(t *table.Table) {
	capacity := schema.Catalog.Field(heading.Capacity)
	for i := range t.Columns {
		c := &t.Columns[i]
		switch words := values.Words(c.Label); {
		case c.Field != "":
		case !t.Has(heading.Length) && c.Share(isLength) > 0.8 && (len(words) == 0 || vocab.HasAny(words, vocab.LabelWords) || vocab.HasAny(words, vocab.NeutralAmounts)):
			t.Set(i, heading.Length) // such as the label of a drawn edge
		case c.Rival == "" && !t.Has(heading.ExistingCapacity) && c.Score(schema.Catalog, capacity) > 0 && c.Share(isQuantity) > 0.5 && !vocab.HasAny(words, usedWords):
			c.Rival = heading.ExistingCapacity
		}
	}
	t.PerInterface = listsInterfaces(t)
	if figures := t.Figures(); t.HeaderRow < 0 && len(figures) > 0 {
		t.Set(figures[0], heading.Length)
	}
}

// listsInterfaces reports whether each row is a router's interface, and not a link with one at each end.
func listsInterfaces(t *table.Table) bool {
	titled := vocab.SaysInterface(strings.Join(append(t.Titles(), t.Name, t.Stem()), " "))
	return t.PerInterface || titled || slices.ContainsFunc(t.Columns, func(c table.Column) bool {
		words := values.Words(c.Label)
		side, _ := vocab.SideOf(words)
		return vocab.SaysInterface(c.Label) && c.Share(vocab.IsRate) < 0.5 && (side == "" || slices.Contains(words, "local"))
	})
}

func settleAmount(t *table.Table) {
	namesRates := func(c table.Column) bool { return c.Field == "" && c.Share(vocab.IsRate) > 0.8 }
	if rates := slices.IndexFunc(t.Columns, namesRates); rates >= 0 && !t.Has(heading.Demand) && !slices.ContainsFunc(t.Columns[rates+1:], namesRates) {
		t.Set(rates, heading.Demand) // such as a service's type, "10GE"
	}
	figures := slices.DeleteFunc(t.Figures(), func(i int) bool { return values.CountsPackets(t.Columns[i].Header) })
	counted := slices.ContainsFunc(t.Columns, func(c table.Column) bool {
		_, rated := values.RateIn(c.Label)
		return c.Field == schema.Circuits && rated
	})
	if count := t.ColumnOf(schema.Circuits); count >= 0 && !counted && !t.Has(heading.Demand) {
		figures = []int{count} // with no rate to multiply, the count is the amount
	}
	if count, amount := t.ColumnOf(schema.Circuits), t.ColumnOf(heading.Demand); count >= 0 && amount >= 0 && !counted && vocab.Total.Score(values.Words(t.Columns[amount].Label)) > 0 {
		t.Set(count, "") // a total has been multiplied already
		t.Columns[count].Consulted = true
	}
	if t.Has(heading.Demand) || counted || len(figures) == 0 {
		return
	}
	t.Set(figures[0], heading.Demand)
	for _, other := range figures[1:] {
		t.Columns[other].Rival, t.Columns[other].Tied = heading.Demand, true
	}
}

// Identifier returns the first unused column that is headed as an ID and differs in every row, or -1.
func Identifier(t *table.Table) int {
	for i, c := range t.Columns {
		if !t.Verbatim && c.Field == "" && vocab.SaysIdentifier(c.Label) && t.Unique(i) {
			return i
		}
	}
	return -1
}
