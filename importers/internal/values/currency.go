package values

import (
	"strings"

	"golang.org/x/text/currency"
)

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

// IsCommonCurrency reports whether a code is far likelier to be a currency than a word.
func IsCommonCurrency(code string) bool { return commonCodes[strings.ToLower(code)] || code == "CAD" }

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
