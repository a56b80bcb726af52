package grid

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// filter is what a row must hold to be shown: every word, and figures that meet every condition.
type filter struct {
	content    *Content
	words      []string
	conditions []condition
}

// condition compares the figures of one column. A range is two conditions.
type condition struct {
	column   int
	operator string // <, <=, =, >= or >
	limit    float64
	percent  bool // the limit was typed with a percent sign
}

const figurePattern = `-?(?:\d+(?:[.,]\d+)*|\.\d+)%?`

var (
	comparison = regexp.MustCompile(`(?:(<=|>=|<|>|=)\s*(` + figurePattern + `)|(?:^|[\s:=]\s*)(` + figurePattern + `)(\s*(?:\.\.|–)\s*|-| to )(` + figurePattern + `))(?:\s|$)`)
	unfinished = regexp.MustCompile(`[<>]=?\s*-?$`)
	thousands  = regexp.MustCompile(`^-?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$`)
	anyFigure  = regexp.MustCompile(figurePattern)
)

// parseFilter reads words, comparisons such as ">10" and ranges such as "10..20". The start of a
// title just before one chooses its column. Otherwise it applies to the content's main figure.
func parseFilter(content *Content, text string) filter {
	f := filter{content: content}
	text = strings.NewReplacer("≥", ">=", "≤", "<=").Replace(strings.ToLower(text))
	for content.mainFigure() >= 0 {
		at := comparison.FindStringSubmatchIndex(text)
		if at == nil {
			break
		}
		parts, before := comparison.FindStringSubmatch(text), text[:at[0]]
		whole := text[:at[1]]
		text = text[at[1]:]
		column, words := content.namedFigure(before)
		conditions, ok := conditionsOf(column, parts)
		named := len(words) < len(strings.Fields(before))
		// A link between the sites 10 and 20 is called 10-20.
		if !ok || parts[4] == "-" && !named && content.hasName(strings.TrimSpace(parts[0])) {
			words, conditions = strings.Fields(whole), nil
		}
		f.words, f.conditions = append(f.words, words...), append(f.conditions, conditions...)
	}
	if at := unfinished.FindStringIndex(text); at != nil && content.mainFigure() >= 0 { // its figure is still to be typed
		_, words := content.namedFigure(text[:at[0]])
		text = strings.Join(words, " ")
	}
	f.words = append(f.words, strings.Fields(text)...)
	return f
}

// conditionsOf reads the parts of a comparison, and reports whether its figures are numbers.
func conditionsOf(column int, parts []string) ([]condition, bool) {
	percent := strings.Contains(parts[0], "%")
	if parts[1] != "" {
		limit, ok := readFigure(parts[2])
		return []condition{{column, parts[1], limit, percent}}, ok
	}
	from, fromOK := readFigure(parts[3])
	to, toOK := readFigure(parts[5])
	return []condition{{column, ">=", min(from, to), percent}, {column, "<=", max(from, to), percent}}, fromOK && toOK
}

// readFigure takes a comma as the grid writes it, between thousands, and any other as decimal.
func readFigure(text string) (float64, bool) {
	text = strings.TrimSuffix(text, "%")
	if thousands.MatchString(text) {
		text = strings.ReplaceAll(text, ",", "")
	}
	value, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	return value, err == nil
}

// mainFigure returns the column that a comparison is about unless it names one, or -1.
func (c *Content) mainFigure() int {
	if main := slices.IndexFunc(c.Columns, func(column Column) bool { return column.Main }); main >= 0 {
		return main
	}
	return slices.IndexFunc(c.Columns, func(column Column) bool { return column.Numeric })
}

// namedFigure returns the column whose title the last words of text begin, or else the main one, and the other words.
func (c *Content) namedFigure(text string) (column int, rest []string) {
	const shortestStart = 3 // anything shorter is more likely a site's name
	words := strings.Fields(text)
	for first := range words {
		name := strings.Join(words[first:], " ")
		for _, fits := range []func(title string) bool{
			func(title string) bool { return title == name || strings.HasPrefix(title, name+" (") },
			func(title string) bool {
				return utf8.RuneCountInString(name) >= shortestStart && strings.HasPrefix(title, name)
			},
		} {
			column = slices.IndexFunc(c.Columns, func(each Column) bool { return each.Numeric && fits(strings.ToLower(each.Title)) })
			if column >= 0 {
				return column, words[:first]
			}
		}
	}
	return c.mainFigure(), words
}

// hasName reports whether a cell of words is just this text.
func (c *Content) hasName(text string) bool {
	for column := range c.Columns {
		for row := 0; row < c.Rows && !c.Columns[column].Numeric; row++ {
			if c.Cell(row, column).Text == text {
				return true
			}
		}
	}
	return false
}

func (f *filter) passes(row int) bool {
	if slices.ContainsFunc(f.conditions, func(c condition) bool { return !c.holdsFor(f.content.Cell(row, c.column)) }) {
		return false
	}
	if len(f.words) == 0 {
		return true
	}
	var line strings.Builder
	for column := range f.content.Columns {
		cell := f.content.Cell(row, column)
		line.WriteString(cell.Text + "\n" + cell.Exact + "\n")
	}
	text := strings.ToLower(line.String())
	return !slices.ContainsFunc(f.words, func(word string) bool { return !strings.Contains(text, word) })
}

// compares reports whether a column is under a condition.
func (f *filter) compares(column int) bool {
	return slices.ContainsFunc(f.conditions, func(c condition) bool { return c.column == column })
}

// holdsFor compares in the unit that the cell shows. A cell without a figure meets no condition.
func (c condition) holdsFor(cell Cell) bool {
	if !strings.ContainsFunc(cell.Text, unicode.IsDigit) {
		return false
	}
	shown, _ := readFigure(anyFigure.FindString(cell.Text))
	value, limit := cell.Number, c.limit
	switch inPercent := strings.HasSuffix(cell.Text, "%"); {
	case cell.Implied && value == 0:
		value = shown
	case inPercent:
		value *= 100
	}
	if c.percent && !strings.HasSuffix(cell.Text, "%") {
		limit /= 100
	}
	if math.Abs(value-limit) <= 1e-9*math.Abs(limit) {
		return strings.HasSuffix(c.operator, "=")
	}
	switch c.operator[0] {
	case '<':
		return value < limit
	case '>':
		return value > limit
	default:
		return shown == limit
	}
}
