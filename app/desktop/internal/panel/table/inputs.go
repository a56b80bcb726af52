package table

import (
	"slices"
	"strconv"
	"strings"

	"trunkline/app/desktop/internal/columns"
	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/grid"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/naming"
	"trunkline/app/internal/wording"
	"trunkline/model"
	"trunkline/model/heading"
)

// inputs are a table's cells as they were typed or imported.
type inputs struct {
	doc     *document.Document
	network *model.Network // the document's when the grid was filled
	table   model.Table
	columns []model.Column
}

// mainFigures are what a filter such as ">10" is about.
var mainFigures = map[model.Table]string{model.LinksTable: heading.Length, model.DemandsTable: heading.Demand, model.CatalogTable: heading.Capacity}

type cellPlace struct {
	row    int
	column string
}

func (in inputs) content() grid.Content {
	n := in.network
	content := grid.Content{Rows: n.Rows(in.table), FirstToFill: firstToFill(in.columns), Blank: "Type here to add a row, or paste rows from Excel"}
	content.Key = func(row int) string {
		if in.table == model.CatalogTable { // whose names need only differ within one catalog
			return n.Catalog[row].Catalog + "\n" + n.Catalog[row].Name
		}
		return naming.Of(n, in.table, row)
	}
	for _, column := range in.columns {
		shown := grid.Column{Title: column.Name, Help: column.Help, Numeric: column.Kind.Numeric(), Editable: true}
		shown.Main, shown.FigureList = column.Name == mainFigures[in.table], column.Name == heading.Forecast && !column.Extra
		if unit := columns.Unit(n, column); unit != "" && (column.Required || column.Kind == model.LengthKind) {
			shown.Title = format.WithNote(columns.Title(column), unit)
		}
		if column.Kind == model.FlagKind {
			shown.Choices = []string{"", "yes"}
		} else if len(column.Choices) > 0 {
			shown.Choices = append([]string{""}, column.Choices...)
		}
		content.Columns = append(content.Columns, shown)
	}
	faults := map[cellPlace]model.Problem{}
	for _, problem := range in.doc.Facts().CellProblems() {
		if at := (cellPlace{problem.Row, problem.Column}); problem.Table == in.table && at.column != heading.ExamplePrice && faults[at].Severity != model.Error {
			faults[at] = problem
		}
	}
	var wasteful []int
	if in.table == model.CatalogTable {
		wasteful = in.doc.Facts().NeverWorthBuying()
		if len(wasteful) > 0 {
			content.Columns = append(content.Columns, grid.Column{Title: "Advice"})
		}
	}
	content.Cell = func(row, at int) grid.Cell {
		if at == len(in.columns) {
			if !slices.Contains(wasteful, row) {
				return grid.Cell{}
			}
			return grid.Cell{Text: "never worth buying", Ink: ui.Warning, Tip: format.NeverWorthBuying}
		}
		cell := in.cell(row, in.columns[at])
		if problem, ok := faults[cellPlace{row, in.columns[at].Name}]; ok {
			cell.Tip, cell.Paper = ui.Sentence(problem.Message), ui.WarningTint
			if problem.Severity == model.Error {
				cell.Paper = ui.ErrorTint
			}
		} else if in.columns[at].Name == heading.Item && slices.Contains(wasteful, row) {
			cell.Tip, cell.Paper = format.NeverWorthBuying, ui.WarningTint
		}
		return cell
	}
	return content
}

func (in inputs) cell(row int, column model.Column) grid.Cell {
	n := in.network
	text := n.Cell(in.table, row, column.Name)
	switch {
	case text == "" && n == in.doc.Network():
		cell := grid.Cell{Text: columns.Implied(in.doc, in.table, row, column.Name), Implied: true}
		if column.Name == heading.Length && in.table == model.LinksTable && cell.Text != "" {
			cell.Number, cell.Tip = in.doc.Facts().Lengths()[row].Km, "Estimated from the sites' positions. Type a length to fix it."
		}
		return cell
	case text == "" || !column.Kind.Numeric():
		return grid.Text(text)
	}
	value, _ := strconv.ParseFloat(text, 64) // the model wrote it
	rounded := wording.Fixed(value, wording.Decimals(value, 0, 4))
	if strings.Contains(rounded, ".") {
		rounded = strings.TrimSuffix(strings.TrimRight(rounded, "0"), ".")
	}
	return grid.Cell{Text: rounded, Exact: text, Number: value}
}
