package drawing

import (
	"math"

	"trunkline/app/internal/drawing/paint"
)

const (
	laneWidth    = 11.0 // between the middles of parallel links
	widestBundle = 90.0
	arcBow       = 0.14 // how far a demand's arc bows, as a share of its span
	// Past some hundreds, arcs only hide each other, and each is long to draw.
	arcLimit = 300
	slack    = 4.0 // how far the pointer may miss
)

// geometry is where everything is in one viewport. Drawing and hit-testing share it.
type geometry struct {
	*layout
	view      Viewport
	sites     []point
	repeats   []point // offsets at which the drawing appears: the map goes on round the world
	period    float64
	scale     float64 // below 1 where sites crowd, to shrink marks
	linkScale float64 // the same for links, whose widths must still be told apart
	buffer    []point
}

func (l *layout) geometryIn(v Viewport, dragged []int, by point) *geometry {
	g := &geometry{layout: l, view: v, sites: make([]point, len(l.positions)), period: fullCircle * v.Zoom, scale: 1}
	if len(l.positions) > 12 {
		g.scale = max(0.3, min(1, math.Pow(l.spacing*v.Zoom/48, 0.75)))
	}
	g.linkScale = 0.35 + 0.65*g.scale
	for i, p := range l.positions {
		g.sites[i] = v.ToCanvas(p).Add(l.nudges[i].Times(g.scale))
	}
	for _, row := range l.existing(Selection{Sites: dragged}).Sites {
		g.sites[row] = g.sites[row].Add(by)
	}
	g.repeats = []point{{}}
	if l.surface == worldMap {
		g.repeats = nil
		for first, last := v.turns(l.bounds.Grown(fullCircle / 2)); first <= last; first++ {
			g.repeats = append(g.repeats, paint.Pt(first*g.period, 0))
		}
	}
	return g
}

// turns returns the range of whole turns east that bring some of a part of the map into view.
func (v Viewport) turns(world paint.Rect) (first, last float64) {
	return math.Ceil((v.Origin.X - world.Max.X) / fullCircle), math.Floor((v.Origin.X + v.Size.X/v.Zoom - world.Min.X) / fullCircle)
}

// eachSite visits every place where a site is in view.
func (g *geometry) eachSite(row int, visit func(at point)) {
	for _, repeat := range g.repeats {
		if at := g.sites[row].Add(repeat); g.view.bounds().Grown(2 * siteRadius).Contains(at) {
			visit(at)
		}
	}
}

// eachLink visits every line by which a link may be in view. The line is only lent.
func (g *geometry) eachLink(row int, visit func(line []point)) {
	e := g.links[row]
	if !e.known() {
		return
	}
	if e.from == e.to {
		radius := 9 + 3*g.lanes[row].offset
		g.eachSite(e.from, func(at point) {
			visit(paint.AppendArc(nil, at.Sub(paint.Pt(0, radius)), radius, math.Pi/2, 2*math.Pi))
		})
		return
	}
	a, b := g.span(e)
	bow := 0.0
	if lane := g.lanes[row]; lane.offset != 0 { // a short bundle would swell into a ball
		bow = lane.offset * min(laneWidth*g.linkScale, max(thickestUsed, b.Sub(a).Length()/2)/lane.count, widestBundle/lane.count)
	}
	g.eachCurve(a, b, bow, visit)
}

// eachArc is like eachLink for a demand.
func (g *geometry) eachArc(row int, visit func(line []point)) {
	if e := g.demands[row]; e.known() {
		a, b := g.span(e)
		// Demands between the same two sites bow by different amounts.
		g.eachCurve(a, b, (arcBow+0.03*float64(row%3))*b.Sub(a).Length(), visit)
	}
}

// span returns two sites' places, joined the short way round the world.
func (g *geometry) span(e ends) (a, b point) {
	return g.sites[e.from], g.surface.nearest(g.sites[e.to], g.sites[e.from], g.period)
}

// eachCurve visits a parabola whose middle is bow to the left of the straight way.
func (g *geometry) eachCurve(a, b point, bow float64, visit func(line []point)) {
	box := paint.Around(a, b).Grown(math.Abs(bow) + 2*thickestUsed)
	for _, repeat := range g.repeats {
		if !box.Moved(repeat).Overlaps(g.view.bounds()) {
			continue
		}
		a, b := a.Add(repeat), b.Add(repeat)
		g.buffer = append(g.buffer[:0], a)
		if bow != 0 {
			aside := b.Sub(a).Unit().Left().Times(4 * bow)
			steps := 2 * min(32, int(2+math.Sqrt(math.Abs(bow))))
			for i := 1; i < steps; i++ {
				share := float64(i) / float64(steps)
				g.buffer = append(g.buffer, a.Towards(b, share).Add(aside.Times(share*(1-share))))
			}
		}
		g.buffer = append(g.buffer, b)
		visit(g.buffer)
	}
}

func middle(line []point) point { return line[(len(line)-1)/2].Towards(line[len(line)/2], 0.5) }

// arcs returns the largest of some demands that have an end in view, and how many have.
func (g *geometry) arcs(demands []int) (shown []int, inView int) {
	if len(demands) <= arcLimit {
		return demands, len(demands)
	}
	visible := make([]bool, len(g.sites))
	for row := range g.sites {
		g.eachSite(row, func(point) { visible[row] = true })
	}
	for _, row := range demands {
		if e := g.demands[row]; visible[e.from] || visible[e.to] {
			inView++
			if len(shown) < arcLimit {
				shown = append(shown, row)
			}
		}
	}
	return shown, inView
}
