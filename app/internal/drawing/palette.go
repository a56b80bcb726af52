package drawing

import (
	"image/color"

	"trunkline/app/internal/drawing/paint"
)

// Palette is the colours of a theme. Its ramps run steadily from faint to strong
// in lightness, its bands from blue to warm, and its accents follow Okabe and Ito,
// so none relies on telling red from green.
type Palette struct {
	Paper, Grid        paint.Color
	Card, Edge         paint.Color // of legends and tooltips
	Text, Muted        paint.Color
	Blue, Orange, Teal paint.Color
	Bands              [len(Bands{}) + 1]paint.Color // of utilization, from cool to hot

	sea, land, border, city paint.Color
	candidate, idle         paint.Color // links before there is a plan, and those that it does not use
	selection, demand       paint.Color // the former is in no scale
	alarm, sky, amber       paint.Color
	purple                  paint.Color
	amount, loss            ramp
}

// The palettes.
var (
	Light = &Palette{
		Paper: paint.RGB(0xfcfcfb), Grid: paint.RGB(0xeceef1), Card: paint.RGB(0xffffff), Edge: paint.RGB(0xd5dae1),
		Text: paint.RGB(0x1f2933), Muted: paint.RGB(0x5f6b7a),
		Blue: paint.RGB(0x0072b2), Orange: paint.RGB(0xe06a00), Teal: paint.RGB(0x009e73),
		Bands: [...]paint.Color{paint.RGB(0x86b6e2), paint.RGB(0x2a68ad), paint.RGB(0xf0a30a), paint.RGB(0xc81e14)},
		sea:   paint.RGB(0xd9e5ee), land: paint.RGB(0xfaf9f5), border: paint.RGB(0xcfc8c2), city: paint.RGB(0x8d8a86),
		candidate: paint.RGB(0x73849a), idle: paint.RGB(0xbcc4ce), selection: paint.RGB(0xa915e0), demand: paint.RGB(0xb5449a),
		alarm: paint.RGB(0xb3122f), sky: paint.RGB(0x56b4e9), amber: paint.RGB(0xe9b000), purple: paint.RGB(0xb565a7),
		amount: newRamp(0x9fc92f, 0x46b56c, 0x1d968f, 0x2d6ea3, 0x46307e),
		loss:   newRamp(0xf2b73f, 0xf08536, 0xd94a3d, 0xa31d4d, 0x560f4f),
	}
	Dark = &Palette{
		Paper: paint.RGB(0x191c22), Grid: paint.RGB(0x242830), Card: paint.RGB(0x252a33), Edge: paint.RGB(0x414957),
		Text: paint.RGB(0xe6eaf0), Muted: paint.RGB(0x9ba6b5),
		Blue: paint.RGB(0x56b4e9), Orange: paint.RGB(0xff9433), Teal: paint.RGB(0x2fc79b),
		Bands: [...]paint.Color{paint.RGB(0x3f70ad), paint.RGB(0x84c5f4), paint.RGB(0xffd24a), paint.RGB(0xf8492f)},
		sea:   paint.RGB(0x10161f), land: paint.RGB(0x262b33), border: paint.RGB(0x4a515e), city: paint.RGB(0x79828f),
		candidate: paint.RGB(0x8594a9), idle: paint.RGB(0x505a69), selection: paint.RGB(0xe070ff), demand: paint.RGB(0xe58ad0),
		alarm: paint.RGB(0xff5470), sky: paint.RGB(0x3a76c4), amber: paint.RGB(0xf0e442), purple: paint.RGB(0xcc79a7),
		amount: newRamp(0x6a5cc0, 0x3d86c6, 0x25b0a5, 0x6bc96e, 0xe2dc62),
		loss:   newRamp(0x9a459e, 0xd1497f, 0xf66f5c, 0xfea75f, 0xfcec9b),
	}
)

// PaletteOn returns the palette that suits a window's background.
func PaletteOn(background color.Color) *Palette {
	if color.GrayModel.Convert(background).(color.Gray).Y < 128 {
		return Dark
	}
	return Light
}

type ramp []paint.Color

func newRamp(stops ...uint32) (r ramp) {
	for _, stop := range stops {
		r = append(r, paint.RGB(stop))
	}
	return r
}

// at returns the colour for a share from 0 to 1.
func (r ramp) at(share float64) paint.Color {
	if !(share > 0) {
		return r[0]
	}
	place := min(1, share) * float64(len(r)-1)
	stop := min(int(place), len(r)-2)
	return paint.Mixed(r[stop], r[stop+1], place-float64(stop))
}

// ground returns the colour that most of a drawing stands on.
func (p *Palette) ground(on surface) paint.Color {
	if on == worldMap {
		return p.land
	}
	return p.Paper
}

func (p *Palette) hottest() paint.Color { return p.Bands[len(p.Bands)-1] }
