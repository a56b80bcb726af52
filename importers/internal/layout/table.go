// Package layout finds the tables in a grid of cells, and guesses from headers
// and values what each table and column means.
package layout

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/values"
)

// Table is a header and the rows under it.
type Table struct {
	*grid.Sheet
	Title     string // unique within its file
	HeaderRow int    // -1 if there is none
	Body      []int  // the rows that are not blank
	Columns   []Column
	Role      Role
	Chosen    bool   // the user gave the role
	Why       string // why it is ignored
	// Verbatim marks the template's exact layout, whose text is kept as it is.
	Verbatim bool

	first, end int // the rows of the sheet that belong to it
	matrix     bool
	cutFrom    map[int]int // the column of the sheet that an added column was cut from
}

// Column is one column of the sheet.
type Column struct {
	Header string // unique within the table, and blank if the column is unused
	Label  string // the header's own cell
	Field  string // blank keeps it as the user's own
	Unit   string
	Rival  string // a field that it could have been, but is not
	Tied   bool   // it fits Rival as well as the column that was taken
	// Doubtful marks a guess that changes the total, from a header that only resembles the field's.
	Doubtful bool
	Filled   bool

	group        string   // the header above that spans it
	own, spanned *header  // parsed when first needed, alone and with the group
	sample       []string // filled cells from all over the body
}

const sampleSize = 120

// ColumnOf returns the first column that holds a field, or -1.
func (t *Table) ColumnOf(field string) int {
	return slices.IndexFunc(t.Columns, func(c Column) bool { return c.Field == field })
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
		if other := &t.Columns[i]; field != "" && !Repeats(field) && other.Field == field {
			other.Field, other.Unit = "", ""
		}
	}
	t.Add(column, field)
}

// Add is [Table.Set] for a field that other columns keep, such as a second cost.
func (t *Table) Add(column int, field string) {
	c := &t.Columns[column]
	c.Field, c.Unit, c.Rival, c.Tied, c.Doubtful = field, "", "", false, false
	if known, _ := t.Role.Field(field); known.Kind.Numeric() {
		c.Unit = t.UnitOf(column, DimensionOf(known.Kind))
	}
}

// UnitOf returns the unit that a column's headers state, or else the text above and below the table.
func (t *Table) UnitOf(column int, dimension values.Dimension) string {
	c := &t.Columns[column]
	var unit values.Unit
	if c.Field != Figure {
		own, _ := values.SplitHeader(c.Label, dimension)
		group, _ := values.SplitHeader(c.group, dimension)
		unit = own.Over(group)
	}
	unstated := unit == values.Unit{} || dimension != values.Money && unit.OnlyScales()
	if !unstated && (dimension != values.Money || unit.Currency != "" || unit.Times != 0) {
		return unit.Name(dimension)
	}
	around := t.captionUnit(dimension)
	mainFigure := c.Field == Figure || c.Field == Demand && t.Role == Demands
	if dimension != values.Money && !mainFigure && around.OnlyScales() {
		around.Times = 0 // "in thousands" above links or items speaks of their prices
	}
	if unstated && (dimension == values.Rate || c.Field == Figure) {
		if titled := t.titleUnit(dimension); titled != (values.Unit{}) {
			around = titled.Over(values.Unit{Times: around.Times})
		}
	}
	return unit.Over(around).Name(dimension)
}

// titleUnit finds a unit in words such as "Traffic in Mbit/s". It gives up if they name several.
func (t *Table) titleUnit(dimension values.Dimension) values.Unit {
	var found values.Unit
	for _, title := range append(t.titles(), t.Name) {
		fields := strings.Fields(title)
		for i, word := range fields {
			// "100 Gbit/s backbone" states no unit.
			unit, _ := values.SplitHeader(word, dimension)
			if unit.OnlyScales() || len(word) < 2 || strings.ContainsAny(word, "0123456789") && !strings.Contains(word, "_") ||
				i > 0 && len(fields[i-1]) < 4 && values.LooksNumeric(fields[i-1]) || dimension == values.Rate && len(word) < 4 {
				continue
			}
			if found != (values.Unit{}) && found != unit {
				return values.Unit{}
			}
			found = unit
		}
	}
	return found
}

// titles returns the text above the header, and a matrix's corner.
func (t *Table) titles() []string {
	var titles []string
	for row := t.first; row < t.HeaderRow; row++ {
		for _, cell := range t.Rows[row] {
			if !cell.Blank() && len(cell.Text) < 200 && len(titles) < 50 {
				titles = append(titles, cell.Text)
			}
		}
	}
	if corner := t.ColumnOf(From); corner >= 0 && t.Has(Figure) {
		titles = append(titles, t.Columns[corner].Label, t.stem())
	}
	return titles
}

// stem returns the file's name without its ending, where that describes this sheet.
func (t *Table) stem() string {
	if !t.Alone {
		return ""
	}
	name := filepath.Base(t.File)
	return strings.TrimSuffix(name, filepath.Ext(name))
}

// SetHeaderRow makes a row the header, or with -1 says that there is none.
func (t *Table) SetHeaderRow(row int) {
	t.matrix, t.Verbatim = false, false
	t.first = min(t.first, max(row, 0))
	t.setHeader(-1, min(row, t.end-1))
}

// setHeader builds the columns. upper is the row of spanning headers, or -1.
func (t *Table) setHeader(upper, lower int) {
	t.HeaderRow, t.Body = lower, nil
	width := max(t.width(lower), t.width(upper))
	for row := max(t.first, lower+1); row < t.end; row++ {
		if filled(t.Rows[row]) > 0 && (t.Verbatim || !t.repeatsHeader(row)) {
			t.Body = append(t.Body, row)
			width = max(width, len(t.Rows[row]))
		}
	}
	t.Columns = make([]Column, width)
	t.takeSamples()
	group := ""
	for i := range t.Columns {
		c := &t.Columns[i]
		c.Label = values.Clean(t.At(lower, i).Text)
		switch above := values.Clean(t.At(upper, i).Text); {
		case above != "" && (c.Label == "" || c.Label == above):
			c.Label, group = above, ""
		case above != "":
			group = above
		case c.Label == "":
			group = ""
		}
		c.group = group
	}
	t.nameColumns()
}

func (t *Table) width(row int) int {
	if row < 0 {
		return 0
	}
	return len(t.Rows[row])
}

// repeatsHeader finds the header that long listings print again on each page.
func (t *Table) repeatsHeader(row int) bool {
	return t.HeaderRow >= 0 && filled(t.Rows[row]) > 1 && slices.Equal(t.Rows[row], t.Rows[t.HeaderRow])
}

func (t *Table) takeSamples() {
	stride := len(t.Body)/sampleSize + 1
	for n, row := range t.Body {
		for i, cell := range t.Rows[row] {
			if c := &t.Columns[i]; (n%stride == 0 || !c.Filled) && !cell.Blank() {
				c.Filled = true
				if cell.Kind != grid.Error && !values.IsPlaceholder(cell.Text) {
					c.sample = append(c.sample, cell.Text)
				}
			}
		}
	}
}

func (t *Table) nameColumns() {
	uses := map[string]int{}
	for _, c := range t.Columns {
		uses[c.Label]++
	}
	taken := map[string]int{}
	for i := range t.Columns {
		c := &t.Columns[i]
		switch {
		case t.Verbatim && c.Label != "":
			c.Header = t.At(t.HeaderRow, i).Text
		case c.Label == "" && !c.Filled:
			continue
		case c.Label == "":
			c.Header = "Column " + grid.ColumnName(i)
		case c.group != "" && (uses[c.Label] > 1 && (len(c.group) < 20 || taken[c.Label] > 0) || values.LooksNumeric(c.Label) || values.IsUnit(c.Label)):
			c.Header = c.group + " " + c.Label
		default:
			c.Header = c.Label
		}
		for base := c.Header; taken[c.Header] > 0; {
			taken[base]++
			c.Header = fmt.Sprintf("%s (%d)", base, taken[base])
		}
		taken[c.Header]++
	}
}

func filled(row []grid.Cell) (count int) {
	for _, cell := range row {
		if !cell.Blank() {
			count++
		}
	}
	return count
}

// share returns the part of a column's sampled cells that pass a test.
func (c *Column) share(test func(string) bool) float64 {
	passed := 0
	for _, text := range c.sample {
		if test(text) {
			passed++
		}
	}
	return float64(passed) / float64(max(1, len(c.sample)))
}

// Numeric reports whether the column mostly holds numbers.
func (c *Column) Numeric() bool { return c.share(values.LooksNumeric) > 0.6 }

// variety returns the part of the sampled cells that differ from all before them.
func (c *Column) variety() float64 {
	seen := map[string]bool{}
	return c.share(func(text string) bool {
		repeated := seen[text]
		seen[text] = true
		return !repeated
	})
}

// fullness returns the part of the sampled rows in which the column is filled.
func (t *Table) fullness(column int) float64 {
	stride := len(t.Body)/sampleSize + 1
	return float64(len(t.Columns[column].sample)) / float64(max(1, (len(t.Body)+stride-1)/stride))
}

// unique reports whether a column could identify every row.
func (t *Table) unique(column int) bool {
	return t.fullness(column) > 0.9 && t.Columns[column].variety() == 1
}
