package grid

import (
	"fmt"
	"slices"
	"strings"

	"trunkline/importers/internal/values"
	"trunkline/model"
)

// strike notes a cell with a line through some or all of it.
func (s *worksheet) strike(row, column int) error {
	last := len(s.struck) - 1
	if last >= 0 && s.struck[last].row == row && !s.At(row, s.struck[last].column).Blank() {
		return nil // one filled cell marks the row
	}
	s.struck = append(s.struck, position{s.Sheet, row, column})
	return s.book.budget.Reserve(EntryBytes)
}

func (s *worksheet) noteStruckRows() {
	const most = 4
	var rows []int
	for _, at := range s.struck {
		if !s.At(at.row, at.column).Blank() {
			rows = append(rows, at.row)
		}
	}
	if len(rows) == 0 {
		return
	}
	slices.Sort(rows)
	rows = slices.Compact(rows)
	var named []string
	for _, row := range rows[:min(len(rows), most)] {
		var texts []string
		for _, cell := range s.Rows[row] {
			texts = append(texts, cell.Text)
		}
		named = append(named, fmt.Sprintf("row %d %q", row+1, values.Shorten(values.Clean(strings.Join(texts, " ")), 60)))
	}
	if len(rows) > most {
		named = append(named, fmt.Sprintf("%d more", len(rows)-most))
	}
	s.Notify(model.Warning, "rows with text that is struck through are read like the others, and count in the plan: %s. Delete what no longer holds.", strings.Join(named, ", "))
}
