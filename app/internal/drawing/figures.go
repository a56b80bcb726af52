package drawing

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"trunkline/app/internal/wording"
	"trunkline/model"
)

// Figure writes a number for a label: with thousands separators, and with
// decimals only while it has fewer than four digits.
func Figure(value float64) string {
	decimals := 0
	if size := math.Abs(value); size > 0 && size < 1000 {
		decimals = min(12, 3-int(math.Floor(math.Log10(size))))
	}
	value = rounded(value, decimals)
	return wording.Fixed(value, wording.Decimals(value, 0, decimals))
}

// Brief writes a number in few letters, such as 25k or 1.25M.
func Brief(value float64) string { return BriefAmong(value, value) }

// BriefAmong is like [Brief] for one of a series, which is shortened as a whole if its largest is.
func BriefAmong(value, largest float64) string {
	suffix := ""
	if math.Abs(largest) >= 10_000 {
		for _, next := range []string{"k", "M", "bn"} {
			if math.Abs(value) >= 1000 {
				value, suffix = value/1000, next
			}
		}
	}
	return Figure(value) + suffix
}

// WithUnit joins a figure to its unit or currency, which may be blank.
func WithUnit(figure, unit string) string { return strings.TrimSpace(figure + " " + unit) }

// RoundStep returns the least of 1, 2 and 5 times a power of ten that is at least size.
func RoundStep(size float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(size)))
	for _, factor := range []float64{1, 2, 5} {
		if factor*power >= size*(1-1e-12) {
			return factor * power
		}
	}
	return 10 * power
}

// MixText writes purchases such as "2 × 100G + 1 × 10G".
func MixText(purchases []model.Purchase) string {
	purchases = acrossYears(purchases)
	parts := make([]string, len(purchases))
	for i, p := range purchases {
		parts[i] = fmt.Sprintf("%d × %s", p.Count, p.Item)
	}
	return strings.Join(parts, " + ")
}

// ShortMixText writes purchases by their capacities alone, such as "2×100+10".
func ShortMixText(purchases []model.Purchase) string {
	purchases = slices.DeleteFunc(acrossYears(purchases), func(p model.Purchase) bool { return p.Capacity == 0 })
	parts := make([]string, len(purchases))
	for i, p := range purchases {
		parts[i] = Figure(p.Capacity)
		if p.Count > 1 || len(purchases) == 1 {
			parts[i] = fmt.Sprintf("%d×%s", p.Count, parts[i])
		}
	}
	return strings.Join(parts, "+")
}

// acrossYears returns a copy in which an item that is bought in several years stands once.
func acrossYears(purchases []model.Purchase) (merged []model.Purchase) {
	for _, p := range purchases {
		at := slices.IndexFunc(merged, func(m model.Purchase) bool { return m.Item == p.Item && m.Capacity == p.Capacity && p.Year > 0 })
		if at < 0 {
			merged = append(merged, p)
		} else {
			merged[at].Count += p.Count
		}
	}
	return merged
}

func (l *layout) trafficText(amount float64) string {
	return WithUnit(Figure(amount), l.settings.CapacityUnit)
}

// LoadText writes a load with the capacity that it fills, if that is limited: "15 of 20 Gbit/s (75.0%)".
func LoadText(load float64, capacity model.Optional, unit string) string {
	if capacity.Value == 0 {
		return WithUnit(Figure(load), unit)
	}
	return Figure(load) + " of " + WithUnit(Figure(capacity.Value), unit) + " (" + wording.Percent(load/capacity.Value) + ")"
}

func (l *layout) loadText(load float64, u *model.Usage) string {
	return LoadText(load, u.Capacity, l.settings.CapacityUnit)
}

// PeakText names the failure behind a peak load, and says what sizes the link or site. Today, nothing does.
func PeakText(u *model.Usage, today bool) string {
	if today {
		return "Peak if " + wording.WorstFailure(u) + " fails"
	}
	text := "Sized by " + wording.SizedBy(u)
	if u.WorstFailure != nil && !u.WorstFailure.Sizes {
		text += ", with its peak if " + wording.WorstFailure(u) + " fails"
	}
	return text
}
