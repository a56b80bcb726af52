package drawing

import (
	"math"

	"trunkline/app/internal/drawing/paint"
)

// Viewport is the part of the world that a canvas shows.
type Viewport struct {
	Origin paint.Point // the world at the canvas's top left
	Zoom   float64     // points for one unit of the world
	Size   paint.Point
}

// ToCanvas returns where a point of the world is drawn.
func (v Viewport) ToCanvas(world paint.Point) paint.Point { return world.Sub(v.Origin).Times(v.Zoom) }

// ToWorld is the inverse of ToCanvas.
func (v Viewport) ToWorld(at paint.Point) paint.Point { return v.Origin.Add(at.Times(1 / v.Zoom)) }

func (v Viewport) bounds() paint.Rect { return paint.Rect{Max: v.Size} }

// showing returns the viewport moved so that a point of the world is drawn at a point of the canvas.
func (v Viewport) showing(world, at point) Viewport {
	v.Origin = world.Sub(at.Times(1 / v.Zoom))
	return v
}

// clearArea is the canvas less the room that names and the legend need.
func (v Viewport) clearArea() paint.Rect {
	side, top, bottom := min(64, v.Size.X/8), min(46, v.Size.Y/8), min(66, v.Size.Y/4)
	return paint.Rect{Min: paint.Pt(side, top), Max: v.Size.Sub(paint.Pt(side, bottom))}
}

// Panned returns the viewport after the drawing has been dragged by an offset on the canvas.
func (s *Scene) Panned(v Viewport, by paint.Point) Viewport {
	v.Origin = v.Origin.Sub(by.Times(1 / v.Zoom))
	if s.surface == worldMap {
		half, pole := v.Size.Y/2/v.Zoom, mercator(-topLatitude, 0).Y
		v.Origin.Y = max(-pole-half, min(pole-half, v.Origin.Y))
	}
	return v
}

// Zoomed returns the viewport magnified by factor, within limits, about a point of the canvas.
func (s *Scene) Zoomed(v Viewport, at paint.Point, factor float64) Viewport {
	world := v.ToWorld(at)
	least, most := s.zoomLimits(v.Size)
	v.Zoom = max(min(least, v.Zoom), min(max(most, v.Zoom), v.Zoom*factor))
	return s.Panned(v.showing(world, at), point{})
}

func (s *Scene) zoomLimits(size point) (least, most float64) {
	if s.surface == worldMap {
		return max(size.X/5, min(size.X, 2*size.Y)) / 400, 500_000 // about 20 cm to a point
	}
	extent := max(s.bounds.Width(), s.bounds.Height())
	if len(s.positions) < 3 || extent == 0 {
		return min(1e-4, 20/extent), 1e4
	}
	return 20 / extent, 1e5 / s.spacing
}

// Fit returns the viewport that shows the whole network on a canvas of a size.
func (s *Scene) Fit(size paint.Point) Viewport {
	v := Viewport{Zoom: 5, Size: paint.Pt(max(1, size.X), max(1, size.Y))}
	switch {
	case !s.Empty():
		return s.framing(v, s.bounds, math.Inf(1))
	case s.surface == worldMap:
		v.Zoom = v.Size.X / fullCircle
		return v.showing(mercator(22, 10), v.bounds().Center())
	default:
		return v.showing(point{}, paint.Pt(0, v.Size.Y)) // X and Y start out positive
	}
}

func (s *Scene) framing(v Viewport, world paint.Rect, closest float64) Viewport {
	area := v.clearArea()
	if world.Min == world.Max {
		world = world.Grown(2 * s.spacing)
	}
	least, most := s.zoomLimits(v.Size)
	if s.surface == worldMap { // from a pole, the sites may span more than the least zoom shows
		least = min(least, area.Height()/world.Height())
	}
	v.Zoom = max(least, min(most, closest, area.Width()/world.Width(), area.Height()/world.Height()))
	return v.showing(world.Center(), area.Center())
}

// Reveal returns a viewport in which the rows, and the routes of the demands among
// them, can be made out. It is v itself where that will do.
func (s *Scene) Reveal(v Viewport, rows Selection) Viewport {
	rows = s.existing(rows)
	for _, demand := range rows.Demands {
		for _, path := range s.pathsOf(demand) {
			rows.Links = append(rows.Links, path.links...)
		}
		if e := s.demands[demand]; e.known() {
			rows.Sites = append(rows.Sites, e.from, e.to)
		}
	}
	for _, link := range rows.Links {
		if e := s.links[link]; e.known() {
			rows.Sites = append(rows.Sites, e.from, e.to)
		}
	}
	if len(rows.Sites) == 0 {
		return v
	}
	points, placed := make([]point, len(rows.Sites)), make([]bool, len(rows.Sites))
	for i, site := range rows.Sites {
		points[i], placed[i] = s.surface.nearest(s.positions[site], point{}, fullCircle), true
	}
	if s.surface == worldMap {
		cutAtWidestOcean(points, placed)
	}
	world := paint.Around(points...)
	world = world.Moved(s.surface.nearest(world.Center(), v.ToWorld(v.bounds().Center()), fullCircle).Sub(world.Center()))
	shown, inner := paint.Around(v.ToCanvas(world.Min), v.ToCanvas(world.Max)), v.clearArea().Grown(8)
	legible := 24 / s.spacing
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
	return s.framing(v, world, closest)
}

// Highlighted returns the sites and links that the highlight or the failure brings out.
func (s *Scene) Highlighted() Selection {
	var rows Selection
	emphasis := s.emphasis(Light)
	for _, t := range emphasis.traces {
		rows.Links = append(rows.Links, t.links...)
	}
	for _, u := range emphasis.underlays {
		rows.Links = append(rows.Links, u.links...)
	}
	for site := range emphasis.sites {
		rows.Sites = append(rows.Sites, site)
	}
	return rows.Union(Selection{})
}
