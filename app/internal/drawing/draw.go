package drawing

import (
	"fmt"
	"math"
	"slices"

	"trunkline/app/internal/drawing/paint"
	"trunkline/model"
)

// Frame is all that one picture needs besides the scene.
type Frame struct {
	Viewport Viewport
	Palette  *Palette
	Pointer  Pointer
	Message  string       // a line at the top
	Covered  float64      // the height of a banner over the top of the picture
	Reserved []paint.Rect // where something will cover the picture, so that no name goes there
}

// painter draws one frame.
type painter struct {
	*geometry
	state   *state
	look    *look
	palette *Palette
	canvas  paint.Canvas
	ground  paint.Color
}

// Draw paints the scene over the whole canvas.
func (s *Scene) Draw(c paint.Canvas, f Frame) {
	p := &painter{
		geometry: s.state.geometryIn(f.Viewport, f.Pointer.Dragged, f.Pointer.DraggedBy),
		state:    s.state, look: s.lookIn(f.Palette), palette: f.Palette, canvas: c, ground: f.Palette.ground(s.state.surface),
	}
	p.drawGround()
	entries := slices.Concat(p.look.legend, p.drawDemands())
	p.drawUnderlays()
	p.drawGlows(f.Pointer.Over)
	p.drawLinks()
	p.drawEmphasis()
	legend, footer, message := p.layOutLegend(entries), p.footerArea(), p.layOutMessage(f.Message, f.Covered)
	labels := p.placeLabels(append([]paint.Rect{legend.area, footer, message.area, {Max: paint.Pt(f.Viewport.Size.X, f.Covered)}}, f.Reserved...))
	p.drawSites(f.Pointer.Over, labels)
	p.drawCrosses()
	for _, l := range labels {
		if l.site == nobody {
			paint.Card(c, l.area, f.Palette.Card, f.Palette.Edge)
		}
		c.Text(paint.Pt(l.area.Center().X-l.font.Width(l.text)/2, l.font.Baseline(l.area.Center().Y)), l.text, l.font)
	}
	p.drawFooter()
	p.drawLegend(legend)
	p.drawMessage(message)
	p.drawPointer(f.Pointer)
}

func (p *painter) drawLinks() {
	for _, row := range p.look.linkOrder {
		stroke := p.look.links[row]
		if stroke.Color == p.palette.idle { // a dense mesh of them would outweigh the plan
			stroke.Color = paint.Mixed(p.ground, stroke.Color, min(1, 0.3+p.scale))
		}
		p.strokeLink(row, stroke, p.linkScale)
	}
}

func (p *painter) strokeLink(row int, stroke paint.Stroke, scale float64) {
	stroke.Width = max(min(stroke.Width, 0.8), stroke.Width*scale)
	p.eachLink(row, func(line []point) { p.canvas.Line(line, stroke) })
}

func (p *painter) drawUnderlays() {
	for _, u := range slices.Backward(p.look.emphasis.underlays) {
		for i, row := range u.links {
			band := (2.5 + 7*math.Sqrt(u.shares[i])) * max(0.6, p.scale)
			p.strokeLink(row, paint.Stroke{Color: u.color, Width: p.look.links[row].Width*p.linkScale + band}, 1)
		}
	}
}

// drawGlows marks the selected links and the one under the pointer, from underneath.
func (p *painter) drawGlows(over Item) {
	glow := func(row int, strength float64) {
		width := p.look.links[row].Width*p.linkScale + 8*max(0.5, p.scale)
		p.strokeLink(row, paint.Stroke{Color: paint.Mixed(p.ground, p.palette.selection, strength), Width: width}, 1)
	}
	if over.Table == model.LinksTable && over.Row < len(p.links) {
		glow(over.Row, 0.25)
	}
	for _, row := range p.look.selected.Links {
		glow(row, 0.45)
	}
}

func (p *painter) drawEmphasis() {
	for _, t := range p.look.emphasis.traces {
		for _, row := range t.links {
			p.strokeLink(row, t.stroke, max(0.7, p.linkScale))
		}
	}
	selected, _ := p.arcs(p.look.emphasis.arcs)
	stroke := paint.Stroke{Color: p.palette.Orange, Width: 1}
	if len(selected) <= arcLimit/10 {
		stroke.Width, stroke.Dash, stroke.Gap = 2.4, 6, 6
	}
	for _, row := range selected {
		p.drawArc(row, stroke)
	}
}

// drawDemands draws the arcs, and returns what the legend should say of them.
func (p *painter) drawDemands() []legendEntry {
	if !p.state.options.Demands || len(p.bySize) == 0 {
		return nil
	}
	shown, inView := p.arcs(p.bySize)
	largest := p.network.Demands[p.bySize[0]].Amount.Value
	opacity := max(0.25, min(0.8, 3/math.Sqrt(float64(len(shown)))))
	if p.look.emphasis.dims {
		opacity /= 3
	}
	for _, row := range shown {
		stroke := paint.Stroke{Color: paint.Faded(p.palette.demand, opacity), Width: 1}
		if share := p.network.Demands[row].Amount.Value / largest; share > 0 && len(shown) <= arcLimit/3 {
			stroke.Width += 1.2 * math.Sqrt(min(1, share))
		}
		p.drawArc(row, stroke)
	}
	meaning := "Demand"
	if len(shown) < inView {
		meaning = fmt.Sprintf("Largest %d of %s demands here", len(shown), Figure(float64(inView)))
	}
	return []legendEntry{lineEntry(paint.Stroke{Color: p.palette.demand, Width: 1.5}, meaning)}
}

func (p *painter) drawArc(row int, stroke paint.Stroke) {
	direction := p.network.Demands[row].Direction
	oneWay := direction == model.OneWay || direction == "" && p.settings.Direction == model.OneWay
	p.eachArc(row, func(line []point) {
		p.canvas.Line(line, stroke)
		if oneWay {
			tip, ahead := middle(line), line[len(line)-1].Sub(line[0]).Unit().Times(3+stroke.Width)
			p.canvas.Fill([][]point{{tip.Add(ahead), tip.Sub(ahead).Add(ahead.Left()), tip.Sub(ahead).Sub(ahead.Left())}}, stroke.Color)
		}
	})
}

func (p *painter) radius(row int) float64 {
	site := &p.look.sites[row]
	if site.prominent && len(p.look.selected.Sites)+len(p.look.selected.Demands) < 50 {
		return site.radius * max(0.85, p.scale)
	}
	return site.radius * p.scale
}

func (p *painter) drawSites(over Item, labels []label) {
	glow := func(row int, strength float64) {
		p.eachSite(row, func(at point) {
			p.canvas.Disc(at, p.radius(row)+6*max(0.5, p.scale), paint.Faded(p.palette.selection, strength))
		})
	}
	if over.Table == model.SitesTable && over.Row < len(p.sites) {
		glow(over.Row, 0.3)
	}
	for _, row := range p.look.selected.Sites {
		glow(row, 0.55)
	}
	for _, row := range slices.Backward(p.look.siteOrder) {
		if !p.lostInCrowd(row) {
			p.drawSite(row, p.radius(row))
		}
	}
	if p.crowded() { // among many dots, show which one a name belongs to
		for _, l := range labels {
			if l.site != nobody {
				p.drawSite(l.site, max(p.radius(l.site), 3.4))
			}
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
