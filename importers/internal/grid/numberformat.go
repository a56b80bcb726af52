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
	date   bool
	digits int    // shown with leading zeros to this width, as codes such as 007 are
	unit   string // such as the "Mbps" of `0 "Mbps"`
}

var (
	formatLiteral = regexp.MustCompile(`"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|([$€£¥])|\[[^\]]*\]|[_*].|(?i:general)`)
	scaledFormat  = regexp.MustCompile(`[0#],+(?:[^0#,?]|$)`)
)

// parseFormat reads a format by its built-in number, or by its code if it has one.
func parseFormat(id int, code string) numberFormat {
	if code == "" {
		return numberFormat{date: id >= 14 && id <= 22 || id >= 27 && id <= 36 || id >= 45 && id <= 47}
	}
	code, _, _ = strings.Cut(code, ";")
	var literal strings.Builder
	for _, match := range formatLiteral.FindAllStringSubmatch(code, -1) {
		literal.WriteString(strings.Join(match[1:], ""))
	}
	bare := formatLiteral.ReplaceAllString(code, "")
	format := numberFormat{date: strings.ContainsAny(strings.ToLower(bare), "dmyhs")}
	if len(bare) > 1 && len(bare) < 30 && strings.Trim(bare, "0") == "" {
		format.digits = len(bare)
	}
	// A trailing comma shows the number in thousands, so its unit is not that of the stored value.
	if unit := strings.TrimSpace(literal.String()); values.IsUnit(unit) && !strings.Contains(bare, "%") && !scaledFormat.MatchString(bare) {
		format.unit = unit
	}
	return format
}

func (f numberFormat) cell(value float64, from1904 bool) Cell {
	if math.IsNaN(value) || math.IsInf(value, 0) {
		return Cell{"#NUM!", Error}
	}
	if f.date && value >= 0 && value < 3e6 {
		epoch := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
		if from1904 {
			epoch = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
		}
		days, fraction := math.Modf(value)
		moment := epoch.AddDate(0, 0, int(days)).Add(time.Duration(math.Round(fraction*86400)) * time.Second)
		return Cell{strings.TrimSuffix(moment.Format(time.DateTime), " 00:00:00"), Date}
	}
	text := strconv.FormatFloat(value, 'f', -1, 64)
	if len(text) < f.digits && !strings.ContainsAny(text, "-.") {
		text = strings.Repeat("0", f.digits-len(text)) + text
	}
	if f.unit != "" {
		text += " " + f.unit
	}
	return Cell{text, Number}
}

func booleanCell(value bool) Cell { return Cell{Text: strings.ToUpper(strconv.FormatBool(value))} }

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
