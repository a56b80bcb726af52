package values

import (
	"cmp"
	"strconv"
	"strings"

	"trunkline/importers/internal/lazy"
)

// Unit is what the words around a number say about it. A zero field was not mentioned.
type Unit struct {
	Gbps     float64 // one unit in Gbit/s
	Km       float64 // one unit in km
	Months   float64 // one period in months
	Times    float64 // such as 1000 for k€, or 0.01 for %
	Currency string
	CapitalB bool // the rate was written as "MB/s", which may mean bits or bytes
	PerEnd   bool // the sum is paid at each end of a link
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
	unitToken = lazy.Compile(`(?i)\b` + ratePrefixes + `?` + rateBases + `/s\b|(?:US|AU|CA|NZ|[ACR])\$|[\p{Sc}%]|[\pL\d]+`)
	distances = byWord(map[float64]string{
		1:        "km, kms, kilometern, kilometer, kilometers, kilometre, kilometres, kilometro, kilometros",
		0.001:    "m, meter, meters, metre, metres, metern, metro, metros, mtr, mtrs, lfm",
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
		1: "month, months, monthly, mo, mth, pcm, mrc, mrr, monat, monate, monatlich, monatliche, monatlicher, monatliches, mtl, " +
			"mois, mensuel, mensuelle, mensuels, mensuelles, mensualite, mes, meses, mensual, mensuales, mensualidad",
		2: "bimestral, bimestriel",
		3: "quarter, quarterly, qtr, qrc, quartal, quartalsweise, vierteljahrlich, trimestre, trimestriel, trimestrielle, trimestral",
		6: "semiannual, semiannually, halbjahr, halbjahrlich, semestre, semestriel, semestrielle, semestral",
		12: "year, years, yearly, yr, annual, annually, annum, pa, yrc, arc, jahr, jahre, jahrlich, jahrliche, jahrlicher, jahrliches, jaehrlich, " +
			"an, ans, annuel, annuelle, annuels, annuelles, annuite, ano, anos, anual, anuales, anualidad",
	})
	// Words that name a length and its unit at once.
	lengthNouns = byWord(map[float64]string{1.609344: "mileage", 3.048e-4: "footage", 0.001: "meterage, metrage, metraje", 1: "kilometrage, kilometraje"})
	multiples   = byWord(map[float64]string{
		0.01: "%, percent", 1e5: "lakh, lakhs", 1e7: "crore, crores", 1e3: "k, thousand, thousands, tausend, milliers, tsd, 000, 000s", 1e6: "m, mio, mn, million, millions, millionen, millones",
	})
	currencies = map[string]string{
		"€": "EUR", "euro": "EUR", "euros": "EUR", "£": "GBP", "$": "$", "dollar": "$", "dollars": "$", "us$": "USD",
		"a$": "AUD", "au$": "AUD", "c$": "CAD", "ca$": "CAD", "nz$": "NZD", "r$": "BRL", "¥": "¥", "₹": "INR", "zł": "PLN", "kr": "kr",
	}
	// Codes that are taken in any case. Others must be in capitals, as many are also words.
	commonCodes = Set("eur, usd, gbp, chf, jpy, aud, sek, nok, dkk, pln, inr, brl, mxn, zar, cny, czk, huf, nzd, sgd, hkd, aed, krw")
	unitFillers = Set("per, pro, par, por, je, in, en, ht, each, ea, pc, pcs, piece, unit, stuck, stk, once, one, off, time, einmalig, nrc, otc, " +
		"onetime, upfront, unique, unico, unica, ponctuel, pago, advance, arrears")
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
	"Semi-annual", "semiannual", "semi-annual", "semiannual", "Semi-Annual", "semiannual", "Half-yearly", "semiannual", "half-yearly", "semiannual",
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
	times, text := cutStatedMultiplier(unit.cutPhrases(text, dimension), dimension)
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

// cutPhrases takes the units of several words out of text, and respells what is left as units of one word.
func (u *Unit) cutPhrases(text string, dimension Dimension) string {
	text = abbreviations.Replace(text)
	if dimension == Money {
		text = u.cutBilling(text)
	}
	if dimension == Money || dimension == Rate {
		text = respellRates(text)
	}
	return text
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
	// A unit has few digits, where an ID has many.
	if len(text) > 40 || len(text)-len(strings.Map(dropDigit, text)) > 3 {
		return false
	}
	for _, dimension := range []Dimension{Rate, Distance, Money} {
		if unit, ok := ParseUnit(text, dimension); ok && unit != (Unit{}) {
			return true
		}
	}
	return false
}

func dropDigit(r rune) rune {
	if r >= '1' && r <= '9' {
		return -1
	}
	return r
}

// SplitHeader separates a header's unit from its other words.
func SplitHeader(header string, dimension Dimension) (unit Unit, words []string) {
	if dimension == Money {
		header = withoutConditions(header)
	}
	times, header := cutMultiplier(unit.cutPhrases(strings.ReplaceAll(header, "_", " "), dimension), dimension)
	take := func(token, before string) bool {
		// A lone letter is a unit only where units stand: "Length (m)", "length_m" or "k€", but not "M-H code" or "O&M".
		if len(token) == 1 && token != "$" && token != "%" && (before == "" && len(header) > 1 && dimension != Money || strings.HasSuffix(strings.TrimSpace(before), "&")) {
			return false
		}
		// "Cost per year" and "Term (years)" state a period, but "Year 1 cost" and "Cost (36 months)" do not.
		if IsPeriodNoun(token) && !afterPer(before) && (!strings.HasSuffix(Phrase(header), Phrase(token)) || endsInCount.MatchString(before)) {
			return false
		}
		if dimension == Money && distances[strings.ToLower(token)] != 0 && endsInNumber.MatchString(before) {
			return false // "Price (80 km)" is no price per km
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
			if dimension == Distance && unit.Km == 0 {
				unit.Km = lengthNouns[word]
			}
			before += " " + word
		}
	}
	return unit.scaledBy(times), words
}

var (
	endsInCount  = lazy.Compile(`\b(?:[2-9]|\d\d)[ -]*$`)
	termWords    = lazy.Compile(`(?i)\b(?:term|contract|commit(?:ment)?|(?:mindest|vertrags)?laufzeit|engagement|contrat|permanencia|contrato)\b`)
	endsInNumber = lazy.Compile(`\b\d{1,3} ?$`)
)

// withoutConditions drops the term, distances or quantities that a column's prices are for, which are no units.
func withoutConditions(header string) string {
	if months, rest := CutTerm(header); months > 0 {
		header = termWords.ReplaceAllString(rest, " ")
	}
	_, header, _ = CutBand(header, true)
	_, header, _ = CutBand(header, false)
	return header
}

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
	if (dimension == Rate || dimension == Money && !short) && u.absorbRate(token, word) {
		return true
	}
	switch {
	case distances[word] != 0 && (dimension == Distance || dimension == Money && (per || !short)):
		u.Km = distances[word]
	case periods[word] != 0 && (dimension == Money || dimension == Plain):
		u.Months = periods[word]
	case recurringWords[word] && dimension == Money:
		u.Months = cmp.Or(u.Months, 1)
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

// Over returns u with what it leaves unsaid taken from base.
func (u Unit) Over(base Unit) Unit {
	if u.Gbps == 0 {
		u.CapitalB = base.CapitalB
	}
	for _, pair := range [][2]*float64{{&u.Gbps, &base.Gbps}, {&u.Km, &base.Km}, {&u.Months, &base.Months}, {&u.Times, &base.Times}} {
		if *pair[0] == 0 {
			*pair[0] = *pair[1]
		}
	}
	if u.Currency == "" {
		u.Currency = base.Currency
	}
	u.PerEnd = u.PerEnd || base.PerEnd
	return u
}

var (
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
	rate, period, end := rateNames[u.Gbps], periodNames[u.Months], ""
	if u.CapitalB {
		rate = strings.Replace(rate, "bit", "B", 1)
	}
	if period == "" && u.Months > 0 {
		period = Format(u.Months) + " months"
	}
	if u.PerEnd {
		end = "end"
	}
	for _, name := range []string{rate, distanceNames[u.Km], period, end} {
		if name != "" && dimension == Money {
			name = "per " + name
		}
		parts = append(parts, name)
	}
	return Clean(strings.Join(parts, " "))
}
