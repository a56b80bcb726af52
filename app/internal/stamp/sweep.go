package stamp

import "slices"

// The last two titles of a sweep in CSV. The others depend on what was varied.
const (
	SweepChange = "Design change"
	SweepNote   = "Note"
)

// MatchesSweep reports whether a file is laid out as a sweep in CSV is.
func MatchesSweep(file []byte) bool {
	header := headerOf(file)
	return len(header) > 2 && slices.Equal(header[len(header)-2:], []string{SweepChange, SweepNote})
}
