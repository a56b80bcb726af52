package drawing

import (
	"math"

	"trunkline/app/internal/drawing/paint"
	"trunkline/app/internal/gazetteer"
	"trunkline/resources/basemap"
)

const (
	shortestBar = 40.0
	edgeMargin  = 8.0
	footerWidth = 112.0
)

// scaleBar returns a round distance and how long it is drawn, in the middle of the view.
func (g *geometry) scaleBar() (points, km float64, ok bool) {
	center := g.view.ToWorld(g.view.bounds().Center())
	perPoint, ok := g.distanceKm(center, center.Add(paint.Pt(1/g.view.Zoom, 0)))
	if !ok || !(perPoint > 1e-12) || math.IsInf(perPoint, 1) {
		return 0, 0, false
	}
	km = RoundStep(shortestBar * perPoint)
	return km / perPoint, km, true
}

// footerArea is the corner that says what the drawing stands on.
func (p *painter) footerArea() paint.Rect {
	return paint.Rect{Min: p.view.Size.Sub(paint.Pt(footerWidth+edgeMargin, 54)), Max: p.view.Size}
}

func (p *painter) drawFooter() {
	corner := p.view.Size.Sub(paint.Pt(edgeMargin, edgeMargin))
	write := func(text string, size float64) {
		font := paint.Font{Size: size, Color: p.palette.Muted, Halo: paint.Faded(p.ground, 0.85)}
		p.canvas.Text(corner.Sub(paint.Pt(font.Width(text), 0)), text, font)
		corner.Y -= size + 3
	}
	points, km, scaled := p.scaleBar()
	switch {
	case p.surface == worldMap:
		write(basemap.Credit, 9)
		if !p.state.options.HideCities {
			write("Cities: "+gazetteer.Credit, 9)
		}
	case p.surface == schematic:
		write("not to scale", 10)
		write("Automatic layout,", 10)
	case !scaled:
		write("No scale", 10)
	}
	if !scaled {
		return
	}
	left, tick := corner.Sub(paint.Pt(points, 0)), paint.Pt(0, 4)
	p.canvas.Line([]point{left.Sub(tick), left, corner, corner.Sub(tick)}, paint.Stroke{Color: p.palette.Muted, Width: 1.3})
	corner = corner.Sub(paint.Pt(0, 7))
	if km < 1 {
		write(Figure(1000*km)+" m", 10)
	} else {
		write(Figure(km)+" km", 10)
	}
}
