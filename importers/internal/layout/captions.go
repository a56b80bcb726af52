package layout

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/values"
)

// The ways in which a clause ends in a unit: "all prices in kEUR" and "distances (miles)".
var (
	unitAfterIn    = regexp.MustCompile(`(?i)\b(?:in|en) ([^,;:()\[\]]{1,24}?)\.? ?(?:[,;()\]]|$)`)
	unitInBrackets = regexp.MustCompile(`[(\[]([^()\[\]]{1,24})[)\]]`)
)

const footnoteRows = 5

// captionUnit returns the unit that the titles above a table or the footnotes below it state. It gives up if they state several.
func (t *Table) captionUnit(dimension values.Dimension) values.Unit {
	captions := t.titles()
	for _, row := range t.Body[max(0, len(t.Body)-footnoteRows):] {
		if filled(t.Rows[row]) == 1 && len(t.Headers()) > 1 {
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
	text = strings.NewReplacer("units of ", "×", "multiples of ", "×", " of ", " ", "millones de ", "millones ", " d'", " ").Replace(text) // thousands of euros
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
