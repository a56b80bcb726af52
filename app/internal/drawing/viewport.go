package drawing

import "trunkline/app/internal/drawing/paint"

// Viewport is the part of the world that a canvas shows.
type Viewport struct {
	Origin  paint.Point // the world at the canvas's top left
	Zoom    float64     // points for one unit of the world
	Size    paint.Point
	Covered float64 // the height of a banner over its top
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

// clearArea is the canvas less the room that names, a banner and the legend need.
func (v Viewport) clearArea() paint.Rect {
	side, top, bottom := min(64, v.Size.X/8), min(46, v.Size.Y/8), min(66, v.Size.Y/4)
	return paint.Rect{Min: paint.Pt(side, max(top, min(v.Covered+top/2, v.Size.Y/3))), Max: v.Size.Sub(paint.Pt(side, bottom))}
}
