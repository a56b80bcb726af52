package geo

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"trunkline/importers/internal/cells"
	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/model"
)

// Read reads a table's column of points, or for links of lines. c is nil if it has none.
// Projected coordinates give the settings their scale.
func Read(t *table.Table, c *cells.Column, settings *model.Settings, log findings.Scope) *Shapes {
	s := &Shapes{ByRow: map[int]values.Geometry{}}
	if c == nil {
		return s
	}
	var unordered []int
	for _, row := range t.Body {
		cell := t.At(row, c.Index)
		if cell.Blank() || values.IsPlaceholder(cell.Text) {
			continue
		}
		shape, ok := values.ParseGeometry(c.Position(cell.Text))
		if !ok || (shape.Lines != nil) != (t.Role == schema.Links) {
			example := `"48.137, 11.575" or "POINT (11.575 48.137)"`
			if t.Role == schema.Links {
				example = `"LINESTRING (11.5 48.1, 10.9 48.4)"`
			}
			log.OfCell(model.Error, t.Where(row, c.Index), t.Role.Table(), schema.Geometry, fmt.Sprintf("%q is not a position. Write it like %s.", values.Shorten(cell.Text, 40), example))
			continue
		}
		s.ByRow[row] = shape
		if !shape.Ordered {
			unordered = append(unordered, row)
		}
	}
	if len(unordered) > 0 && s.latitudeFirst(t, c.Index, unordered, log) {
		for _, row := range unordered {
			point := s.ByRow[row].Point
			s.ByRow[row] = values.Geometry{Point: orb.Point{point[1], point[0]}}
		}
	}
	s.settleProjection(settings, log)
	return s
}

// latitudeFirst settles the order of bare pairs of numbers.
func (s *Shapes) latitudeFirst(t *table.Table, index int, rows []int, log findings.Scope) bool {
	header := strings.ToLower(t.Columns[index].Header)
	latitude, longitude := strings.Index(header, "lat"), max(strings.Index(header, "lon"), strings.Index(header, "lng"))
	beyondPole := func(axis int) bool {
		return slices.ContainsFunc(rows, func(row int) bool { return math.Abs(s.ByRow[row].Point[axis]) > 90 })
	}
	switch {
	case beyondPole(0) || beyondPole(1):
		return !beyondPole(0)
	case latitude >= 0 && longitude >= 0:
		return latitude < longitude
	}
	q := findings.Query{
		ID: "axes", Where: t.HeaderPlace(index), Assumed: "lat-lon", Severity: model.Warning,
		Text:    fmt.Sprintf("Which number of %q is the latitude?", values.Shorten(t.At(rows[0], index).Text, 50)),
		Choices: findings.Choices("lat-lon", "The first, as on web maps", "lon-lat", "The second, as in GIS data"),
	}
	switch {
	case strings.HasSuffix(header, "/coordinates") || strings.HasSuffix(header, ".coordinates") || t.Origin == grid.Attributes:
		q.Assumed, q.Severity = "lon-lat", model.Note // flattened GeoJSON
	case strings.Contains(header, "gps"):
		q.Severity = model.Note
	case strings.Contains(values.Phrase(header), "x y"):
		q.Assumed = "lon-lat"
	}
	return log.Ask(q) == "lat-lon"
}

func (s *Shapes) settleProjection(settings *model.Settings, log findings.Scope) {
	for _, shape := range s.ByRow {
		bound := shape.Point.Bound()
		if shape.Lines != nil {
			bound = shape.Lines.Bound()
		}
		s.projected = s.projected || max(-bound.Min.X(), bound.Max.X()) > 360 || max(-bound.Min.Y(), bound.Max.Y()) > 90
	}
	if !s.projected {
		return
	}
	unit, _ := values.ParseUnit(log.Ask(findings.Query{
		ID: "map-unit", Text: "The coordinates are not degrees, so they become X and Y. What is their unit?", Assumed: "m", Severity: model.Warning,
		Choices: findings.Choices("m", "Metres", "feet", "Feet", "km", "Kilometres"),
	}), values.Distance)
	s.kmPerUnit = unit.Km
	if !settings.KmPerUnit.Filled {
		settings.KmPerUnit = model.Some(unit.Km)
	}
}
