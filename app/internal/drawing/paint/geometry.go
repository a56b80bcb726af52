package paint

import "math"

// Point is a place, an offset or a size.
type Point struct{ X, Y float64 }

// Pt returns the point (x, y).
func Pt(x, y float64) Point { return Point{x, y} }

// Polar returns the offset of a length at an angle in radians, clockwise from the right.
func Polar(length, angle float64) Point {
	sin, cos := math.Sincos(angle)
	return Point{length * cos, length * sin}
}

// Add returns p + q.
func (p Point) Add(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Sub returns p − q.
func (p Point) Sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Times returns p scaled by factor.
func (p Point) Times(factor float64) Point { return Point{p.X * factor, p.Y * factor} }

// Dot returns the scalar product.
func (p Point) Dot(q Point) float64 { return p.X*q.X + p.Y*q.Y }

// Length returns the distance from the origin.
func (p Point) Length() float64 { return math.Sqrt(p.Dot(p)) }

// Unit returns p at length 1. The origin points right.
func (p Point) Unit() Point {
	if length := p.Length(); length > 0 {
		return p.Times(1 / length)
	}
	return Point{1, 0}
}

// Left returns p turned a quarter anticlockwise.
func (p Point) Left() Point { return Point{p.Y, -p.X} }

// Towards returns the point that is share of the way to q.
func (p Point) Towards(q Point, share float64) Point { return p.Add(q.Sub(p).Times(share)) }

// DistanceToSegment returns how far p is from the nearest point between a and b.
func (p Point) DistanceToSegment(a, b Point) float64 {
	along, share := b.Sub(a), 0.0
	if squared := along.Dot(along); squared > 0 {
		share = max(0, min(1, p.Sub(a).Dot(along)/squared))
	}
	return p.Sub(a.Towards(b, share)).Length()
}

// Rect is a rectangle with its edges.
type Rect struct{ Min, Max Point }

// Sized returns the rectangle of a size whose top left is corner.
func Sized(corner, size Point) Rect { return Rect{corner, corner.Add(size)} }

// Around returns the least rectangle that holds the points, of which there must be some.
func Around(points ...Point) Rect {
	r := Rect{points[0], points[0]}
	for _, p := range points[1:] {
		r = Rect{Point{min(r.Min.X, p.X), min(r.Min.Y, p.Y)}, Point{max(r.Max.X, p.X), max(r.Max.Y, p.Y)}}
	}
	return r
}

// Width returns the extent along X.
func (r Rect) Width() float64 { return r.Max.X - r.Min.X }

// Height returns the extent along Y.
func (r Rect) Height() float64 { return r.Max.Y - r.Min.Y }

// Center returns the middle.
func (r Rect) Center() Point { return r.Min.Towards(r.Max, 0.5) }

// Grown returns r with a margin on every side.
func (r Rect) Grown(margin float64) Rect {
	return Rect{r.Min.Sub(Point{margin, margin}), r.Max.Add(Point{margin, margin})}
}

// Moved returns r at an offset.
func (r Rect) Moved(by Point) Rect { return Rect{r.Min.Add(by), r.Max.Add(by)} }

// Contains reports whether p is in r.
func (r Rect) Contains(p Point) bool {
	return p.X >= r.Min.X && p.X <= r.Max.X && p.Y >= r.Min.Y && p.Y <= r.Max.Y
}

// DistanceTo returns how far p is from the nearest point in r.
func (r Rect) DistanceTo(p Point) float64 {
	return Point{max(r.Min.X-p.X, 0, p.X-r.Max.X), max(r.Min.Y-p.Y, 0, p.Y-r.Max.Y)}.Length()
}

// Overlaps reports whether the rectangles share a point.
func (r Rect) Overlaps(s Rect) bool {
	return r.Min.X <= s.Max.X && s.Min.X <= r.Max.X && r.Min.Y <= s.Max.Y && s.Min.Y <= r.Max.Y
}

// Clip returns the shares of the way from a to b between which the segment is inside r.
func (r Rect) Clip(a, b Point) (enter, leave float64, visible bool) {
	if r.Contains(a) && r.Contains(b) {
		return 0, 1, true
	}
	enter, leave = 0, 1
	for _, axis := range [2][4]float64{{a.X, b.X - a.X, r.Min.X, r.Max.X}, {a.Y, b.Y - a.Y, r.Min.Y, r.Max.Y}} {
		start, step, low, high := axis[0], axis[1], axis[2], axis[3]
		if step != 0 {
			first, second := (low-start)/step, (high-start)/step
			enter, leave = max(enter, min(first, second)), min(leave, max(first, second))
		} else if !(start >= low && start <= high) {
			return 0, 0, false
		}
	}
	return enter, leave, enter <= leave
}
