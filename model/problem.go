package model

import (
	"slices"
	"strings"
)

// Severity says how much a problem matters.
type Severity string

// The severities.
const (
	Error   Severity = "error"   // nothing is solved until it is fixed
	Warning Severity = "warning" // probably not what the user meant
	Note    Severity = "note"    // something that was assumed or passed over
)

// Problem is something wrong or worth knowing, with its place.
type Problem struct {
	Severity Severity `json:"severity"`
	// Where names the place for a person. Importers make it a file and cell.
	Where   string `json:"where"`
	Message string `json:"message"`

	// Table, Row and Column name the place for a program. Table is blank where
	// there is none, and Row is -1 for a whole table.
	Table  Table  `json:"-"`
	Row    int    `json:"-"`
	Column string `json:"-"`
	// Incomplete marks an error of omission, such as no prices yet. The data is
	// sound as far as it goes, but cannot be solved.
	Incomplete bool `json:"-"`
}

// String returns "where: message".
func (p Problem) String() string {
	if p.Where == "" {
		return p.Message
	}
	return p.Where + ": " + p.Message
}

// Problems is a list of problems. As an error, it is why a network cannot be solved.
type Problems []Problem

// Errors returns the problems that prevent solving.
func (ps Problems) Errors() Problems {
	return slices.DeleteFunc(slices.Clone(ps), func(p Problem) bool { return p.Severity != Error })
}

// Error returns the problems, one on each line.
func (ps Problems) Error() string {
	lines := make([]string, len(ps))
	for i, p := range ps {
		lines[i] = p.String()
	}
	return strings.Join(lines, "\n")
}
