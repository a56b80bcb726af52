package drawing

import (
	"math"

	"trunkline/app/internal/drawing/paint"
	"trunkline/model"
)

const (
	nameSize      = 11.5
	labelAttempts = 700 // sites, or links, to try in one frame, the most important first
	diagonal      = math.Sqrt2 / 2
)

// labelSides are the directions from a site in which its name may stand, the best first.
var labelSides = [...]point{
	{X: 1}, {X: -1}, {Y: -1}, {Y: 1},
	{X: diagonal, Y: -diagonal}, {X: diagonal, Y: diagonal}, {X: -diagonal, Y: -diagonal}, {X: -diagonal, Y: diagonal},
}

type label struct {
	text string
	font paint.Font
	area paint.Rect
	row  int // of its site or link
}

func (l *label) draw(c paint.Canvas) {
	c.Text(paint.Pt(l.area.Center().X-l.font.Width(l.text)/2, l.font.Baseline(l.area.Center().Y)), l.text, l.font)
}

// labels are all that are placed in a frame.
type labels struct {
	sites, links []label
	places       []placeLabel
}

// crowded reports whether sites are mere dots, which names may cover.
func (g *geometry) crowded() bool { return g.scale < 0.55 }

// labeler hands out the room on a canvas. No label touches another, or a reserved area.
type labeler struct {
	*painter
	taken, dots *occupancy
	ink         *inkMap
	placed      labels
}

// placeLabels names as much as fits: first the sites, then the links, and in the room that is left, cities.
func (p *painter) placeLabels(reserved []paint.Rect) labels {
	l := &labeler{painter: p, taken: newOccupancy(p.view.Size), dots: newOccupancy(p.view.Size), ink: newInkMap(p.view.Size)}
	for _, area := range reserved {
		l.taken.add(area, nobody)
	}
	for _, item := range p.look.emphasis.crosses {
		if item.Table == model.LinksTable {
			p.eachLink(item.Row, func(line []point) { l.taken.add(paint.Around(middle(line)).Grown(0.6*crossRadius), nobody) })
		}
	}
	for row := range p.sites {
		if !p.crowded() || p.look.sites[row].prominent {
			p.eachSite(row, func(at point) { l.dots.add(paint.Around(at).Grown(0.8*p.radius(row)), row) })
		}
	}
	l.enterInk()
	l.nameMarker()
	l.nameSites()
	l.labelLinks()
	l.nameCities()
	return l.placed
}

// enterInk weighs a link by the square of its width, so that a name rather crosses several thin ones than a thick one.
func (l *labeler) enterInk() {
	enter := func(row int, width float64) {
		l.eachLink(row, func(line []point) { l.ink.add(line, width*width/3) })
	}
	for _, row := range l.look.linkOrder {
		enter(row, l.look.links[row].Width*l.linkScale)
	}
	for _, row := range l.look.selected.Links {
		enter(row, 2*selectionEdge)
	}
	for _, t := range l.look.emphasis.traces {
		for _, row := range t.links {
			enter(row, t.stroke.Width)
		}
	}
}

func (l *labeler) fits(area paint.Rect, margin float64) bool {
	return l.view.bounds().Contains(area.Min) && l.view.bounds().Contains(area.Max) && l.taken.free(area.Grown(margin), nobody)
}

// beside returns a rectangle of a size that touches a point and lies to one side of it.
func beside(at, side, size point) paint.Rect {
	return paint.Sized(at.Add(paint.Pt((math.Round(side.X)-1)*size.X/2, (math.Round(side.Y)-1)*size.Y/2)), size)
}
