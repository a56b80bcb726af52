package values

import (
	"strconv"
	"strings"

	"trunkline/importers/internal/lazy"
)

const multiplierNumber = `([1-9]\d{0,2}(?:[,.' ]000)+|10\^\d|\d+(?:[.,]\d+)?)`

var (
	// "x100", "N × 10", "in units of 10", but not the product "4 x 10G".
	signedMultiplier = lazy.Compile(`(?i)(?:^|[^\pL\d ] ?|\pL |\d\pL* ?[(\[] ?)((?:n ?)?(?:[x×*]|(?:in )?(?:units|multiples|steps|blocks) of) ?` + multiplierNumber + `)|\pL(× ?` + multiplierNumber + `)`)
	// "10G units".
	countedMultiplier = lazy.Compile(`(?i)(?:^|[^\pL\d.,])` + multiplierNumber + ` ?([\pL/]+)[ -](?:units|steps|blocks|equivalents)\b`)
	// "(100 Mbps)", "in 1000s of EUR", "per 10 Gbps".
	leadingMultiplier = lazy.Compile(`(?i)([(\[]|\bin |\bper |/) ?` + multiplierNumber + `('?s\b(?: of)?)?([^()\[\]]*)`)
	// What follows the number in "Price N x 10G" or "Rent x 12 months", which say what is bought.
	countsPieces     = lazy.Compile(`(?i)^ ?(?:g|gbe?|ge|[gm]bps|[gm]bit|months?|years?|fib(?:re|er)s?|ports?|cores?)\b`)
	groupedThousands = lazy.Compile(`^[1-9]\d{0,2}(?:[,.' ]000)+$`)
	powerOfTen       = lazy.Compile(`^10+$`)
	numberedAxis     = lazy.Compile(`^[xX] ?\d$`)
)

func multiplierValue(text string) float64 {
	if groupedThousands.MatchString(text) {
		text = strings.NewReplacer(",", "", ".", "", "'", "", " ", "").Replace(text)
	}
	value, _ := strconv.ParseFloat(strings.NewReplacer("10^", "1e", ",", ".").Replace(text), 64) // the pattern admits only numbers
	return value
}

// cutStatedMultiplier takes a factor such as "×1000" or "10G units" out of text. It returns 0 if there is none.
func cutStatedMultiplier(text string, dimension Dimension) (times float64, rest string) {
	if dimension == Plain || !strings.ContainsAny(text, "123456789") || numberedAxis.MatchString(text) {
		return 0, text
	}
	if at := countedMultiplier.FindStringSubmatchIndex(text); at != nil && dimension != Money {
		if word := text[at[4]:at[5]]; isUnitOf(word, dimension) {
			return multiplierValue(text[at[2]:at[3]]), text[:at[2]] + " " + word + text[at[1]:]
		}
	}
	at := signedMultiplier.FindStringSubmatchIndex(text)
	if at == nil {
		return 0, text
	}
	if at[2] < 0 {
		at = at[4:]
	}
	times = multiplierValue(text[at[4]:at[5]])
	if dimension == Money && countsPieces.MatchString(text[at[3]:]) {
		return 0, text
	}
	return times, text[:at[2]] + " " + text[at[3]:]
}

// cutMultiplier is cutStatedMultiplier for a header, where a number before the unit is a factor too.
func cutMultiplier(header string, dimension Dimension) (times float64, rest string) {
	if times, rest = cutStatedMultiplier(header, dimension); times != 0 || dimension == Plain || !strings.ContainsAny(header, "123456789") {
		return times, rest
	}
	for _, at := range leadingMultiplier.FindAllStringSubmatchIndex(header, -1) {
		opening, value, after := strings.ToLower(header[at[2]:at[3]]), multiplierValue(header[at[4]:at[5]]), header[at[8]:at[9]]
		unit, ok := ParseUnit(after, dimension)
		round, plural := powerOfTen.MatchString(strconv.FormatFloat(value, 'f', -1, 64)), at[6] >= 0
		rest = header[:at[4]] + " " + header[at[8]:]
		switch {
		case !ok || value == 0 || !round && value >= 1900: // a year
		case opening == "per " || opening == "/":
			// "Price per 10G" is for one port of that speed.
			if dimension == Money && (unit.Gbps != 0 || unit.Km != 0) && strings.HasPrefix(after, " ") {
				return 1 / value, rest
			}
		case plural && round && value > 10, dimension == Rate && unit.Gbps != 0, round && (unit.Currency != "" || dimension == Distance && unit.Km != 0):
			return value, rest
		}
	}
	return 0, header
}

func isUnitOf(word string, dimension Dimension) bool {
	unit, ok := ParseUnit(word, dimension)
	return ok && unit != Unit{}
}

// scaledBy returns u with a further factor, which may be 0 for none.
func (u Unit) scaledBy(times float64) Unit {
	switch {
	case times == 0 || times == 1:
	case u.Times == 0:
		u.Times = times
	default:
		u.Times *= times
	}
	return u
}

// OnlyScales reports whether u says nothing, or nothing but a factor.
func (u Unit) OnlyScales() bool { return u == Unit{Times: u.Times} }
