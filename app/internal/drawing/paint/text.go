package paint

import (
	"bytes"
	_ "embed"
	"image"
	"io"
	"log"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/go-text/typesetting/di"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/fontscan"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/math/fixed"
)

// notoSans is the window's own typeface. It covers Latin, Greek and Cyrillic.
//
//go:embed NotoSans-Regular.ttf
var notoSans []byte

const (
	shapingSize = 1000 // text is shaped once, at this size, and then scaled
	cacheLimit  = 50_000
	boldSpread  = 0.04 // the extra width of bold strokes, in ems
)

// typesetter turns text into glyphs, and remembers the results.
type typesetter struct {
	sync.Mutex
	face      *font.Face
	system    *fontscan.FontMap
	segmenter shaping.Segmenter
	shaper    shaping.HarfbuzzShaper
	lines     map[string]shapedLine
	glyphs    map[glyphKey][2]*image.Alpha
}

var fonts = typesetter{lines: map[string]shapedLine{}, glyphs: map[glyphKey][2]*image.Alpha{}}

// shapedLine is measured in ems.
type shapedLine struct {
	glyphs []placedGlyph
	width  float64
}

type placedGlyph struct {
	face *font.Face
	id   font.GID
	at   Point
}

// Width returns how wide text is in this font.
func (f Font) Width(text string) float64 {
	fonts.Lock()
	defer fonts.Unlock()
	return fonts.shape(text).width * f.Size
}

func (t *typesetter) shape(text string) shapedLine {
	line, ok := t.lines[text]
	if ok || text == "" {
		return line
	}
	runes := []rune(printable(text))
	runs := t.segmenter.Split(shaping.Input{Text: runes, RunEnd: len(runes), Size: fixed.I(shapingSize)}, t)
	if len(runs) > 0 && runs[0].Direction.Progression() == di.TowardTopLeft {
		slices.Reverse(runs)
	}
	ems := func(v fixed.Int26_6) float64 { return float64(v) / 64 / shapingSize }
	for _, run := range runs {
		for _, g := range t.shaper.Shape(run).Glyphs {
			line.glyphs = append(line.glyphs, placedGlyph{run.Face, g.GlyphID, Point{line.width + ems(g.XOffset), -ems(g.YOffset)}})
			line.width += ems(g.XAdvance)
		}
	}
	if len(t.lines) >= cacheLimit {
		clear(t.lines)
	}
	t.lines[text] = line
	return line
}

// ResolveFace implements [shaping.Fontmap]. The computer's own fonts are searched
// only once a name needs another script, because the search is slow.
func (t *typesetter) ResolveFace(r rune) *font.Face {
	if t.face == nil {
		face, err := font.ParseTTF(bytes.NewReader(notoSans))
		if err != nil {
			panic("the embedded font is damaged: " + err.Error())
		}
		t.face = face
		t.shaper.SetFontCacheSize(8)
	}
	if _, ok := t.face.NominalGlyph(r); ok {
		return t.face
	}
	if t.system == nil {
		t.system = fontscan.NewFontMap(log.New(io.Discard, "", 0))
		_ = t.system.UseSystemFonts("") // without any, the letter is drawn as an empty box
		t.system.SetQuery(fontscan.Query{Families: []string{fontscan.SansSerif}})
	}
	if face := t.system.ResolveFace(r); face != nil {
		return face
	}
	return t.face
}

// printable replaces line breaks, and whatever else neither a font nor XML can hold, with spaces.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == 0xFFFE || r == 0xFFFF {
			return ' '
		}
		return r
	}, text)
}
