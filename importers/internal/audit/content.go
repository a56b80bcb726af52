package audit

import (
	"regexp"
	"strings"

	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
)

// What a column holds, in the words of a warning.
const (
	sums      = "sums"
	numbers   = "numbers"
	dates     = "dates"
	ranges    = "ranges"
	units     = "units"
	positions = "positions"
	codes     = "codes"
	prose     = "text"
)

var contentTests = []struct {
	content string
	test    func(text string) bool
}{
	{positions, isPosition},
	{sums, isSum},
	{dates, values.IsMoment},
	{numbers, func(text string) bool { return values.LooksNumeric(text) || shareOrFactor.MatchString(text) }},
	{ranges, func(text string) bool { _, ok := values.ParseBand(text, 1); return ok }},
	{units, isUnit},
	{prose, func(text string) bool { return strings.Count(values.Clean(text), " ") >= 3 }},
}

var shareOrFactor = regexp.MustCompile(`^[+-]?\d+(?:[.,]\d+)? ?%$|^\d+ ?: ?\d+$|^[x×] ?\d+$|^\d+ ?[x×]$`)

func isPosition(text string) bool {
	if isWKT, _ := values.WKTKind(text); isWKT || strings.Count(text, ".") < 2 {
		return isWKT
	}
	_, ok := values.ParseGeometry(text)
	return ok && !values.LooksNumeric(text)
}

func isSum(text string) bool {
	if len(text) > 30 {
		return false
	}
	figure, ok := values.Cut(text)
	unit, _ := values.ParseUnit(figure.Unit, values.Money)
	return ok && unit.Currency != "" && (len(unit.Currency) != 3 || values.IsCommonCurrency(unit.Currency))
}

// isUnit leaves out capitals, which are codes for places as often, and the metro network.
func isUnit(text string) bool {
	return len(text) > 2 && text != strings.ToUpper(text) && !strings.EqualFold(text, "metro") && values.IsUnit(text)
}

func contentOf(c *table.Column) string {
	for _, kind := range contentTests {
		if c.Mostly(kind.test) {
			return kind.content
		}
	}
	return codes
}

var flags = values.Set("0, 1, yes, no, y, true, false, ja, nein, oui, non, si")

func isFlag(text string) bool { return flags[values.Phrase(text)] }
