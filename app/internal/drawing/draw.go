package drawing

import (
	"fmt"
	"math"
	"slices"

	"trunkline/app/internal/drawing/paint"
	"trunkline/app/internal/gazetteer"
	"trunkline/model"
)

// Frame is all that one picture needs besides the scene.
type Frame struct {
	Viewport Viewport
	Palette  *Palette
	Pointer  Pointer
	Message  string       // a line at the top
	Reserved []paint.Rect // where something will cover the picture, so that no name goes there
}

// painter draws one frame.
type painter struct {
	*geometry
	state   *state
	look    *look
	marker  *gazetteer.Place
	palette *Palette
	canvas  paint.Canvas
	ground  paint.Color
}

// Draw paints the scene over the whole canvas.
func (s *Scene) Draw(c paint.Canvas, f Frame) {
	p := &painter{
		geometry: s.state.geometryIn(f.Viewport, f.Pointer.Dragged, f.Pointer.DraggedBy),
		state:    s.state, marker: s.marker, look: s.lookIn(f.Palette), palette: f.Palette, canvas: c, ground: f.Palette.ground(s.state.surface),
	}
	p.drawGround()
	entries := slices.Concat(p.look.legend, p.drawDemands())
	p.drawUnderlays()
	p.drawGlow(f.Pointer.Over)
	p.drawLinks()
	p.drawSelectedLinks()
	p.drawEmphasis()
	legend, footer, message := p.layOutLegend(entries), p.footerArea(), p.layOutMessage(f.Message, f.Viewport.Covered)
	labels := p.placeLabels(append([]paint.Rect{legend.area, footer, message.area, {Max: paint.Pt(f.Viewport.Size.X, f.Viewport.Covered)}}, f.Reserved...))
	s.named = labels.places
	p.drawPlaces(labels.places)
	p.drawSites(f.Pointer.Over, labels.sites)
	p.drawCrosses()
	p.drawLinkLabels(labels.links)
	for i := range labels.sites {
		labels.sites[i].draw(c)
	}
	p.drawFooter()
	p.drawLegend(legend)
	p.drawMessage(message)
	p.drawPointer(f.Pointer)
}

func (p *painter) drawLinks() {
	for _, row := range p.look.overloaded {
		p.outline(row, overloadEdge, p.palette.Text)
	}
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
			band := (4 + 6*math.Sqrt(u.shares[i])) * max(0.6, p.scale)
			p.strokeLink(row, paint.Stroke{Color: u.color, Width: p.look.links[row].Width*p.linkScale + band}, 1)
		}
	}
	for _, u := range p.look.emphasis.underlays { // a gap keeps a link's own colour apart from the band's
		for _, row := range u.links {
			p.outline(row, 0.8*p.scale, p.ground)
		}
	}
}

// outline draws a band that shows by an edge on each side of a link, once that is drawn over it.
func (p *painter) outline(row int, edge float64, color paint.Color) {
	p.strokeLink(row, paint.Stroke{Color: color, Width: p.look.links[row].Width*p.linkScale + 2*edge}, 1)
}

// drawGlow marks the link under the pointer.
func (p *painter) drawGlow(over Item) {
	if over.Table == model.LinksTable && over.Row < len(p.links) {
		p.outline(over.Row, 4*max(0.5, p.scale), paint.Mixed(p.ground, p.palette.selection, 0.3))
	}
}

// drawSelectedLinks draws them again over all others, in their own colour between edges of the selection's.
func (p *painter) drawSelectedLinks() {
	const gap = 0.9
	edge := selectionEdge
	if len(p.look.selected.Links) > smallNetwork { // they are seen by their number, and would merge
		edge = 1.2 + gap*p.scale
	}
	for _, row := range p.look.selected.Links {
		p.outline(row, edge, p.palette.selection)
	}
	for _, row := range p.look.selected.Links {
		if edge == selectionEdge {
			p.outline(row, gap, p.ground)
		}
		p.strokeLink(row, p.look.links[row], p.linkScale)
		if edge == selectionEdge {
			p.eachLink(row, p.ringIfShort)
		}
	}
}

// ringIfShort circles a selected link that its own ends could hide.
func (p *painter) ringIfShort(line []point) {
	const radius = 13
	if line[0].Sub(line[len(line)-1]).Length() < radius {
		paint.Circle(p.canvas, middle(line), radius, paint.Stroke{Color: p.palette.selection, Width: 2})
	}
}

func (p *painter) drawEmphasis() {
	for _, t := range p.look.emphasis.traces {
		for _, row := range t.links {
			p.strokeLink(row, t.stroke, max(0.7, p.linkScale))
		}
	}
	selected, _ := p.arcs(p.look.emphasis.arcs)
	stroke := paint.Stroke{Color: p.palette.selection, Width: 1}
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
