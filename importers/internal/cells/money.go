package cells

import (
	"cmp"
	"fmt"
	"slices"

	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model"
)

// Sum is money in whole units of the currency, for each km, month and unit of capacity that its field counts.
type Sum struct {
	Field  string // blank for a blank cell
	Amount float64
}

// billing is what a header says about how often its sums are paid.
type billing struct {
	once   bool // such as NRC
	stated bool // such as MRC, and not merely "recurring"
	recurs bool
	// beside says that other columns hold sums too, and besideRecurring that some of those recur.
	beside, besideRecurring bool
}

func billingOf(t *table.Table, index int) billing {
	own := &t.Columns[index]
	header := own.Group + " " + own.Label
	b := billing{stated: values.StatesPeriod(header), recurs: schema.BasisOf(own.Field).Monthly}
	b.once = !b.recurs && values.SaysOnce(header)
	for i, c := range t.Columns {
		if i != index && c.Filled && t.Role.Field(c.Field).Kind == model.MoneyKind {
			b.beside, b.besideRecurring = true, b.besideRecurring || schema.BasisOf(c.Field).Monthly
		}
	}
	return b
}

// priceUnit reads a cell of a column that says what prices are for, as far as it bears on this column.
func (c *Column) priceUnit(text string, column int) (values.Unit, bool) {
	unit, ok := c.parseUnit("per " + text) // here "m" is a metre, not a million
	if !ok {
		return values.Unit{}, vocab.NamesPiece(text) || values.IsPlaceholder(text) || values.SaysOnce(text) || c.context.isOwn(text)
	}
	header := c.t.Columns[column].Header
	switch b := c.billing; {
	case unit.Months == 0:
	case b.once || b.besideRecurring && !b.recurs:
		unit.Months = 0
	case b.stated && unit.Months != c.unit.Months && c.unit.Months > 0:
		unit.Months = 0
		c.log.OfColumn(model.Warning, column, "%q names other periods than %q does. The sums are read as their own header says. If they are for the period billed, head them Recurring cost.", header, c.Header)
	case !values.StatesPeriod(text) && !b.stated:
		c.log.OfColumn(model.Warning, column, "%q says %q and names no period, so those sums are read as monthly.", header, text)
	}
	if (unit.Km != 0 || unit.Gbps != 0) && c.billing.beside {
		c.log.OfColumn(model.Warning, column, "%q applies to every price in its row, also to %q. If that is for a whole piece, write the unit in the other prices' headers instead.", header, c.Header)
	}
	return unit, true
}

// paidOnce reports whether the row says that a sum under a header such as "Recurring cost" does not recur.
func (c *Column) paidOnce(row int) bool {
	return c.billing.recurs && !c.billing.stated && slices.ContainsFunc(c.unitColumns, func(at int) bool {
		return c.t.Columns[at].Field == schema.PriceUnit && values.SaysOnce(c.t.At(row, at).Text)
	})
}

// Sum reads money, and says where its unit puts it: "12 €/km" in a column of prices is a price per km.
func (c *Column) Sum(row int) (Sum, error) {
	value, unit, err := c.Quantity(row)
	if err != nil || !value.Filled {
		return Sum{}, err
	}
	basis := schema.BasisOf(c.Field.Name).With(unit)
	if c.paidOnce(row) {
		basis.Monthly, unit.Months = false, 0
	}
	field := c.t.Role.FieldFor(basis)
	if field == "" {
		return Sum{}, fmt.Errorf("a sum %s has no place among %s. Work it out for one of the template's price columns", unit.Name(values.Money), c.t.Role)
	}
	factor, err := c.moneyFactor(unit, basis)
	return Sum{field, values.Scale(value.Value, factor)}, err
}

func (c *Column) moneyFactor(unit values.Unit, basis schema.Basis) (float64, error) {
	switch settings := c.context.settings; {
	case unit.Currency == "" || unit.Currency == settings.Currency:
	case settings.Currency == "":
		settings.Currency = unit.Currency
	case !values.SameCurrency(settings.Currency, unit.Currency):
		return 0, fmt.Errorf("it is in %s, and other prices are in %s. Nothing is converted, so use one currency throughout", unit.Currency, settings.Currency)
	}
	factor := cmp.Or(unit.Times, 1) / cmp.Or(unit.Km, 1) / cmp.Or(unit.Months, 1)
	if basis.PerUnit && (unit.Gbps != 0 || c.context.DeclaredUnit(c.t) != "") {
		rate, err := c.RateFactor(unit)
		if err != nil {
			return 0, err
		}
		factor /= rate
	}
	if unit.Months > 1 {
		c.log.OfColumn(model.Note, c.Index, "sums for %s are divided into monthly ones.", values.Counted(int(unit.Months), "month"))
	}
	if unit.PerEnd && c.t.Role != schema.Sites {
		factor *= 2
		c.log.OfColumn(model.Note, c.Index, "sums per end are doubled, as a link has two.")
	}
	return factor, nil
}
