package grid

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"trunkline/importers/internal/values"
)

// numberFormat is what a cell's format adds to the meaning of its number.
type numberFormat struct {
	date     bool
	from1904 bool
	digits   int    // shown with leading zeros to this width, as codes such as 007 are
	unit     string // such as the "Mbps" of `0 "Mbps"`
	words    string // shown beside the number, and no unit
	// Commas after the digits show a number in thousands, so `0.0, "Gbps"` has a divisor of 1000.
	divisor           float64
	scaledWithoutUnit bool

	condition *condition
}

// condition limits a section of a format to some numbers, as [>=1000] does.
type condition struct {
	operator  string
	limit     float64
	otherwise numberFormat
}

var (
	formatSection   = regexp.MustCompile(`^(?:"[^"]*"|[\\_*].|[^;])*`)
	formatCondition = regexp.MustCompile(`\[([<>=]{1,2})\s*(-?[\d.]+(?:[eE]\+?\d+)?)\]`)
	formatLiteral   = regexp.MustCompile(`"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|(\p{Sc})|\[[^\]]*\]|[_*].|(?i:general)`)
	meaningful      = regexp.MustCompile(`[\pL\p{Sc}]`)
	scalingCommas   = regexp.MustCompile(`[0#?](,+)(?:[^0#,?]|$)`)
)

// multipliers holds what may follow a number that is shown in thousands, millions or billions, and only says so.
var multipliers = map[int]map[string]bool{
	1: values.Set("k, t, tsd, thousand, mil"), 2: values.Set("m, mm, mn, mio, mln, million"), 3: values.Set("b, bn, mrd, md, billion"),
}

// isBuiltInDate covers the formats of ECMA-376, 18.8.30, with the East Asian and Thai ones.
func isBuiltInDate(id int) bool {
	return id >= 14 && id <= 22 || id >= 27 && id <= 36 || id >= 45 && id <= 47 || id >= 50 && id <= 58 || id >= 71 && id <= 81
}

// parseFormat reads a format by its built-in number, or by its code if it has one.
func parseFormat(id int, code string) numberFormat {
	if code == "" {
		return numberFormat{date: isBuiltInDate(id)}
	}
	const maxSections = 4
	return parseSections(code, maxSections)
}

func parseSections(code string, sections int) numberFormat {
	section := formatSection.FindString(code)
	format := parseSection(section)
	if match := formatCondition.FindStringSubmatch(section); match != nil && sections > 1 {
		limit, _ := strconv.ParseFloat(match[2], 64)
		format.condition = &condition{match[1], limit, parseSections(strings.TrimPrefix(code[len(section):], ";"), sections-1)}
	}
	return format
}

func parseSection(code string) numberFormat {
	var literal strings.Builder
	for _, match := range formatLiteral.FindAllStringSubmatch(code, -1) {
		literal.WriteString(strings.Join(match[1:], ""))
	}
	bare := formatLiteral.ReplaceAllString(code, "")
	format := numberFormat{date: strings.ContainsAny(strings.ToLower(bare), "dmyhs")}
	if len(bare) > 1 && len(bare) < 30 && strings.Trim(bare, "0") == "" {
		format.digits = len(bare)
	}
	if format.date || strings.Contains(bare, "%") {
		return format
	}
	unit := strings.TrimSpace(literal.String())
	commas := scalingCommas.FindStringSubmatch(bare)
	if commas == nil {
		if values.IsUnit(unit) {
			format.unit = unit
		} else if meaningful.MatchString(unit) {
			format.words = unit
		}
		return format
	}
	thousands, words := len(commas[1]), strings.Trim(unit, "$€£¥ ")
	money, _ := values.ParseUnit(unit, values.Money)
	switch {
	case multipliers[thousands][strings.ToLower(words)] && unit != "T": // "2.5k" is the stored number. A lone T is Tbit/s
		format.unit = strings.TrimSpace(strings.Replace(unit, words, "", 1))
	case words != "" && values.IsUnit(unit) && (money.Currency == "" || money.Times > 0):
		format.unit, format.divisor = unit, math.Pow(1000, float64(thousands))
	default:
		format.scaledWithoutUnit = true
	}
	return format
}

// sectionFor returns the part of the format that shows a number.
func (f numberFormat) sectionFor(value float64) numberFormat {
	for c := f.condition; c != nil; c = f.condition {
		relation := "="
		if value < c.limit {
			relation = "<"
		} else if value > c.limit {
			relation = ">"
		}
		if strings.Contains(c.operator, relation) {
			break
		}
		from1904 := f.from1904
		f = c.otherwise
		f.from1904 = from1904
	}
	return f
}

func (f numberFormat) cell(value float64) Cell {
	if math.IsNaN(value) || math.IsInf(value, 0) {
		return Cell{"#NUM!", Error}
	}
	f = f.sectionFor(value)
	if f.date && value >= 0 && value < 3e6 {
		epoch := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
		if f.from1904 {
			epoch = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
		}
		days, fraction := math.Modf(value)
		moment := epoch.AddDate(0, 0, int(days)).Add(time.Duration(math.Round(fraction*86400)) * time.Second)
		return Cell{strings.TrimSuffix(moment.Format(time.DateTime), " 00:00:00"), Date}
	}
	if f.divisor > 0 {
		value = values.Scale(value, 1/f.divisor)
	}
	text := strconv.FormatFloat(value+0, 'f', -1, 64) // adding 0 turns -0 into 0
	if len(text) < f.digits && !strings.ContainsAny(text, "-.") {
		text = strings.Repeat("0", f.digits-len(text)) + text
	}
	if f.unit != "" {
		text += " " + f.unit
	}
	return Cell{text, Number}
}

// cellFormats holds the number format of each cell style of an xlsx or xls file, and whether its font is struck through.
type cellFormats struct {
	custom      map[int]numberFormat
	styles      []numberFormat
	fonts       []int // by style
	struckFonts []bool
	from1904    bool
}

func (c *cellFormats) define(id int, code string) {
	if c.custom == nil {
		c.custom = map[int]numberFormat{}
	}
	c.custom[id] = parseFormat(id, code)
}

func (c *cellFormats) addStyle(formatID, font int) {
	format, ok := c.custom[formatID]
	if !ok {
		format = parseFormat(formatID, "")
	}
	c.styles, c.fonts = append(c.styles, format), append(c.fonts, font)
}

func (c *cellFormats) fontStruck(font int) bool {
	return font >= 0 && font < len(c.struckFonts) && c.struckFonts[font]
}

func (c *cellFormats) struck(style int) bool {
	return style >= 0 && style < len(c.fonts) && c.fontStruck(c.fonts[style])
}

func (c *cellFormats) of(style int) numberFormat {
	var format numberFormat
	if style >= 0 && style < len(c.styles) {
		format = c.styles[style]
	}
	format.from1904 = c.from1904
	return format
}

func booleanCell(value bool) Cell { return Cell{Text: strings.ToUpper(strconv.FormatBool(value))} }

// isFigure also finds the numbers that a file keeps as text.
func isFigure(cell Cell) bool {
	return cell.Kind == Number || cell.Kind == Text && values.LooksNumeric(cell.Text)
}

// formatShowing works a format out from the text that it produced.
func formatShowing(shown string) numberFormat {
	if len(shown) > 1 && len(shown) < 30 && shown[0] == '0' && strings.Trim(shown, "0123456789") == "" {
		return numberFormat{digits: len(shown)}
	}
	if figure, ok := values.Cut(shown); ok && figure.Unit != "" && !strings.Contains(figure.Unit, "%") && values.IsUnit(figure.Unit) {
		if money, _ := values.ParseUnit(figure.Unit, values.Money); money.Times == 0 || money.Currency == "" {
			return numberFormat{unit: figure.Unit}
		}
	}
	return numberFormat{}
}
