package wording

import "strings"

// Inert puts an apostrophe before text that a spreadsheet would run as a formula.
func Inert(text string) string {
	if trimmed := strings.TrimSpace(text); trimmed != "" && strings.ContainsAny(trimmed[:1], "=+-@") {
		return "'" + text
	}
	return text
}
