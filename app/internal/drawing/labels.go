package drawing

import (
	"math"
	"slices"

	"trunkline/app/internal/drawing/paint"
	"trunkline/model"
)

const (
	nameSize      = 11.5
	widestName    = 170.0
	labelAttempts = 700 // sites to try in one frame, the most important first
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
	site int // nobody for a link's label
}

// crowded reports whether sites are mere dots, which names may cover.
func (g *geometry) crowded() bool { return g.scale < 0.55 }

// labeler hands out the room on a canvas. No label touches another, or a reserved area.
type labeler struct {
	*painter
	taken, dots *occupancy
	labels      []label
}

// placeLabels names as much as fits.
func (p *painter) placeLabels(reserved []paint.Rect) []label {
	l := &labeler{painter: p, taken: newOccupancy(p.view.Size), dots: newOccupancy(p.view.Size)}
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
	attempts := 0
	for _, row := range p.look.siteOrder {
		site := &p.look.sites[row]
		if attempts >= labelAttempts || p.state.options.HideNames && !site.prominent {
			break
		}
		if p.lostInCrowd(row) && p.traffic[row] == 0 {
			continue
		}
		// Where sites crowd, names keep their distance and leave the network in view.
		margin := 1 + 60*max(0, 0.8-p.scale)
		if site.prominent && attempts < 20 {
			margin = 1
		}
		p.eachSite(row, func(at point) {
			attempts++
			l.placeName(row, at, margin)
		})
	}
	links := p.look.emphasis.labelled
	if p.state.options.LinkLabels || p.state.options.Metrics {
		links = slices.Concat(links, p.look.linkOrder)
	}
	l.placeLinkLabels(links)
	return l.labels
}

func (l *labeler) fits(area paint.Rect, margin float64) bool {
	return l.view.bounds().Contains(area.Min) && l.view.bounds().Contains(area.Max) && l.taken.free(area.Grown(margin), nobody)
}

func (l *labeler) take(placed label) {
	l.taken.add(placed.area, placed.site)
	l.labels = append(l.labels, placed)
}

// placeName prefers a side where the name hides little, and is well clear of other
// sites that it might seem to belong to.
func (l *labeler) placeName(row int, at point, margin float64) {
	name, prominent := l.nameOf(row), l.look.sites[row].prominent
	if name.text == "" {
		return
	}
	size, gap := paint.Pt(name.font.Width(name.text), name.font.Size+1), max(3.4, l.radius(row))+3
	if prominent {
		gap += 3
	}
	// Penalties are in square points of hidden ink.
	const laterSide, nearAnother, overAnother = 1.5, 30, 1000
	least := math.Inf(1)
	for i, side := range labelSides {
		area, penalty := beside(at.Add(side.Times(gap)), side, size), laterSide*float64(i)
		switch {
		case penalty >= least || !l.fits(area, margin):
			continue
		case l.dots.free(area.Grown(8), row):
		case l.dots.free(area, row):
			penalty += nearAnother
		case prominent:
			penalty += overAnother
		default:
			continue
		}
		penalty += l.inkUnder(area, row, at)
		if penalty < least {
			least, name.area = penalty, area
		}
	}
	if !math.IsInf(least, 1) {
		l.take(name)
	}
}

// inkUnder returns how much of a site's own links an area would hide.
func (l *labeler) inkUnder(area paint.Rect, site int, at point) (ink float64) {
	const enough = 16 // around a hub with more, no side is clear
	for _, link := range l.incident[site][:min(enough, len(l.incident[site]))] {
		e, width := l.links[link], l.look.links[link].Width
		a, b := l.span(ends{site, e.from + e.to - site})
		if enter, leave, crosses := area.Grown(width/2).Clip(at, at.Add(b.Sub(a))); crosses {
			ink += (leave - enter) * b.Sub(a).Length() * width
		}
	}
	return ink
}

func (p *painter) nameOf(row int) label {
	site := &p.look.sites[row]
	font := paint.Font{Size: nameSize, Color: p.palette.Text, Halo: paint.Faded(p.ground, 0.9), Bold: site.prominent}
	if site.faint {
		font.Color = paint.Mixed(p.palette.Muted, p.ground, 0.15)
	}
	text := paint.Shortened(p.network.Sites[row].Name, font, widestName)
	if site.prominent {
		if role := p.look.emphasis.sites[row].role; role != "" {
			text += " (" + role + ")"
		}
	}
	return label{text: text, font: font, site: row}
}

// beside returns a rectangle of a size that touches a point and lies to one side of it.
func beside(at, side, size point) paint.Rect {
	return paint.Sized(at.Add(paint.Pt((math.Round(side.X)-1)*size.X/2, (math.Round(side.Y)-1)*size.Y/2)), size)
}

func (l *labeler) placeLinkLabels(links []int) {
	font := paint.Font{Size: nameSize - 1.5, Color: l.palette.Text}
	attempts, tried := 0, map[int]bool{}
	for _, row := range links {
		if tried[row] {
			continue
		}
		tried[row] = true
		l.eachLink(row, func(line []point) {
			span, at := line[0].Sub(line[len(line)-1]).Length(), middle(line)
			if _, wanted := l.look.emphasis.texts[row]; wanted { // it may take all of a short link
				span *= 1.6
			}
			if span < 40 || !l.view.bounds().Contains(at) || attempts >= labelAttempts {
				return
			}
			texts := l.look.emphasis.texts[row]
			if texts == nil {
				texts = describer{l.state}.linkTexts(row)
			}
			for i, text := range texts {
				attempts++
				room := 0.7 * span
				if i < len(texts)-1 { // a long label would reach across to other links
					room /= 2
				}
				for _, place := range labelPlaces(line) {
					area := beside(place, point{}, paint.Pt(font.Width(text)+8, font.Size+5))
					if area.Width() < room && l.fits(area, 2) && l.dots.free(area, nobody) {
						l.take(label{text, font, area, nobody})
						return
					}
				}
			}
		})
	}
}

// labelPlaces returns where on a link its label may stand, the best first.
func labelPlaces(line []point) []point {
	if len(line) > 2 {
		return []point{middle(line)}
	}
	return []point{middle(line), line[0].Towards(line[1], 0.35), line[0].Towards(line[1], 0.65)}
}
