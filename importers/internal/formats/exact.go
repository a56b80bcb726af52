package formats

import (
	"trunkline/importers/internal/grid"
	"trunkline/model"
)

// exactSheet collects rows in the template's own columns.
type exactSheet struct {
	*grid.Sheet
	budget *grid.Budget
}

func newExactSheet(table model.Table, budget *grid.Budget, headers ...string) exactSheet {
	sheet := &grid.Sheet{Name: string(table), Origin: grid.Exact, Table: table, Places: []string{""}}
	sheet.Rows = [][]grid.Cell{cellsOf(headers)}
	return exactSheet{sheet, budget}
}

func cellsOf(texts []string) []grid.Cell {
	cells := make([]grid.Cell, len(texts))
	for i, text := range texts {
		cells[i].Text = text
	}
	return cells
}

// add appends a row that stands on a line of the file, or on none if line is 0.
func (s exactSheet) add(line int, texts ...string) error {
	if len(s.Rows) > grid.MaxRows {
		return grid.ErrTooManyRows
	}
	place := ""
	if line > 0 {
		place = linePlace(line)
	}
	s.Rows, s.Places = append(s.Rows, cellsOf(texts)), append(s.Places, place)
	return s.budget.Spend(len(texts), 0)
}

func nonEmpty(sheets ...exactSheet) []*grid.Sheet {
	var kept []*grid.Sheet
	for _, sheet := range sheets {
		if len(sheet.Rows) > 1 {
			kept = append(kept, sheet.Sheet)
		}
	}
	return kept
}

// NetworkSheets lays a network out as sheets, so that a project can be merged like any other input.
func NetworkSheets(file string, network *model.Network) []*grid.Sheet {
	var sheets []exactSheet
	for _, table := range model.Tables() {
		var headers []string
		for _, column := range network.Columns(table) {
			headers = append(headers, column.Name)
		}
		sheet := newExactSheet(table, nil, headers...)
		sheet.File = file
		for row := range network.Rows(table) {
			texts := make([]string, len(headers))
			for i, header := range headers {
				texts[i] = network.Cell(table, row, header)
				if header == "Capacity unit" && table == model.SettingsTable {
					texts[i] = network.Settings.WithDefaults().CapacityUnit // so that its figures are converted
				}
			}
			sheet.Rows = append(sheet.Rows, cellsOf(texts))
		}
		sheets = append(sheets, sheet)
	}
	return nonEmpty(sheets...)
}
