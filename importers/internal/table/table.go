// Package table holds a header with the rows under it, and what is known of each column.
package table

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/values"
	"trunkline/model/heading"
)

// Table is a header and the rows under it, on one sheet.
type Table struct {
	*grid.Sheet
	Title      string // unique within its file
	First, End int    // the rows of the sheet that belong to it
	HeaderRow  int    // -1 if there is none
	Body       []int  // the rows that are not blank
	Columns    []Column
	Matrix     bool // its header comes again down its side

	Role   schema.Role
	Chosen bool   // the user gave the role
	Why    string // why it is ignored
	// Verbatim marks the template's exact layout, whose text is kept as it is.
	Verbatim bool
	// PerInterface marks an inventory of router interfaces, which lists a link from each of its ends.
	PerInterface bool
	// Combining says how several columns of traffic make one demand.
	Combining string
	// OfOneYear marks a table of traffic that is one Year of a forecast, beside a table for each other year.
	OfOneYear bool
	Year      int
	// RepeatsExplained says that a question covers the pairs of sites that come again.
	RepeatsExplained bool
	// Answers are the user's, for this table alone.
	Answers map[string]string

	// Remarks are the rows that a reader passed over as totals, headings or footnotes.
	Remarks []int
	// SiteOfRow is the name that each row of a list of sites has in the network.
	SiteOfRow map[int]string
	// RowsRead counts the rows that it gave to the network.
	RowsRead int
}

// ColumnOf returns the first column that holds a field, or -1.
func (t *Table) ColumnOf(field string) int {
	for i := range t.Columns {
		if t.Columns[i].Field == field {
			return i
		}
	}
	return -1
}

// Has reports whether a column holds a field.
func (t *Table) Has(field string) bool { return t.ColumnOf(field) >= 0 }

// Headers returns the headers of the columns in use.
func (t *Table) Headers() []string {
	var headers []string
	for _, column := range t.Columns {
		if column.Header != "" {
			headers = append(headers, column.Header)
		}
	}
	return headers
}

// Set gives a column a field, takes that from any other column, and guesses its unit.
func (t *Table) Set(column int, field string) {
	for i := range t.Columns {
		if other := &t.Columns[i]; field != "" && !schema.Repeats(field) && other.Field == field {
			other.Field, other.Unit = "", ""
		}
	}
	t.Add(column, field)
}

// Add is [Table.Set] for a field that other columns keep, such as a second cost.
func (t *Table) Add(column int, field string) {
	c := &t.Columns[column]
	c.Field, c.Unit, c.Rival, c.Tied, c.Guessed = field, "", "", false, false
	if known := t.Role.Field(field); known.Kind.Numeric() {
		c.Unit = t.UnitOf(column, schema.DimensionOf(known))
	} else if field == heading.Forecast {
		c.Unit = t.UnitOf(column, values.Rate)
	}
}

// Text returns a cell as a name. Only the template's own layout keeps stray spaces.
func (t *Table) Text(row, column int) string {
	cell := t.At(row, column)
	if t.Verbatim && !cell.Blank() {
		return cell.Text
	}
	return values.Clean(cell.Text)
}

// FirstText returns a row's first filled cell, and the number of filled cells.
func (t *Table) FirstText(row int) (text string, filled int) {
	for _, cell := range t.Rows[row] {
		if cell.Blank() {
			continue
		}
		if filled == 0 {
			text = values.Clean(cell.Text)
		}
		filled++
	}
	return text, filled
}

// Where is that of the sheet, but names the cell that an added column was made from.
func (t *Table) Where(row, column int) string {
	if column >= 0 && column < len(t.Columns) && t.Columns[column].Added {
		column = t.Columns[column].source
	}
	return t.Sheet.Where(row, column)
}

// Place names the table, also where it is one of several on its sheet.
func (t *Table) Place() string {
	if t.Title != t.Name && t.Title != t.File && t.HeaderRow >= 0 {
		return t.Where(t.HeaderRow, -1)
	}
	return t.Where(-1, -1)
}

// HeaderPlace names a column's header.
func (t *Table) HeaderPlace(column int) string {
	if t.HeaderRow < 0 || t.Origin >= grid.Attributes {
		return t.Where(-1, -1)
	}
	return t.Where(t.HeaderRow, column)
}

// FollowsTemplate reports whether the table has the template's name and its required headers, so that other columns are likely the user's own.
func (t *Table) FollowsTemplate() bool {
	for _, field := range t.Role.Table().Columns() {
		if at := t.ColumnOf(field.Name); field.Required && (at < 0 || !strings.EqualFold(t.Columns[at].Label, field.Name)) {
			return false
		}
	}
	return strings.EqualFold(cmp.Or(t.Name, t.Stem()), string(t.Role.Table()))
}

// Titles returns the text above the header, and a matrix's corner.
func (t *Table) Titles() []string {
	var titles []string
	for row := t.First; row < t.HeaderRow; row++ {
		for _, cell := range t.Rows[row] {
			if !cell.Blank() && len(cell.Text) < 400 && len(titles) < 50 {
				titles = append(titles, cell.Text)
			}
		}
	}
	if corner := max(t.ColumnOf(heading.From), t.ColumnOf(schema.Time)); corner >= 0 && t.Has(schema.Figure) {
		titles = append(titles, t.Columns[corner].Label, t.Stem())
	}
	return titles
}

// Stem returns the file's name without its ending, where that describes this sheet.
func (t *Table) Stem() string {
	if !t.Alone {
		return ""
	}
	name := filepath.Base(t.File)
	return strings.TrimSuffix(name, filepath.Ext(name))
}

// WithRole returns the tables that have one of some roles.
func WithRole(tables []*Table, roles ...schema.Role) []*Table {
	return slices.DeleteFunc(slices.Clone(tables), func(t *Table) bool { return !slices.Contains(roles, t.Role) })
}
