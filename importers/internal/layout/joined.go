package layout

import (
	"regexp"
	"slices"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/values"
)

// joiners stand between two ends in one cell. A bare hyphen comes last, as names may hold one.
var joiners = []*regexp.Regexp{
	regexp.MustCompile(` ?(?:<[-=]*>|[-=]*>|[→↔⇔]) ?| (?:[-–—/]+|to|nach|vers) `),
	regexp.MustCompile(`[-–—]`),
}

func cutEnds(text string, joiner *regexp.Regexp) (from, to string, ok bool) {
	parts := joiner.Split(values.Clean(text), 3)
	if len(parts) != 2 || parts[0] == "" || parts[1] == "" {
		return "", "", false
	}
	return parts[0], parts[1], true
}

// splitJoinedEnds finds a column such as "Oslo - Bergen", and gives the table a column for each of its ends.
func (t *Table) splitJoinedEnds(known names) (ends, bool) {
	for i := range t.Columns[:min(len(t.Columns), 40)] {
		for _, joiner := range joiners {
			if t.HeaderRow >= 0 && t.fullness(i) > 0.6 && t.Columns[i].joinsEnds(joiner, known) {
				return t.appendEnds(i, joiner), true
			}
		}
	}
	return ends{}, false
}

// joinsEnds tells pairs of sites from codes such as "MAR-1": both halves are known sites, or they come again on the other side.
func (c *Column) joinsEnds(joiner *regexp.Regexp, known names) bool {
	starts := names{}
	pairs := c.share(func(text string) bool {
		from, _, ok := cutEnds(text, joiner)
		starts.add(from)
		return ok
	})
	chained := c.share(func(text string) bool {
		_, to, _ := cutEnds(text, joiner)
		return starts.has(to) && !values.LooksNumeric(to)
	})
	listed := c.share(func(text string) bool {
		from, to, _ := cutEnds(text, joiner)
		return known.has(from) && known.has(to)
	})
	return pairs >= 0.7 && (chained >= 0.3 && (len(known) == 0 || listed > 0) || listed >= 0.6)
}

func (t *Table) appendEnds(source int, joiner *regexp.Regexp) ends {
	width, sheet := len(t.Columns), *t.Sheet
	sheet.Rows = slices.Clone(t.Rows) // the source's own sheet may be read again
	widen := func(row int, from, to string) {
		cells := make([]grid.Cell, width, width+2)
		copy(cells, t.Rows[row])
		sheet.Rows[row] = append(cells, grid.Cell{Text: from}, grid.Cell{Text: to})
	}
	widen(t.HeaderRow, From, To)
	for _, row := range t.Body {
		if from, to, ok := cutEnds(t.At(row, source).Text, joiner); ok {
			widen(row, from, to)
		}
	}
	t.Sheet = &sheet
	t.Columns = append(t.Columns, Column{Label: From}, Column{Label: To})
	for i := range t.Columns {
		t.Columns[i].sample = nil
	}
	t.takeSamples()
	t.nameColumns()
	t.cutFrom = map[int]int{width: source, width + 1: source}
	return ends{width, width + 1}
}

// Where is that of the sheet, but names the cell that an end was cut from.
func (t *Table) Where(row, column int) string {
	if source, cut := t.cutFrom[column]; cut {
		column = source
	}
	return t.Sheet.Where(row, column)
}
