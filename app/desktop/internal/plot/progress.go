package plot

import (
	"math"
	"time"

	"trunkline/app/internal/drawing"
	"trunkline/app/internal/drawing/paint"
	"trunkline/model"
	"trunkline/solver"
)

// Progress plots the best plan's cost against time, between the lower bound and the baseline.
type Progress struct {
	chart
	started    bool
	labels     Labels
	limit, now float64 // seconds
	costs      history
	bounds     history
	baseline   model.Optional
}

// history is a value that holds from each time on. X is in seconds.
type history []paint.Point

// NewProgress returns an empty plot.
func NewProgress() *Progress {
	p := &Progress{}
	p.setUp(p, p.draw)
	return p
}

// Labels name what a [Progress] plots.
type Labels struct{ Measure, Currency, Baseline string }

// Start begins the plot of a solve. The limit may be 0.
func (p *Progress) Start(limit time.Duration, labels Labels) {
	p.Clear()
	p.started, p.limit, p.labels = true, limit.Seconds(), labels
}

// Clear empties the plot.
func (p *Progress) Clear() {
	p.started, p.limit, p.now, p.costs, p.bounds, p.baseline = false, 0, 0, nil, nil, model.Optional{}
	p.raster.Refresh()
}

// Add enters a solver's report.
func (p *Progress) Add(report solver.Progress) {
	p.now = max(p.now, report.Elapsed.Seconds())
	bound := report.LowerBound
	if plan := report.Plan; plan != nil {
		p.costs.set(p.now, plan.TotalCost)
		p.baseline = plan.BaselineCost
		if !bound.Filled {
			bound = plan.LowerBound
		}
	}
	if bound.Value > 0 {
		p.bounds.set(p.now, bound.Value)
	}
	p.raster.Refresh()
}

// Finish enters the final plan, which may be nil, and ends the time axis there.
func (p *Progress) Finish(plan *model.Plan, elapsed time.Duration) {
	p.started, p.limit = false, 0
	if plan != nil && !plan.LowerBound.Filled {
		p.bounds = nil // they were for other demands than it serves
	}
	p.Add(solver.Progress{Elapsed: elapsed, Plan: plan})
}

func (h *history) set(time, value float64) {
	if last := len(*h) - 1; !math.IsInf(value, 0) && (last < 0 || (*h)[last].Y != value) {
		*h = append(*h, paint.Pt(time, value))
	}
}

func (h history) at(time float64) (value float64, known bool) {
	for _, p := range h {
		if p.X <= time {
			value, known = p.Y, true
		}
	}
	return value, known
}

// stairs returns the corners of the history's line up to a time.
func (h history) stairs(until float64) (corners []paint.Point) {
	for i, p := range h {
		end := until
		if i+1 < len(h) {
			end = h[i+1].X
		}
		corners = append(corners, p, paint.Pt(end, p.Y))
	}
	return corners
}

// costRange leaves out early bounds, which are often far below and would flatten the rest.
func (p *Progress) costRange() (low, high float64) {
	span := paint.Around(p.costs...)
	low, high = span.Min.Y, max(span.Max.Y, p.baseline.Value)
	if bound, known := p.bounds.at(p.now); known {
		low = min(low, bound)
	}
	margin := (high - low) / 40
	return max(0, low-margin), high + margin
}

func (p *Progress) draw(target paint.Canvas, palette *drawing.Palette) {
	switch {
	case len(p.costs) == 0 && p.started:
		drawNothing(target, palette, "Looking for a first plan…")
		return
	case len(p.costs) == 0:
		drawNothing(target, palette, "Press Solve to follow the search")
		return
	}
	best := key{paint.Stroke{Color: palette.Blue, Width: 2.2}, "Plan"}
	bound := key{paint.Stroke{Color: palette.Teal, Width: 1.4}, "Bound"}
	baseline := key{paint.Stroke{Color: palette.Orange, Width: 1.4, Dash: 4, Gap: 5}, p.labels.Baseline}
	keys := []key{best}
	if len(p.bounds) > 0 {
		keys = append(keys, bound)
	}
	if p.baseline.Filled {
		keys = append(keys, baseline)
	}
	right := max(p.limit, p.now, 0.01)
	low, high := p.costRange()
	a := drawAxes(target, palette, chartPlan{right: right, low: low, high: high, keys: keys, measure: p.labels.Measure, currency: p.labels.Currency, tickUnit: "s"})
	if p.baseline.Filled {
		a.line([]paint.Point{{Y: p.baseline.Value}, {X: right, Y: p.baseline.Value}}, baseline.stroke)
	}
	a.line(p.bounds.stairs(p.now), bound.stroke)
	a.line(p.costs.stairs(p.now), best.stroke)
	a.dot(p.now, p.costs[len(p.costs)-1].Y, palette.Blue)

	if time, over := a.under(p.pointer); over && p.hovering {
		time = min(time, p.now)
		a.upright(time, paint.Stroke{Color: palette.Muted, Width: 1})
		lines := []string{"After " + drawing.Figure(math.Round(100*time)/100) + " s"}
		tell := func(k key, value float64, known bool) {
			if known {
				lines = append(lines, k.meaning+" "+drawing.WithUnit(drawing.Figure(value), p.labels.Currency))
			}
		}
		cost, known := p.costs.at(time)
		tell(best, cost, known)
		cost, known = p.bounds.at(time)
		tell(bound, cost, known)
		tell(baseline, p.baseline.Value, p.baseline.Filled)
		drawing.Tooltip(target, palette, p.pointer, lines)
	}
}
