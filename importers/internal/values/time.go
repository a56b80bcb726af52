package values

import (
	"strings"

	"trunkline/importers/internal/lazy"
)

const monthNames = `(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|mär|mrz|mai|okt|dez|janv|févr|avr|juin|juil|août|déc|ene|abr|ago|dic)[a-zé]*\.?`

var (
	momentPattern = lazy.Compile(`(?i)^(?:\pL{2,3}\.?,? )?(?:\d{4}[-/]\d\d(?:[-/]\d\d)?|\d\d?[./-]\d\d?[./-]\d{2,4}|\d\d?\.?[ -]` + monthNames + `(?:[ -]\d{2,4})?|` +
		monthNames + ` \d\d?,? \d{4}|\d\d?:\d\d(?::\d\d)?(?: ?[ap]m)?|\d\d?h\d\d|20\d{6}T\d{4,6}Z?)(?:[ T,-].*)?$`)
	epochPattern = lazy.Compile(`^[12]\d{9}(?:\d{3}|\.\d+)?$`)
)

// IsMoment reports whether text is a date or a time of day.
func IsMoment(text string) bool {
	return len(text) > 4 && len(text) < 40 && strings.ContainsAny(text, "-/.: hT") && momentPattern.MatchString(Clean(text))
}

// IsEpoch reports whether text could be Unix time, in seconds or milliseconds.
func IsEpoch(text string) bool { return epochPattern.MatchString(text) }
