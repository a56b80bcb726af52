// Package grid turns workbooks and delimited text into one kind of cell grid,
// and guards every reader against input that would exhaust memory.
package grid

import (
	"fmt"
	"strconv"
	"strings"

	"trunkline/model"
)

// Kind says what the file itself knows about a cell.
type Kind uint8

// The kinds of cell.
const (
	Text   Kind = iota
	Number      // with a decimal point whatever the locale, and perhaps the unit that its format shows
	Date        // in ISO form
	Error       // such as #REF!
)

// Cell is one value. The zero value is blank.
type Cell struct {
	Text string
	Kind Kind
}

// Blank reports whether the cell shows nothing.
func (c Cell) Blank() bool { return strings.TrimSpace(c.Text) == "" }

// Origin says how much of a sheet's layout is known for certain.
type Origin uint8

// The origins.
const (
	Workbook   Origin = iota // laid out by a person
	Delimited                // laid out by a person, and all text
	Attributes               // graph or GIS records: the header is the first row, in the author's words
	Exact                    // a format with fixed meaning, given in the template's own columns
)

// Sheet is a grid of cells. Rows may be short or nil.
type Sheet struct {
	File      string
	Name      string // blank where the file is one sheet
	Origin    Origin
	Rows      [][]Cell
	Separator rune        // of delimited text
	Widths    []int       // the fields that each row of delimited text has, blank ones too
	Table     model.Table // what the rows are, where the format says so
	Places    []string    // where each row stands in a file that is no table, such as "line 7"
	Alone     bool        // it is its file's only sheet, so the file's name speaks for it
	Shared    bool        // it is one of several tables on a sheet, whose name speaks for none of them
	Hidden    bool
	Routed    bool // its format is a model of routers that forward by metrics
	Directed  bool // its format lists each direction of a link in a row of its own
	Notices   []Notice

	Annotations   []Annotation
	hiddenColumns []bool
}

// ColumnHidden reports whether a person who opens the sheet does not see a column.
func (s *Sheet) ColumnHidden(column int) bool {
	return column >= 0 && column < len(s.hiddenColumns) && s.hiddenColumns[column]
}

// Notice is something that a reader assumed or passed over.
type Notice struct {
	Severity model.Severity
	Message  string
}

// Notify records a notice.
func (s *Sheet) Notify(severity model.Severity, format string, args ...any) {
	s.Notices = append(s.Notices, Notice{severity, fmt.Sprintf(format, args...)})
}

// At returns a cell, which is blank outside the grid.
func (s *Sheet) At(row, column int) Cell {
	if row < 0 || row >= len(s.Rows) || column < 0 || column >= len(s.Rows[row]) {
		return Cell{}
	}
	return s.Rows[row][column]
}

// Where names a cell, a row (column -1) or the sheet (row -1) for a person.
func (s *Sheet) Where(row, column int) string {
	if row >= 0 && row < len(s.Places) && s.Places[row] != "" {
		return s.File + ", " + s.Places[row]
	}
	where := s.File
	if s.Name != "" && s.Origin != Exact {
		where += ", " + s.Name
	}
	switch {
	case row < 0 || s.Places != nil:
		return where
	case column < 0:
		return fmt.Sprintf("%s, row %d", where, row+1)
	default:
		return where + "!" + cellName(row, column)
	}
}

// ColumnName returns a spreadsheet's letters for a column counted from 0.
func ColumnName(column int) string {
	letter := string(rune('A' + column%26))
	if column < 26 {
		return letter
	}
	return ColumnName(column/26-1) + letter
}

func cellName(row, column int) string { return ColumnName(column) + strconv.Itoa(row+1) }

// dateCell takes a date in ISO form, and drops a time of midnight.
func dateCell(iso string) Cell {
	return Cell{strings.TrimSuffix(strings.TrimSuffix(iso, ".000"), "T00:00:00"), Date}
}
