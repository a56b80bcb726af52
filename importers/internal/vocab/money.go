package vocab

import (
	"slices"
	"strings"

	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/values"
)

var (
	unitBasis        = values.Set("per unit, pro einheit, je einheit, par unite, por unidad")
	recurringCharges = values.Set("mrc, qrc, yrc, arc")
	chargeWords      = values.Set("nrc, otc, one, off, time, once, upfront, setup, set, up, install, installation, activation, charge, charges, fee, fees, cost, costs, price, " +
		"einmalig, einmalige, einmaliges, einmaliger, kosten, preis, entgelt, gebuhr, frais, d, de, acces, au, mise, en, service, prix, cout, unique, unitaire, cuota, alta, precio, coste, unitario, unico")
	onceWords     = values.Set("fixed, fix, fixe, fijo, fixkosten")
	shortPeriods  = values.Set("hour, hourly, day, daily, week, weekly")         // no column holds such sums
	durations     = values.Set("years, months, jahre, monate, ans, anos, meses") // "Lease years" is no sum
	recurringTerm = NewTerm(recurringWords, "fixed, setup, installation, install, nrc, otc, one, once, upfront, einmalig, einmalige, initial")
)

// Restates reports whether a header names another form of a price, such as a list price or a total, and no further charge.
func Restates(header string) bool {
	words := values.Words(header)
	return Total.Score(words) > 0 || slices.Contains(words, "list") || slices.Contains(words, "msrp")
}

// Recurs reports whether a header names a sum that is paid again and again, such as rent.
func Recurs(header string) bool {
	unit, words := values.SplitHeader(header, values.Money)
	return unit.Months > 0 || recurringTerm.Score(words) > 0
}

// SideOfCharge returns From or To if a header names a sum for one end of a link, and otherwise "".
func SideOfCharge(header string) string {
	words := slices.DeleteFunc(values.Words(header), func(word string) bool {
		return word == "de" || word == "du" || word == "del" || word == "of" || word == "the" || word == "term"
	})
	if side, _ := SideOf(words); (HasAny(words, fromWords) || HasAny(words, toWords)) && slices.ContainsFunc(words, func(word string) bool { return endWords[word] || SiteNouns[word] }) {
		return side
	}
	return ""
}

func (h *Header) scoreMoney(role schema.Role, field string) int {
	unit, words := h.split(values.Money)
	phrase := strings.Join(h.words, " ")
	if n := len(words); role != schema.Catalog && n > 2 && unitBasis[strings.Join(words[n-2:], " ")] {
		unit.Gbps, words = 1, words[:n-2]
	}
	// "Monthly" or "MRC" speaks of money in a price list, where "Warranty (months)" does not.
	periodic := unit.Months > 0 && !slices.ContainsFunc(h.words, values.IsPeriodNoun) && role == schema.Catalog || HasAny(h.words, recurringCharges)
	if HasAny(h.words, shortPeriods) || strings.Contains(h.text, "%") && !HasAny(h.words, taxWords) || unit.Months > 0 && HasAny(h.words, durations) && !periodic && !strings.ContainsAny(h.text, "123456789") {
		return 0
	}
	if h.sided {
		_, words = SideOf(words) // "A-end setup fee"
		words = slices.DeleteFunc(words, func(word string) bool { return SiteNouns[word] })
	}
	if unit.Months == 0 && recurringTerm.Score(words) > 0 {
		unit.Months = 1
	}
	if role.MoneyField("", unit) != field || unit.Gbps > 0 && unit.Currency == "" && Money.Score(words) == 0 && !HasAny(h.words, recurringCharges) {
		return 0
	}
	words = slices.DeleteFunc(slices.Clone(words), func(word string) bool {
		return word == "per" || word == "pro" || word == "par" || word == "por" || word == "je" || word == "in" || word == "ht"
	})
	score := Money.Score(words)
	if len(unit.Currency) == 3 && score == 0 && !values.IsCommonCurrency(unit.Currency) {
		unit.Currency = "" // "PLZ" is a postcode before it is a currency
	}
	switch {
	case role != schema.Catalog && phrase == "total":
		return 0
	case role == schema.Catalog && Total.Score(words) > 0:
		return min(score, 1) // a quote's line total is the price only if nothing else is
	case score > 0 && HasAny(words, onceWords):
		return Whole
	case Level(score) == Partial && !slices.ContainsFunc(words, func(word string) bool { return !chargeWords[word] }):
		return Whole - 60 // "NRC charge" or "one-off setup fee"
	case len(words) == 0 && (unit.Currency != "" || unit.Months > 0 && !values.IsPeriodNoun(phrase)):
		return Whole - 50
	case score == 0 && (unit.Currency != "" || periodic) && !HasAny(words, Money.vetoes):
		return Faint
	case strings.Contains(phrase, "max") || phrase == "charge" && role != schema.Catalog: // French for load
		return 0
	default:
		return score
	}
}

var plainPriceWords = values.Set("price, prices, cost, rate, charge, preis, prix, tarif, precio, net, list, term, contract, commit, commitment, for, laufzeit, vertrag, engagement, contrat, contrato, permanencia")

// IsPlainPrice reports whether words say at most that a column holds prices, and not how often they are paid.
func IsPlainPrice(text string) bool {
	unit, words := values.SplitHeader(text, values.Money)
	return unit.Months == 0 && !values.SaysOnce(text) && !slices.ContainsFunc(words, func(word string) bool { return !plainPriceWords[word] })
}
