package table

import (
	"slices"
	"strings"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model"
	"trunkline/model/heading"
)

// Column is one column of the sheet.
type Column struct {
	Header string   // unique within the table, and blank if the column is empty
	Label  string   // the header's own cell
	Group  string   // the header above that spans it
	Sample []string // filled cells from all over the body
	Filled bool
	Added  bool // it is made from other columns, and is not in the file

	Field string // blank keeps it as the user's own
	Unit  string
	Rival string // a field that it could have been, but is not
	Tied  bool   // it fits Rival as well as the column that was taken
	// Guessed marks a field that changes the total, from a header that only resembles the field's.
	Guessed bool
	// Band is the range of lengths that a column's prices are for, if each range has a column.
	Band *values.Band

	// What spares a column the audit's warning:
	Mapped     bool // the user said what it means
	Consulted  bool // it has no field, but a reader made use of it
	Questioned bool // a question or a warning names it already

	// UnitQuestioned says that its unit has been asked for or doubted.
	UnitQuestioned bool
	// TermSettled says that its contract term and its period have been dealt with.
	TermSettled bool
	// TrafficChoice is the answer that picks it as each site's traffic towards a hub, and IsTraffic says that it was picked.
	TrafficChoice string
	IsTraffic     bool

	numeric      *bool         // worked out when first needed
	feeds        bool          // an added column is made from it
	source       int           // the column that an added one is made from
	own, spanned *vocab.Header // parsed when first needed, alone and with the group
}

// SampleSize is about how many cells a column is judged by.
const SampleSize = 120

// Unread reports whether the column holds something that nothing has used or reported.
func (c *Column) Unread() bool {
	return c.Field == "" && len(c.Sample) > 0 && !c.Mapped && !c.Consulted && !c.Questioned && !c.IsTraffic && !c.Added && !c.feeds
}

// HeadedAsTemplate reports whether the header is the template's own for its field.
func (c *Column) HeadedAsTemplate() bool {
	return strings.EqualFold(c.Header, c.Field) || c.Field == heading.Length && strings.EqualFold(c.Header, "Length")
}

// Score rates a column by its header, alone and under the header that spans it.
func (c *Column) Score(role schema.Role, field model.Column) int {
	if c.own == nil {
		c.own, c.spanned = vocab.NewHeader(c.Label), vocab.NewHeader(c.Group+" "+c.Label)
	}
	score := c.own.Score(role, field)
	if c.Group == "" {
		return score
	}
	joined := c.spanned.Score(role, field)
	if side, others := vocab.SideOf(values.Words(c.Group)); side != "" && len(others) <= 1 && field.Name == heading.Name {
		return 0 // "Name" under "A-End"
	}
	if field.Kind == model.MoneyKind && joined == 0 && score > 0 {
		if unit, _ := values.SplitHeader(c.Group, values.Money); role.MoneyField(field.Name, unit) != field.Name {
			return 0 // "Price" under "Monthly"
		}
	}
	return max(score, joined)
}

// Share returns the part of the sampled cells that pass a test.
func (c *Column) Share(test func(string) bool) float64 {
	passed, passes := 0, false
	for i, text := range c.Sample {
		if i == 0 || text != c.Sample[i-1] { // many columns repeat themselves
			passes = test(text)
		}
		if passes {
			passed++
		}
	}
	return float64(passed) / float64(max(1, len(c.Sample)))
}

// Mostly reports whether more than half of the sampled cells pass a test. Where a few from all over the column agree, it tries no more.
func (c *Column) Mostly(test func(string) bool) bool {
	const enough = 8
	step := max(1, len(c.Sample)/enough)
	passed, tried := 0, 0
	for i := 0; i < len(c.Sample); i += step {
		tried++
		if test(c.Sample[i]) {
			passed++
		}
	}
	return passed == tried && tried > 0 || passed > 0 && c.Share(test) > 0.5
}

// Numeric reports whether the column mostly holds numbers.
func (c *Column) Numeric() bool {
	if c.numeric == nil {
		c.numeric = new(c.Share(values.LooksNumeric) > 0.6)
	}
	return *c.numeric
}

// Variety returns the part of the sampled cells that differ from all before them.
func (c *Column) Variety() float64 {
	seen := make(map[string]bool, len(c.Sample))
	for _, text := range c.Sample {
		seen[text] = true
	}
	return float64(len(seen)) / float64(max(1, len(c.Sample)))
}

// Fullness returns the part of the sampled rows in which a column is filled.
func (t *Table) Fullness(column int) float64 {
	stride := len(t.Body)/SampleSize + 1
	return float64(len(t.Columns[column].Sample)) / float64(max(1, (len(t.Body)+stride-1)/stride))
}

// Unique reports whether a column could identify every row.
func (t *Table) Unique(column int) bool {
	return t.Fullness(column) > 0.9 && t.Columns[column].Variety() == 1
}

// FreeColumns returns the filled columns with no field that hold numbers, or those that hold text.
func (t *Table) FreeColumns(numeric bool) []int {
	var columns []int
	for i := range t.Columns {
		if c := &t.Columns[i]; c.Field == "" && !c.Consulted && len(c.Sample) > 0 && c.Numeric() == numeric {
			columns = append(columns, i)
		}
	}
	return columns
}

// Figures returns the columns of numbers that have no field and are no identifiers.
func (t *Table) Figures() []int {
	return slices.DeleteFunc(t.FreeColumns(true), func(i int) bool {
		c := &t.Columns[i]
		return vocab.SaysIdentifier(c.Label) || c.Label == "#" || c.Label == "fid" || c.Label == "" && i == 0 && t.HeaderRow >= 0
	})
}

// Append adds a column that is made from the source column, and returns its index.
func (t *Table) Append(label string, source int, cell func(row int) grid.Cell) int {
	width, sheet := len(t.Columns), *t.Sheet
	sheet.Rows = slices.Clone(t.Rows) // the source's own sheet may be read again
	for _, row := range t.Body {
		if added := cell(row); !added.Blank() {
			sheet.Rows[row] = make([]grid.Cell, width+1)
			copy(sheet.Rows[row], t.Rows[row])
			sheet.Rows[row][width] = added
		}
	}
	t.Sheet, t.Columns[source].feeds = &sheet, true
	t.Columns = append(t.Columns, Column{Label: label, Added: true, source: source})
	t.takeSamples()
	t.nameColumns()
	return width
}

// Keep drops the rows of the body that fail a test.
func (t *Table) Keep(test func(row int) bool) {
	t.Body = slices.DeleteFunc(t.Body, func(row int) bool { return !test(row) })
	t.takeSamples()
}

// Relabel changes what a column's header says. Its Header follows when the next column is appended.
func (c *Column) Relabel(label string) { c.Label, c.own, c.spanned = label, nil, nil }
