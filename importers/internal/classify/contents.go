package classify

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model/heading"
)

func isQuantity(text string) bool {
	if values.LooksNumeric(text) {
		return true
	}
	_, named := values.NamedRate(text)
	if _, both := values.TwoRates(text); both {
		return true
	}
	figure, ok := values.Cut(text)
	return named || ok && len(figure.Unit) < 12 && text[0] >= '0' && text[0] <= '9'
}

// cellUnit returns the unit that stands with a cell's number, if any does.
func cellUnit(text string, dimension values.Dimension) values.Unit {
	figure, _ := values.Cut(text)
	if unit, ok := values.ParseUnit(figure.Unit, dimension); ok {
		return unit
	}
	return values.Unit{}
}

// isLength leaves out "100M", which is a rate.
func isLength(text string) bool {
	return cellUnit(text, values.Distance).Km > 0 && !strings.HasSuffix(text, "M")
}

// sharedMoneyUnit returns the unit that all of a column's sums state, such as "€/m".
func sharedMoneyUnit(c *table.Column) values.Unit {
	if len(c.Sample) == 0 {
		return values.Unit{}
	}
	unit := cellUnit(c.Sample[0], values.Money)
	if c.Share(func(text string) bool { return cellUnit(text, values.Money) == unit }) < 1 {
		return values.Unit{}
	}
	return unit
}

// holdsUnits finds a column of units under any header. A capital letter alone is likelier a class.
func holdsUnits(c *table.Column, dimension values.Dimension) bool {
	isUnit := func(text string) bool {
		if len(text) > 12 || len(text) == 1 && text != "m" {
			return false
		}
		unit, ok := values.ParseUnit(values.Clean(text), dimension)
		return ok && unit != values.Unit{} && (len(text) > 2 || text == strings.ToLower(text)) // "MI" and "GB" are places
	}
	return len(c.Sample) > 0 && isUnit(c.Sample[0]) && c.Share(isUnit) > 0.9
}

// IsMetric reports whether text could be a routing metric.
func IsMetric(text string) bool {
	metric, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	return err == nil && metric >= 1 && metric < 1<<24 && metric == math.Trunc(metric)
}

// isPeriod reports whether a cell says how often a sum is paid.
func isPeriod(text string) bool {
	unit, ok := values.ParseUnit(values.Clean(text), values.Money)
	return ok && unit.Months > 0 || len(text) < 20 && values.SaysOnce(text)
}

func holdsPeriods(c *table.Column) bool {
	recurs := func(text string) bool { return isPeriod(text) && !values.SaysOnce(text) }
	return isPeriod(c.Sample[0]) && c.Share(isPeriod) == 1 && c.Share(recurs) > 0 &&
		vocab.Terms[schema.ContractTerm].Score(values.Words(c.Label)) == 0 && c.Score(schema.Catalog, schema.Catalog.Field(heading.Item)) < vocab.Whole-20
}

// holdsDistanceBands finds a tariff's ranges such as "0-25 km". Their unit may stand in the header instead.
func holdsDistanceBands(c *table.Column) bool {
	if !c.Mostly(func(text string) bool { _, ok := values.ParseBand(text, 1); return ok }) {
		return false
	}
	unit, words := values.SplitHeader(c.Label, values.Distance)
	return unit.Km > 0 || vocab.Terms[heading.Length].Score(words) > 0 || vocab.Terms[heading.Reach].Score(words) > vocab.Partial ||
		c.Share(func(text string) bool { _, _, ok := values.CutBand(text, true); return ok }) > 0.5
}

// listsCharges reports whether a column says of each row that it is a one-off or a recurring charge, so that one name has several rows.
func listsCharges(t *table.Table) bool {
	return slices.ContainsFunc(t.Columns, func(c table.Column) bool {
		return len(c.Sample) > 0 && holdsPeriods(&c) && c.Share(values.SaysOnce) > 0
	})
}
