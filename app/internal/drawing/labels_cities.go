package drawing

import (
	"math"
	"sync"

	"trunkline/app/internal/drawing/paint"
	"trunkline/app/internal/gazetteer"
)

const (
	citySize     = 10.0
	cityMargin   = 16.0  // between a city's name and any other label
	roomPerCity  = 14000 // square points of the canvas
	cityAttempts = 400
	districtZoom = 1500.0 // from here, the parts of cities are named too
	markerRadius = 7.0
)

// placeLabel is the name of a city, beside the dot at its centre.
type placeLabel struct {
	label
	place  *gazetteer.Place
	at     point
	marked bool
}

// cityPoints are the gazetteer's places, in world coordinates.
var cityPoints = sync.OnceValue(func() (points []point) {
	for _, place := range gazetteer.Places() {
		points = append(points, mercator(place.Latitude, place.Longitude))
	}
	return points
})

// smallestNamed returns the population from which cities are named: millions on
// the whole map, 200,000 across France, and all within a region.
func smallestNamed(zoom float64) int { return int(2e7 / math.Pow(zoom, 1.3)) }

// onCanvas returns where a point of the map is drawn, on the repeat of the map that is nearest to the middle.
func (g *geometry) onCanvas(world point) point {
	return worldMap.nearest(g.view.ToCanvas(world), g.view.bounds().Center(), g.period)
}

func (l *labeler) nameMarker() {
	if l.marker == nil || l.surface != worldMap {
		return
	}
	at := l.onCanvas(mercator(l.marker.Latitude, l.marker.Longitude))
	name := label{text: l.marker.Name, font: paint.Font{Size: nameSize + 1, Color: l.palette.selection, Halo: l.ground, Bold: true}}
	name.area = beside(at.Add(paint.Pt(markerRadius+4, 0)), labelSides[0], name.size())
	l.takePlace(placeLabel{name, l.marker, at, true})
}

func (l *labeler) takePlace(name placeLabel) {
	l.taken.add(paint.Around(name.area.Min, name.area.Max, name.at), nobody)
	l.placed.places = append(l.placed.places, name)
}

// nameCities names the largest in view, where they hide nothing of the network.
func (l *labeler) nameCities() {
	if l.surface != worldMap || l.state.options.HideCities {
		return
	}
	places, smallest, most := gazetteer.Places(), smallestNamed(l.view.Zoom), int(l.view.Size.X*l.view.Size.Y/roomPerCity)
	attempts := 0
	for i, world := range cityPoints() {
		place := &places[i]
		if place.Population < smallest || len(l.placed.places) >= most || attempts >= cityAttempts {
			return
		}
		at := l.onCanvas(world)
		if l.view.bounds().Contains(at) && place != l.marker && (place.Kind != gazetteer.District || l.view.Zoom > districtZoom) {
			attempts++
			l.nameCity(place, at)
		}
	}
}

func (l *labeler) nameCity(place *gazetteer.Place, at point) {
	const faintInk = 12 // a thin line may pass
	_, isSite := l.siteRows[place.Name]
	if isSite || !l.dots.free(paint.Around(at).Grown(cityMargin)) || !l.fits(paint.Around(at), cityMargin/2) {
		return
	}
	name := label{text: place.Name, font: paint.Font{Size: citySize, Color: l.palette.city}}
	size := name.size()
	for _, side := range labelSides[:4] {
		name.area = beside(at.Add(side.Times(4)), side, size)
		if l.fits(name.area, cityMargin/2) && l.dots.free(name.area.Grown(cityMargin)) && l.ink.under(name.area.Grown(3)) <= faintInk {
			l.takePlace(placeLabel{label: name, place: place, at: at})
			return
		}
	}
}

func (p *painter) drawPlaces(names []placeLabel) {
	for i := range names {
		name := &names[i]
		p.canvas.Disc(name.at, 1.5, name.font.Color)
		if name.marked {
			paint.Circle(p.canvas, name.at, markerRadius, paint.Stroke{Color: name.font.Color, Width: 2.2})
		}
		name.draw(p.canvas)
	}
}
