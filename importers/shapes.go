package importers

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/layout"
	"trunkline/importers/internal/values"
	"trunkline/model"
)

// shapes holds a table's column of points or lines.
type shapes struct {
	byRow     map[int]values.Geometry
	projected bool    // the coordinates are not degrees
	kmPerUnit float64 // if projected
}

func (r *rowReader) readShapes() *shapes {
	s := &shapes{byRow: map[int]values.Geometry{}}
	index := r.t.ColumnOf(layout.Geometry)
	if index < 0 {
		return s
	}
	var unordered []int
	for _, row := range r.t.Body {
		cell := r.t.At(row, index)
		if cell.Blank() || values.IsPlaceholder(cell.Text) {
			continue
		}
		shape, ok := values.ParseGeometry(cell.Text)
		if !ok || (shape.Lines != nil) != (r.target == model.LinksTable) {
			example := map[model.Table]string{model.SitesTable: `"48.137, 11.575" or "POINT (11.575 48.137)"`, model.LinksTable: `"LINESTRING (11.5 48.1, 10.9 48.4)"`}[r.target]
			r.reject(&column{index: index, field: model.Column{Name: layout.Geometry}}, row, -1, fmt.Errorf("%q is not a position. Write it like %s", shorten(cell.Text, 40), example))
			continue
		}
		if s.byRow[row] = shape; !shape.Ordered {
			unordered = append(unordered, row)
		}
	}
	r.orderAxes(s, index, unordered)
	for _, shape := range s.byRow {
		bound := shape.Point.Bound()
		if shape.Lines != nil {
			bound = shape.Lines.Bound()
		}
		s.projected = s.projected || max(-bound.Min.X(), bound.Max.X()) > 360 || max(-bound.Min.Y(), bound.Max.Y()) > 90
	}
	if s.projected {
		unit, _ := values.ParseUnit(r.ask(r.t, query{
			id: "map-unit", text: "The coordinates are not degrees, so they become X and Y. What is their unit?", assumed: "m", severity: model.Warning,
			choices: []Choice{{"m", "Metres"}, {"feet", "Feet"}, {"km", "Kilometres"}},
		}), values.Distance)
		if s.kmPerUnit = unit.Km; !r.network.Settings.KmPerUnit.Filled {
			r.network.Settings.KmPerUnit = model.Some(unit.Km)
		}
	}
	return s
}

// orderAxes puts the longitude first in bare pairs of numbers.
func (r *rowReader) orderAxes(s *shapes, index int, rows []int) {
	if len(rows) == 0 {
		return
	}
	header := strings.ToLower(r.t.Columns[index].Header)
	latitude, longitude := strings.Index(header, "lat"), max(strings.Index(header, "lon"), strings.Index(header, "lng"))
	beyondPole := func(axis int) bool {
		return slices.ContainsFunc(rows, func(row int) bool { return math.Abs(s.byRow[row].Point[axis]) > 90 })
	}
	latitudeFirst := latitude < longitude
	switch {
	case beyondPole(0) || beyondPole(1):
		latitudeFirst = !beyondPole(0)
	case latitude < 0 || longitude < 0:
		q := query{
			id: "axes", where: r.t.headerPlace(index), assumed: "lat-lon", severity: model.Note,
			text:    fmt.Sprintf("Which number of %q is the latitude?", shorten(r.t.At(rows[0], index).Text, 50)),
			choices: []Choice{{"lat-lon", "The first, as on web maps"}, {"lon-lat", "The second, as in GIS data"}},
		}
		if strings.HasSuffix(header, "/coordinates") || strings.HasSuffix(header, ".coordinates") || r.t.Origin == grid.Attributes {
			q.assumed = "lon-lat" // flattened GeoJSON
		}
		latitudeFirst = r.ask(r.t, q) == "lat-lon"
	}
	for _, row := range rows {
		if point := s.byRow[row].Point; latitudeFirst {
			s.byRow[row] = values.Geometry{Point: orb.Point{point[1], point[0]}}
		}
	}
}

func (s *shapes) fields() []string {
	if s.projected {
		return []string{"X", "Y"}
	}
	return []string{layout.Latitude, layout.Longitude}
}

func (s *shapes) place(site *model.Site, point orb.Point) {
	if s.projected {
		site.X, site.Y = model.Some(point.X()), model.Some(point.Y())
	} else {
		site.Longitude, site.Latitude = model.Some(point.X()), model.Some(point.Y())
	}
}

func (s *shapes) position(site *model.Site) (orb.Point, bool) {
	if s.projected {
		return orb.Point{site.X.Value, site.Y.Value}, site.X.Filled && site.Y.Filled
	}
	return orb.Point{site.Longitude.Value, site.Latitude.Value}, site.Longitude.Filled && site.Latitude.Filled
}

func (s *shapes) km(a, b orb.Point) float64 {
	if s.projected {
		return s.kmPerUnit * planar.Distance(a, b)
	}
	return model.GreatCircleKm(a.Lat(), a.Lon(), b.Lat(), b.Lon())
}

func (s *shapes) length(line orb.LineString) float64 {
	km := 0.0
	for i := 1; i < len(line); i++ {
		km += s.km(line[i-1], line[i])
	}
	return km
}

// inSpace returns a position in km, in which straight distances are near enough the true ones to search by.
func (s *shapes) inSpace(point orb.Point) [3]float64 {
	if s.projected {
		return [3]float64{point.X() * s.kmPerUnit, point.Y() * s.kmPerUnit}
	}
	const earthRadiusKm, radians = 6371, math.Pi / 180
	north, level := math.Sincos(point.Lat() * radians)
	east, ahead := math.Sincos(point.Lon() * radians)
	return [3]float64{earthRadiusKm * level * ahead, earthRadiusKm * level * east, earthRadiusKm * north}
}
