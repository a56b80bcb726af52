package paint

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"math"
	"strconv"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"
)

// SVG is a canvas that becomes an SVG file. Its text stays text.
type SVG struct {
	size Point
	body bytes.Buffer
}

// NewSVG returns an empty canvas of a size.
func NewSVG(size Point) *SVG { return &SVG{size: size} }

// WriteTo writes the file.
func (s *SVG) WriteTo(w io.Writer) (int64, error) {
	written, err := fmt.Fprintf(w, `<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="%[1]s" height="%[2]s" viewBox="0 0 %[1]s %[2]s" stroke-linecap="round" stroke-linejoin="round" font-family="'Noto Sans', 'Segoe UI', Helvetica, Arial, sans-serif">
%[3]s</svg>
`, decimal(s.size.X), decimal(s.size.Y), s.body.Bytes())
	return int64(written), err
}

// Size implements [Canvas].
func (s *SVG) Size() Point { return s.size }

// Clear implements [Canvas].
func (s *SVG) Clear(fill Color) {
	s.body.Reset()
	fmt.Fprintf(&s.body, "<rect width=%q height=%q%s/>\n", decimal(s.size.X), decimal(s.size.Y), colored("fill", fill))
}

// Line implements [Canvas]. Like Fill it leaves out what is off the page, because
// office programs do not clip a picture to its size.
func (s *SVG) Line(points []Point, stroke Stroke) {
	var path []byte
	joined := false
	for i := 1; i < len(points); i++ {
		a, b := points[i-1], points[i]
		enter, leave, visible := Rect{Max: s.size}.Clip(a, b)
		if visible {
			if !joined {
				path = appendStep(path, 'M', a.Towards(b, enter))
			}
			path = appendStep(path, 'L', a.Towards(b, leave))
		}
		joined = visible && leave == 1
	}
	if path == nil {
		return
	}
	fmt.Fprintf(&s.body, `<path d="%s" fill="none"%s stroke-width=%q`, path, colored("stroke", stroke.Color), decimal(stroke.Width))
	if stroke.Gap > 0 {
		fmt.Fprintf(&s.body, ` stroke-dasharray="%s %s"`, decimal(max(0.01, stroke.Dash)), decimal(stroke.Gap))
	}
	s.body.WriteString("/>\n")
}

// Disc implements [Canvas].
func (s *SVG) Disc(center Point, radius float64, fill Color) {
	if (Rect{Max: s.size}).Grown(radius).Contains(center) {
		fmt.Fprintf(&s.body, "<circle cx=%q cy=%q r=%q%s/>\n", decimal(center.X), decimal(center.Y), decimal(radius), colored("fill", fill))
	}
}

// Fill implements [Canvas].
func (s *SVG) Fill(rings [][]Point, fill Color) {
	var path []byte
	for _, ring := range rings {
		if len(ring) < 3 {
			continue
		}
		closed := make(orb.Ring, len(ring)+1)
		for i := range closed {
			closed[i] = orb.Point{ring[i%len(ring)].X, ring[i%len(ring)].Y}
		}
		command := byte('M')
		for _, p := range clip.Ring(orb.Bound{Max: orb.Point{s.size.X, s.size.Y}}, closed) {
			path, command = appendStep(path, command, Point{p[0], p[1]}), 'L'
		}
	}
	if path != nil {
		fmt.Fprintf(&s.body, "<path d=\"%s\"%s/>\n", path, colored("fill", fill))
	}
}

// Text implements [Canvas]. The halo is a second copy underneath, since few
// programs besides browsers know paint-order.
func (s *SVG) Text(at Point, text string, font Font) {
	start := fmt.Sprintf("<text x=%q y=%q font-size=%q", decimal(at.X), decimal(at.Y), decimal(font.Size))
	if font.Bold {
		start += ` font-weight="600"`
	}
	var escaped bytes.Buffer
	_ = xml.EscapeText(&escaped, []byte(printable(text))) // a buffer takes every write
	if font.Halo.A > 0 {
		fmt.Fprintf(&s.body, "%s fill=\"none\"%s stroke-width=%q aria-hidden=\"true\">%s</text>\n",
			start, colored("stroke", font.Halo), decimal(2*haloSpread*font.Size), &escaped)
	}
	fmt.Fprintf(&s.body, "%s%s>%s</text>\n", start, colored("fill", font.Color), &escaped)
}

func appendStep(path []byte, command byte, p Point) []byte {
	return fmt.Appendf(path, "%c%s %s", command, decimal(p.X), decimal(p.Y))
}

func colored(attribute string, c Color) string {
	text := fmt.Sprintf(` %s="#%02x%02x%02x"`, attribute, c.R, c.G, c.B)
	if c.A < 255 {
		text += fmt.Sprintf(" %s-opacity=%q", attribute, decimal(float64(c.A)/255))
	}
	return text
}

func decimal(v float64) string { return strconv.FormatFloat(math.Round(v*100)/100, 'f', -1, 64) }
