package drawing

import (
	"slices"

	"trunkline/app/internal/drawing/paint"
	"trunkline/model"
)

func (p *painter) radius(row int) float64 {
	site := &p.look.sites[row]
	if site.prominent && len(p.look.selected.Sites)+len(p.look.selected.Demands) < 50 {
		return site.radius * max(0.85, p.scale)
	}
	return site.radius * p.scale
}

func (p *painter) drawSites(over Item, labels []label) {
	if over.Table == model.SitesTable && over.Row < len(p.sites) {
		p.eachSite(over.Row, func(at point) {
			p.canvas.Disc(at, p.radius(over.Row)+6*max(0.5, p.scale), paint.Faded(p.palette.selection, 0.3))
		})
	}
	edge := selectionEdge + 1.5
	if len(p.look.selected.Sites) > smallNetwork {
		edge = 1 + 2*p.scale
	}
	for _, row := range p.look.selected.Sites {
		p.eachSite(row, func(at point) {
			p.canvas.Disc(at, p.radius(row)+edge, p.palette.selection)
			p.canvas.Disc(at, p.radius(row)+edge/3, p.ground)
		})
	}
	for _, row := range slices.Backward(p.look.siteOrder) {
		if !p.lostInCrowd(row) {
			p.drawSite(row, p.radius(row))
		}
	}
	if p.crowded() { // among many dots, show which one a name belongs to
		for _, l := range labels {
			p.drawSite(l.row, max(p.radius(l.row), 3.4))
		}
	}
}

// lostInCrowd reports whether a site is a mere bend in its links, where dots would only break the lines up.
func (p *painter) lostInCrowd(row int) bool {
	site := &p.look.sites[row]
	return p.scale < 0.4 && site.radius < siteRadius && !site.prominent && len(p.incident[row]) > 0
}

func (p *painter) drawSite(row int, radius float64) {
	site := &p.look.sites[row]
	p.eachSite(row, func(at point) {
		if site.prominent && p.look.emphasis.sites[row].role != "" {
			paint.Circle(p.canvas, at, radius+4, paint.Stroke{Color: site.fill, Width: 2})
		}
		if radius < 2.2 { // too small for a ring
			p.canvas.Disc(at, max(1.1, radius), paint.Mixed(site.ring, site.fill, 0.4))
			return
		}
		p.canvas.Disc(at, radius, site.ring)
		p.canvas.Disc(at, radius-min(1.4, 0.3*radius), site.fill)
		if p.network.Sites[row].Excluded {
			p.drawCross(at, 0.9*radius, paint.Stroke{Color: p.palette.alarm, Width: 1.5})
		}
	})
}

// crossRadius is that of the badge on what has failed.
const crossRadius = 8.5

func (p *painter) drawCrosses() {
	badge := func(at point) {
		p.canvas.Disc(at, crossRadius+1.5, p.ground)
		p.canvas.Disc(at, crossRadius, p.palette.alarm)
		p.drawCross(at, 3.2, paint.Stroke{Color: p.ground, Width: 2})
	}
	for _, item := range p.look.emphasis.crosses {
		if item.Table == model.SitesTable {
			p.eachSite(item.Row, badge)
		} else {
			p.eachLink(item.Row, func(line []point) { badge(middle(line)) })
		}
	}
}

func (p *painter) drawCross(at point, reach float64, stroke paint.Stroke) {
	for _, arm := range []point{{X: reach, Y: reach}, {X: reach, Y: -reach}} {
		paint.Segment(p.canvas, at.Sub(arm), at.Add(arm), stroke)
	}
}
