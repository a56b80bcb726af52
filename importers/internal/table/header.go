package table

import (
	"fmt"
	"slices"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/values"
)

// SetHeaderRow makes a row the header, or with -1 says that there is none.
func (t *Table) SetHeaderRow(row int) {
	t.Matrix, t.Verbatim = false, false
	t.First = min(t.First, max(row, 0))
	t.SetHeader(-1, min(row, t.End-1))
}

// SetHeader builds the columns. upper is the row of spanning headers, or -1.
func (t *Table) SetHeader(upper, lower int) {
	t.HeaderRow, t.Body = lower, nil
	width := max(t.width(lower), t.width(upper))
	for row := max(t.First, lower+1); row < t.End; row++ {
		if Filled(t.Rows[row]) > 0 && (t.Verbatim || !t.repeatsHeader(row)) {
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
		c.Group = group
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
	return t.HeaderRow >= 0 && Filled(t.Rows[row]) > 1 && slices.Equal(t.Rows[row], t.Rows[t.HeaderRow])
}

func (t *Table) takeSamples() {
	for i := range t.Columns {
		c := &t.Columns[i]
		c.Sample, c.Filled, c.numeric = nil, false, nil
	}
	stride := len(t.Body)/SampleSize + 1
	for n, row := range t.Body {
		for i, cell := range t.Rows[row] {
			if c := &t.Columns[i]; (n%stride == 0 || !c.Filled) && !cell.Blank() {
				c.Filled = true
				if cell.Kind != grid.Error && !values.IsPlaceholder(cell.Text) {
					c.Sample = append(c.Sample, cell.Text)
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
		case c.Group != "" && (uses[c.Label] > 1 && (len(c.Group) < 20 || taken[c.Label] > 0) || values.LooksNumeric(c.Label) || values.IsUnit(c.Label)):
			c.Header = c.Group + " " + c.Label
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

// Filled counts the cells of a row that are not blank.
func Filled(row []grid.Cell) (count int) {
	for _, cell := range row {
		if !cell.Blank() {
			count++
		}
	}
	return count
}
