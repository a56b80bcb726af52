package plot

import (
	"math"
	"slices"

	"fyne.io/fyne/v2"

	"trunkline/app/internal/drawing"
	"trunkline/app/internal/drawing/paint"
	"trunkline/model"
	"trunkline/solver"
)

// Curve plots the cost of one link or site against its load. Pointing at a step
// tells what is bought there, and dragging sideways stretches the load axis.
type Curve struct {
	chart
	subject *subject
	stretch float64
	twoCost bool
	epsilon float64
}

// subject is the link or site that is plotted.
type subject struct {
	item            drawing.Item
	obstacle        string // why there is nothing to plot
	curve           model.Curve
	names           []string // of the curve's offers
	settings        model.Settings
	load, peak      float64
	withoutParts    bool    // items may need parts, which the curve does not price
	smallest, total float64 // of the demands
}

// sizing returns the load that items are bought for.
func (s *subject) sizing() float64 { return max(s.load, s.curve.PeakWeight()*s.peak) }

// cost is below the curve where a failure sizes it, since the cost per unit is paid only on the load.
func (s *subject) cost() float64 {
	return s.curve.Cost(s.sizing()) - s.curve.PerUnit*(s.sizing()-s.load)
}

// NewCurve returns an empty plot.
func NewCurve() *Curve {
	c := &Curve{stretch: 1}
	c.setUp(c, c.draw)
	return c
}

// Plot shows a row of the links or sites, and marks the load that sizes it, unless usage is nil.
func (c *Curve) Plot(n *model.Network, table model.Table, row int, usage *model.Usage) {
	if row < 0 || row >= n.Rows(table) || table != model.LinksTable && table != model.SitesTable {
		c.Clear()
		return
	}
	s := &subject{item: drawing.Item{Table: table, Row: row}, curve: n.Curve(table, row), settings: n.Settings.WithDefaults()}
	s.withoutParts = n.HasHardware()
	if usage != nil {
		s.load, s.peak = usage.Load, usage.Peak()
	}
	for _, offer := range s.curve.Offers {
		s.names = append(s.names, n.Catalog[offer.Item].Name)
	}
	for i := range n.Demands {
		if amount := slices.Max(n.Demands[i].Amounts(n.Settings)); amount > 0 {
			s.total += amount
			if s.smallest == 0 || amount < s.smallest {
				s.smallest = amount
			}
		}
	}
	s.obstacle = obstacle(n, s)
	if c.subject == nil || c.subject.item != s.item {
		c.stretch = 1
	}
	c.subject = s
	c.raster.Refresh()
}

// obstacle refuses to plot a cost that a blank or a mistake has made too low.
func obstacle(n *model.Network, s *subject) string {
	curve := &s.curve
	for _, offer := range curve.Offers {
		item := &n.Catalog[offer.Item]
		if !item.Price.Filled && !item.PricePerKm.Filled && !item.MonthlyPrice.Filled && !item.MonthlyPricePerKm.Filled {
			return item.Name + " has no price yet"
		}
		byLength := item.PricePerKm.Value != 0 || item.MonthlyPricePerKm.Value != 0 || item.Reach.Filled
		if byLength && s.item.Table == model.LinksTable && !n.Lengths()[s.item.Row].Known {
			return "Its prices need a length"
		}
	}
	switch {
	case s.item.Table == model.SitesTable && sellsParts(n, n.Sites[s.item.Row].Catalog):
		return "Its cost follows from the parts that its links need, not from its load. See Hardware"
	case !(curve.Utilization > 0 && curve.Fixed >= 0 && curve.PerUnit >= 0 && curve.Existing >= 0 && curve.Limit >= 0) || math.IsInf(curve.Fixed, 1):
		return "Correct its prices to see a plot"
	case curve.Limit == 0:
		return "It can carry nothing"
	case len(curve.Offers) == 0 && curve.Fixed == 0 && curve.PerUnit == 0 && math.IsInf(curve.Limit, 1):
		return "Nothing is priced here"
	default:
		return ""
	}
}

func sellsParts(n *model.Network, catalog string) bool {
	return catalog != "" && slices.ContainsFunc(n.Catalog, func(item model.Item) bool { return item.Catalog == catalog && item.Provides != "" })
}

// measure says what the curve is the cost of, where that is less than a plan pays.
func (s *subject) measure() string {
	measure := "Cost"
	if s.settings.YearCount() > 1 {
		measure = "Present value if all is bought in year 1"
	}
	if s.withoutParts {
		measure += ", without parts"
	}
	return measure
}

// Clear empties the plot.
func (c *Curve) Clear() {
	c.subject = nil
	c.raster.Refresh()
}

// SetTwoCostLines shows or hides the lines by which the paper's solvers see the
// curve. An epsilon of 0 is the solvers' default.
func (c *Curve) SetTwoCostLines(on bool, epsilon float64) {
	c.twoCost, c.epsilon = on, epsilon
	c.raster.Refresh()
}

// Dragged implements [fyne.Draggable].
func (c *Curve) Dragged(event *fyne.DragEvent) {
	c.stretch, c.hovering = max(1e-3, min(1e3, c.stretch*math.Exp(0.008*float64(event.Dragged.DX)))), false
	c.raster.Refresh()
}

// DragEnd implements [fyne.Draggable].
func (c *Curve) DragEnd() {}

func (c *Curve) draw(target paint.Canvas, palette *drawing.Palette) {
	s := c.subject
	switch {
	case s == nil:
		drawNothing(target, palette, "Select a link or a site")
		return
	case s.obstacle != "":
		drawNothing(target, palette, s.obstacle)
		return
	}
	sizing := s.sizing()
	right := usefulRange(&s.curve, sizing, s.total) / c.stretch
	steps := stepsOf(&s.curve, right)
	corners := outline(&s.curve, steps)
	end := corners[len(corners)-1]

	cost := key{paint.Stroke{Color: palette.Blue, Width: 2.2}, "Cheapest mix"}
	twoCost := key{paint.Stroke{Color: palette.Orange, Width: 1.6}, "Two-cost lines"}
	load := key{paint.Stroke{Color: palette.Text, Width: 1, Dash: 2, Gap: 3}, "Load " + drawing.Figure(s.load)}
	peak := key{paint.Stroke{Color: palette.Teal, Width: 1.6}, "Sized for peak load " + drawing.Figure(s.peak)}
	if s.curve.PeakWeight() < 1 {
		peak.meaning += ", which counts as " + drawing.Figure(sizing)
	}
	limit := key{paint.Stroke{Color: palette.Muted, Width: 2}, "Limit"}
	var keys []key
	high, lines := end.Y, c.twoCostLines(right)
	if len(lines) > 0 {
		keys, high = append(keys, cost, twoCost), max(high, lowest(lines, end.X))
	}
	if s.load > 0 {
		keys = append(keys, load)
	}
	if sizing > s.load {
		keys = append(keys, peak)
	}
	if s.curve.Limit < right {
		keys = append(keys, limit)
	}
	low := 0.0
	if len(s.curve.Offers) > 0 && s.curve.Fixed > 0.7*end.Y { // from 0, the steps would be too low to see
		low, keys = s.curve.Fixed, append(keys, key{meaning: "with " + drawing.Figure(s.curve.Fixed) + " fixed"})
	}
	a := drawAxes(target, palette, chartPlan{
		right: right, low: low, high: high + 0.08*(high-low), keys: keys, measure: s.measure(), currency: s.settings.Currency,
		across: "Load (" + s.settings.CapacityUnit + "). Drag sideways to zoom",
	})

	shade(a, corners, paint.Faded(palette.Blue, 0.1))
	drawTwoCostLines(a, lines, end.X, twoCost.stroke)
	a.upright(s.curve.Limit, limit.stroke)
	a.line(corners, cost.stroke)
	if s.load > 0 && s.load <= right && s.curve.Fits(s.load) {
		a.upright(s.load, load.stroke)
	}
	if sizing > 0 && sizing <= right && s.curve.Fits(sizing) {
		if sizing > s.load {
			a.upright(sizing, peak.stroke)
		}
		if !s.withoutParts && s.settings.YearCount() == 1 { // otherwise the plan's cost is not on the curve
			a.dot(sizing, s.cost(), palette.Text)
		}
	}
	s.labelSteps(a, steps)
	if at, over := a.under(c.pointer); over && c.hovering {
		s.explain(a, steps, lines, at, c.pointer)
	}
}

func (c *Curve) twoCostLines(right float64) []solver.Line {
	s := c.subject
	switch {
	case !c.twoCost:
		return nil
	case s.total == 0:
		return solver.TwoCostLines(&s.curve, right/100, right, c.epsilon)
	default:
		return solver.TwoCostLines(&s.curve, s.smallest, s.total, c.epsilon)
	}
}

// drawTwoCostLines draws each line faintly, and strongly where it is the lowest.
func drawTwoCostLines(a axes, lines []solver.Line, right float64, stroke paint.Stroke) {
	if len(lines) == 0 {
		return
	}
	for _, line := range lines {
		a.line([]paint.Point{{Y: line.Fixed}, {X: right, Y: line.Fixed + line.PerUnit*right}}, paint.Stroke{Color: paint.Faded(stroke.Color, 0.35), Width: 1})
	}
	const samples = 150
	var envelope []paint.Point
	for i := range samples + 1 {
		load := right * float64(i) / samples
		envelope = append(envelope, paint.Pt(load, lowest(lines, load)))
	}
	a.line(envelope, stroke)
}

// shade fills the chart under a line of values.
func shade(a axes, values []paint.Point, fill paint.Color) {
	floor := a.values.Min.Y
	ring := []paint.Point{a.at(values[len(values)-1].X, floor), a.at(values[0].X, floor)}
	for _, v := range values {
		ring = append(ring, a.at(v.X, max(floor, v.Y)))
	}
	a.canvas.Fill([][]paint.Point{ring}, fill)
}

// mixAt words what is bought for a load, in full and in short.
func (s *subject) mixAt(load float64) (full, short string) {
	var purchases []model.Purchase
	for offer, count := range s.curve.Mix(load) {
		if count > 0 {
			purchases = append(purchases, model.Purchase{Item: s.names[offer], Capacity: s.curve.Offers[offer].Capacity, Count: count})
		}
	}
	if len(purchases) == 0 && s.curve.Existing > 0 {
		return "Existing capacity", "Existing"
	}
	return drawing.MixText(purchases), drawing.ShortMixText(purchases)
}

// labelSteps writes the mix under each step that is wide enough, or over one that is too low.
func (s *subject) labelSteps(a axes, steps []step) {
	font := paint.Font{Size: textSize, Color: a.palette.Text, Halo: paint.Faded(a.palette.Card, 0.7)}
	for _, st := range steps {
		start := a.at(st.from, s.curve.Fixed+st.price+s.curve.PerUnit*st.from)
		room := a.at(st.to, 0).X - start.X
		if room < 24 {
			continue
		}
		text, short := s.mixAt(st.to)
		if font.Width(text) > room-4 {
			text = short
		}
		if width := font.Width(text); width <= room-4 {
			y := start.Y + rowHeight - 1
			if y > a.area.Max.Y-2 {
				y = a.at(0, s.curve.Cost(st.to)).Y - 6
			}
			a.canvas.Text(paint.Pt(start.X+(room-width)/2, y), text, font)
		}
	}
}

func (s *subject) explain(a axes, steps []step, lines []solver.Line, load float64, pointer paint.Point) {
	money := func(amount float64) string { return drawing.WithUnit(drawing.Figure(amount), s.settings.Currency) }
	traffic := func(amount float64) string { return drawing.WithUnit(drawing.Figure(amount), s.settings.CapacityUnit) }
	if !s.curve.Fits(load) {
		drawing.Tooltip(a.canvas, a.palette, pointer, []string{"It carries at most " + traffic(s.curve.Limit)})
		return
	}
	for _, st := range steps {
		if load <= st.from || load > st.to {
			continue
		}
		shade(a, outline(&s.curve, []step{st})[1:], paint.Faded(a.palette.Blue, 0.2))
		a.dot(load, s.curve.Cost(load), a.palette.Blue)
		var text []string
		if mix, _ := s.mixAt(load); mix != "" {
			_, upTo := s.curve.Step(load)
			text = []string{mix, "carries up to " + traffic(upTo)}
			if s.curve.Utilization < 1 && upTo < s.curve.Limit {
				text[1] += " at " + drawing.Figure(100*s.curve.Utilization) + "% utilization"
			}
		}
		text = append(text, money(s.curve.Cost(load))+" at "+traffic(load))
		if len(lines) > 0 {
			text = append(text, money(lowest(lines, load))+" by two-cost lines")
		}
		drawing.Tooltip(a.canvas, a.palette, pointer, text)
	}
}
