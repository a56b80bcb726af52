package values

import (
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/currency"
)

// Unit is what the words around a number say about it. A zero field was not mentioned.
type Unit struct {
	Gbps     float64 // one unit in Gbit/s
	Km       float64 // one unit in km
	Months   float64 // one period in months
	Times    float64 // such as 1000 for k€, or 0.01 for %
	Currency string
	Bytes    bool // the rate was written with a capital B
}

// Dimension says what a number measures, which settles whether "m" is metres, megabits or millions.
type Dimension int

// The dimensions.
const (
	Plain Dimension = iota
	Rate
	Distance
	Money
)

var (
	unitToken   = regexp.MustCompile(`(?i)\b[kmgt]?(?:bits?|b)(?: ?/ ?|p|_| per )s(?:ec)?\b|(?:US|AU|CA|NZ|[ACR])\$|[\p{Sc}%]|[\pL\d]+`)
	ratePattern = regexp.MustCompile(`^(?:(k|m|g|t|kilo|mega|giga|tera)(?:bits?|b|be|e|ig|igs|ige)?|bits?|b)((?: ?/ ?|p|_| per )s(?:ec)?|s)?$`)
	ratePrefix  = map[string]float64{"": 1e-9, "k": 1e-6, "m": 1e-3, "g": 1, "t": 1e3}
	distances   = byWord(map[float64]string{
		1:        "km, kms, kilometer, kilometers, kilometre, kilometres, kilometro, kilometros",
		0.001:    "m, meter, meters, metre, metres, metro, metros, mtr",
		0.00001:  "cm, centimeters, centimetres",
		1.609344: "mi, mile, miles, meile, meilen, milla, millas",
		1.852:    "nmi",
		0.1:      "hm",
		0.3048:   "kft",
		3.048e-4: "ft, foot, feet",
		9.144e-4: "yd, yard, yards",
		2.54e-5:  "inch, inches",
	})
	periods = byWord(map[float64]string{
		1:  "month, months, monthly, mo, mth, pcm, mrc, monat, monate, monatlich, monatliche, monatlicher, mtl, mois, mensuel, mensuelle, mes, meses, mensual, recurring",
		3:  "quarter, quarterly, quartal, trimestre",
		12: "year, years, yearly, yr, annual, annually, annum, pa, jahr, jahre, jahrlich, jahrliche, an, ans, annuel, annuelle, ano, anos, anual",
	})
	multiples = byWord(map[float64]string{
		0.01: "%, percent", 1e5: "lakh, lakhs", 1e7: "crore, crores", 1e3: "k, thousand, thousands, tausend, milliers, tsd, 000, 000s", 1e6: "m, mio, mn, million, millions, millionen, millones",
	})
	currencies = map[string]string{
		"€": "EUR", "euro": "EUR", "euros": "EUR", "£": "GBP", "$": "$", "dollar": "$", "dollars": "$", "us$": "USD",
		"a$": "AUD", "au$": "AUD", "c$": "CAD", "ca$": "CAD", "nz$": "NZD", "r$": "BRL", "¥": "¥", "₹": "INR", "zł": "PLN", "kr": "kr",
	}
	// Codes that are taken in any case. Others must be in capitals, as many are also words.
	commonCodes = Set("eur, usd, gbp, chf, jpy, aud, sek, nok, dkk, pln, inr, brl, mxn, zar, cny")
	unitFillers = Set("per, pro, par, por, je, in, en, ht, each, ea, pc, pcs, piece, unit, stuck, stk, once, one, off, time, einmalig, nrc, otc")
)

func byWord(lists map[float64]string) map[string]float64 {
	factors := map[string]float64{}
	for factor, list := range lists {
		for word := range Set(list) {
			factors[word] = factor
		}
	}
	return factors
}

// abbreviations respells units that are more than one token.
var abbreviations = strings.NewReplacer(
	"p.a.", "pa", "p. a.", "pa", "p/a", "pa", "p.m.", "monthly", " p/m)", " monthly)", "T€", "k€", "miles de ", "thousand ", "Miles de ", "thousand ",
	"per 100 m", "per hm", "per 100m", "per hm", "/100 m", "/hm", "/100m", "/hm", "pro 100 m", "pro hm", "je 100 m", "je hm",
	"1000 ft", "kft", "1000ft", "kft", "1,000 ft", "kft", "per 1000 m", "per km", "/1000 m", "/km", "/1000m", "/km",
)

// ParseUnit reads text that must be nothing but a unit.
func ParseUnit(text string, dimension Dimension) (Unit, bool) {
	var unit Unit
	if text == "" {
		return unit, true
	}
	if dimension == Distance && Fold(text) == "in" {
		return Unit{Km: distances["inch"]}, true
	}
	times, text := cutStatedMultiplier(abbreviations.Replace(text), dimension)
	if strings.Trim(unitToken.ReplaceAllString(text, ""), " /()[].'") != "" {
		return unit, false
	}
	for _, at := range unitToken.FindAllStringIndex(text, -1) {
		token := text[at[0]:at[1]]
		if !unit.absorb(token, dimension, afterPer(text[:at[0]])) && !unitFillers[Phrase(token)] {
			return unit, false
		}
	}
	return unit.scaledBy(times), true
}

func afterPer(before string) bool {
	before = strings.ToLower(strings.TrimRight(before, " _"))
	for _, per := range []string{"/", "per", "pro", "par", "por", "je"} {
		if strings.HasSuffix(before, per) {
			return true
		}
	}
	return false
}

// IsUnit reports whether text is a unit of any dimension.
func IsUnit(text string) bool {
	if len(text) > 40 {
		return false
	}
	for _, dimension := range []Dimension{Rate, Distance, Money} {
		if unit, ok := ParseUnit(text, dimension); ok && unit != (Unit{}) {
			return true
		}
	}
	return false
}

// SplitHeader separates a header's unit from its other words.
func SplitHeader(header string, dimension Dimension) (unit Unit, words []string) {
	times, header := cutMultiplier(abbreviations.Replace(strings.ReplaceAll(header, "_", " ")), dimension)
	take := func(token, before string) bool {
		// A lone letter is a unit only where units stand: "Length (m)", "length_m" or "k€", but not "M-H code" or "O&M".
		if len(token) == 1 && token != "$" && token != "%" && (before == "" && len(header) > 1 && dimension != Money || strings.HasSuffix(strings.TrimSpace(before), "&")) {
			return false
		}
		// "Cost per year" and "Term (years)" state a period, but "Year 1 cost" and "Cost (36 months)" do not.
		if IsPeriodNoun(token) && !afterPer(before) && (!strings.HasSuffix(Phrase(header), Phrase(token)) || endsInCount.MatchString(before)) {
			return false
		}
		return unit.absorb(token, dimension, afterPer(before))
	}
	for _, at := range unitToken.FindAllStringIndex(header, -1) {
		token, before := header[at[0]:at[1]], header[:at[0]]
		if take(token, before) {
			continue
		}
		for _, word := range Words(token) { // as in lengthKm
			if !take(word, before) {
				words = append(words, word)
			}
			before += " " + word
		}
	}
	return unit.scaledBy(times), words
}

var endsInCount = regexp.MustCompile(`\b(?:[2-9]|\d\d)[ -]*$`)

var periodNouns = Set("month, months, year, years, quarter, monat, monate, jahr, jahre, mois, an, ans, mes, meses, ano, anos, trimestre, quartal, mo, yr, pa")

// IsPeriodNoun reports whether text is a word such as "year", which unlike "yearly" says nothing of money.
func IsPeriodNoun(text string) bool { return len(text) < 12 && periodNouns[Phrase(text)] }

// absorb adds one word's meaning, and reports whether it had any.
func (u *Unit) absorb(token string, dimension Dimension, per bool) bool {
	word := strings.ToLower(token)
	if len(word) > 3 && !strings.ContainsAny(word, "/$") {
		word = strings.ReplaceAll(Phrase(word), " ", "")
	}
	short := len(word) == 1
	if match := ratePattern.FindStringSubmatch(word); match != nil && (match[1] != "" || match[2] != "") && word != "ms" &&
		(dimension == Rate || dimension == Money && !short) {
		u.Gbps, u.Bytes = ratePrefix[match[1][:min(1, len(match[1]))]], strings.Contains(token, "B/") || strings.Contains(token, "Bp") || strings.HasSuffix(token, "B")
		return true
	}
	switch {
	case distances[word] != 0 && (dimension == Distance || dimension == Money && (per || !short)):
		u.Km = distances[word]
	case periods[word] != 0 && (dimension == Money || dimension == Plain):
		u.Months = periods[word]
	case multiples[word] != 0 && (dimension == Plain) == (multiples[word] < 1) && (dimension == Money || dimension == Plain):
		u.Times = multiples[word]
	case multiples[word] > 1 && !short && word != "mn" && dimension != Plain:
		u.Times = multiples[word]
	case dimension == Money:
		return u.absorbCurrency(token, word)
	default:
		return false
	}
	return true
}

func (u *Unit) absorbCurrency(token, word string) bool {
	if code := currencies[word]; code != "" {
		u.Currency = code
		return true
	}
	if len(word) == 4 && commonCodes[word[1:]] && (word[0] == 'k' || word[0] == 't' || word[0] == 'm') { // kEUR, TEUR, MUSD
		u.Times, u.Currency = map[byte]float64{'k': 1e3, 't': 1e3, 'm': 1e6}[word[0]], strings.ToUpper(word[1:])
		return true
	}
	if _, err := currency.ParseISO(token); err == nil && (commonCodes[word] || token == strings.ToUpper(token)) {
		u.Currency = strings.ToUpper(token)
		return true
	}
	return false
}

// Over returns u with what it leaves unsaid taken from base.
func (u Unit) Over(base Unit) Unit {
	for _, pair := range [][2]*float64{{&u.Gbps, &base.Gbps}, {&u.Km, &base.Km}, {&u.Months, &base.Months}, {&u.Times, &base.Times}} {
		if *pair[0] == 0 {
			*pair[0] = *pair[1]
		}
	}
	if u.Currency == "" {
		u.Currency = base.Currency
	}
	u.Bytes = u.Bytes || base.Bytes
	return u
}

var (
	rateNames     = map[float64]string{1e-9: "bit/s", 1e-6: "kbit/s", 1e-3: "Mbit/s", 1: "Gbit/s", 1e3: "Tbit/s"}
	distanceNames = map[float64]string{1: "km", 0.001: "m", 0.00001: "cm", 1.609344: "miles", 1.852: "nmi", 0.1: "hm", 0.3048: "kft", 3.048e-4: "feet", 9.144e-4: "yards", 2.54e-5: "inches"}
	periodNames   = map[float64]string{1: "month", 3: "quarter", 12: "year"}
	multipleNames = map[float64]string{0.01: "%", 1e3: "thousand", 1e5: "lakh", 1e6: "million", 1e7: "crore"}
)

// Name returns text that [ParseUnit] reads back.
func (u Unit) Name(dimension Dimension) string {
	parts := []string{multipleNames[u.Times], u.Currency}
	if u.Times != 0 && u.Times != 1 && dimension != Plain && (dimension != Money || u.Times < 1 || parts[0] == "") {
		parts[0] = "×" + strconv.FormatFloat(u.Times, 'f', -1, 64)
	}
	for _, name := range []string{rateNames[u.Gbps], distanceNames[u.Km], periodNames[u.Months]} {
		if name != "" && dimension == Money {
			name = "per " + name
		}
		parts = append(parts, name)
	}
	return Clean(strings.Join(parts, " "))
}

// IsCommonCurrency reports whether a code is far likelier to be a currency than a word.
func IsCommonCurrency(code string) bool { return commonCodes[strings.ToLower(code)] }

// SameCurrency reports whether two currencies can be the same, as "$" and "USD" can.
func SameCurrency(a, b string) bool {
	normal := func(text string) string {
		if unit, ok := ParseUnit(text, Money); ok && unit.Currency != "" {
			return unit.Currency
		}
		return text
	}
	a, b = normal(a), normal(b)
	a, b = min(a, b), max(a, b)
	return strings.EqualFold(a, b) || a == "$" && b != "EUR" && b != "GBP" && b != "CHF" && b != "¥" ||
		b == "¥" && (a == "JPY" || a == "CNY") || b == "kr" && strings.HasSuffix(a, "K")
}

const (
	countPattern = `(?:(\d+) ?[x×*] ?)?`
	lineRates    = `(STM|OC|STS|OTU|ODU) ?-?(\d+)c?|(E1|E3|T1|T3|DS1|DS3|FE|GE|GbE|GigE)`
)

var (
	namedRate   = regexp.MustCompile(`(?i)^` + countPattern + `(?:` + lineRates + `)$`)
	countedRate = regexp.MustCompile(`^(\d+) ?[xX×*] ?(\d.*)$`)
	rateInText  = regexp.MustCompile(`(?i)(?:^|[^\pL\d.,])` + countPattern + `(?:(\d+(?:[.,]\d{1,2})?) ?-?([MGT](?:bit/s|b/s|bps|bit|be|b|ige|e)?|gigabit)(?:base|[^\pL\d]|$)|(1000?)base|((?:STM|OC|OTU) ?-?\d+|E1|E3|DS3)\b)`)
	fixedRates  = map[string]float64{
		"e1": 0.002048, "e3": 0.034368, "t1": 0.001544, "ds1": 0.001544, "t3": 0.044736, "ds3": 0.044736, "fe": 0.1, "ge": 1, "gbe": 1, "gige": 1,
		"odu0": 1.25, "odu1": 2.5, "odu2": 10, "odu3": 40, "odu4": 100, "otu1": 2.5, "otu2": 10, "otu3": 40, "otu4": 100,
	}
	ratePerLevel = map[string]float64{"stm": 0.15552, "oc": 0.05184, "sts": 0.05184}
)

// NamedRate reads a rate that is a name or a product, such as STM-16 or 4x10G, in Gbit/s.
func NamedRate(text string) (float64, bool) {
	text = Clean(text)
	if match := namedRate.FindStringSubmatch(text); match != nil {
		family := strings.ToLower(match[2])
		level, _ := strconv.ParseFloat(match[3], 64)
		rate := fixedRates[family+match[3]+strings.ToLower(match[4])] + Scale(level, ratePerLevel[family])
		return Scale(rate, count(match[1])), rate > 0
	}
	if match := countedRate.FindStringSubmatch(text); match != nil {
		figure, _ := Cut(match[2])
		value, err := figure.Value(0)
		unit, ok := ParseUnit(figure.Unit, Rate)
		return Scale(value, unit.Gbps*count(match[1])), ok && err == nil && unit.Gbps > 0
	}
	return 0, false
}

func count(text string) float64 {
	if value, err := strconv.ParseFloat(text, 64); err == nil {
		return value
	}
	return 1
}

// RateIn finds the one rate that a description such as "QSFP28 100GBASE-LR4" states, in Gbit/s.
func RateIn(description string) (float64, bool) {
	found := 0.0
	for _, match := range rateInText.FindAllStringSubmatch(description, -1) {
		var rate float64
		switch {
		case match[3] == "m": // metres of cable
			continue
		case match[2] != "":
			rate = Scale(count(strings.Replace(match[2], ",", ".", 1)), ratePrefix[strings.ToLower(match[3][:1])])
		case match[4] != "":
			rate = count(match[4]) / 1000
		default:
			rate, _ = NamedRate(match[5])
		}
		if rate = Scale(rate, count(match[1])); found != 0 && rate != found {
			return 0, false
		}
		found = rate
	}
	return found, found > 0
}
