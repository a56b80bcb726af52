package values

import (
	"cmp"
	"math"
	"strings"

	"trunkline/importers/internal/lazy"
)

// Band is a range of distances in km, or of counts. High is infinite where it is open.
type Band struct{ Low, High float64 }

const (
	bandNumber = `(\d+(?:[.,' ]\d{3})*(?:[.,]\d+)?)`
	bandUnit   = `(?: ?(kms?|kilom[eè]t\pL+|miles?|mi|meilen|millas|m[eè]t(?:er|re|ro)s?|m|ft|feet)\b)?`
)

// bandForms each capture the low end and its unit, and then the high end and its unit.
var bandForms = []*lazy.Regexp{
	lazy.Compile(`(?i)(?:(?:\b(?:from|von|de|desde|entre|between|over)|über|>=?) ?|\b)` + bandNumber + bandUnit +
		` ?(?:[-–—…]|\.\.|to|bis|à|a|and|und|et|y|hasta) ?(?:<=?|≤|unter )? ?` + bandNumber + bandUnit),
	lazy.Compile(`(?i)(?:<=?|≤|\b(?:up ?to|under|below|less than|max\.?|within|bis(?: zu)?|unter|jusqu['’]à|moins de|hasta|menos de)) ?()()` + bandNumber + bandUnit),
	lazy.Compile(`(?i)(?:>=?|≥|über|à partir de|\b(?:over|above|from|more than|beyond|ab|plus de|au-delà de|más de|a partir de|desde)) ?` + bandNumber + bandUnit + `()()`),
	lazy.Compile(`(?i)\b` + bandNumber + bandUnit + ` ?(?:\+|or more|and above|and over|und mehr|et plus|o más)()` + bandUnit),
}

var loneDistance = lazy.Compile(`(?:^|[^\pL\d.,/])()()` + bandNumber + ` ?([kK][mM]s?|[mM]iles?|mi|m|[mM]et(?:er|re|ro)s?|ft)\b`)

func mayHoldBand(text string) bool {
	return strings.ContainsAny(text, "0123456789") && (strings.ContainsAny(strings.TrimPrefix(text, "-"), " -–—…<>≤≥+") || strings.Contains(text, ".."))
}

func bandOf(match []string, bareKm float64) (band Band, hasUnit bool) {
	end := func(number, unit string, open float64) float64 {
		if number == "" {
			return open
		}
		if groupedDigits.MatchString(strings.NewReplacer(".", "_", ",", "_", "'", "_", " ", "_").Replace(number)) {
			number = strings.NewReplacer(".", "", ",", "", "'", "", " ", "").Replace(number)
		}
		value, _ := Figure{digits: number}.Decimal()
		return Scale(value, cmp.Or(distances[Phrase(strings.ToLower(unit))], bareKm))
	}
	return Band{end(match[1], cmp.Or(match[2], match[4]), 0), end(match[3], cmp.Or(match[4], match[2]), math.Inf(1))}, match[2]+match[4] != ""
}

// ParseBand reads a cell that is a range, such as "0-25 km", "up to 10 miles" or "50+". A bare number counts bareKm.
func ParseBand(text string, bareKm float64) (Band, bool) {
	text = Clean(text)
	if len(text) > 40 || !mayHoldBand(text) {
		return Band{}, false
	}
	for _, form := range bandForms {
		if match := form.FindStringSubmatch(text); match != nil && match[0] == text {
			band, _ := bandOf(match, bareKm)
			return band, band.Low <= band.High
		}
	}
	return Band{}, false
}

// CutBand takes a range of distances out of a header or a description, or with distance false a range of counts.
func CutBand(text string, distance bool) (band Band, rest string, found bool) {
	if !mayHoldBand(text) {
		return band, text, false
	}
	for _, form := range bandForms {
		for _, at := range form.FindAllStringSubmatchIndex(text, -1) {
			match := form.FindStringSubmatch(text[at[0]:at[1]])
			if match == nil {
				continue
			}
			band, hasUnit := bandOf(match, 1)
			// "100M" is a rate, and neither "1-10G" nor a span of years is a count.
			glued := at[1] < len(text) && Phrase(text[at[1]:at[1]+1]) != "" || at[0] > 0 && text[at[0]-1] == '-'
			if hasUnit == distance && (distance || band.Low < 1900) && band.Low <= band.High && !glued && match[2] != "M" && match[4] != "M" {
				return band, text[:at[0]] + " " + text[at[1]:], true
			}
		}
	}
	return Band{}, text, false
}

// DistanceIn finds the one distance or range that a description such as "100GBASE-LR4 10km" states.
func DistanceIn(description string) (Band, bool) {
	if band, _, found := CutBand(description, true); found {
		return band, true
	}
	var found Band
	for _, at := range loneDistance.FindAllStringIndex(description, -1) {
		if afterPer(description[:at[0]]) { // "per 100 m" is what the price is for
			continue
		}
		band, _ := bandOf(loneDistance.FindStringSubmatch(description[at[0]:at[1]]), 1)
		if found.High > 0 && found != band {
			return Band{}, false
		}
		found = band
	}
	return found, found.High > 0
}
