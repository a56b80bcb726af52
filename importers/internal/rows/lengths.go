package rows

import (
	"fmt"
	"slices"

	"trunkline/importers/internal/cells"
	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/values"
	"trunkline/model"
	"trunkline/model/heading"
)

// lengthUnits are what a length with no unit may be in, least likely first.
var lengthUnits = []string{"miles", "feet", "m", "km"}

func kmIn(unit string) float64 {
	parsed, _ := values.ParseUnit(unit, values.Distance)
	return parsed.Km
}

// settleLengths holds typed lengths against the links' lines, or else against their sites' positions, and gives the other links their lines' length.
func settleLengths(a *appender, drawn []model.Optional) {
	links, c := a.network.Links[a.batch.Start:], a.column(heading.Length)
	var ratios []float64 // of typed length to drawn
	for i, km := range drawn {
		if km.Value > 0 && links[i].Length.Value > 0 {
			ratios = append(ratios, links[i].Length.Value/km.Value)
		}
	}
	factor := 1.0
	switch bare := c != nil && c.Bare && c.Header != heading.Length; {
	case len(ratios) > 0 && bare:
		factor = unitByLines(a, c, values.Median(ratios))
	case len(ratios) > 0:
		factor = trustTypedLengths(a, c, ratios)
	case bare && a.t.Origin != grid.Exact:
		factor = askLengthUnit(a, c)
	}
	for i, km := range drawn {
		if link := &links[i]; link.Length.Filled && factor > 0 {
			link.Length.Value = values.Scale(link.Length.Value, factor)
		} else if km.Filled || factor == 0 {
			link.Length = km
			a.fills(heading.Length)
		}
	}
}

// unitByLines returns the unit in km that makes bare lengths agree with the lines, or 0 if none does.
func unitByLines(a *appender, c *cells.Column, ratio float64) float64 {
	a.t.Columns[c.Index].UnitQuestioned = true
	for _, name := range slices.Backward(lengthUnits) {
		// Cable is somewhat longer than its line, and never much shorter.
		if slack := ratio * kmIn(name); slack > 0.9 && slack < 1.5 {
			a.log.OfColumn(model.Note, c.Index, "%q states no unit, and is read as %s, which agrees with the lines.", c.Header, name)
			return kmIn(name)
		}
	}
	a.log.OfColumn(model.Warning, c.Index, "%q states no unit and does not agree with the lines, so their own lengths are used. Put its unit in the header if it should count.", c.Header)
	return 0
}

// trustTypedLengths returns 1 to keep the typed lengths, and 0 to take those of the lines.
func trustTypedLengths(a *appender, c *cells.Column, ratios []float64) float64 {
	ratio := values.Median(ratios)
	if ratio > 0.9 && ratio < 1.25 {
		return 1
	}
	a.t.Columns[c.Index].UnitQuestioned = true
	if a.log.Ask(findings.Query{
		ID: "lengths", Where: a.t.HeaderPlace(c.Index), Assumed: "typed", Severity: model.Warning,
		Text: fmt.Sprintf("%q does not agree with the lines: it is about %s times their length along the ground, as map units or another unit would be. Which lengths count?",
			c.Header, values.Rough(ratio)),
		Choices: findings.Choices("typed", "Those in the column", "lines", "Those of the lines"),
	}) == "lines" {
		return 0
	}
	return 1
}

// longestUsualKm is more than the usual link of any network on land.
const longestUsualKm = 3000

// askLengthUnit returns the unit in km of bare lengths, and asks for it where km is implausible.
func askLengthUnit(a *appender, c *cells.Column) float64 {
	var lengths, ratios []float64
	for _, link := range a.network.Links[a.batch.Start:] {
		if link.Length.Value > 0 {
			lengths = append(lengths, link.Length.Value)
			if straight, _ := a.in.Draft.StraightKm(link.From, link.To); straight > 0 {
				ratios = append(ratios, link.Length.Value/straight)
			}
		}
	}
	q := findings.Query{ID: "length-unit", Where: a.t.HeaderPlace(c.Index), Assumed: "km", Severity: model.Warning,
		Choices: findings.Choices("km", "Kilometres", "m", "Metres", "miles", "Miles", "feet", "Feet")}
	doubt := ""
	switch {
	case len(ratios) > 0 && (values.Median(ratios) > 100 || values.Median(ratios) < 0.9):
		ratio := values.Median(ratios)
		doubt = fmt.Sprintf("Read as km, the lengths are about %s times the straight distance between their sites.", values.Rough(ratio))
		if ratio > 900 && ratio < 3000 {
			q.Assumed = "m"
		}
	case len(ratios) == 0 && len(lengths) > 0 && values.Median(lengths) > longestUsualKm:
		doubt = fmt.Sprintf("Read as km, the links are unusually long: about %s km each.", values.Rough(values.Median(lengths)))
	case a.log.Given(q.ID) == "":
		return 1
	}
	q.Text = values.Clean(fmt.Sprintf("%q states no unit. %s Which unit is it in?", c.Header, doubt))
	a.t.Columns[c.Index].UnitQuestioned = true
	return kmIn(a.log.Ask(q))
}
