// Package paint draws lines, shapes and text, antialiased, into an image or as SVG.
//
// Coordinates are in points, with Y downwards. A [Raster] multiplies them by its
// scale, so the same drawing is sharp on any screen.
package paint

import (
	"image/color"
	"math"
)

// Canvas is something to draw on. It keeps none of the slices that it is given,
// and shapes may reach any distance beyond its edges.
type Canvas interface {
	Size() Point
	Clear(fill Color)
	// Line joins the points, with round ends.
	Line(points []Point, stroke Stroke)
	Disc(center Point, radius float64, fill Color)
	// Fill paints the inside of closed rings. One that winds the other way is a hole.
	Fill(rings [][]Point, fill Color)
	// Text writes one line, from the left end of its baseline.
	Text(at Point, text string, font Font)
}

// Color is not premultiplied by its alpha.
type Color = color.NRGBA

// RGB returns the opaque colour 0xRRGGBB.
func RGB(hex uint32) Color {
	return Color{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 255}
}

// Faded returns c with its opacity multiplied by share.
func Faded(c Color, share float64) Color {
	c.A = uint8(float64(c.A)*share + 0.5)
	return c
}

// Mixed returns the colour that is share of the way from a to b.
func Mixed(a, b Color, share float64) Color {
	mix := func(x, y uint8) uint8 { return uint8(float64(x) + (float64(y)-float64(x))*share + 0.5) }
	return Color{R: mix(a.R, b.R), G: mix(a.G, b.G), B: mix(a.B, b.B), A: mix(a.A, b.A)}
}

// Stroke is how a line looks. It is solid if Gap is 0, and dotted if only Dash is.
type Stroke struct {
	Color     Color
	Width     float64
	Dash, Gap float64 // measured between the centres of the round ends
}

// Font is how text looks.
type Font struct {
	Size  float64
	Color Color
	Halo  Color // an outline that keeps the text legible over lines
	Bold  bool
}

// Baseline returns the baseline on which capitals are centred at y.
func (f Font) Baseline(y float64) float64 { return y + 0.36*f.Size }

// Segment draws one straight line.
func Segment(c Canvas, a, b Point, stroke Stroke) { c.Line([]Point{a, b}, stroke) }

// Circle draws the outline of a circle.
func Circle(c Canvas, center Point, radius float64, stroke Stroke) {
	c.Line(AppendArc(nil, center, radius, 0, 2*math.Pi), stroke)
}

// Box fills a rectangle with rounded corners.
func Box(c Canvas, r Rect, radius float64, fill Color) {
	if r.Min == r.Max {
		return
	}
	radius = min(radius, r.Width()/2, r.Height()/2)
	inner := r.Grown(-radius)
	var ring []Point
	for i, corner := range []Point{inner.Max, {inner.Min.X, inner.Max.Y}, inner.Min, {inner.Max.X, inner.Min.Y}} {
		ring = AppendArc(ring, corner, radius, float64(i)*math.Pi/2, math.Pi/2)
	}
	c.Fill([][]Point{ring}, fill)
}

// Card draws a rounded box with a thin edge.
func Card(c Canvas, r Rect, fill, edge Color) {
	Box(c, r, 6, edge)
	Box(c, r.Grown(-1), 5, fill)
}

// AppendArc appends points along a circle. Angles are in radians, clockwise from the right.
func AppendArc(points []Point, center Point, radius, start, sweep float64) []Point {
	steps := max(1, int(math.Ceil(sweep*math.Sqrt(radius)*1.5)))
	for i := range steps + 1 {
		points = append(points, center.Add(Polar(radius, start+sweep*float64(i)/float64(steps))))
	}
	return points
}

// Shortened returns text, cut with an ellipsis if it is wider than width.
func Shortened(text string, font Font, width float64) string {
	whole := font.Width(text)
	if whole <= width {
		return text
	}
	runes := []rune(text)
	for keep := min(len(runes)-1, int(float64(len(runes))*width/whole)+2); keep > 0; keep-- {
		if short := string(runes[:keep]) + "…"; font.Width(short) <= width {
			return short
		}
	}
	return "…"
}
