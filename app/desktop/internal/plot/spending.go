package plot

import (
	"math"
	"strconv"

	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/raster"
	"trunkline/app/internal/drawing"
	"trunkline/app/internal/drawing/paint"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// Spending plots the money paid in each year beside its present value.
type Spending struct {
	chart
	// OnYear reports a click on a year, counted from 1.
	OnYear func(year int)

	years    []model.BillYear
	shown    int
	currency string
	drawn    axes // as last drawn
}

// NewSpending returns an empty plot.
func NewSpending() *Spending {
	s := &Spending{}
	s.setUp(s, s.draw)
	return s
}

// Plot shows a bill's years, and brings one of them out.
func (s *Spending) Plot(years []model.BillYear, shown int, currency string) {
	s.years, s.shown, s.currency = years, shown, currency
	s.raster.Refresh()
}

// Tapped implements [fyne.Tappable].
func (s *Spending) Tapped(event *fyne.PointEvent) {
	if year, over := s.yearAt(raster.Point(event.Position)); over {
		s.OnYear(year.Year)
	}
}

// yearAt counts a year's label as a part of it.
func (s *Spending) yearAt(p paint.Point) (year *model.BillYear, over bool) {
	x, _ := s.drawn.under(p)
	if !(x >= 0 && x < float64(len(s.years))) {
		return nil, false
	}
	return &s.years[int(x)], true
}

func (s *Spending) draw(target paint.Canvas, palette *drawing.Palette) {
	if len(s.years) == 0 {
		return
	}
	paid := key{paint.Stroke{Color: palette.Blue, Width: 7}, wording.MoneyPaid}
	value := key{paint.Stroke{Color: palette.Orange, Width: 7}, wording.PresentValue}
	high := 0.0
	for i := range s.years {
		high = max(high, s.years[i].Paid.Total(), s.years[i].PresentValue.Total())
	}
	a := drawAxes(target, palette, chartPlan{
		right: float64(len(s.years)), high: high, keys: []key{paid, value}, measure: "Spending", currency: s.currency, noTicks: true,
	})
	s.drawn = a
	bar := func(from, to, height float64, fill paint.Color) {
		shade(a, []paint.Point{{X: from, Y: height}, {X: to, Y: height}}, fill)
	}
	bar(float64(s.shown-1), float64(s.shown), a.values.Max.Y, paint.Faded(palette.Blue, 0.1))
	font, room := paint.Font{Size: textSize, Color: palette.Muted}, a.area.Width()/float64(len(s.years))
	labelEvery := int(math.Ceil(1.3 * font.Width(strconv.Itoa(len(s.years))) / max(1, room)))
	for i := range s.years {
		middle, label := float64(i)+0.5, wording.Year(i+1)
		bar(middle-0.32, middle-0.01, s.years[i].Paid.Total(), paid.stroke.Color)
		bar(middle+0.01, middle+0.32, s.years[i].PresentValue.Total(), value.stroke.Color)
		if font.Width(wording.Year(len(s.years))) > room-4 {
			label = strconv.Itoa(i + 1)
		}
		if i%labelEvery == 0 {
			target.Text(paint.Pt(a.at(middle, 0).X-font.Width(label)/2, a.area.Max.Y+rowHeight), label, font)
		}
	}
	if year, over := s.yearAt(s.pointer); over && s.hovering {
		money := func(amount float64) string { return drawing.WithUnit(wording.Money(amount), s.currency) }
		drawing.Tooltip(target, palette, s.pointer, []string{
			wording.Year(year.Year), paid.meaning + " " + money(year.Paid.Total()), value.meaning + " " + money(year.PresentValue.Total()),
		})
	}
}
