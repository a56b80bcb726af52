package layout

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/values"
	"trunkline/model"
)

const (
	headerSearchRows = 40 // rows that are not blank
	headerSearchCols = 80
	maxStacked       = 12
)

// Find returns a sheet's tables with their headers. Most sheets have one, and an empty sheet has none.
func Find(sheet *grid.Sheet) []*Table {
	title := sheet.Name
	if title == "" {
		title = sheet.File
	}
	var tables []*Table
	for _, t := range findStacked(sheet) {
		parts := t.splitBeside()
		if parts == nil {
			tables = append(tables, t)
		}
		for _, part := range parts {
			tables = append(tables, findStacked(part)...)
		}
	}
	for i, t := range tables {
		if t.Title = title; i > 0 {
			t.Title = fmt.Sprintf("%s (table %d)", title, i+1)
		}
	}
	return tables
}

func findStacked(sheet *grid.Sheet) []*Table {
	var tables []*Table
	for first := 0; first < len(sheet.Rows); {
		t := &Table{Sheet: sheet, first: first, end: len(sheet.Rows)}
		if !t.findHeader(len(tables) < maxStacked) {
			break
		}
		tables, first = append(tables, t), t.end
	}
	return tables
}

func (t *Table) findHeader(maySplit bool) bool {
	var rows []int
	for row := t.first; row < t.end && len(rows) < headerSearchRows; row++ {
		if filled(t.Rows[row]) > 0 {
			rows = append(rows, row)
		}
	}
	if len(rows) == 0 {
		return false
	}
	if table := t.templateTable(rows[0]); table != "" {
		t.Verbatim, t.Role = true, RoleOf(table)
		t.setHeader(-1, rows[0])
		return true
	}
	if t.Origin == grid.Attributes {
		t.setHeader(-1, 0)
		return true
	}
	upper, lower := -1, t.matrixHeader(rows)
	if t.matrix = lower >= 0; !t.matrix {
		upper, lower = t.twoRows(t.bestHeader(rows))
	}
	if maySplit && lower >= 0 {
		t.end = t.nextTable(lower)
	}
	t.setHeader(upper, lower)
	return true
}

// templateTable returns the table whose every column, in order, starts this row of a sheet of that name.
func (t *Table) templateTable(row int) model.Table {
	if t.Origin == grid.Exact {
		return t.Table
	}
	table := model.Table(t.Name)
	if table == model.SettingsTable || !slices.Contains(model.Tables(), table) {
		return ""
	}
	at := 0
	for _, column := range table.Columns() {
		if t.At(row, at).Text == column.Name {
			at++
		} else if column.Since == 0 { // an older template lacks the later columns
			return ""
		}
	}
	return table
}

// tally counts a row's distinct known headers, and its numbers other than years.
func (t *Table) tally(row int) (known, numbers int) {
	seen, rates := map[string]bool{}, 0
	for _, cell := range t.Rows[row][:min(len(t.Rows[row]), headerSearchCols)] {
		switch text := values.Clean(cell.Text); {
		case text == "" || seen[text] || isYear(text):
		case cell.Kind == grid.Text && isRate(text):
			rates++
		case cell.Kind == grid.Number || values.LooksNumeric(text):
			numbers++
		case knownHeader(text):
			known++
			seen[text] = true
		}
	}
	if known < 2 { // beside known headers, "10GE" heads a count of circuits
		numbers += rates
	}
	return known, numbers
}

func isRate(text string) bool {
	_, ok := values.RateIn(text)
	return ok && (values.LooksNumeric(text) || len(text) < 8)
}

func isYear(text string) bool {
	year, err := strconv.Atoi(text)
	return err == nil && year >= 1990 && year <= 2100
}

// bestHeader returns the row that reads most like a header, or -1.
func (t *Table) bestHeader(rows []int) int {
	widths := make([]int, len(rows))
	for i, row := range rows {
		widths[i] = filled(t.Rows[row])
	}
	typical := slices.Sorted(slices.Values(widths))[len(rows)*3/4]
	best, bestScore, firstWide, dataRows := -1, 0.0, -1, 0
	for i, row := range rows {
		if widths[i] < min(typical, 2) {
			continue
		}
		known, numbers := t.tally(row)
		wide := 2*widths[i] > typical
		if wide && firstWide < 0 {
			firstWide = row
		}
		score := float64(known) - 1.5*float64(numbers) - 0.6*float64(dataRows)
		if !wide {
			score--
		}
		if bestScore >= 2 && widths[i] <= filled(t.Rows[best]) {
			score -= 1.5 // under a full header, "Site A" and "Site B" are values
		}
		if score > bestScore && (known > 1 || numbers == 0) {
			best, bestScore = row, score
		}
		if wide && (numbers > 0 || best >= 0 && row > best) {
			if dataRows++; dataRows > 5 && (best >= 0 || dataRows > 12) {
				break
			}
		}
	}
	if best < 0 && firstWide >= 0 {
		if _, numbers := t.tally(firstWide); numbers == 0 {
			best = firstWide
		}
	}
	if best >= 0 && t.recurs(best, rows) {
		return -1
	}
	return best
}

// recurs reports whether a supposed header's words come again as values, as "Site A" does in a list with no header.
func (t *Table) recurs(header int, rows []int) bool {
	words := map[string]bool{}
	for _, cell := range t.Rows[header] {
		if !cell.Blank() {
			words[cell.Text] = false
		}
	}
	again := 0
	for _, row := range rows {
		if row <= header+1 && t.continuesHeader(header, row) || row <= header || slices.Equal(t.Rows[row], t.Rows[header]) {
			continue
		}
		if filled(t.Rows[row-1]) == 0 && row > header+2 {
			break // another table may follow
		}
		for _, cell := range t.Rows[row] {
			if seen, ok := words[cell.Text]; ok && !seen {
				words[cell.Text] = true
				again++
			}
		}
	}
	return len(words) > 1 && again >= len(words)-1 && again > len(words)/3 && !words["From"] && !words["Name"]
}

// twoRows returns the rows of a header that may have spanning words above it, or units and details below.
func (t *Table) twoRows(header int) (upper, lower int) {
	switch {
	case header < 0:
		return -1, -1
	case header+1 < t.end && t.continuesHeader(header, header+1):
		return header, header + 1
	case header == t.first:
		return -1, header
	}
	above := t.Rows[header-1]
	firstUsed := slices.IndexFunc(t.Rows[header], func(c grid.Cell) bool { return !c.Blank() })
	isTitle := filled(above) == 1 && (!t.At(header-1, firstUsed).Blank() || !t.At(header-1, 0).Blank())
	for _, cell := range above {
		text := strings.TrimSpace(cell.Text)
		isTitle = isTitle || len(text) > 40 || strings.HasSuffix(text, ":") || strings.HasPrefix(text, "#") || cell.Kind == grid.Date
	}
	if filled(above) == 0 || isTitle {
		return -1, header
	}
	return header - 1, header
}

func (t *Table) continuesHeader(upper, lower int) bool {
	cells, units, known, underGap := 0, 0, 0, false
	for i, cell := range t.Rows[lower][:min(len(t.Rows[lower]), headerSearchCols)] {
		text, above := values.Clean(cell.Text), values.Clean(t.At(upper, i).Text)
		if text == "" || text == above {
			continue
		}
		cells++
		switch {
		case values.IsUnit(text) && (len(text) > 1 || text != strings.ToUpper(text) || text == "$"), strings.Trim(text, "-=:[]() ") == "":
			units++
		case isYear(text) || knownHeader(text):
			known++
		case values.LooksNumeric(text):
			return false
		}
		underGap = underGap || above == "" && i > 0 || i > 0 && above == values.Clean(t.At(upper, i-1).Text)
	}
	return cells > 0 && (units == cells || underGap && 2*(units+known) >= cells)
}

// nextTable returns the row where another table starts below this one, or the sheet's end.
func (t *Table) nextTable(header int) int {
	gap, tries := -1, 0 // the first row after the latest blank ones
	for row := header + 2; row < t.end && tries < 200; row++ {
		cells := filled(t.Rows[row])
		switch {
		case cells > 0 && filled(t.Rows[row-1]) == 0:
			gap = row
		case cells == 0 || gap < 0:
			continue
		}
		if cells == 1 {
			continue
		}
		tries++
		start := gap
		gap = -1
		if t.matrix && t.matrixHeader([]int{row}) == row {
			return start
		}
		if slices.Equal(t.Rows[row], t.Rows[header]) && start == row {
			continue
		}
		// Both ends may be named like headers, as "Site A" and "Site B" are, so the next row must differ in kind.
		if known, numbers := t.tally(row); numbers == 0 && known >= 2 && 2*known >= cells && row+1 < t.end && filled(t.Rows[row+1]) > 0 {
			if below, figures := t.tally(row + 1); below < known && (figures > 0 || known > 2 || below == 0) && !t.usesValuesAbove(header, row) {
				return start
			}
		}
	}
	return t.end
}

func (t *Table) usesValuesAbove(header, row int) bool {
	for above := header + 1; above < min(row, header+200); above++ {
		for i, cell := range t.Rows[above][:min(len(t.Rows[above]), headerSearchCols)] {
			if !cell.Blank() && cell == t.At(row, i) {
				return true
			}
		}
	}
	return false
}

// matrixHeader returns the row whose cells come again down one of the first columns, or -1.
func (t *Table) matrixHeader(rows []int) int {
	for _, row := range rows[:min(len(rows), 12)] {
		for corner := range min(len(t.Rows[row])-2, 4) {
			if t.mirrors(row, corner) {
				return row
			}
		}
	}
	return -1
}

func (t *Table) mirrors(header, corner int) bool {
	if text := t.At(header, corner).Text; values.LooksNumeric(text) && (text != "0" || t.At(header, corner+1).Text == "0") {
		return false
	}
	across := map[string]bool{}
	for _, cell := range t.Rows[header][corner+1:] {
		if !cell.Blank() && !IsTotal(cell.Text) {
			across[values.Fold(cell.Text)] = true
		}
	}
	down, shared, words := map[string]bool{}, 0, 0
	for row := header + 1; row < min(t.end, header+2*len(across)+4); row++ {
		label := values.Fold(t.At(row, corner).Text)
		if label == "" || IsTotal(label) {
			continue
		}
		if down[label] {
			break
		}
		if down[label] = true; across[label] {
			shared++
		}
		if next := t.At(row, corner+2).Text; len(next) > 1 && !values.LooksNumeric(next) && !values.IsPlaceholder(next) {
			words++
		}
	}
	return shared >= 2 && 10*shared >= 6*len(across) && 10*shared >= 6*len(down) && 2*words < len(down)
}
