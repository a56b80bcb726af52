package sheet

import (
	"math"
	"slices"
	"strings"

	"trunkline/app/internal/wording"
)

// The widths of a table's printed columns together. In Calibri, A4 takes 146 at full size in landscape.
const (
	portraitWidth = 100 // up to this it prints upright
	pageWidth     = 150 // past this, texts wrap
	widestPage    = 200 // past this it goes on over another page, since it would print at less than 8 points
)

// layout is the look and the width of each column of a table.
type layout struct {
	styles  []Style
	widths  []float64
	printed int // the leading columns that are
}

// span is the widths between which a column can be read.
type span struct {
	least, ideal float64
	unwrapped    float64 // what its longest text takes
}

func (t *Table) layOut() layout {
	l := layout{styles: make([]Style, len(t.columns)), widths: make([]float64, len(t.columns))}
	spans := make([]span, len(t.columns))
	for i := range t.columns {
		l.styles[i], spans[i] = t.measure(&t.columns[i])
		l.widths[i] = spans[i].ideal
		if !t.columns[i].Unprinted {
			l.printed++
		}
	}
	l.narrow(spans[:l.printed])
	for i := range t.columns {
		l.styles[i].Wrap = spans[i].unwrapped > l.widths[i]
	}
	return l
}

// narrow takes from each column a like share of what it can spare, until the table fits the page.
func (l *layout) narrow(spans []span) {
	var sum span
	for _, s := range spans {
		sum.least, sum.ideal = sum.least+s.least, sum.ideal+s.ideal
	}
	if sum.ideal <= pageWidth || sum.ideal == sum.least {
		return
	}
	kept := max(0, (pageWidth-sum.least)/(sum.ideal-sum.least))
	for i, s := range spans {
		l.widths[i] = s.least + math.Floor(kept*(s.ideal-s.least))
	}
}

func (l *layout) page() Page {
	width := 0.0
	for _, column := range l.widths[:l.printed] {
		width += column
	}
	return Page{Landscape: width > portraitWidth, Across: int(math.Ceil(width / widestPage)), Columns: l.printed}
}

// measure chooses a column's style and widths from what it holds.
func (t *Table) measure(column *Column) (Style, span) {
	style := Style{Below: Hairline, Top: true, Align: "right"}
	if column.Input {
		style.Color = Input
	}
	var content span
	if column.Text != nil {
		style.Format, style.Align = TextFormat, "left"
		content = t.measureText(column)
	} else {
		style.Format, content.least = t.measureNumbers(column)
		content.ideal = content.least
	}
	header := column.header()
	return style, span{max(content.least, headerWidth(header, 3)), max(content.ideal, headerWidth(header, 2+min(1, Width(column.Unit)))), content.unwrapped}
}

func (t *Table) measureText(column *Column) span {
	const (
		widest, widestList = 56, 90
		widestName         = 20 // up to this, narrowing breaks no word, and leaves four texts in five on one line
		mostLines          = 3  // that narrowing makes of the longest text
	)
	widths, word := []float64{0}, 0.0
	for row := range t.Rows {
		text := column.Text(row)
		if text != "" {
			widths, word = append(widths, Width(text)), max(word, longestWord(text))
		}
	}
	slices.Sort(widths)
	longest, usual := widths[len(widths)-1], widths[len(widths)*4/5]
	ideal := min(longest, widest)
	if column.Wide {
		ideal = min(longest, widestList)
	}
	return span{math.Ceil(max(min(max(word, usual), widestName), ideal/mostLines)) + indent, math.Ceil(ideal) + indent, longest + indent}
}

func (t *Table) measureNumbers(column *Column) (format string, width float64) {
	const margin, widest = 1, 56
	decimals, largest := column.Kind.decimals(0), 0.0
	for row := range t.Rows {
		value := column.Number(row).Value
		decimals, largest = max(decimals, column.Kind.decimals(value)), max(largest, value, -value)
	}
	for _, footer := range t.Footers {
		largest = max(largest, footer.Cells[column.Name].Number.Value)
	}
	// One digit more, so that a changed price does not turn a total into ####.
	format, shown := NumberFormat(decimals), wording.Fixed(largest*10, decimals)
	switch column.Kind {
	case Share:
		format, shown = PercentFormat, wording.Percent(max(1, largest))
	case Code:
		format, shown = "0", wording.Fixed(largest, 0)
	}
	return format, min(math.Ceil(boldFactor*Width(shown))+margin, widest)
}

func (k Kind) decimals(value float64) int {
	switch k {
	case Money:
		return 2
	case Rate: // three digits, however small it is
		if value > 0 && value < 1 {
			return min(2-int(math.Floor(math.Log10(value))), 6)
		}
		return 2
	case Factor:
		return 4
	case UnitPrice:
		return wording.Decimals(value, 2, 5)
	case Distance:
		return wording.Decimals(value, 0, 1)
	default:
		return wording.Decimals(value, 0, 3)
	}
}

// headerWidth returns the least width at which a header fits so many lines with no word broken.
func headerWidth(header string, lines float64) float64 {
	width := 0.0
	for word := range strings.FieldsSeq(header) { // not even at a hyphen
		width = max(width, math.Ceil(boldFactor*Width(word))+indent)
	}
	for Header.room(width) < Width(header) && linesOf(header, Header.room(width)) > lines {
		width++
	}
	return width
}
