package ui

import (
	"cmp"
	"sort"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/widget"
)

// Style is how text looks. The zero value is ordinary text.
type Style struct {
	Size                    float32
	Bold, Italic, Monospace bool
	Color                   fyne.ThemeColorName
	Align                   fyne.TextAlign
}

// The usual styles.
var (
	Plain   = Style{}
	Strong  = Style{Bold: true}
	Quiet   = Style{Color: Muted}
	Small   = Style{Size: 12, Color: Muted}
	Section = Style{Size: 11, Bold: true, Color: Muted}
	Heading = Style{Size: 16, Bold: true}
	Figure  = Style{Size: 24, Bold: true}
)

// In returns the style in another colour.
func (s Style) In(color fyne.ThemeColorName) Style {
	s.Color = color
	return s
}

// Measure returns the size of one line of text.
func (s Style) Measure(text string) fyne.Size {
	return fyne.MeasureText(text, cmp.Or(s.Size, TextSize), s.font())
}

func (s Style) font() fyne.TextStyle {
	return fyne.TextStyle{Bold: s.Bold, Italic: s.Italic, Monospace: s.Monospace}
}

// Paint gives a text object this style and these words.
func (s Style) Paint(t *canvas.Text, text string) {
	color, size := Color(cmp.Or(s.Color, Ink)), cmp.Or(s.Size, TextSize)
	if t.Text != text || t.Color != color || t.TextSize != size || t.TextStyle != s.font() || t.Alignment != s.Align {
		t.Text, t.Color, t.TextSize, t.TextStyle, t.Alignment = text, color, size, s.font(), s.Align
		t.Refresh()
	}
}

// longestLine is more characters than any screen shows in a line. Measuring more would only take time.
const longestLine = 400

var lineBreaks = strings.NewReplacer("\r\n", " ", "\n", " ", "\r", " ", "\t", " ")

// Clip returns text on one line, cut short with an ellipsis if it is wider than width.
func (s Style) Clip(text string, width float32) string {
	text = lineBreaks.Replace(text)
	if len(text) <= longestLine && s.Measure(text).Width <= width+0.5 {
		return text
	}
	runes := []rune(text)
	return string(runes[:s.fitting(runes, "…", width)]) + "…"
}

// fitting returns how many runes fit in width before a suffix.
func (s Style) fitting(runes []rune, suffix string, width float32) int {
	return sort.Search(min(len(runes), longestLine), func(i int) bool { return s.Measure(string(runes[:i+1])+suffix).Width > width })
}

func (s Style) wrap(text string, width float32) []string {
	var lines []string
	for paragraph := range strings.SplitSeq(text, "\n") {
		line := ""
		for _, word := range strings.Fields(paragraph) {
			if longer := strings.TrimPrefix(line+" "+word, " "); s.Measure(longer).Width <= width {
				line = longer
				continue
			}
			if line != "" {
				lines = append(lines, line)
			}
			runes := []rune(word)
			for s.Measure(string(runes)).Width > width && len(runes) > 1 {
				cut := max(1, s.fitting(runes, "", width))
				lines, runes = append(lines, string(runes[:cut])), runes[cut:]
			}
			line = string(runes)
		}
		lines = append(lines, line)
	}
	return lines
}

type overflow int

const (
	widen overflow = iota
	clip
	wrap
)

// Text is words without padding, in the colours of the theme.
type Text struct {
	widget.BaseWidget
	text     string
	style    Style
	overflow overflow

	lines      []string
	linesWidth float32
}

// Label returns one line of text that asks for the width it needs.
func Label(text string, style Style) *Text { return newText(text, style, widen) }

// Clipped returns one line of text that takes the width it is given.
func Clipped(text string, style Style) *Text { return newText(text, style, clip) }

// Paragraph returns text that wraps at the width it is given.
func Paragraph(text string, style Style) *Text { return newText(text, style, wrap) }

func newText(text string, style Style, overflow overflow) *Text {
	t := &Text{text: text, style: style, overflow: overflow}
	t.ExtendBaseWidget(t)
	return t
}

// SetText replaces the words.
func (t *Text) SetText(text string) { t.Set(text, t.style) }

// Set replaces the words and the style.
func (t *Text) Set(text string, style Style) {
	if text != t.text || style != t.style {
		t.text, t.style, t.lines = text, style, nil
		t.Refresh()
		if t.overflow != clip {
			resized(t)
		}
	}
}

func (t *Text) currentLines() []string {
	if width := t.Size().Width; t.lines == nil || width != t.linesWidth {
		t.linesWidth = width
		switch {
		case t.overflow == wrap && width > 0:
			t.lines = t.style.wrap(t.text, width)
		case t.overflow == widen:
			t.lines = []string{t.text}
		default:
			t.lines = []string{t.style.Clip(t.text, width)}
		}
	}
	return t.lines
}

// CreateRenderer implements [fyne.Widget].
func (t *Text) CreateRenderer() fyne.WidgetRenderer {
	r := &textRenderer{text: t}
	r.Refresh()
	return r
}

type textRenderer struct {
	text    *Text
	lines   []*canvas.Text
	objects []fyne.CanvasObject
}

func (r *textRenderer) Objects() []fyne.CanvasObject { return r.objects }
func (r *textRenderer) Destroy()                     {}
func (r *textRenderer) Refresh()                     { r.Layout(r.text.Size()) }

func (r *textRenderer) MinSize() fyne.Size {
	t := r.text
	size := fyne.NewSize(0, t.style.Measure("M").Height*float32(len(t.currentLines())))
	if t.overflow == widen {
		size.Width = t.style.Measure(t.text).Width
	}
	return size
}

func (r *textRenderer) Layout(size fyne.Size) {
	lines, height := r.text.currentLines(), r.text.style.Measure("M").Height
	top := max(0, (size.Height-height*float32(len(lines)))/2)
	r.objects = r.objects[:0]
	for i, line := range lines {
		if i == len(r.lines) {
			r.lines = append(r.lines, &canvas.Text{})
		}
		r.text.style.Paint(r.lines[i], line)
		Place(r.lines[i], 0, top+float32(i)*height, size.Width, height)
		r.objects = append(r.objects, r.lines[i])
	}
}
