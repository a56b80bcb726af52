package drawing

import "trunkline/app/internal/drawing/paint"

const (
	legendSize    = 11.0
	legendRow     = 19.0
	legendGap     = 14.0 // between entries
	legendPadding = 9.0
	wordGap       = 5.0
)

// legendEntry reads from left to right: a title, samples and a label, any of which may be missing.
type legendEntry struct {
	title   string
	samples []sample
	label   string
	warning bool
}

// sample is a line, a dot or a stretch of a ramp, and the text after it. A ring outlines a line too.
type sample struct {
	line       paint.Stroke
	fill, ring paint.Color
	ramp       ramp
	text       string
	short      bool // the line is a mere swatch
	toScale    bool // its width shrinks as the links do
}

func lineEntry(stroke paint.Stroke, meaning string) legendEntry {
	return legendEntry{samples: []sample{{line: stroke}}, label: meaning}
}

func dotEntry(fill, ring paint.Color, meaning string) legendEntry {
	return legendEntry{samples: []sample{{fill: fill, ring: ring}}, label: meaning}
}

// rampEntry shows a ramp in two halves, with its start, middle and end in figures.
func rampEntry(title string, colors ramp, figures [3]string, unit string) legendEntry {
	half := len(colors) / 2
	return legendEntry{title: title, label: unit, samples: []sample{
		{text: figures[0]}, {ramp: colors[:half+1], text: figures[1]}, {ramp: colors[half:], text: figures[2]},
	}}
}

func (s *sample) width() float64 {
	switch {
	case s.ramp != nil:
		return 28
	case s.short:
		return 12
	case s.line.Width > 0:
		return 20
	case s.ring.A > 0:
		return 2 * siteRadius
	default:
		return 0
	}
}

func (s *sample) draw(c paint.Canvas, left point) {
	width := s.width()
	switch {
	case s.ramp != nil:
		const slice = 2
		for x := 0.0; x < width; x += slice { // each covers the rest, so that no seams show
			paint.Box(c, paint.Rect{Min: left.Add(paint.Pt(x, -3.5)), Max: left.Add(paint.Pt(width, 3.5))}, 0, s.ramp.at(x/(width-slice)))
		}
	case s.line.Width > 0:
		from, to := left.Add(paint.Pt(s.line.Width/2, 0)), left.Add(paint.Pt(width-s.line.Width/2, 0))
		if s.ring.A > 0 {
			paint.Segment(c, from, to, paint.Stroke{Color: s.ring, Width: s.line.Width + 2*overloadEdge})
		}
		paint.Segment(c, from, to, s.line)
	case s.ring.A > 0:
		c.Disc(left.Add(paint.Pt(siteRadius, 0)), siteRadius, s.ring)
		c.Disc(left.Add(paint.Pt(siteRadius, 0)), siteRadius-1.4, s.fill)
	}
}

// legend is entries flowed into rows at the bottom left.
type legend struct {
	area    paint.Rect
	entries []legendEntry
	starts  []point // from the area's top left
	widest  float64
}

func (p *painter) layOutLegend(entries []legendEntry) legend {
	l := legend{entries: entries, widest: p.view.Size.X - footerWidth - 3*edgeMargin - 2*legendPadding}
	if len(entries) == 0 || l.widest < 150 {
		return legend{}
	}
	var cursor point
	width := 0.0
	for i := range entries {
		needed := p.runEntry(nil, &entries[i], point{}, l.widest)
		if cursor.X > 0 && cursor.X+needed > l.widest {
			cursor = paint.Pt(0, cursor.Y+legendRow)
		}
		l.starts = append(l.starts, cursor.Add(paint.Pt(legendPadding, 4+legendRow/2)))
		width, cursor.X = max(width, cursor.X+needed), cursor.X+needed+legendGap
	}
	size := paint.Pt(width+2*legendPadding, cursor.Y+legendRow+8)
	l.area = paint.Sized(paint.Pt(edgeMargin, p.view.Size.Y-edgeMargin-size.Y), size)
	return l
}

func (p *painter) drawLegend(l legend) {
	if len(l.entries) > 0 {
		paint.Card(p.canvas, l.area, p.palette.Card, p.palette.Edge)
	}
	for i := range l.entries {
		p.runEntry(p.canvas, &l.entries[i], l.area.Min.Add(l.starts[i]), l.widest)
	}
}

// runEntry returns an entry's width, and draws it unless c is nil.
func (p *painter) runEntry(c paint.Canvas, entry *legendEntry, start point, widest float64) float64 {
	at := start
	write := func(text string, font paint.Font) {
		if text == "" {
			return
		}
		text = paint.Shortened(text, font, widest-(at.X-start.X))
		if c != nil {
			c.Text(paint.Pt(at.X, font.Baseline(at.Y)), text, font)
		}
		at.X += font.Width(text) + wordGap
	}
	plain := paint.Font{Size: legendSize, Color: p.palette.Muted}
	write(entry.title, paint.Font{Size: legendSize, Color: p.palette.Text, Bold: true})
	for i := range entry.samples {
		s := entry.samples[i]
		if s.toScale {
			s.line.Width *= p.linkScale
		}
		if c != nil {
			s.draw(c, at)
		}
		if s.width() > 0 {
			at.X += s.width() + wordGap
		}
		write(s.text, plain)
	}
	if entry.warning {
		plain.Color, plain.Bold = p.palette.alarm, true
	}
	write(entry.label, plain)
	return at.X - start.X - wordGap
}
