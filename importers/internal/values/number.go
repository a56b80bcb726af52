package values

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"trunkline/importers/internal/lazy"
)

// Mark is a decimal mark, or a set of them as evidence.
type Mark uint8

// The marks. Both together are conflicting evidence.
const (
	Point Mark = 1 << iota
	Comma
)

// Errors of [Figure.Value].
var (
	ErrNotNumber = errors.New("not a number")
	ErrAmbiguous = errors.New("the mark could be decimal or separate thousands")
)

// Figure is a cell cut into its digits and the text around them.
type Figure struct {
	digits string
	Unit   string
}

var (
	figurePattern = lazy.Compile(`^([^\d.,+-]*?) ?([+-]?) ?([^\d.,+-]*?) ?((?:\d(?:[\d.,' ]*\d)?|[.,]\d+)(?:[eE][+-]?\d+)?)(?:[.,]-{1,2}|\.$)? ?(.*)$`)
	typography    = strings.NewReplacer("−", "-", "–", "-", "’", "'", "Fr.", "CHF", "kr.", "kr")
	groupedDigits = lazy.Compile(`^[1-9]\d{0,2}(?:_\d{3})+$|^[1-9]\d?(?:_\d\d)+_\d{3}$`) // the second as in India
)

// Cut finds the number in a cell such as "€ 1.250,50" or "10 Gbit/s".
func Cut(text string) (Figure, bool) {
	if text != "" && strings.Trim(text, "0123456789.") == "" {
		return Figure{digits: text}, true
	}
	text = strings.TrimPrefix(typography.Replace(width.Fold.String(Clean(text))), "'")
	if inner, ok := strings.CutPrefix(text, "("); ok && strings.HasSuffix(inner, ")") {
		text = "-" + strings.TrimSuffix(inner, ")") // accountants' negative
	}
	match := figurePattern.FindStringSubmatch(text)
	if match == nil {
		return Figure{}, false
	}
	// Only a currency stands before its number: "M1" and "T3" are names.
	if prefix := strings.TrimSpace(match[1] + match[3]); len(prefix) == 1 && prefix != "$" {
		return Figure{}, false
	}
	return Figure{match[2] + match[4], strings.TrimSpace(match[1] + match[3] + " " + match[5])}, true
}

// Unmistakable reads digits with at most a point that cannot separate thousands. Most cells are so, and need no more work.
func Unmistakable(text string) (float64, bool) {
	point := -1
	for i := range len(text) {
		if text[i] == '.' && point < 0 {
			point = i
		} else if text[i] < '0' || text[i] > '9' {
			return 0, false
		}
	}
	if text == "" || point >= 0 && len(text)-point == 4 {
		return 0, false
	}
	value, err := strconv.ParseFloat(text, 64)
	return value, err == nil
}

// Evidence returns the decimal mark that the figure proves, or 0.
func (f Figure) Evidence() Mark {
	if !strings.ContainsAny(f.digits, ".,") {
		return 0
	}
	_, point := f.read('.')
	_, comma := f.read(',')
	switch {
	case point && !comma:
		return Point
	case comma && !point:
		return Comma
	default:
		return 0
	}
}

// Value returns the number. The mark settles figures such as 1,250 that can be read both ways.
func (f Figure) Value(mark Mark) (float64, error) {
	byPoint, point := f.read('.')
	if point && (mark == Point || !strings.ContainsAny(f.digits, ".,")) {
		return byPoint, nil
	}
	byComma, comma := f.read(',')
	switch {
	case comma && (mark == Comma || !point):
		return byComma, nil
	case point && comma:
		return 0, ErrAmbiguous
	case point:
		return byPoint, nil
	default:
		return 0, ErrNotNumber
	}
}

// Decimal returns the number where thousands cannot occur, so that either mark is decimal.
func (f Figure) Decimal() (float64, error) {
	if strings.Contains(f.digits, ",") {
		return f.Value(Comma)
	}
	return f.Value(Point)
}

const groupMarks = ".,' "

func (f Figure) read(decimal byte) (float64, bool) {
	whole, fraction := f.digits, ""
	if at := strings.IndexByte(whole, decimal); at >= 0 {
		whole, fraction = whole[:at], whole[at+1:]
	}
	if strings.ContainsAny(fraction, groupMarks) {
		return 0, false
	}
	text := f.digits
	if at := strings.IndexAny(whole, groupMarks); at >= 0 {
		group := whole[at : at+1]
		if !groupedDigits.MatchString(strings.ReplaceAll(strings.TrimLeft(whole, "+-"), group, "_")) {
			return 0, false
		}
		text = strings.ReplaceAll(text, group, "")
	}
	if decimal == ',' {
		text = strings.Replace(text, ",", ".", 1)
	}
	value, err := strconv.ParseFloat(text, 64)
	return value, err == nil && !math.IsInf(value, 0)
}

// Scale multiplies by a unit's factor, and drops the binary noise that would turn 155 Mbit/s into 0.15500000000000003.
func Scale(value, factor float64) float64 {
	if factor == 1 {
		return value
	}
	scaled, _ := strconv.ParseFloat(strconv.FormatFloat(value*factor, 'e', 14, 64), 64)
	return scaled
}

// Format writes a number as [model.Network.SetCell] reads it.
func Format(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }

var placeholders = Set("-, --, ---, –, —, n/a, na, n.a., n. a., null, none, nil, nan, k.a., s/o, n/d")

// IsPlaceholder reports whether text is a way of writing "nothing here".
func IsPlaceholder(text string) bool { return len(text) < 12 && placeholders[Fold(text)] }

// LooksNumeric reports whether a cell is a number, with or without a unit.
func LooksNumeric(text string) bool {
	if len(text) > 60 {
		return false
	}
	if !strings.ContainsAny(text, "0123456789") {
		return false
	}
	if _, plain := Unmistakable(text); plain {
		return true
	}
	if first, _, _ := strings.Cut(text, " "); periods[strings.ToLower(first)] != 0 {
		return false // "Year 1" and "MRC 12 months" are headers
	}
	if figure, ok := Cut(text); ok && (figure.Unit == "" || IsUnit(figure.Unit)) {
		_, err := figure.Value(Point)
		return err == nil
	}
	return false
}

// Median returns the middle of some numbers, which it sorts. There must be one at least.
func Median(numbers []float64) float64 {
	slices.Sort(numbers)
	return numbers[len(numbers)/2]
}

// Rough writes a number with three significant digits, for a message.
func Rough(value float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'e', 2, 64), 64)
	return Format(rounded)
}
