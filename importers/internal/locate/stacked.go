package locate

import (
	"slices"

	"trunkline/importers/internal/table"
)

// nextTable returns the row where another table starts below this one, or the sheet's end.
func (t *region) nextTable(header int) int {
	gap, tries := -1, 0 // the first row after the latest blank ones
	for row := header + 2; row < t.end && tries < 200; row++ {
		cells := table.Filled(t.Rows[row])
		switch {
		case cells > 0 && table.Filled(t.Rows[row-1]) == 0:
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
		if known, numbers := t.tally(row); numbers == 0 && known >= 2 && 2*known >= cells && row+1 < t.end && table.Filled(t.Rows[row+1]) > 0 {
			if below, figures := t.tally(row + 1); below < known && (figures > 0 || known > 2 || below == 0) && !t.usesValuesAbove(header, row) {
				return start
			}
		}
	}
	return t.end
}

func (t *region) usesValuesAbove(header, row int) bool {
	for above := header + 1; above < min(row, header+200); above++ {
		for i, cell := range t.Rows[above][:min(len(t.Rows[above]), headerSearchCols)] {
			if !cell.Blank() && cell == t.At(row, i) {
				return true
			}
		}
	}
	return false
}
