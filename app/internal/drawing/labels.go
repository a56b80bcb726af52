package drawing

import (
	"math"
	"slices"

	"trunkline/app/internal/drawing/paint"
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
	site int // -1 for a link's label
}

// crowded reports whether sites are mere dots, which names may cover.
func (g *geometry) crowded() bool { return g.scale < 0.55 }

// placeLabels names as much as fits. No label touches another, or a reserved area.
func (p *painter) placeLabels(reserved []paint.Rect) (labels []label) {
	taken, dots := newOccupancy(p.view.Size), newOccupancy(p.view.Size)
	for _, area := range reserved {
		taken.add(area)
	}
	for row := range p.sites {
		if !p.crowded() || p.look.sites[row].prominent {
			p.eachSite(row, func(at point) { dots.add(paint.Around(at).Grown(0.8 * p.radius(row))) })
		}
	}
	// Where sites crowd, names keep their distance and leave the network in view.
	margin, attempts := 1+70*max(0, 0.7-p.scale), 0
	for _, row := range p.look.siteOrder {
		site := &p.look.sites[row]
		if attempts >= labelAttempts || p.options.HideNames && !site.prominent {
			break
		}
		if p.lostInCrowd(row) && p.traffic[row] == 0 {
			continue
		}
		p.eachSite(row, func(at point) {
			attempts++
			l, margin := p.nameOf(row), margin
			if site.prominent && attempts <= 20 {
				margin = 1
			}
			size, gap := paint.Pt(l.font.Width(l.text), l.font.Size+1), max(3.4, p.radius(row))+3
			if site.prominent {
				gap += 3
			}
			for i := -1; i < len(labelSides) && l.text != ""; i++ {
				side := p.openSide[row]
				if i >= 0 {
					side = labelSides[i]
				}
				l.area = beside(at.Add(side.Times(gap)), side, size)
				inside := p.view.bounds().Contains(l.area.Min) && p.view.bounds().Contains(l.area.Max)
				if inside && taken.free(l.area.Grown(margin)) && (dots.free(l.area) || site.prominent && i == len(labelSides)-1) {
					taken.add(l.area)
					labels = append(labels, l)
					return
				}
			}
		})
	}
	if p.options.LinkLabels {
		labels = append(labels, p.placeLinkLabels(taken, dots)...)
	}
	return labels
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

func (p *painter) placeLinkLabels(taken, dots *occupancy) (labels []label) {
	font := paint.Font{Size: nameSize - 1.5, Color: p.palette.Text}
	attempts := 0
	for _, row := range slices.Backward(p.look.linkOrder) {
		p.eachLink(row, func(line []point) {
			span, at := line[0].Sub(line[len(line)-1]).Length(), middle(line)
			if span < 50 || !p.view.bounds().Contains(at) || attempts >= labelAttempts {
				return
			}
			attempts++
			for _, text := range p.linkTexts(row) {
				size := paint.Pt(font.Width(text)+8, font.Size+5)
				area := beside(at, point{}, size)
				if size.X < 0.8*span && p.view.bounds().Contains(area.Min) && p.view.bounds().Contains(area.Max) && taken.free(area.Grown(2)) && dots.free(area) {
					taken.add(area)
					labels = append(labels, label{text, font, area, -1})
					return
				}
			}
		})
	}
	return labels
}

// linkTexts returns what a link's label may say, the fullest first.
func (s *Scene) linkTexts(row int) []string {
	switch u := s.planned().links[row]; {
	case s.plan == nil || s.outOfDate:
		if length := s.lengths[row]; length.Known {
			return []string{lengthText(length.Km, length.Estimated)}
		}
		return nil
	case u == nil:
		return nil
	case len(u.Items) > 0:
		return []string{MixText(u.Items), s.trafficText(size(u))}
	default:
		return []string{s.trafficText(size(u))}
	}
}

func lengthText(km float64, estimated bool) string {
	if estimated {
		return "~" + Figure(rounded(km, 2-int(math.Floor(math.Log10(max(km, 1e-3)))))) + " km"
	}
	return Figure(km) + " km"
}

// occupancy finds overlaps among many rectangles on a canvas.
type occupancy struct {
	columns, rows int
	heads         []int32 // for each cell, 1 + its latest entry
	entries       []occupant
}

type occupant struct {
	area paint.Rect
	next int32
}

const occupancyCell = 40

func newOccupancy(size point) *occupancy {
	o := &occupancy{columns: int(size.X/occupancyCell) + 1, rows: int(size.Y/occupancyCell) + 1}
	o.heads = make([]int32, o.columns*o.rows)
	return o
}

func (o *occupancy) cells(area paint.Rect) func(yield func(int) bool) {
	return func(yield func(int) bool) {
		for y := max(0, int(area.Min.Y/occupancyCell)); y <= min(o.rows-1, int(area.Max.Y/occupancyCell)); y++ {
			for x := max(0, int(area.Min.X/occupancyCell)); x <= min(o.columns-1, int(area.Max.X/occupancyCell)); x++ {
				if !yield(y*o.columns + x) {
					return
				}
			}
		}
	}
}

func (o *occupancy) add(area paint.Rect) {
	if area.Min == area.Max {
		return
	}
	for cell := range o.cells(area) {
		o.entries = append(o.entries, occupant{area, o.heads[cell]})
		o.heads[cell] = int32(len(o.entries))
	}
}

func (o *occupancy) free(area paint.Rect) bool {
	for cell := range o.cells(area) {
		for i := o.heads[cell]; i > 0; i = o.entries[i-1].next {
			if o.entries[i-1].area.Overlaps(area) {
				return false
			}
		}
	}
	return true
}
