package formats

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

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

// joinRepeats makes one list of the values that share a name, which is how most formats write a list.
func joinRepeats(attributes []attribute) []attribute {
	var joined []attribute
	texts := make(map[string][]string, len(attributes))
	for _, a := range attributes {
		if a.cell.Text == "" {
			continue
		}
		if texts[a.name] == nil {
			joined = append(joined, a)
		}
		texts[a.name] = append(texts[a.name], a.cell.Text)
	}
	for i, a := range joined {
		if list := texts[a.name]; len(list) > 1 {
			joined[i] = textAttribute(a.name, strings.Join(list, "; "))
		}
	}
	return joined
}

// splitPosition turns the list that NetworkX calls pos into x and y.
func splitPosition(attributes []attribute) []attribute {
	at := slices.IndexFunc(attributes, func(a attribute) bool { return a.name == "pos" })
	if at < 0 {
		return attributes
	}
	numbers := strings.Split(attributes[at].cell.Text, "; ")
	if len(numbers) != 2 && len(numbers) != 3 {
		return attributes
	}
	return slices.Replace(attributes, at, at+1, numberAttribute("x", numbers[0]), numberAttribute("y", numbers[1]))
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
		if err := s.set(row, a); err != nil {
			return err
		}
	}
	return nil
}

func (s *recordSheet) set(row int, a attribute) error {
	column, known := s.columns[a.name]
	if a.cell.Text == "" || a.name == "" || known && s.At(row, column).Text == a.cell.Text {
		return nil
	}
	// A node may have both an id of its own and an attribute of that name.
	for name, count := a.name, 2; known && s.At(row, column).Text != ""; count++ {
		a.name = fmt.Sprintf("%s (%d)", name, count)
		column, known = s.columns[a.name]
	}
	if !known {
		column = len(s.columns)
		s.columns[a.name] = column
		if err := s.budget.Put(s.Sheet, 0, column, grid.Cell{Text: a.name}); err != nil {
			return err
		}
	}
	return s.budget.Put(s.Sheet, row, column, a.cell)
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
