package layout

import (
	"strings"

	"trunkline/importers/internal/values"
)

// cellUnit returns the unit that stands with a cell's number, if any does.
func cellUnit(text string, dimension values.Dimension) values.Unit {
	figure, _ := values.Cut(text)
	if unit, ok := values.ParseUnit(figure.Unit, dimension); ok {
		return unit
	}
	return values.Unit{}
}

func isMoney(text string) bool { return cellUnit(text, values.Money).Currency != "" }

// isLength leaves out "100M", which is a rate.
func isLength(text string) bool {
	return cellUnit(text, values.Distance).Km > 0 && !strings.HasSuffix(text, "M")
}

// sharedMoneyUnit returns the unit that all of a column's sums state, such as "€/m".
func (c *Column) sharedMoneyUnit() values.Unit {
	if len(c.sample) == 0 {
		return values.Unit{}
	}
	unit := cellUnit(c.sample[0], values.Money)
	if c.share(func(text string) bool { return cellUnit(text, values.Money) == unit }) < 1 {
		return values.Unit{}
	}
	return unit
}

// holdsUnits finds a column of units under any header. A capital letter alone is likelier a class.
func (c *Column) holdsUnits(dimension values.Dimension) bool {
	isUnit := func(text string) bool {
		if len(text) > 12 || len(text) == 1 && text != "m" {
			return false
		}
		unit, ok := values.ParseUnit(values.Clean(text), dimension)
		return ok && unit != values.Unit{} && (len(text) > 2 || text == strings.ToLower(text)) // "MI" and "GB" are places
	}
	return len(c.sample) > 0 && isUnit(c.sample[0]) && c.share(isUnit) > 0.9
}
