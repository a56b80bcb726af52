package classify

import (
	"cmp"
	"regexp"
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

type candidate struct {
	column int
	field  string
	score  int
}

// candidates returns the ways in which columns fit a role's fields, best first. Ends are found apart.
func candidates(t *table.Table, role schema.Role) []candidate {
	var found []candidate
	for i := range t.Columns[:min(len(t.Columns), 500)] {
		c := &t.Columns[i]
		for _, field := range role.Fields() {
			if field.Kind == model.SiteKind {
				continue
			}
			score := max(c.Score(role, field), scoreByCells(c, role, field.Name))
			if score > 0 && valuesFit(t, i, role, field, score) {
				if !c.Filled && score < vocab.Template {
					score = 1
				}
				if field.Name == heading.Name && vocab.Level(score) == vocab.Faint && score > 1 && c.Numeric() {
					score-- // a code reads better than a serial number
				}
				found = append(found, candidate{i, field.Name, score})
			}
		}
	}
	slices.SortStableFunc(found, func(a, b candidate) int { return cmp.Compare(b.score, a.score) })
	return found
}

func fieldScores(found []candidate) map[string]int {
	scores := map[string]int{}
	for _, c := range found {
		scores[c.field] = max(scores[c.field], c.score)
	}
	return scores
}

// scoreByCells rates a column whose cells say what it is, under any header.
func scoreByCells(c *table.Column, role schema.Role, field string) int {
	if len(c.Sample) == 0 {
		return 0
	}
	isWKT, _ := values.WKTKind(c.Sample[0])
	switch {
	case field == schema.Geometry && isWKT, field == heading.Reach && holdsDistanceBands(c),
		field == heading.Forecast && listsForecasts(c):
		return vocab.Whole
	case field == schema.CapacityUnit && holdsUnits(c, values.Rate),
		field == schema.LengthUnit && role != schema.Catalog && holdsUnits(c, values.Distance),
		field == schema.PriceUnit && holdsPeriods(c):
		return vocab.Faint
	default:
		return 0
	}
}

// listsForecasts reports whether a header such as "Forecast (Gbps)" stands over lists of years, and not over another figure for the demand.
func listsForecasts(c *table.Column) bool {
	return slices.Contains(values.Words(c.Header), "forecast") && c.Share(func(text string) bool { return strings.Contains(text, ";") }) > 0
}

var machineID = regexp.MustCompile(`^\{?[0-9a-fA-F]{8}-[0-9a-fA-F]{4}-`)

// valuesFit checks a header's claim against the cells. The template's own headers are believed, so that bad cells are reported.
func valuesFit(t *table.Table, column int, role schema.Role, field model.Column, score int) bool {
	c := &t.Columns[column]
	isUnit := func(dimension values.Dimension) bool {
		return c.Share(func(text string) bool {
			unit, ok := values.ParseUnit(values.Clean(text), dimension)
			// A lone "m" is metres.
			return ok && unit != values.Unit{} && (dimension != values.Rate || !strings.HasSuffix(text, "m"))
		}) > 0
	}
	switch field.Name {
	case schema.Geometry:
		return c.Share(func(text string) bool {
			if isWKT, lines := values.WKTKind(text); isWKT || len(text) > 200 {
				return (lines || strings.Count(text, ";") > 2) == (role == schema.Links)
			}
			geometry, ok := values.ParseGeometry(values.ReplaceLetterO(text, "E"))
			return ok && (geometry.Lines != nil) == (role == schema.Links)
		}) > 0.5
	case schema.LengthUnit:
		// A price list's plain "Unit" is that of the price.
		return isUnit(values.Distance) && (role != schema.Catalog || c.Score(role, role.Field(schema.PriceUnit)) == 0)
	case schema.CapacityUnit:
		return isUnit(values.Rate)
	case schema.Currency:
		return isUnit(values.Money)
	case schema.PriceUnit:
		if role != schema.Catalog { // beside a link, "km" or "Gbps" is the unit of its length or size
			return c.Share(isPeriod) > 0
		}
		return isUnit(values.Money) && !holdsUnits(c, values.Rate) || isUnit(values.Distance) || c.Share(vocab.NamesPiece) == 1 || c.Share(isPeriod) > 0
	case heading.Metric:
		return c.Share(IsMetric) > 0.6 || len(c.Sample) == 0
	case schema.ContractTerm:
		return c.Share(func(text string) bool { months, ok := values.ParseTerm(text, 0); return ok && months <= 600 }) > 0.5
	case schema.LeastQuantity, schema.Quantity:
		return c.Share(func(text string) bool { _, banded := values.ParseBand(text, 1); return banded || isQuantity(text) }) > 0.5
	case heading.Reach:
		if holdsDistanceBands(c) {
			return true
		}
	case heading.Name:
		if role == schema.Sites {
			return c.Filled || score == vocab.Template
		}
		return c.Label == heading.Name && t.Origin != grid.Attributes ||
			(c.Variety() > 0.5 || c.Variety() > 0.3 && listsCharges(t)) && t.Fullness(column) > 0.8 && c.Share(machineID.MatchString) == 0 && (vocab.Level(score) < vocab.Whole || !c.Numeric() || score == vocab.Template)
	case heading.Provides, heading.Needs, heading.NeedsAtEnds, heading.SpareParts:
		return score == vocab.Template || vocab.Level(score) == vocab.Whole && !c.Numeric()
	case schema.Circuits:
		return len(c.Sample) == 0 || c.Numeric()
	case heading.Route:
		return templateLike(t) || c.Share(func(text string) bool { return strings.Contains(text, ";") }) > 0
	case heading.Demand:
		if score == vocab.Template && len(c.Sample) > 0 && c.Share(isQuantity) == 0 {
			return false // it names the demand, and another column has the amount
		}
	}
	switch {
	case score == vocab.Template || len(c.Sample) == 0:
		return true
	case schema.IsCoordinate(field.Name):
		return c.Share(func(text string) bool { _, ok := values.Degrees(values.ReplaceLetterO(text, "E")); return ok }) > 0.3
	case field.Kind == model.MoneyKind && vocab.NamesCases(c.Label) && !strings.Contains(c.Label, "/") && !strings.Contains(c.Label, "per") && c.Share(vocab.IsYear) == 1:
		return false // such as "Install year"
	case field.Kind.Numeric():
		return c.Share(isQuantity) > 0.5 || vocab.Level(score) == vocab.Whole && c.Share(isQuantity) > 0
	default:
		return true
	}
}

// templateLike reports whether the ends are headed as in the template.
func templateLike(t *table.Table) bool {
	has := func(label string) bool {
		return slices.ContainsFunc(t.Columns, func(c table.Column) bool { return strings.EqualFold(c.Label, label) })
	}
	return has(heading.From) && has(heading.To)
}
