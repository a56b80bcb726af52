package drawing

import (
	"math"
	"sync"

	"trunkline/app/internal/drawing/paint"
	"trunkline/resources/basemap"
)

// The map is true to some hundred metres. Between the last two of these zooms, in
// points to a degree, it fades, so that no site seems to stand in the sea. From
// the first a grid appears, since a city may have no coast or border in view.
const gridStart, fadeStart, fadeEnd = 300.0, 1500.0, 6000.0

// runLength is how many points of a coast are culled together.
const runLength = 64

// outline is a coast or border at one level of detail, in world coordinates.
type outline struct {
	bounds paint.Rect
	points []point
	runs   []paint.Rect // the bounds of each run, with the first point of the next
}

type atlas struct{ coasts, borders []outline }

// atlases holds the levels of detail. Each is projected when first needed.
var atlases = func() (levels [basemap.Levels]func() atlas) {
	load := sync.OnceValues(basemap.Load)
	for level := range levels {
		levels[level] = sync.OnceValue(func() atlas {
			world, err := load()
			if err != nil {
				return atlas{} // the network is still worth drawing
			}
			return atlas{project(world.Coasts, level, 4), project(world.Borders, level, 2)}
		})
	}
	return levels
}()

func project(lines [][]basemap.Point, level, fewest int) (outlines []outline) {
	for _, line := range lines {
		var o outline
		for _, p := range line {
			if int(p.Level) <= level {
				o.points = append(o.points, mercator(float64(p.Latitude), float64(p.Longitude)))
			}
		}
		if len(o.points) < fewest {
			continue
		}
		for start := 0; start < len(o.points)-1; start += runLength {
			o.runs = append(o.runs, paint.Around(o.points[start:min(len(o.points), start+runLength+1)]...))
		}
		o.bounds = paint.Around(o.points...)
		outlines = append(outlines, o)
	}
	return outlines
}

func (p *painter) drawGround() {
	if p.surface != worldMap {
		p.canvas.Clear(p.ground)
		if p.surface == plane {
			p.drawGrid(p.palette.Grid)
		}
		return
	}
	between := func(start, end float64) float64 {
		return max(0, min(1, math.Log(p.view.Zoom/start)/math.Log(end/start)))
	}
	faded := between(fadeStart, fadeEnd)
	p.canvas.Clear(paint.Mixed(p.palette.sea, p.ground, faded))
	if faded < 1 {
		level := 0
		for level < basemap.Levels-1 && basemap.Tolerance(level)*p.view.Zoom > 0.8 {
			level++
		}
		world := atlases[level]()
		p.canvas.Fill(p.view.inView(world.coasts), p.ground)
		for _, border := range p.view.inView(world.borders) {
			p.canvas.Line(border, paint.Stroke{Color: paint.Mixed(p.palette.border, p.ground, faded), Width: 0.9})
		}
	}
	if p.view.Zoom > gridStart {
		p.drawGrid(paint.Faded(p.palette.Edge, 0.35*between(gridStart, 2*gridStart)))
	}
}

// inView returns outlines on the canvas. A run that is out of view shrinks to its
// last point: the shortcut stays within the run's bounds, so it changes nothing in view.
func (v Viewport) inView(outlines []outline) (lines [][]point) {
	var points []point
	shown := paint.Around(v.Origin, v.ToWorld(v.Size)).Grown(2 / v.Zoom)
	for i := range outlines {
		o := &outlines[i]
		if o.bounds.Max.Y < shown.Min.Y || o.bounds.Min.Y > shown.Max.Y {
			continue
		}
		for turn, last := v.turns(o.bounds); turn <= last; turn++ {
			shift, start := paint.Pt(turn*fullCircle, 0), len(points)
			points = append(points, v.ToCanvas(o.points[0].Add(shift)))
			for r, bounds := range o.runs {
				run := o.points[r*runLength+1 : min(len(o.points), (r+1)*runLength+1)]
				if !bounds.Moved(shift).Overlaps(shown) {
					run = run[len(run)-1:]
				}
				for _, world := range run {
					points = append(points, v.ToCanvas(world.Add(shift)))
				}
			}
			lines = append(lines, points[start:])
		}
	}
	return lines
}

// drawGrid rules squares whose side is the scale bar's length, or a round number of units.
func (p *painter) drawGrid(color paint.Color) {
	step := RoundStep(shortestBar / p.view.Zoom)
	if points, _, ok := p.scaleBar(); ok && p.surface == plane {
		step = points / p.view.Zoom
	}
	first := p.view.ToCanvas(paint.Pt(math.Ceil(p.view.Origin.X/step), math.Ceil(p.view.Origin.Y/step)).Times(step))
	rule := func(corner, size point) {
		p.canvas.Fill([][]point{{corner, corner.Add(paint.Pt(size.X, 0)), corner.Add(size), corner.Add(paint.Pt(0, size.Y))}}, color)
	}
	for x := max(0, first.X); x < p.view.Size.X; x += step * p.view.Zoom {
		rule(paint.Pt(math.Floor(x), 0), paint.Pt(1, p.view.Size.Y))
	}
	for y := max(0, first.Y); y < p.view.Size.Y; y += step * p.view.Zoom {
		rule(paint.Pt(0, math.Floor(y)), paint.Pt(p.view.Size.X, 1))
	}
}
