package paint

import (
	"image"
	"math"
	"runtime"
	"sync"
	"sync/atomic"
)

// Raster is a canvas of opaque pixels. General rasterizers sweep a shape's whole
// bounding box, which is too slow for thousands of slanting lines in one frame.
// This one visits only the pixels that a shape touches. It sorts the shapes into
// bands of rows and paints a band at a time, which keeps the pixels in the
// processor's cache and lets cores share the work.
type Raster struct {
	image *image.RGBA
	scale float64
	bands []band
}

// Resize makes the canvas so many pixels large, with scale pixels to a point. The
// zero Raster needs it before use. What was drawn is lost.
func (r *Raster) Resize(width, height int, scale float64) {
	r.scale = scale
	area := image.Rect(0, 0, max(1, width), max(1, height))
	if r.image != nil && r.image.Rect == area {
		return
	}
	r.image, r.bands = image.NewRGBA(area), nil
	for top := 0; top < area.Dy(); top += bandRows {
		r.bands = append(r.bands, band{pixels: r.image.Pix, width: area.Dx(), top: top, bottom: min(area.Dy(), top+bandRows)})
	}
}

// Image paints all that was drawn, and returns the pixels. Its next call changes them.
func (r *Raster) Image() *image.RGBA {
	// Waiting for bands, and not for helpers, costs nothing when a solver keeps the other cores busy.
	var painted sync.WaitGroup
	var next atomic.Int64
	bands := r.bands
	painted.Add(len(bands))
	work := func() {
		for i := int(next.Add(1)) - 1; i < len(bands); i = int(next.Add(1)) - 1 {
			bands[i].paint()
			painted.Done()
		}
	}
	for range min(4, runtime.GOMAXPROCS(0)) - 1 {
		go work()
	}
	work()
	painted.Wait()
	return r.image
}

// Size implements [Canvas].
func (r *Raster) Size() Point { return r.bounds().Max.Times(1 / r.scale) }

func (r *Raster) bounds() Rect {
	return Rect{Max: Point{float64(r.image.Rect.Max.X), float64(r.image.Rect.Max.Y)}}
}

// queue hands a mark to the bands that it reaches.
func (r *Raster) queue(top, bottom float64, m mark) {
	top, bottom = max(0, top), min(r.bounds().Max.Y, bottom)
	if top < bottom {
		for i := int(top) / bandRows; float64(i*bandRows) < bottom; i++ {
			r.bands[i].marks = append(r.bands[i].marks, m)
		}
	}
}

// Clear implements [Canvas].
func (r *Raster) Clear(fill Color) {
	for i := range r.bands {
		r.bands[i].marks = append(r.bands[i].marks[:0], mark{shape: clearShape, ink: newInk(fill)})
	}
}

// Disc implements [Canvas].
func (r *Raster) Disc(center Point, radius float64, fill Color) {
	center = center.Times(r.scale)
	if reach := radius*r.scale + 0.5; r.bounds().Grown(reach).Contains(center) {
		r.queue(center.Y-reach, center.Y+reach, mark{shape: discShape, a: center, reach: reach, ink: newInk(fill)})
	}
}

// Fill implements [Canvas].
func (r *Raster) Fill(rings [][]Point, fill Color) {
	for _, ring := range rings {
		for i, previous := 0, len(ring)-1; i < len(ring); i, previous = i+1, i {
			a, b := ring[previous].Times(r.scale), ring[i].Times(r.scale)
			r.queue(min(a.Y, b.Y), max(a.Y, b.Y), mark{shape: edgeShape, a: a, b: b})
		}
	}
	for i := range r.bands {
		if d := &r.bands[i]; len(d.marks) > 0 && d.marks[len(d.marks)-1].shape == edgeShape {
			d.marks = append(d.marks, mark{shape: fillShape, ink: newInk(fill)})
		}
	}
}

// Line implements [Canvas].
func (r *Raster) Line(points []Point, stroke Stroke) {
	width := stroke.Width * r.scale
	ink := newInk(Faded(stroke.Color, min(1, width)))
	reach := max(1, width)/2 + 0.5
	visible := r.bounds().Grown(reach + 1)
	dash, period := stroke.Dash*r.scale, (stroke.Dash+stroke.Gap)*r.scale
	travelled := 0.0
	for i := 1; i < len(points); i++ {
		a, b := points[i-1].Times(r.scale), points[i].Times(r.scale)
		enter, leave, ok := visible.Clip(a, b)
		if stroke.Gap == 0 {
			if ok {
				// Round joints overlap, which shows through ink that is not opaque.
				solid := ink.alpha == opaque
				r.capsule(a.Towards(b, enter), a.Towards(b, leave), reach, ink, solid || i == 1, solid || i == len(points)-1)
			}
			continue
		}
		length := b.Sub(a).Length()
		if ok && length > 0 {
			first, direction, shown := a.Towards(b, enter), b.Sub(a).Unit(), min((leave-enter)*length, visible.Width()+visible.Height())
			for start := -math.Mod(travelled+enter*length, period); start < shown; start += period {
				if start+dash >= 0 {
					r.capsule(first.Add(direction.Times(max(0, start))), first.Add(direction.Times(min(shown, start+dash))), reach, ink, true, true)
				}
			}
		}
		travelled += length
	}
}

func (r *Raster) capsule(a, b Point, reach float64, ink ink, roundStart, roundEnd bool) {
	r.queue(min(a.Y, b.Y)-reach, max(a.Y, b.Y)+reach, mark{capsuleShape, roundStart, roundEnd, ink, a, b, reach, nil})
}

// Text implements [Canvas].
func (r *Raster) Text(at Point, text string, font Font) {
	at, size := at.Times(r.scale), font.Size*r.scale
	fonts.Lock()
	defer fonts.Unlock()
	glyphs := fonts.shape(text).glyphs
	for layer, fill := range [2]Color{font.Halo, font.Color} {
		if fill.A == 0 {
			continue
		}
		for _, glyph := range glyphs {
			// Whole pixels keep the text from shimmering as it moves.
			x, share := math.Modf(max(0, glyph.at.X*size))
			masks := fonts.masks(glyphKey{glyph.face, glyph.id, float32(size), uint8(share * subpixels), font.Bold})
			origin, area := Point{math.Round(at.X) + x, math.Round(at.Y + glyph.at.Y*size)}, masks[layer].Rect
			if r.bounds().Grown(2 * size).Contains(origin) {
				r.queue(origin.Y+float64(area.Min.Y), origin.Y+float64(area.Max.Y), mark{shape: stampShape, a: origin, mask: masks[layer], ink: newInk(fill)})
			}
		}
	}
}
