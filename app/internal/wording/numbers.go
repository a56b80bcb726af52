// Package wording puts numbers, plans and problems into words, so that the
// command line and the report say the same thing.
package wording

import (
	"math"
	"strconv"
	"strings"
)

// Money returns an amount with two decimals and thousands separators.
func Money(amount float64) string { return Fixed(amount, 2) }

// Number returns a quantity with no more decimals than it needs.
func Number(value float64) string {
	text := Fixed(value, Decimals(value, 0, 3))
	if strings.Contains(text, ".") {
		text = strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	return text
}

// Percent returns a share as a percentage with one decimal.
func Percent(share float64) string { return Fixed(100*share, 1) + "%" }

// Count returns "1 link" or "1,200 links".
func Count(count int, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return Fixed(float64(count), 0) + " " + noun
}

// Fixed returns a number with so many decimals and thousands separators.
func Fixed(value float64, decimals int) string {
	digits := strconv.FormatFloat(math.Abs(value), 'f', decimals, 64)
	whole, _, _ := strings.Cut(digits, ".")
	for at := len(whole) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	if value < 0 && strings.Trim(digits, "0.") != "" {
		return "-" + digits
	}
	return digits
}

// Significant rounds a number to so many significant digits.
func Significant(value float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'e', digits-1, 64), 64)
	return rounded
}

// Decimals returns how many decimals show value in full, from least to most.
// It passes most only to keep a small value from looking like 0.
func Decimals(value float64, least, most int) int {
	const limit = 12
	value = math.Abs(value)
	for decimals := least; decimals < limit; decimals++ {
		scaled := value * math.Pow10(decimals)
		if math.Abs(scaled-math.Round(scaled)) <= 1e-12*scaled || decimals >= most && scaled >= 1 {
			return decimals
		}
	}
	return limit
}
