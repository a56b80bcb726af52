// Package geo reads a table's points and lines, and joins the lines to the sites.
package geo

import (
	"cmp"
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"trunkline/importers/internal/values"
	"trunkline/model"
	"trunkline/model/heading"
)

// Shapes holds a table's column of points or lines.
type Shapes struct {
	ByRow     map[int]values.Geometry
	projected bool    // the coordinates are not degrees
	kmPerUnit float64 // if projected
}

// Fields returns the columns of a site that [Shapes.Place] fills.
func (s *Shapes) Fields() []string {
	if s.projected {
		return []string{heading.X, heading.Y}
	}
	return []string{heading.Latitude, heading.Longitude}
}

// Place gives a site a position.
func (s *Shapes) Place(site *model.Site, point orb.Point) {
	if s.projected {
		site.X, site.Y = model.Some(point.X()), model.Some(point.Y())
	} else {
		site.Longitude, site.Latitude = model.Some(point.X()), model.Some(point.Y())
	}
}

func (s *Shapes) position(site *model.Site) (orb.Point, bool) {
	if s.projected {
		return orb.Point{site.X.Value, site.Y.Value}, site.X.Filled && site.Y.Filled
	}
	return orb.Point{site.Longitude.Value, site.Latitude.Value}, site.Longitude.Filled && site.Latitude.Filled
}

func (s *Shapes) km(a, b orb.Point) float64 {
	if s.projected {
		return s.kmPerUnit * planar.Distance(a, b)
	}
	return model.GreatCircleKm(a.Lat(), a.Lon(), b.Lat(), b.Lon())
}

func (s *Shapes) length(line orb.LineString) float64 {
	km := 0.0
	for i := 1; i < len(line); i++ {
		km += s.km(line[i-1], line[i])
	}
	return km
}

// inSpace returns a position in km, in which straight distances are near enough the true ones to search by.
func (s *Shapes) inSpace(point orb.Point) [3]float64 {
	if s.projected {
		return [3]float64{point.X() * s.kmPerUnit, point.Y() * s.kmPerUnit}
	}
	const earthRadiusKm, radians = 6371, math.Pi / 180
	north, level := math.Sincos(point.Lat() * radians)
	east, ahead := math.Sincos(point.Lon() * radians)
	return [3]float64{earthRadiusKm * level * ahead, earthRadiusKm * level * east, earthRadiusKm * north}
}

const kmPerDegree = 111.19

// stretch returns how long a unit of X is beside one of Y, at a latitude.
func (s *Shapes) stretch(latitude float64) float64 {
	if s.projected {
		return 1
	}
	return max(0.01, math.Cos(latitude*math.Pi/180))
}

// spanOf returns the most that a distance can be in units of X or Y, at a latitude.
func (s *Shapes) spanOf(km, latitude float64) float64 {
	return km / cmp.Or(s.kmPerUnit, kmPerDegree) / s.stretch(latitude)
}

// closest returns the point of the segment from a to b that is nearest to p, and how far along it is.
func (s *Shapes) closest(a, b, p orb.Point) (along float64, point orb.Point) {
	stretch := s.stretch(p.Y())
	east, north := (b.X()-a.X())*stretch, b.Y()-a.Y()
	if east == 0 && north == 0 {
		return 0, a
	}
	along = ((p.X()-a.X())*stretch*east + (p.Y()-a.Y())*north) / (east*east + north*north)
	if along >= 1 {
		return 1, b
	}
	along = max(along, 0)
	return along, orb.Point{a.X() + along*(b.X()-a.X()), a.Y() + along*north}
}
