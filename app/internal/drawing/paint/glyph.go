package paint

import (
	"image"
	"math"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"golang.org/x/image/vector"
)

const (
	subpixels  = 4    // horizontal positions within a pixel
	haloSpread = 0.19 // in ems
)

type glyphKey struct {
	face     *font.Face
	id       font.GID
	size     float32 // in pixels
	subpixel uint8
	bold     bool
}

// masks returns a glyph's halo and its letter, both placed about its origin.
func (t *typesetter) masks(key glyphKey) [2]*image.Alpha {
	masks, ok := t.glyphs[key]
	if !ok {
		letter := rasterizeGlyph(key)
		masks = [2]*image.Alpha{dilated(letter, haloSpread*float64(key.size)), letter}
		if len(t.glyphs) >= cacheLimit {
			clear(t.glyphs)
		}
		t.glyphs[key] = masks
	}
	return masks
}

func rasterizeGlyph(key glyphKey) *image.Alpha {
	outline, _ := key.face.GlyphData(key.id).(font.GlyphOutline)
	extents, ok := key.face.GlyphExtents(key.id)
	if !ok || len(outline.Segments) == 0 {
		return &image.Alpha{}
	}
	scale := key.size / float32(key.face.Upem())
	shifts := []float32{float32(key.subpixel) / subpixels}
	if key.bold {
		shifts = append(shifts, shifts[0]+boldSpread*key.size)
	}
	area := image.Rect(int(extents.XBearing*scale), int(-extents.YBearing*scale),
		int((extents.XBearing+extents.Width)*scale+shifts[len(shifts)-1]), int(-(extents.YBearing+extents.Height)*scale)).Inset(-1)
	pen := vector.NewRasterizer(area.Dx(), area.Dy())
	for _, shift := range shifts {
		for _, segment := range outline.Segments {
			var x, y [3]float32
			for i, p := range segment.Args {
				x[i], y[i] = p.X*scale+shift-float32(area.Min.X), -p.Y*scale-float32(area.Min.Y)
			}
			switch segment.Op {
			case opentype.SegmentOpMoveTo:
				pen.ClosePath()
				pen.MoveTo(x[0], y[0])
			case opentype.SegmentOpLineTo:
				pen.LineTo(x[0], y[0])
			case opentype.SegmentOpQuadTo:
				pen.QuadTo(x[0], y[0], x[1], y[1])
			case opentype.SegmentOpCubeTo:
				pen.CubeTo(x[0], y[0], x[1], y[1], x[2], y[2])
			}
		}
	}
	pen.ClosePath()
	mask := image.NewAlpha(area)
	pen.Draw(mask, area, image.Opaque, image.Point{})
	return mask
}

// dilated returns mask, spread by radius in every direction.
func dilated(mask *image.Alpha, radius float64) *image.Alpha {
	if mask.Rect.Empty() {
		return mask
	}
	reach := int(math.Ceil(radius))
	halo := image.NewAlpha(mask.Rect.Inset(-reach))
	for dy := -reach; dy <= reach; dy++ {
		for dx := -reach; dx <= reach; dx++ {
			// Thin strokes cover their pixels only in part, and still need a full halo.
			weight := int(2 * opaque * max(0, min(1, radius+0.5-math.Hypot(float64(dx), float64(dy)))))
			for y := mask.Rect.Min.Y; y < mask.Rect.Max.Y && weight > 0; y++ {
				target := halo.Pix[halo.PixOffset(mask.Rect.Min.X+dx, y+dy):]
				for x, cover := range mask.Pix[mask.PixOffset(mask.Rect.Min.X, y):][:mask.Rect.Dx()] {
					target[x] = max(target[x], uint8(min(255, int(cover)*weight>>8)))
				}
			}
		}
	}
	return halo
}
