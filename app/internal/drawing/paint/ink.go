package paint

import "encoding/binary"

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
