package drawing

import (
	"strings"

	"trunkline/app/internal/drawing/paint"
	"trunkline/model"
)

// Pointer is what the mouse is doing. The zero value draws nothing.
type Pointer struct {
	At      paint.Point
	Over    Item // glows
	Tooltip bool // describe Over

	Dragged   []int // sites that are drawn DraggedBy away from their places
	DraggedBy paint.Point
	Box       paint.Rect // the selection box, if it has a size

	// Joining is the table, links or demands, to which a rubber band from the site From would add.
	Joining model.Table
	From    int
}

func (p *painter) drawPointer(pointer Pointer) {
	accent := p.palette.selection
	if box := pointer.Box; box.Min != box.Max {
		corners := []point{box.Min, {X: box.Max.X, Y: box.Min.Y}, box.Max, {X: box.Min.X, Y: box.Max.Y}, box.Min}
		p.canvas.Fill([][]point{corners}, paint.Faded(accent, 0.12))
		p.canvas.Line(corners, paint.Stroke{Color: accent, Width: 1})
	}
	if pointer.Over.Table == model.DemandsTable && pointer.Over.Row < len(p.demands) {
		p.drawArc(pointer.Over.Row, paint.Stroke{Color: p.palette.demand, Width: 3})
	}
	if pointer.Joining != "" && pointer.From < len(p.sites) {
		p.drawBand(pointer)
	} else if pointer.Tooltip {
		Tooltip(p.canvas, p.palette, pointer.At, describer{p.state}.describe(pointer.Over))
	}
}

func (p *painter) drawBand(pointer Pointer) {
	end, measured := pointer.At, !p.guessed[pointer.From]
	var lines []string
	if over := pointer.Over; over.Table == model.SitesTable && over.Row < len(p.sites) && over.Row != pointer.From {
		end, measured = p.surface.nearest(p.sites[over.Row], end, p.period), measured && !p.guessed[over.Row]
		lines = []string{p.network.Sites[pointer.From].Name + " – " + p.network.Sites[over.Row].Name}
	}
	start := p.surface.nearest(p.sites[pointer.From], end, p.period)
	stroke, bow := paint.Stroke{Color: p.palette.selection, Width: 2.4, Dash: 6, Gap: 6}, 0.0
	if pointer.Joining == model.DemandsTable {
		stroke.Color, bow = p.palette.demand, arcBow*end.Sub(start).Length()
	} else if km, ok := p.distanceKm(p.positions[pointer.From], p.worldUnder(pointer)); ok && measured && km > 0 {
		lines = append(lines, lengthText(km*p.settings.RouteFactor.Value, true))
	}
	p.repeats = []point{{}}
	p.eachCurve(start, end, bow, func(line []point) { p.canvas.Line(line, stroke) })
	p.canvas.Disc(start, siteRadius, stroke.Color)
	Tooltip(p.canvas, p.palette, pointer.At, lines)
}

func (p *painter) worldUnder(pointer Pointer) point {
	if over := pointer.Over; over.Table == model.SitesTable && over.Row < len(p.sites) {
		return p.positions[over.Row]
	}
	return p.view.ToWorld(pointer.At)
}

// Tooltip draws lines on a card beside a point, the first as a heading, and keeps it on the canvas.
func Tooltip(c paint.Canvas, palette *Palette, at paint.Point, lines []string) {
	if len(lines) == 0 {
		return
	}
	const padding, lineHeight, offset = 8.0, 17.0, 14.0
	font := func(line int) paint.Font { return paint.Font{Size: 12, Color: palette.Text, Bold: line == 0} }
	room, width := c.Size(), 0.0
	for i, line := range lines {
		width = max(width, font(i).Width(line))
	}
	width = min(width, 420, room.X-2*padding-4)
	size := paint.Pt(width+2*padding, lineHeight*float64(len(lines))+padding)
	place := func(at, size, room float64) float64 {
		if at+offset+size <= room-2 {
			return at + offset
		}
		return max(2, at-offset/2-size)
	}
	area := paint.Sized(paint.Pt(place(at.X, size.X, room.X), place(at.Y, size.Y, room.Y)), size)
	paint.Box(c, area.Grown(1).Moved(paint.Pt(0, 1.5)), 7, paint.Color{A: 28})
	paint.Card(c, area, palette.Card, palette.Edge)
	for i, line := range lines {
		y := area.Min.Y + padding/2 + lineHeight*(float64(i)+0.5)
		c.Text(paint.Pt(area.Min.X+padding, font(i).Baseline(y)), paint.Shortened(line, font(i), width), font(i))
	}
}

const (
	messageSize    = 12.0
	messageRow     = 17.0
	messagePadding = 12.0
)

// banner is a few lines at the top of the canvas.
type banner struct {
	lines []string
	area  paint.Rect
}

// layOutMessage wraps text, and leaves room on both sides for buttons in a corner.
func (p *painter) layOutMessage(text string, top float64) (m banner) {
	font, width := paint.Font{Size: messageSize}, 0.0
	for word := range strings.FieldsSeq(text) {
		if last := len(m.lines) - 1; last >= 0 && font.Width(m.lines[last]+" "+word) <= p.view.Size.X-120 {
			m.lines[last] += " " + word
		} else {
			m.lines = append(m.lines, word)
		}
		width = max(width, font.Width(m.lines[len(m.lines)-1])+2*messagePadding)
		m.area = paint.Sized(paint.Pt((p.view.Size.X-width)/2, top+edgeMargin), paint.Pt(width, messageRow*float64(len(m.lines))+8))
	}
	return m
}

func (p *painter) drawMessage(m banner) {
	paint.Box(p.canvas, m.area, messagePadding, paint.Faded(p.palette.Text, 0.88))
	font := paint.Font{Size: messageSize, Color: p.palette.Card}
	for i, line := range m.lines {
		p.canvas.Text(paint.Pt(m.area.Center().X-font.Width(line)/2, font.Baseline(m.area.Min.Y+4+messageRow*(float64(i)+0.5))), line, font)
	}
}
