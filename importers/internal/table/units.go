package table

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model/heading"
)

// UnitOf returns the unit that a column's headers state, or else the text above and below the table.
func (t *Table) UnitOf(column int, dimension values.Dimension) string {
	c := &t.Columns[column]
	var unit values.Unit
	if t.Role == schema.TrafficSeries {
		unit = vocab.PairUnit(c.Label)
	} else if c.Field != schema.Figure {
		own, _ := values.SplitHeader(c.Label, dimension)
		group, _ := values.SplitHeader(c.Group, dimension)
		unit = own.Over(group)
	}
	if c.Field == heading.X || c.Field == heading.Y {
		return values.Unit{Km: unit.Km}.Name(dimension) // a caption's unit is that of lengths
	}
	unstated := unit == values.Unit{} || dimension != values.Money && unit.OnlyScales()
	if !unstated && (dimension != values.Money || unit.Currency != "" || unit.Times != 0) {
		return unit.Name(dimension)
	}
	around := t.captionUnit(dimension)
	mainFigure := c.Field == schema.Figure || c.Field == heading.Demand && t.Role == schema.Demands
	if dimension != values.Money && !mainFigure && around.OnlyScales() {
		around.Times = 0 // "in thousands" above links or items speaks of their prices
	}
	if unstated && (dimension == values.Rate || c.Field == schema.Figure) {
		if titled := t.titleUnit(dimension); titled != (values.Unit{}) {
			around = titled.Over(values.Unit{Times: around.Times})
		}
	}
	return unit.Over(around).Name(dimension)
}

// titleUnit finds a unit in words such as "Traffic in Mbit/s". It gives up if they name several.
func (t *Table) titleUnit(dimension values.Dimension) values.Unit {
	var found values.Unit
	for _, title := range append(t.Titles(), t.Name) {
		fields := strings.Fields(title)
		for i, word := range fields {
			// "100 Gbit/s backbone" states no unit.
			unit, _ := values.SplitHeader(word, dimension)
			if unit.OnlyScales() || len(word) < 2 || strings.ContainsAny(word, "0123456789") && !strings.Contains(word, "_") ||
				i > 0 && len(fields[i-1]) < 4 && values.LooksNumeric(fields[i-1]) || dimension == values.Rate && len(word) < 4 {
				continue
			}
			if found != (values.Unit{}) && found != unit {
				return values.Unit{}
			}
			found = unit
		}
	}
	return found
}

// The ways in which a clause ends in a unit: "all prices in kEUR" and "distances (miles)".
var (
	unitAfterIn    = regexp.MustCompile(`(?i)\b(?:in|en) ([^,;:()\[\]]{1,24}?)\.? ?(?:[,;()\]]|$)`)
	unitInBrackets = regexp.MustCompile(`[(\[]([^()\[\]]{1,24})[)\]]`)
)

const footnoteRows = 5

// captionUnit returns the unit that the titles above a table or the footnotes below it state. It gives up if they state several.
func (t *Table) captionUnit(dimension values.Dimension) values.Unit {
	captions := t.Titles()
	for _, row := range t.Body[max(0, len(t.Body)-footnoteRows):] {
		if Filled(t.Rows[row]) == 1 && len(t.Headers()) > 1 {
			at := slices.IndexFunc(t.Rows[row], func(c grid.Cell) bool { return !c.Blank() })
			captions = append(captions, values.Clean(t.Rows[row][at].Text))
		}
	}
	var found, factor values.Unit
	for _, caption := range captions {
		for _, clause := range append(unitAfterIn.FindAllStringSubmatch(caption, -1), unitInBrackets.FindAllStringSubmatch(caption, -1)...) {
			unit := statedUnit(strings.TrimSpace(clause[1]), dimension)
			if unit == (values.Unit{}) {
				continue
			}
			if dimension != values.Money && unit.OnlyScales() {
				factor = unit
				continue
			}
			if found != (values.Unit{}) && found != unit {
				return values.Unit{}
			}
			found = unit
		}
	}
	return cmp.Or(found, factor)
}

// statedUnit takes from a caption's unit only what can hold for every column of a dimension.
func statedUnit(text string, dimension values.Dimension) values.Unit {
	text = strings.NewReplacer("units of ", "×", "multiples of ", "×", "blocks of ", "×", "steps of ", "×", " of ", " ", "millones de ", "millones ", " d'", " ").Replace(text) // thousands of euros
	unit, ok := values.ParseUnit(text, dimension)
	if code := unit.Currency; len(code) == 3 && strings.Contains(text, code) && !values.IsCommonCurrency(code) {
		return values.Unit{} // "(ALL)" and "(TOP)" are words before they are currencies
	}
	switch {
	case !ok || dimension == values.Plain || len(text) == 1 && text != "$" && dimension != values.Distance:
		return values.Unit{}
	case dimension == values.Money:
		return values.Unit{Times: unit.Times, Currency: unit.Currency}
	default:
		return unit
	}
}
