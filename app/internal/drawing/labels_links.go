package drawing

import (
	"math"

	"trunkline/app/internal/drawing/paint"
)

func (l *labeler) labelLinks() {
	attempts, tried := 0, map[int]bool{}
	for _, row := range l.look.labelled {
		if attempts >= labelAttempts {
			return
		}
		if !tried[row] {
			tried[row] = true
			l.eachLink(row, func(line []point) { attempts += l.labelLink(row, line) })
		}
	}
}

// labelLink places the fullest text that fits, and returns how many it tried.
func (l *labeler) labelLink(row int, line []point) (attempts int) {
	span := line[0].Sub(line[len(line)-1]).Length()
	texts, wanted := l.look.emphasis.texts[row]
	if wanted { // it may take all of a short link
		span *= 1.6
	}
	if span < 40 || !l.view.bounds().Contains(middle(line)) {
		return 0
	}
	if texts == nil {
		texts = describer{l.state}.linkTexts(row)
	}
	font := paint.Font{Size: nameSize - 1.5, Color: l.palette.Text}
	for i, text := range texts {
		room := 0.8 * span
		if i < len(texts)-1 { // a long label would reach across to other links
			room = 0.35 * span
		}
		size := paint.Pt(font.Width(text)+8, font.Size+5)
		if size.X >= room {
			continue
		}
		if area, found := l.clearestOn(line, size); found {
			l.taken.add(area, nobody)
			l.placed.links = append(l.placed.links, label{text: text, font: font, area: area, row: row})
			return i + 1
		}
	}
	return len(texts)
}

// clearestOn returns the spot on a link where a label hides the least of the others, and so is plainly its own.
func (l *labeler) clearestOn(line []point, size point) (best paint.Rect, found bool) {
	const offMiddle = 1.15 // how much less a later spot must hide
	least := math.Inf(1)
	for _, share := range []float64{0.5, 0.38, 0.62, 0.28, 0.72} {
		area := beside(along(line, share), point{}, size)
		if !l.fits(area, 2) || !l.dots.free(area.Grown(2)) {
			continue
		}
		if ink := l.ink.under(area); ink*offMiddle < least {
			least, best, found = ink, area, true
		}
	}
	return best, found
}

// along returns the point at a share of a line whose points are evenly spaced.
func along(line []point, share float64) point {
	steps := share * float64(len(line)-1)
	return line[int(steps)].Towards(line[int(steps)+1], steps-math.Floor(steps))
}

func (p *painter) drawLinkLabels(labels []label) {
	for i := range labels {
		edge := p.palette.Edge
		if stroke := p.look.links[labels[i].row]; stroke.Width >= thinnestUsed && !p.look.emphasis.dims { // it says which link is meant
			edge = stroke.Color
		}
		paint.Card(p.canvas, labels[i].area, p.palette.Card, edge)
		labels[i].draw(p.canvas)
	}
}
