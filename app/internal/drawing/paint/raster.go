package paint

import (
	"encoding/binary"
	"image"
	"math"
)

// Raster is a canvas of opaque pixels. General rasterizers sweep a shape's whole
// bounding box, which is too slow for thousands of slanting lines in one frame;
// this one visits only the pixels that a shape touches.
type Raster struct {
	image         *image.RGBA
	width, height int
	scale         float64
	edges         edgeTable
}

// Resize makes the canvas so many pixels large, with scale pixels to a point. The
// zero Raster needs it before use. What was drawn is lost.
func (r *Raster) Resize(width, height int, scale float64) {
	r.scale = scale
	if width, height = max(1, width), max(1, height); r.width != width || r.height != height {
		r.width, r.height = width, height
		r.image = image.NewRGBA(image.Rect(0, 0, width, height))
	}
}

// Image returns the pixels, which later drawing changes.
func (r *Raster) Image() *image.RGBA { return r.image }

// Size implements [Canvas].
func (r *Raster) Size() Point { return Point{float64(r.width), float64(r.height)}.Times(1 / r.scale) }

// Clear implements [Canvas].
func (r *Raster) Clear(fill Color) {
	first := r.row(0)
	newInk(fill).span(first, opaque)
	for y := 1; y < r.height; y++ {
		copy(r.row(y), first)
	}
}

// Disc implements [Canvas].
func (r *Raster) Disc(center Point, radius float64, fill Color) {
	center = center.Times(r.scale)
	reach := radius*r.scale + 0.5
	if !r.bounds().Grown(reach).Contains(center) {
		return
	}
	ink, core := newInk(fill), max(0, reach-1)*(reach-1)
	for y, bottom := pixelRange(center.Y-reach, center.Y+reach, r.height); y < bottom; y++ {
		row, down := r.row(y), float64(y)+0.5-center.Y
		for x, right := pixelRange(center.X-reach, center.X+reach, r.width); x < right; x++ {
			across := float64(x) + 0.5 - center.X
			if squared := across*across + down*down; squared < core {
				ink.blend(row[4*x:], ink.alpha)
			} else if squared < reach*reach {
				ink.cover(row[4*x:], reach-math.Sqrt(squared))
			}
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

// capsule inks the pixels within reach of a segment, fading over the last pixel.
func (r *Raster) capsule(a, b Point, reach float64, ink ink, roundStart, roundEnd bool) {
	length, direction := b.Sub(a).Length(), b.Sub(a).Unit()
	low, high := a.X, b.X
	if low > high {
		low, high = high, low
	}
	low, high = low-reach, high+reach
	slanted := math.Abs(direction.Y) > 1e-6
	slope, halfSpan := direction.X/direction.Y, reach/math.Abs(direction.Y)
	for y, bottom := pixelRange(min(a.Y, b.Y)-reach, max(a.Y, b.Y)+reach, r.height); y < bottom; y++ {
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
		x, end := pixelRange(left, right, r.width)
		offset := Point{float64(x) + 0.5 - a.X, down}
		along, aside := offset.Dot(direction), offset.Dot(direction.Left())
		for row := r.row(y); x < end; x, along, aside = x+1, along+direction.X, aside+direction.Y {
			distance := math.Abs(aside)
			switch {
			case along >= 0 && along < length:
			case along < 0 && roundStart:
				distance = math.Sqrt(aside*aside + along*along)
			case along >= length && roundEnd:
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
			r.stamp(masks[layer], image.Pt(int(math.Round(at.X)+x), int(math.Round(at.Y+glyph.at.Y*size))), newInk(fill))
		}
	}
}

func (r *Raster) stamp(mask *image.Alpha, at image.Point, ink ink) {
	area := mask.Rect.Add(at).Intersect(r.image.Rect)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		row := r.row(y)[4*area.Min.X:]
		for x, cover := range mask.Pix[mask.PixOffset(area.Min.X-at.X, y-at.Y):][:area.Dx()] {
			if cover != 0 {
				ink.blend(row[4*x:], (uint32(cover)+uint32(cover>>7))*ink.alpha>>8)
			}
		}
	}
}

func (r *Raster) row(y int) []byte { return r.image.Pix[4*y*r.width : 4*(y+1)*r.width] }

func (r *Raster) bounds() Rect { return Rect{Max: Point{float64(r.width), float64(r.height)}} }

// pixelRange returns the pixels, out of count, whose centres are between low and high.
func pixelRange(low, high float64, count int) (first, end int) {
	return max(0, int(low+0.5)), min(count, int(high+0.5))
}

const opaque = 256

// ink is a colour split so that one multiplication blends two channels.
type ink struct{ redBlue, green, alpha uint32 }

func newInk(c Color) ink {
	return ink{uint32(c.R) | uint32(c.B)<<16, uint32(c.G) << 8, uint32(c.A) + uint32(c.A>>7)}
}

func (k ink) cover(pixel []byte, share float64) {
	k.blend(pixel, min(opaque, uint32(share*opaque))*k.alpha>>8)
}

func (k ink) blend(pixel []byte, alpha uint32) {
	old, rest := binary.LittleEndian.Uint32(pixel), opaque-alpha
	binary.LittleEndian.PutUint32(pixel, (old&0xff00ff*rest+k.redBlue*alpha)>>8&0xff00ff|(old&0xff00*rest+k.green*alpha)>>8&0xff00|0xff000000)
}

func (k ink) span(pixels []byte, alpha uint32) {
	switch {
	case alpha == 0 || len(pixels) == 0:
	case alpha >= opaque:
		k.blend(pixels, opaque)
		for done := 4; done < len(pixels); done *= 2 {
			copy(pixels[done:], pixels[:done])
		}
	default:
		for ; len(pixels) > 0; pixels = pixels[4:] {
			k.blend(pixels, alpha)
		}
	}
}
