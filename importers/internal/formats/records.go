package formats

import (
	"strconv"

	"trunkline/importers/internal/grid"
	"trunkline/model"
)

// recordSheet collects nodes, edges or features, and grows a column for each new attribute.
type recordSheet struct {
	*grid.Sheet
	budget  *grid.Budget
	columns map[string]int
}

type attribute struct {
	name string
	cell grid.Cell
}

func textAttribute(name, text string) attribute { return attribute{name, grid.Cell{Text: text}} }

// numberAttribute is for a value that its format writes with a decimal point, whatever the locale.
func numberAttribute(name, text string) attribute {
	if _, err := strconv.ParseFloat(text, 64); err != nil {
		return textAttribute(name, text)
	}
	return attribute{name, grid.Cell{Text: text, Kind: grid.Number}}
}

func newRecordSheet(name string, table model.Table, budget *grid.Budget) *recordSheet {
	sheet := &grid.Sheet{Name: name, Origin: grid.Attributes, Table: table, Rows: make([][]grid.Cell, 1), Places: []string{""}}
	return &recordSheet{sheet, budget, map[string]int{}}
}

func (s *recordSheet) add(place string, attributes []attribute) error {
	row := len(s.Places)
	s.Places = append(s.Places, place)
	if row > grid.MaxRows {
		return grid.ErrTooManyRows
	}
	for _, a := range attributes {
		if a.cell.Text == "" || a.name == "" {
			continue
		}
		column, known := s.columns[a.name]
		if earlier := s.At(row, column); known && earlier.Text == a.cell.Text {
			continue
		} else if known && earlier.Text != "" {
			a.name += " (2)" // such as a node's own id, and an attribute of that name
			column, known = s.columns[a.name]
		}
		if !known {
			column = len(s.columns)
			s.columns[a.name] = column
			if err := s.budget.Put(s.Sheet, 0, column, grid.Cell{Text: a.name}); err != nil {
				return err
			}
		}
		if err := s.budget.Put(s.Sheet, row, column, a.cell); err != nil {
			return err
		}
	}
	return nil
}

func recordSheets(sheets ...*recordSheet) []*grid.Sheet {
	var kept []*grid.Sheet
	for _, sheet := range sheets {
		if len(sheet.Rows) > 1 {
			kept = append(kept, sheet.Sheet)
		}
	}
	return kept
}

func linePlace(line int) string { return "line " + strconv.Itoa(line) }
