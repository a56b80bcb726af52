package drawing

import (
	"math"
	"strings"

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
	text  string
	split int // where in the text a second line starts, or 0
	font  paint.Font
	area  paint.Rect
	row   int // of its site or link
}

func (l *label) draw(c paint.Canvas) {
	write := func(text string, y float64) {
		c.Text(paint.Pt(l.area.Center().X-l.font.Width(text)/2, l.font.Baseline(l.area.Center().Y+y)), text, l.font)
	}
	if l.split == 0 {
		write(l.text, 0)
		return
	}
	write(strings.TrimSpace(l.text[:l.split]), -l.area.Height()/4)
	write(l.text[l.split:], l.area.Height()/4)
}

// size returns the room that the text takes.
func (l *label) size() point {
	if l.split == 0 {
		return paint.Pt(l.font.Width(l.text), l.font.Size+1)
	}
	return paint.Pt(max(l.font.Width(strings.TrimSpace(l.text[:l.split])), l.font.Width(l.text[l.split:])), 2*(l.font.Size+1))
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
	return l.view.bounds().Contains(area.Min) && l.view.bounds().Contains(area.Max) && l.taken.free(area.Grown(margin))
}

// beside returns a rectangle of a size that touches a point and lies to one side of it.
func beside(at, side, size point) paint.Rect {
	return paint.Sized(at.Add(paint.Pt((math.Round(side.X)-1)*size.X/2, (math.Round(side.Y)-1)*size.Y/2)), size)
}
