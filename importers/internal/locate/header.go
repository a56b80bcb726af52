package locate

import (
	"slices"
	"strings"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model/heading"
)

// tally counts a row's distinct known headers, and its numbers other than years.
func (t *region) tally(row int) (known, numbers int) {
	seen, rates := map[string]bool{}, 0
	for column, cell := range t.Rows[row][:min(len(t.Rows[row]), headerSearchCols)] {
		switch text := values.Clean(cell.Text); {
		case text == "" || seen[text] || vocab.IsYear(text):
		case cell.Kind == grid.Text && (vocab.IsRate(text) || values.IsTerm(text) && !t.listsTerms(row, column)):
			rates++
		case cell.Kind == grid.Date || values.IsMoment(text):
			rates++
		case cell.Kind == grid.Number || values.LooksNumeric(text):
			numbers++
		case t.isKnownHeader(text):
			known++
			seen[text] = true
		}
	}
	if known < 2 { // beside known headers, "10GE" heads a count of circuits, "3 years" prices, and a time heads samples
		numbers += rates
	}
	return known, numbers
}

// listsTerms reports whether a contract term is one of a column of them, and heads no prices.
func (t *region) listsTerms(row, column int) bool {
	below := t.At(row+1, column)
	return below.Blank() || values.IsTerm(below.Text)
}

// bestHeader returns the row that reads most like a header, or -1.
func (t *region) bestHeader(rows []int) int {
	widths := make([]int, len(rows))
	for i, row := range rows {
		widths[i] = table.Filled(t.Rows[row])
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
		if bestScore >= 2 && widths[i] <= table.Filled(t.Rows[best]) {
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
func (t *region) recurs(header int, rows []int) bool {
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
		if table.Filled(t.Rows[row-1]) == 0 && row > header+2 {
			break // another table may follow
		}
		for _, cell := range t.Rows[row] {
			if seen, ok := words[cell.Text]; ok && !seen {
				words[cell.Text] = true
				again++
			}
		}
	}
	return len(words) > 1 && again >= len(words)-1 && again > len(words)/3 && !words[heading.From] && !words[heading.Name]
}

// twoRows returns the rows of a header that may have spanning words above it, or units and details below.
func (t *region) twoRows(header int) (upper, lower int) {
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
	isTitle := table.Filled(above) == 1 && (!t.At(header-1, firstUsed).Blank() || !t.At(header-1, 0).Blank())
	for _, cell := range above {
		text := strings.TrimSpace(cell.Text)
		isTitle = isTitle || len(text) > 40 || strings.HasSuffix(text, ":") || strings.HasPrefix(text, "#") || cell.Kind == grid.Date
	}
	if table.Filled(above) == 0 || isTitle {
		return -1, header
	}
	return header - 1, header
}

func (t *region) continuesHeader(upper, lower int) bool {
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
		case vocab.IsYear(text) || t.isKnownHeader(text):
			known++
		case values.LooksNumeric(text):
			return false
		}
		underGap = underGap || above == "" && i > 0 || i > 0 && above == values.Clean(t.At(upper, i-1).Text)
	}
	return cells > 0 && (units == cells || underGap && 2*(units+known) >= cells)
}

// isKnownHeader remembers its answers, as the rows of a table repeat many cells.
func (t *region) isKnownHeader(text string) bool {
	known, judged := t.known[text]
	if !judged {
		known = vocab.IsKnownHeader(text)
		t.known[text] = known
	}
	return known
}
