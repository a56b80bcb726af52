package sheet

import (
	"iter"
	"math"
	"strings"
	"unicode"

	"github.com/rivo/uniseg"
	"github.com/xuri/excelize/v2"
)

// Widths are in digits of the plain font, as a column's is. They hold for Calibri and for the fonts that stand in for it.
const (
	indent     = 2    // what a cell's margins take
	boldFactor = 1.14 // how much wider bold text is
)

func letterWidth(letter rune) float64 {
	switch letter {
	case ' ', 'i', 'j', 'l', 'I', '.', ',', ':', ';', '\'':
		return 0.5
	case 'f', 'r', 't', '(', ')', '-', '/':
		return 0.7
	case 'm', 'w', 'M', 'W', '%', '@', '→', '×':
		return 1.7
	}
	switch {
	case letter >= 0x2E80: // where wide characters begin
		return float64(uniseg.StringWidth(string(letter)))
	case unicode.IsUpper(letter):
		return 1.25
	default:
		return 1
	}
}

// Width returns about how wide the longest line of text is.
func Width(text string) float64 {
	longest, line := 0.0, 0.0
	for _, letter := range text {
		if letter == '\n' {
			line = 0
			continue
		}
		line += letterWidth(letter)
		longest = max(longest, line)
	}
	return longest
}

// words yields the pieces that wrapping keeps whole, each with the width of the gap before it. A hyphen ends a piece.
func words(text string) iter.Seq2[string, float64] {
	return func(yield func(string, float64) bool) {
		for field := range strings.FieldsSeq(text) {
			gap := letterWidth(' ')
			for word := range strings.SplitAfterSeq(field, "-") {
				if !yield(word, gap) {
					return
				}
				gap = 0
			}
		}
	}
}

func longestWord(text string) (width float64) {
	for word := range words(text) {
		width = max(width, Width(word))
	}
	return width
}

// room returns how much plain text a column of some width takes in this style.
func (s *Style) room(width float64) float64 {
	if s.Bold {
		return (width - indent) / boldFactor
	}
	return width - indent
}

// linesOf returns how many lines text fills when it wraps between words at width.
func linesOf(text string, width float64) (lines float64) {
	for line := range strings.Lines(text) {
		filled := math.Inf(1)
		for word, gap := range words(line) {
			next := Width(word)
			filled += gap + next
			if filled > width {
				taken := max(1, math.Ceil(next/width))
				lines, filled = lines+taken, next-(taken-1)*width
			}
		}
		if math.IsInf(filled, 1) { // it is blank
			lines++
		}
	}
	return lines
}

// HeightOf returns the points that text needs when it wraps at width.
func HeightOf(text string, width float64) float64 {
	return min(15*linesOf(text, width)+3, excelize.MaxRowHeight)
}
