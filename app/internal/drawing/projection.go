package drawing

import (
	"math"
	"slices"

	"trunkline/app/internal/drawing/paint"
	"trunkline/model"
)

const (
	fullCircle  = 360.0
	radians     = math.Pi / 180
	topLatitude = 88 // Mercator never reaches the poles
	planeLimit  = 1e12
)

func mercator(latitude, longitude float64) point {
	return paint.Pt(longitude, -math.Asinh(math.Tan(max(-topLatitude, min(topLatitude, latitude))*radians))/radians)
}

func geographic(p point) (latitude, longitude float64) {
	return math.Atan(math.Sinh(-p.Y*radians)) / radians, math.Remainder(p.X, fullCircle)
}

// position returns where a site's own coordinates put it, if it has sound ones for this surface.
func (s surface) position(site *model.Site) (point, bool) {
	within := func(cell model.Optional, limit float64) bool { return cell.Filled && math.Abs(cell.Value) <= limit }
	if s == worldMap {
		if within(site.Latitude, 90) && within(site.Longitude, fullCircle) {
			return mercator(site.Latitude.Value, math.Remainder(site.Longitude.Value, fullCircle)), true
		}
	} else if within(site.X, planeLimit) && within(site.Y, planeLimit) {
		return paint.Pt(site.X.Value, -site.Y.Value), true
	}
	return point{}, false
}

// nearest returns p, or on the map whichever of its repeats, a period apart, is closest to other.
func (s surface) nearest(p, other point, period float64) point {
	if s == worldMap && math.Abs(p.X-other.X) > period/2 {
		p.X -= period * math.Round((p.X-other.X)/period)
	}
	return p
}

// cutAtWidestOcean moves points a full turn east where that keeps a network in one
// piece, as for one around the Pacific.
func cutAtWidestOcean(points []point, placed []bool) {
	var longitudes []float64
	for i, p := range points {
		if placed[i] {
			longitudes = append(longitudes, p.X)
		}
	}
	if len(longitudes) == 0 {
		return
	}
	slices.Sort(longitudes)
	// The familiar map wins unless another cut is clearly better.
	west, widest := longitudes[0], 1.5*(longitudes[0]+fullCircle-longitudes[len(longitudes)-1])
	for i := 1; i < len(longitudes); i++ {
		if gap := longitudes[i] - longitudes[i-1]; gap > widest {
			west, widest = longitudes[i], gap
		}
	}
	for i := range points {
		if placed[i] && points[i].X < west {
			points[i].X += fullCircle
		}
	}
}

// distanceKm returns the straight distance between two world points, if the surface has a scale.
func (l *layout) distanceKm(a, b point) (float64, bool) {
	switch l.surface {
	case worldMap:
		latitude1, longitude1 := geographic(a)
		latitude2, longitude2 := geographic(b)
		return model.GreatCircleKm(latitude1, longitude1, latitude2, longitude2), true
	case plane:
		return l.settings.KmPerUnit.Value * a.Sub(b).Length(), l.settings.KmPerUnit.Value > 0
	default:
		return 0, false
	}
}
