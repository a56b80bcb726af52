// Package plot has the planner's charts: cost against load, cost against time, spending by year, and a sweep.
package plot

import (
	"cmp"
	"image/color"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"trunkline/app/desktop/internal/raster"
	"trunkline/app/internal/drawing"
	"trunkline/app/internal/drawing/paint"
)

const (
	textSize  = 10.5
	rowHeight = 15.0
)

// chart is what the widgets share: one raster, and where the pointer is on it.
type chart struct {
	widget.BaseWidget
	raster   *canvas.Raster
	pointer  paint.Point
	hovering bool
}

func (c *chart) setUp(owner fyne.Widget, draw func(paint.Canvas, *drawing.Palette)) {
	c.ExtendBaseWidget(owner)
	c.raster = raster.New(owner, func(target paint.Canvas, palette *drawing.Palette) {
		target.Clear(color.NRGBAModel.Convert(theme.ColorForWidget(theme.ColorNameBackground, owner)).(color.NRGBA))
		draw(target, palette)
	})
	c.raster.SetMinSize(fyne.NewSize(220, 130))
}

// CreateRenderer implements [fyne.Widget].
func (c *chart) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(c.raster) }

// MouseIn implements [desktop.Hoverable].
func (c *chart) MouseIn(event *desktop.MouseEvent) { c.MouseMoved(event) }

// MouseMoved implements [desktop.Hoverable].
func (c *chart) MouseMoved(event *desktop.MouseEvent) {
	c.pointer, c.hovering = raster.Point(event.Position), true
	c.raster.Refresh()
}

// MouseOut implements [desktop.Hoverable].
func (c *chart) MouseOut() {
	c.hovering = false
	c.raster.Refresh()
}

// key explains one line of a chart, or without a stroke is a plain remark.
type key struct {
	stroke  paint.Stroke
	meaning string
}

// axes maps values to a canvas, and draws on it by value.
type axes struct {
	canvas  paint.Canvas
	palette *drawing.Palette
	values  paint.Rect
	area    paint.Rect
}

// chartPlan asks for a chart of costs from low to high, over values from left to right.
type chartPlan struct {
	left, right, low, high float64
	measure, currency      string // of the vertical axis; a blank measure is Cost
	keys                   []key
	// The horizontal axis has a title, or to save a row, a unit on each tick.
	across, tickUnit string
	noTicks          bool // the caller labels the horizontal axis
}

// drawAxes rules a chart under a row of keys.
func drawAxes(c paint.Canvas, palette *drawing.Palette, plan chartPlan) axes {
	right, low, high, title := plan.right, plan.low, plan.high, cmp.Or(plan.measure, "Cost")
	if plan.currency != "" {
		title += " (" + plan.currency + ")"
	}
	font := paint.Font{Size: textSize, Color: palette.Muted}
	size, top := c.Size(), drawKeys(c, font, title, plan.keys)
	bottom := size.Y - rowHeight - 4
	if plan.across != "" {
		bottom -= rowHeight - 2
	}
	// A flat line still needs a range, and labels that differ.
	if least := max(0.02*high, 1e-9); high-low < least {
		if high <= 0 {
			least = 1
		}
		low = max(0, (low+high-least)/2)
		high = low + least
	}
	step := drawing.RoundStep((high - low) / max(2, (bottom-top)/24))
	first, last := math.Floor(low/step+1e-9), math.Ceil(high/step-1e-9)
	left := 0.0
	for tick := first; tick <= last; tick++ {
		left = max(left, font.Width(drawing.BriefAmong(tick*step, last*step)))
	}
	a := axes{c, palette, paint.Around(paint.Pt(plan.left, first*step), paint.Pt(right, last*step)),
		paint.Rect{Min: paint.Pt(math.Round(left)+11, top), Max: paint.Pt(size.X-10, bottom)}}
	for tick := first; tick <= last; tick++ {
		text, y := drawing.BriefAmong(tick*step, last*step), math.Floor(a.at(plan.left, tick*step).Y)+0.5
		paint.Segment(c, paint.Pt(a.area.Min.X, y), paint.Pt(a.area.Max.X, y), paint.Stroke{Color: paint.Faded(palette.Edge, 0.7), Width: 1})
		c.Text(paint.Pt(a.area.Min.X-5-font.Width(text), font.Baseline(y)), text, font)
	}
	step = drawing.RoundStep((right - plan.left) / max(2, a.area.Width()/44))
	for tick := math.Ceil(plan.left/step - 1e-9); tick*step <= right*(1+1e-9) && !plan.noTicks; tick++ {
		text, x := drawing.WithUnit(drawing.BriefAmong(tick*step, right), plan.tickUnit), math.Floor(a.at(tick*step, 0).X)+0.5
		paint.Segment(c, paint.Pt(x, bottom), paint.Pt(x, bottom+3), paint.Stroke{Color: palette.Muted, Width: 1})
		c.Text(paint.Pt(min(x-font.Width(text)/2, size.X-1-font.Width(text)), bottom+rowHeight), text, font)
	}
	c.Text(paint.Pt(a.area.Center().X-font.Width(plan.across)/2, size.Y-3), plan.across, font)
	return a
}

// drawKeys flows the title of the vertical axis and the keys into rows, and returns the height that they take.
func drawKeys(c paint.Canvas, font paint.Font, title string, keys []key) float64 {
	const gap = 8
	at := paint.Pt(6, rowHeight/2+1)
	c.Text(paint.Pt(at.X, font.Baseline(at.Y)), title, font)
	at.X += font.Width(title) + gap
	for _, k := range keys {
		sample := 12.0
		if k.stroke.Width == 0 {
			sample = -4
		}
		width := sample + 4 + font.Width(k.meaning)
		if at.X+width > c.Size().X {
			at = paint.Pt(6, at.Y+rowHeight)
		}
		roundEnd := paint.Pt(max(0, k.stroke.Width/2-1), 0)
		paint.Segment(c, at.Add(roundEnd), at.Add(paint.Pt(sample, 0)).Sub(roundEnd), k.stroke)
		c.Text(paint.Pt(at.X+sample+4, font.Baseline(at.Y)), k.meaning, font)
		at.X += width + gap
	}
	return at.Y + rowHeight + 2
}

func (a axes) at(x, y float64) paint.Point {
	return paint.Pt(a.area.Min.X+a.area.Width()*(x-a.values.Min.X)/a.values.Width(), a.area.Max.Y-a.area.Height()*(y-a.values.Min.Y)/a.values.Height())
}

// under returns the value along the horizontal axis at a point of the canvas, if that is on the chart.
func (a axes) under(p paint.Point) (float64, bool) {
	return a.values.Min.X + (p.X-a.area.Min.X)/a.area.Width()*a.values.Width(), a.area.Contains(p)
}

// line joins values, as far as they are on the chart.
func (a axes) line(values []paint.Point, stroke paint.Stroke) {
	for i := 1; i < len(values); i++ {
		from, to := a.at(values[i-1].X, values[i-1].Y), a.at(values[i].X, values[i].Y)
		if enter, leave, visible := a.area.Grown(0.01).Clip(from, to); visible {
			paint.Segment(a.canvas, from.Towards(to, enter), from.Towards(to, leave), stroke)
		}
	}
}

func (a axes) upright(x float64, stroke paint.Stroke) {
	a.line([]paint.Point{{X: x, Y: a.values.Min.Y}, {X: x, Y: a.values.Max.Y}}, stroke)
}

func (a axes) dot(x, y float64, fill paint.Color) {
	a.canvas.Disc(a.at(x, y), 5, a.palette.Card)
	a.canvas.Disc(a.at(x, y), 3.6, fill)
}

// drawNothing says why there is no chart.
func drawNothing(c paint.Canvas, palette *drawing.Palette, reason string) {
	font := paint.Font{Size: 12, Color: palette.Muted}
	reason = paint.Shortened(reason, font, c.Size().X-8)
	c.Text(paint.Pt((c.Size().X-font.Width(reason))/2, font.Baseline(c.Size().Y/2)), reason, font)
}
