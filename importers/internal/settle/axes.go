package settle

import (
	"cmp"
	"math"

	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/model"
	"trunkline/model/heading"
)

// settleAxes takes the scale of X and Y from their headers, or offers to read them as degrees, which is how GIS tools head those.
func settleAxes(t *table.Table, settings *model.Settings, log findings.Scope) {
	x, y := t.ColumnOf(heading.X), t.ColumnOf(heading.Y)
	if x < 0 || y < 0 || t.Verbatim || t.Has(heading.Latitude) || t.Has(schema.Geometry) {
		return
	}
	if unit, _ := values.ParseUnit(cmp.Or(t.Columns[x].Unit, t.Columns[y].Unit), values.Distance); unit.Km > 0 {
		takeScale(t, x, unit, settings, log)
		return
	}
	if settings.KmPerUnit.Filled || t.FollowsTemplate() && x > t.ColumnOf(heading.Name) && log.Given("xy") == "" || !couldBeDegrees(t, x, y) {
		return
	}
	t.Columns[x].Questioned, t.Columns[y].Questioned = true, true
	if log.Ask(findings.Query{
		ID: "xy", Text: "Are X and Y longitude and latitude?", Assumed: "plain", Severity: model.Note,
		Choices: findings.Choices("plain", "No, they only place sites on the drawing", "degrees", "Yes, so blank lengths can be estimated"),
	}) == "degrees" {
		t.Set(x, heading.Longitude)
		t.Set(y, heading.Latitude)
	}
}

func takeScale(t *table.Table, x int, unit values.Unit, settings *model.Settings, log findings.Scope) {
	name, across := unit.Name(values.Distance), t.Columns[t.ColumnOf(heading.Y)].Unit
	switch {
	case across != "" && across != name:
		log.OfColumn(model.Error, x, "X is in %s and Y in %s. Give both in one unit.", name, across)
	case !settings.KmPerUnit.Filled:
		settings.KmPerUnit = model.Some(unit.Km)
		log.OfColumn(model.Note, x, "X and Y are in %s, so blank lengths are estimated from them.", name)
	case settings.KmPerUnit.Value != unit.Km:
		log.OfColumn(model.Warning, x, "%q is in %s, but the setting %s is %s, and that counts. Correct one of them.", t.Columns[x].Header, name, heading.KmPerUnit, settings.KmPerUnit)
	}
}

func couldBeDegrees(t *table.Table, x, y int) bool {
	fractional := false
	for _, row := range t.Body {
		east, _ := values.Degrees(t.At(row, x).Text)
		north, _ := values.Degrees(t.At(row, y).Text)
		if math.Abs(east) > 180 || math.Abs(north) > 90 {
			return false
		}
		fractional = fractional || math.Abs(10*east-math.Round(10*east)) > 1e-6
	}
	return fractional
}
