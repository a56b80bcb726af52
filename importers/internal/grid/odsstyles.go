package grid

import (
	"math"
	"strconv"
	"strings"
)

// odsStyles collects the styles that give meaning to sheets and numbers. It writes
// each number style as an Excel format code, so that one parser reads them all.
type odsStyles struct {
	budget       *Budget
	hiddenSheets map[string]bool
	cells        map[string]odsCellStyle
	numbers      map[string]*odsNumberStyle
	formats      map[string]odsFormat // by cell style, once worked out
	lines        map[odsStyleName]odsLine
	anyStruck    bool

	style  odsStyleName
	number *odsNumberStyle
}

type odsStyleName struct{ family, name string }

// odsLine is what a style says of a line through its text.
type odsLine struct {
	parent         string
	stated, struck bool
}

type odsCellStyle struct{ parent, numberStyle string }

type odsNumberStyle struct {
	code     string
	scaled   bool
	sections [][2]string // a condition, and the number style that applies under it
}

type odsFormat struct {
	numberFormat
	scaled bool // what it shows is not the stored number
}

func newODSStyles(budget *Budget) *odsStyles {
	return &odsStyles{budget: budget, hiddenSheets: map[string]bool{}, cells: map[string]odsCellStyle{},
		numbers: map[string]*odsNumberStyle{}, formats: map[string]odsFormat{}, lines: map[odsStyleName]odsLine{}}
}

var odsStyleCodes = map[string]string{"number-style": "", "currency-style": "", "percentage-style": "%", "date-style": "d", "time-style": "h"}

func (s *odsStyles) start(e *Element) error {
	code, isNumberStyle := odsStyleCodes[e.Name]
	switch {
	case isNumberStyle:
		s.number = &odsNumberStyle{code: code}
		s.numbers[e.Attr("name")] = s.number
	case e.Name == "style":
		s.style = odsStyleName{e.Attr("family"), e.Attr("name")}
		s.lines[s.style] = odsLine{parent: e.Attr("parent-style-name")}
		if e.Attr("family") == "table-cell" {
			s.cells[s.style.name] = odsCellStyle{e.Attr("parent-style-name"), e.Attr("data-style-name")}
		}
	case e.Name == "text-properties" && e.Parent == "style":
		pattern, kind := e.Attr("text-line-through-style"), e.Attr("text-line-through-type") // LibreOffice may write either alone
		line := odsLine{parent: s.lines[s.style].parent, stated: pattern != "" || kind != ""}
		line.struck = line.stated && pattern != "none" && kind != "none"
		s.lines[s.style], s.anyStruck = line, s.anyStruck || line.struck
	case e.Name == "table-properties":
		s.hiddenSheets[s.style.name] = e.Attr("display") == "false"
	default:
		return nil
	}
	return s.budget.Reserve(2*EntryBytes + len(e.Attr("name")))
}

func (s *odsStyles) end(e *Element) error {
	const maxCodeBytes, maxSections = 255, 3
	if _, inNumberStyle := odsStyleCodes[e.Parent]; !inNumberStyle || len(s.number.code) > maxCodeBytes {
		return nil
	}
	switch e.Name {
	case "number":
		digits, _ := strconv.Atoi(e.Attr("min-integer-digits"))
		s.number.code += strings.Repeat("0", min(max(digits, 1), 30))
		if decimals := e.Attr("decimal-places"); decimals != "" && decimals != "0" {
			s.number.code += ".0"
		}
		factor, _ := strconv.ParseFloat(e.Attr("display-factor"), 64)
		if factor >= 1000 && factor < 1e30 {
			s.number.code += strings.Repeat(",", int(math.Round(math.Log10(factor)/3)))
			s.number.scaled = true
		}
	case "text", "currency-symbol":
		s.number.code += `"` + strings.ReplaceAll(e.Text(), `"`, "") + `"`
	case "map":
		if len(s.number.sections) < maxSections {
			condition := strings.NewReplacer("value()", "", "!=", "<>", " ", "").Replace(e.Attr("condition"))
			s.number.sections = append(s.number.sections, [2]string{condition, e.Attr("apply-style-name")})
		}
	}
	return nil
}

// struck reports whether a style, or the nearest above it that says, strikes its text through.
func (s *odsStyles) struck(family, name string) bool {
	for level := 0; s.anyStruck && name != "" && level < MaxNesting; level++ {
		line := s.lines[odsStyleName{family, name}]
		if line.stated {
			return line.struck
		}
		name = line.parent
	}
	return false
}

// format returns the number format of a cell style, or of the nearest style above it that has one.
func (s *odsStyles) format(cellStyle string) odsFormat {
	format, known := s.formats[cellStyle]
	if known {
		return format
	}
	style, exists := s.cells[cellStyle]
	for level := 0; style.numberStyle == "" && style.parent != "" && level < MaxNesting; level++ {
		style = s.cells[style.parent]
	}
	if number := s.numbers[style.numberStyle]; number != nil {
		code := ""
		for _, section := range number.sections {
			if applied := s.numbers[section[1]]; applied != nil {
				code += "[" + section[0] + "]" + applied.code + ";"
				format.scaled = format.scaled || applied.scaled
			}
		}
		format = odsFormat{parseFormat(0, code+number.code), format.scaled || number.scaled}
	}
	if exists {
		s.formats[cellStyle] = format
	}
	return format
}
