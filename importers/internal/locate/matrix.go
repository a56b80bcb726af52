package locate

import (
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
)

// matrixHeader returns the row whose cells come again down one of the first columns, or -1.
func (t *region) matrixHeader(rows []int) int {
	for _, row := range rows[:min(len(rows), 12)] {
		for corner := range min(len(t.Rows[row])-2, 4) {
			if t.mirrors(row, corner) {
				return row
			}
		}
	}
	return -1
}

func (t *region) mirrors(header, corner int) bool {
	if text := t.At(header, corner).Text; values.LooksNumeric(text) && (text != "0" || t.At(header, corner+1).Text == "0") {
		return false
	}
	across := map[string]bool{}
	for _, cell := range t.Rows[header][corner+1:] {
		if !cell.Blank() && !vocab.IsTotal(cell.Text) {
			across[values.Fold(cell.Text)] = true
		}
	}
	down, shared, words := map[string]bool{}, 0, 0
	for row := header + 1; row < min(t.end, header+2*len(across)+4); row++ {
		label := values.Fold(t.At(row, corner).Text)
		if label == "" || vocab.IsTotal(label) {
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
