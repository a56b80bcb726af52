package values

import (
	"math"
	"strconv"
	"strings"

	"trunkline/importers/internal/lazy"
)

const sexagesimal = `(\d+(?:[.,]\d+)?)`

var (
	degreesPattern = lazy.Compile(`^([NSEWO]?) ?([+-]?)` + sexagesimal +
		`(?:(?: ?(?:deg|[°º˚d*]) ?|[: _-])(?:` + sexagesimal + `(?:(?: ?(?:min|['′’‘´m]) ?|[: _-])(?:` + sexagesimal + ` ?(?:"|″|”|''|’’|´´|sec|s)?)?)?)?)?[ _-]?([NSEWO]?)$`)
	dottedDegrees = lazy.Compile(`^([NSEWO]? ?-?\d{1,3})\.([0-5]\d)\.([0-5]\d(?:[.,]\d+)? ?[NSEWO]?)$`)
	// Aviation and GPS receivers run the parts together, as in 404500N and 4045.25N.
	packedDegrees   = lazy.Compile(`^([NSEWO]?) ?(\d{2,3}?)([0-5]\d)([0-5]\d)?([.,]\d+)?[ ,]?([NSEWO]?)$`)
	hemisphereWords = lazy.Compile(`(?i)\b(?:north|nord|norte|south|süd|sud|sur|east|est|este|ost|west|ouest|oeste)\b|[nw]$|[^\d][se]$`)
	hemispheres     = map[string]string{"ost": "E", "ouest": "W", "oeste": "W"}
)

// Degrees reads a coordinate such as 48.137, 48°08'15"N, 48-08-15.0 N or 480815N. It
// refuses the letter O, which is east in German and west in French and Spanish.
func Degrees(text string) (float64, bool) {
	if value, err := strconv.ParseFloat(text, 64); err == nil && !strings.ContainsAny(text, "xXnN_") {
		return value, true
	}
	match := degreesPattern.FindStringSubmatch(separateDegrees(typography.Replace(Clean(text))))
	if match == nil {
		return 0, false
	}
	degrees := 0.0
	for i, part := range match[3:6] {
		value, _ := strconv.ParseFloat(strings.Replace(part, ",", ".", 1), 64)
		if i > 0 && value > 60 {
			return 0, false
		}
		degrees += value / math.Pow(60, float64(i))
	}
	side := match[1] + match[6]
	if match[2] == "-" || side == "S" || side == "W" {
		degrees = -degrees
	}
	return degrees, len(side) < 2 && side != "O"
}

// separateDegrees respells a coordinate with a capital for its side, and spaces between parts that are run together.
func separateDegrees(text string) string {
	text = hemisphereWords.ReplaceAllStringFunc(text, func(word string) string {
		if len(word) < 3 || word[0] >= 0x80 {
			return strings.ToUpper(word)
		}
		if letter := hemispheres[strings.ToLower(word)]; letter != "" {
			return letter
		}
		return strings.ToUpper(word[:1])
	})
	if match := packedDegrees.FindStringSubmatch(text); match != nil && match[1]+match[6] != "" {
		return match[1] + strings.TrimSpace(match[2]+" "+match[3]+" "+match[4]) + match[5] + match[6]
	}
	return dottedDegrees.ReplaceAllString(text, "$1 $2 $3")
}

var letterO = lazy.Compile(`(^|[^\pL])O($|[^\pL])`)

// HasLetterO reports whether a coordinate gives its side as O.
func HasLetterO(text string) bool { return strings.Contains(text, "O") && letterO.MatchString(text) }

// ReplaceLetterO writes a coordinate's O as the side given, E or W.
func ReplaceLetterO(text, side string) string {
	return letterO.ReplaceAllString(text, "${1}"+side+"$2")
}
