package plot

import (
	"math"
	"strings"

	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/raster"
	"trunkline/app/internal/drawing"
	"trunkline/app/internal/drawing/paint"
	"trunkline/app/internal/sweep"
	"trunkline/app/internal/wording"
)

// Sweep plots the cost against a sweep's values, and marks where the design changes.
type Sweep struct {
	chart
	// OnPoint reports a click near a point, by its index.
	OnPoint func(point int)

	result   *sweep.Result
	from, to float64
	chosen   int
	drawn    axes // as last drawn
}

// NewSweep returns an empty plot.
func NewSweep() *Sweep {
	s := &Sweep{}
	s.setUp(s, s.draw)
	return s
}

// Plot shows a result, which may be nil, over the whole range that it will have. It brings one point out, or none for -1.
func (s *Sweep) Plot(result *sweep.Result, from, to float64, chosen int) {
	s.result, s.from, s.to, s.chosen = result, from, to, chosen
	s.raster.Refresh()
}

// Tapped implements [fyne.Tappable].
func (s *Sweep) Tapped(event *fyne.PointEvent) {
	if point, over := s.nearest(raster.Point(event.Position)); over {
		s.OnPoint(point)
	}
}

func (s *Sweep) nearest(p paint.Point) (point int, over bool) {
	x, over := s.drawn.under(p)
	if !over || s.result == nil || len(s.result.Points) == 0 {
		return 0, false
	}
	for i := range s.result.Points {
		if math.Abs(s.result.Points[i].Value-x) < math.Abs(s.result.Points[point].Value-x) {
			point = i
		}
	}
	return point, true
}

func (s *Sweep) draw(target paint.Canvas, palette *drawing.Palette) {
	if s.result == nil || len(s.result.Points) == 0 {
		return
	}
	changed := key{paint.Stroke{Color: palette.Orange, Width: 7}, "Design changes"}
	short := key{paint.Stroke{Color: palette.Muted, Width: 7}, "Not all served"}
	today := key{paint.Stroke{Color: palette.Teal, Width: 1.4, Dash: 4, Gap: 4}, "Now"}
	points, subject, keys := s.result.Points, s.result.Subject, []key{changed}
	var line []paint.Point
	for i := range points {
		line = append(line, paint.Pt(points[i].Value, points[i].Plan.TotalCost))
		if !points[i].Plan.Complete() {
			keys = []key{changed, short}
		}
	}
	showsToday := subject.Today() >= s.from && subject.Today() <= s.to
	if showsToday {
		keys = append(keys, today)
	}
	span, margin := paint.Around(line...), (s.to-s.from)/30
	a := drawAxes(target, palette, chartPlan{
		left: max(0, s.from-margin), right: s.to + margin, low: span.Min.Y, high: span.Max.Y, keys: keys, across: subject.Title(),
		measure: wording.TotalLabel(points[0].Plan), currency: subject.Network.Settings.Currency,
	})
	s.drawn = a
	if showsToday {
		a.upright(subject.Today(), today.stroke)
	}
	a.line(line, paint.Stroke{Color: palette.Blue, Width: 2.2})
	for i, at := range line {
		fill := palette.Blue
		switch {
		case !points[i].Plan.Complete():
			fill = short.stroke.Color
		case points[i].Change != "":
			fill = changed.stroke.Color
		}
		if i == s.chosen {
			target.Disc(a.at(at.X, at.Y), 9, paint.Faded(fill, 0.35))
		}
		if points[i].Change != "" { // larger too, for those who do not see the colour
			target.Disc(a.at(at.X, at.Y), 5.5, fill)
		} else {
			a.dot(at.X, at.Y, fill)
		}
	}
	if point, over := s.nearest(s.pointer); over && s.hovering {
		drawing.Tooltip(target, palette, s.pointer, s.describe(&points[point]))
	}
}

func (s *Sweep) describe(p *sweep.Point) []string {
	lines := []string{s.result.Subject.Name(p.Value), drawing.WithUnit(wording.Money(p.Plan.TotalCost), p.Network.Settings.Currency)}
	if p.Change != "" {
		for change := range strings.SplitSeq(p.Change, "; ") {
			lines = append(lines, paint.Shortened(change, paint.Font{Size: 12}, float64(s.Size().Width)-40))
		}
	}
	return append(lines, wording.Shortfalls(p.Plan)...)
}
