package paint

import (
	"image"
	"math"
)

const bandRows = 32

// band is some rows of a raster, with the marks that wait to be painted there.
type band struct {
	pixels      []byte // of the whole raster
	width       int
	top, bottom int
	marks       []mark
}

// mark is one shape, in pixels.
type mark struct {
	shape                shape
	roundStart, roundEnd bool
	ink                  ink
	a, b                 Point
	reach                float64 // to where its ink has faded out
	mask                 *image.Alpha
}

type shape uint8

const (
	clearShape shape = iota
	discShape
	capsuleShape
	stampShape
	edgeShape
	fillShape // paints inside the edges before it
)

func (d *band) paint() {
	edges := borrowEdgeTable(d.width)
	defer edgeTables.Put(edges)
	for i := range d.marks {
		switch m := &d.marks[i]; m.shape {
		case clearShape:
			m.ink.span(d.pixels[4*d.top*d.width:4*d.bottom*d.width], opaque)
		case discShape:
			d.disc(m)
		case capsuleShape:
			d.capsule(m)
		case stampShape:
			d.stamp(m)
		case edgeShape:
			top := Point{0, float64(d.top)}
			edges.addEdge(m.a.Sub(top), m.b.Sub(top), Point{float64(d.width), float64(d.bottom - d.top)})
		case fillShape:
			for y := edges.top; y < edges.bottom; y++ {
				edges.flushRow(y, d.row(d.top+y), m.ink)
			}
			edges.top, edges.bottom = bandRows, 0
		}
	}
	d.marks = d.marks[:0]
}

func (d *band) disc(m *mark) {
	center, reach := m.a, m.reach
	core := max(0, reach-1) * (reach - 1)
	for y, bottom := pixelRange(center.Y-reach, center.Y+reach, d.top, d.bottom); y < bottom; y++ {
		row, down := d.row(y), float64(y)+0.5-center.Y
		for x, right := pixelRange(center.X-reach, center.X+reach, 0, d.width); x < right; x++ {
			across := float64(x) + 0.5 - center.X
			if squared := across*across + down*down; squared < core {
				m.ink.blend(row[4*x:], m.ink.alpha)
			} else if squared < reach*reach {
				m.ink.cover(row[4*x:], reach-math.Sqrt(squared))
			}
		}
	}
}

// capsule inks the pixels within reach of a segment, fading over the last pixel.
func (d *band) capsule(m *mark) {
	a, b, reach, ink := m.a, m.b, m.reach, m.ink
	length, direction := b.Sub(a).Length(), b.Sub(a).Unit()
	low, high := a.X, b.X
	if low > high {
		low, high = high, low
	}
	low, high = low-reach, high+reach
	slanted := math.Abs(direction.Y) > 1e-6
	slope, halfSpan := direction.X/direction.Y, reach/math.Abs(direction.Y)
	for y, bottom := pixelRange(min(a.Y, b.Y)-reach, max(a.Y, b.Y)+reach, d.top, d.bottom); y < bottom; y++ {
		down, left, right := float64(y)+0.5-a.Y, low, high
		if slanted {
			middle := a.X + down*slope
			if middle-halfSpan > left {
				left = middle - halfSpan
			}
			if middle+halfSpan < right {
				right = middle + halfSpan
			}
		}
		x, end := pixelRange(left, right, 0, d.width)
		offset := Point{float64(x) + 0.5 - a.X, down}
		along, aside := offset.Dot(direction), offset.Dot(direction.Left())
		for row := d.row(y); x < end; x, along, aside = x+1, along+direction.X, aside+direction.Y {
			distance := math.Abs(aside)
			switch {
			case along >= 0 && along < length:
			case along < 0 && m.roundStart:
				distance = math.Sqrt(aside*aside + along*along)
			case along >= length && m.roundEnd:
				distance = math.Sqrt(aside*aside + (along-length)*(along-length))
			default:
				continue
			}
			if distance < reach {
				ink.cover(row[4*x:], reach-distance)
			}
		}
	}
}

func (d *band) stamp(m *mark) {
	at, ink := image.Pt(int(m.a.X), int(m.a.Y)), m.ink
	area := m.mask.Rect.Add(at).Intersect(image.Rect(0, d.top, d.width, d.bottom))
	for y := area.Min.Y; y < area.Max.Y; y++ {
		row := d.row(y)[4*area.Min.X:]
		for x, cover := range m.mask.Pix[m.mask.PixOffset(area.Min.X-at.X, y-at.Y):][:area.Dx()] {
			if cover != 0 {
				ink.blend(row[4*x:], (uint32(cover)+uint32(cover>>7))*ink.alpha>>8)
			}
		}
	}
}

func (d *band) row(y int) []byte { return d.pixels[4*y*d.width : 4*(y+1)*d.width] }

// pixelRange returns the pixels from start up to stop whose centres are between low and high.
func pixelRange(low, high float64, start, stop int) (first, end int) {
	return max(start, int(low+0.5)), min(stop, int(high+0.5))
}
