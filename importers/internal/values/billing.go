package values

import (
	"slices"
	"strconv"
	"strings"

	"trunkline/importers/internal/lazy"
)

const (
	monthNouns = `months?|mths?|mos?|monate?n?|mois|mes(?:es)?`
	yearNouns  = `years?|yrs?|jahre?n?|ans?|années?|años?|anos?`
)

var (
	notRecurring = lazy.Compile(`(?i)\b(?:non|not|nicht|no)[ -]?(?:r[eé]curr|wiederkehr)\pL*`)
	eachEnd      = lazy.Compile(`(?i)(?:\b(?:per|pro|je|par|por|(?:at |for )?each|(?:à |a )?chaque|(?:en |por )?cada) |/ ?)(?:circuit |line |link )?` +
		`(?:end(?:point|punkt|stelle|e)?|side|seite|leitungsende|termination|extr[eé]mit[eé]|c[oô]t[eé]|extremo|punta|lado)(?:[^\pL]|$)`)
	everyMonths  = lazy.Compile(`(?i)(?:\b(?:per|pro|je|par|por|every|alle|tous les|cada) |/ ?)(\d{1,2})[ -]?(?:(` + monthNouns + `)|` + yearNouns + `)(?:[^\pL]|$)`)
	contractTerm = lazy.Compile(`(?i)(^|[^\d.,])(\d{1,3})[ -]?(?:(` + monthNouns + `)|(` + yearNouns + `)|([my]))([^\pL]|$)`)
	// Compounds such as "Monatsmiete" and "Jahrespreis".
	periodCompound = lazy.Compile(`(?i)\b(?:(monat)|(quartal)|(jahr)e)s(\pL{4,})`)

	recurringWords = Set("recurring, recurrent, recurrents, recurrente, recurrentes, wiederkehrend, wiederkehrende, laufend, laufende")
	onceWords      = Set("nrc, otc, once, onetime, upfront, capex, setup, install, installation, activation, connection, einmalig, einmalige, einmaliges, einmalpreis, einmalkosten, " +
		"bereitstellung, einrichtung, fas, unique, ponctuel, alta, instalacion, unico, unica")
)

// cutBilling takes "per end" and "per 6 months" out of the words about a sum.
func (u *Unit) cutBilling(text string) string {
	if len(text) < 4 {
		return text
	}
	lower := strings.ToLower(text)
	if containsAny(lower, "curr", "wiederkehr") {
		text = notRecurring.ReplaceAllString(text, "NRC")
	}
	if containsAny(lower, "monats", "quartals", "jahres") {
		text = periodCompound.ReplaceAllString(text, "$4 / $1$2$3")
	}
	if !containsAny(lower, "/", "per ", "pro ", "je ", "par ", "por ", "each ", "chaque ", "cada ", "every ", "alle ", "tous ") {
		return text
	}
	if eachEnd.MatchString(text) {
		u.PerEnd, text = true, eachEnd.ReplaceAllString(text, " ")
	}
	if match := everyMonths.FindStringSubmatch(text); match != nil {
		u.Months, text = monthsIn(match[1], match[2] != ""), strings.Replace(text, match[0], " ", 1)
	}
	return text
}

// containsAny spares most text the patterns, which are slow.
func containsAny(text string, parts ...string) bool {
	return slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(text, part) })
}

func monthsIn(count string, areMonths bool) float64 {
	months, _ := strconv.ParseFloat(count, 64)
	if areMonths {
		return months
	}
	return 12 * months
}

// SaysOnce reports whether words call a sum one that is paid once.
func SaysOnce(text string) bool {
	phrase := Phrase(notRecurring.ReplaceAllString(text, "NRC"))
	for word := range strings.FieldsSeq(phrase) {
		if onceWords[word] {
			return true
		}
	}
	return strings.Contains(phrase, "one off") || strings.Contains(phrase, "one time") || strings.Contains(phrase, "set up")
}

// StatesPeriod reports whether words say how often a sum is paid, and not only that it recurs.
func StatesPeriod(text string) bool {
	var others []string
	for word := range strings.FieldsSeq(strings.ReplaceAll(text, "_", " ")) {
		if !recurringWords[Phrase(word)] {
			others = append(others, word)
		}
	}
	unit, _ := SplitHeader(strings.Join(others, " "), Money)
	return unit.Months > 0
}

// CutTerm takes the length of a contract out of a header or a name, such as "MRC 3 years". It returns 0 if there is none.
func CutTerm(text string) (months float64, rest string) {
	if !strings.ContainsAny(text, "123456789") || everyMonths.MatchString(text) {
		return 0, text
	}
	for _, match := range contractTerm.FindAllStringSubmatch(strings.ReplaceAll(text, "_", " "), -1) {
		rest = strings.Replace(strings.ReplaceAll(text, "_", " "), match[0], match[1]+" "+match[6], 1)
		months = monthsIn(match[2], match[3] != "" || strings.EqualFold(match[5], "m"))
		// Without a period of its own, "Cost 1 year" is yearly and "Cable 12m" is a length.
		if ambiguous := match[2] == "1" || match[5] != ""; !ambiguous || StatesPeriod(rest) && (match[5] == "" || int(months)%12 == 0 && months <= 120) {
			return months, rest
		}
	}
	return 0, text
}

// CutAnyTerm is [CutTerm] for a header among others of its kind, where "1 year" and "3Y" are terms too.
func CutAnyTerm(text string) (months float64, rest string) {
	if months, rest = CutTerm(text); months > 0 || !strings.ContainsAny(text, "123456789") || everyMonths.MatchString(text) {
		return months, rest
	}
	spaced := strings.ReplaceAll(text, "_", " ")
	match := contractTerm.FindStringSubmatch(spaced)
	if match == nil || strings.EqualFold(match[5], "m") { // metres or millions
		return 0, text
	}
	return monthsIn(match[2], match[3] != ""), strings.Replace(spaced, match[0], match[1]+" "+match[6], 1)
}

// IsTerm reports whether text is a contract term and nothing else, as "36 months" is.
func IsTerm(text string) bool {
	months, rest := CutAnyTerm(text)
	return months > 0 && strings.TrimSpace(rest) == ""
}

// ParseTerm reads a cell that gives the length of a contract, in months. A bare number is in the header's unit, and otherwise in months.
func ParseTerm(text string, headerMonths float64) (float64, bool) {
	if match := contractTerm.FindStringSubmatch(text); match != nil {
		return monthsIn(match[2], match[3] != "" || strings.EqualFold(match[5], "m")), true
	}
	figure, ok := Cut(text)
	value, err := figure.Decimal()
	return value * max(1, headerMonths), ok && err == nil && figure.Unit == "" && value >= 0
}
