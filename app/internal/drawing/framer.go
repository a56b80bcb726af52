package drawing

import (
	"math"

	"trunkline/app/internal/drawing/paint"
	"trunkline/app/internal/gazetteer"
)

// Framer chooses viewports for a scene.
type Framer struct{ *state }

// Panned returns the viewport after the drawing has been dragged by an offset on the canvas.
func (f Framer) Panned(v Viewport, by paint.Point) Viewport {
	v.Origin = v.Origin.Sub(by.Times(1 / v.Zoom))
	if f.surface == worldMap {
		half, pole := v.Size.Y/2/v.Zoom, mercator(-topLatitude, 0).Y
		v.Origin.Y = max(-pole-half, min(pole-half, v.Origin.Y))
	}
	return v
}

// Zoomed returns the viewport magnified by factor, within limits, about a point of the canvas.
func (f Framer) Zoomed(v Viewport, at paint.Point, factor float64) Viewport {
	world := v.ToWorld(at)
	least, most := f.zoomLimits(v.Size)
	v.Zoom = max(min(least, v.Zoom), min(max(most, v.Zoom), v.Zoom*factor))
	return f.Panned(v.showing(world, at), point{})
}

func (f Framer) zoomLimits(size point) (least, most float64) {
	if f.surface == worldMap {
		return max(size.X/5, min(size.X, 2*size.Y)) / 400, 500_000 // about 20 cm to a point
	}
	extent := max(f.bounds.Width(), f.bounds.Height())
	if len(f.positions) < 3 || extent == 0 {
		return min(1e-4, 20/extent), 1e4
	}
	return 20 / extent, 1e5 / f.spacing
}

// Fit returns the viewport that shows the whole network on a canvas of a size.
func (f Framer) Fit(size paint.Point) Viewport { return f.Refit(Viewport{Size: size}) }

// Refit is like Fit for the canvas of a viewport, with its banner.
func (f Framer) Refit(v Viewport) Viewport {
	v.Zoom, v.Size = 5, paint.Pt(max(1, v.Size.X), max(1, v.Size.Y))
	switch {
	case len(f.positions) > 0:
		return f.framing(v, f.bounds, math.Inf(1))
	case f.surface == worldMap:
		v.Zoom = v.Size.X / fullCircle
		return v.showing(mercator(22, 10), v.bounds().Center())
	default:
		return v.showing(point{}, paint.Pt(0, v.Size.Y)) // X and Y start out positive
	}
}

func (f Framer) framing(v Viewport, world paint.Rect, closest float64) Viewport {
	area := v.clearArea()
	if world.Min == world.Max {
		world = world.Grown(2 * f.spacing)
	}
	least, most := f.zoomLimits(v.Size)
	if f.surface == worldMap { // from a pole, the sites may span more than the least zoom shows
		least = min(least, area.Height()/world.Height())
	}
	v.Zoom = max(least, min(most, closest, area.Width()/world.Width(), area.Height()/world.Height()))
	return v.showing(world.Center(), area.Center())
}

// Reveal returns a viewport in which the rows, and the routes of the demands among
// them, can be made out. It is v itself where that will do.
func (f Framer) Reveal(v Viewport, rows Selection) Viewport {
	rows = f.existing(rows)
	for _, demand := range rows.Demands {
		for _, path := range f.pathsOf(demand) {
			rows.Links = append(rows.Links, path.links...)
		}
		if e := f.demands[demand]; e.known() {
			rows.Sites = append(rows.Sites, e.from, e.to)
		}
	}
	for _, link := range rows.Links {
		if e := f.links[link]; e.known() {
			rows.Sites = append(rows.Sites, e.from, e.to)
		}
	}
	if len(rows.Sites) == 0 {
		return v
	}
	points, placed := make([]point, len(rows.Sites)), make([]bool, len(rows.Sites))
	for i, site := range rows.Sites {
		points[i], placed[i] = f.surface.nearest(f.positions[site], point{}, fullCircle), true
	}
	if f.surface == worldMap {
		cutAtWidestOcean(points, placed)
	}
	world := paint.Around(points...)
	world = world.Moved(f.surface.nearest(world.Center(), v.ToWorld(v.bounds().Center()), fullCircle).Sub(world.Center()))
	shown, inner := paint.Around(v.ToCanvas(world.Min), v.ToCanvas(world.Max)), v.clearArea().Grown(8)
	legible := 24 / f.spacing
	if inner.Contains(shown.Min) && inner.Contains(shown.Max) && (v.Zoom >= legible || max(shown.Width(), shown.Height()) > 80) {
		return v
	}
	closest := v.Zoom
	if closest < legible {
		closest = 2.5 * legible
	}
	if world.Min == world.Max {
		world = world.Grown(1 / closest)
	}
	return f.framing(v, world, closest)
}

// ShowPlace returns a viewport in which a place on the map can be made out. It is v itself where that will do.
func (f Framer) ShowPlace(v Viewport, place *gazetteer.Place) Viewport {
	const countryZoom, regionZoom = 25, 90
	world := worldMap.nearest(mercator(place.Latitude, place.Longitude), v.ToWorld(v.bounds().Center()), fullCircle)
	if v.Zoom >= countryZoom && v.clearArea().Contains(v.ToCanvas(world)) {
		return v
	}
	if v.Zoom < countryZoom {
		v.Zoom = regionZoom
	}
	return v.showing(world, v.clearArea().Center())
}
