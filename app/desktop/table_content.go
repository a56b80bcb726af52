package desktop

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"trunkline/app/desktop/internal/grid"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/drawing"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

const lengthColumn = "Length (km)"

// unitOf returns the unit of a column's figures, or "".
func (p *planner) unitOf(column model.Column) string {
	switch {
	case column.Kind == model.CapacityKind:
		return p.capacityUnit()
	case column.Kind == model.MoneyKind:
		return p.network().Settings.Currency
	case column.Kind == model.LengthKind:
		return "km"
	case column.Name == "Term":
		return "months"
	default:
		return ""
	}
}

// unusedCoordinates returns a test for the kind of coordinates that no site has, where the other kind is in use.
func unusedCoordinates(n *model.Network) func(model.Column) bool {
	onMap := slices.ContainsFunc(n.Sites, func(s model.Site) bool { return s.Latitude.Filled || s.Longitude.Filled })
	onCanvas := slices.ContainsFunc(n.Sites, func(s model.Site) bool { return s.X.Filled || s.Y.Filled })
	return func(c model.Column) bool {
		return !c.Extra && ((c.Name == "X" || c.Name == "Y") && onMap && !onCanvas || (c.Name == "Latitude" || c.Name == "Longitude") && onCanvas && !onMap)
	}
}

func plainTitle(column model.Column) string { return strings.TrimSuffix(column.Name, " (km)") }

// implied returns what applies to a blank cell, or "".
func (p *planner) implied(table model.Table, row int, column string) string {
	switch {
	case table == model.SettingsTable || table == model.DemandsTable && (column == "Direction" || column == "Protection"):
		defaults := model.Network{Settings: p.network().Settings.WithDefaults()}
		return defaults.Cell(model.SettingsTable, 0, column)
	case table == model.LinksTable && column == lengthColumn && p.doc.Lengths()[row].Known:
		return "est. " + drawing.Figure(p.doc.Lengths()[row].Km)
	case table != model.SitesTable && column == "Catalog":
		return "default"
	default:
		return ""
	}
}

type cellPlace struct {
	row    int
	column string
}

func (t *tablePage) inputContent() grid.Content {
	n, columns := t.network(), t.columns
	content := grid.Content{Rows: n.Rows(t.table), FirstToFill: t.firstToFill(), Blank: "Type here to add a row, or paste rows from Excel"}
	content.Key = func(row int) string {
		if t.table == model.CatalogTable { // whose names need only differ within one catalog
			return n.Catalog[row].Catalog + "\n" + n.Catalog[row].Name
		}
		return document.RowName(n, t.table, row)
	}
	for _, column := range columns {
		shown := grid.Column{Title: column.Name, Help: column.Help, Numeric: column.Kind.Numeric(), Editable: true}
		if unit := t.unitOf(column); unit != "" && (column.Required || column.Kind == model.LengthKind) {
			shown.Title = titled(plainTitle(column), unit)
		}
		if column.Kind == model.FlagKind {
			shown.Choices = []string{"", "yes"}
		} else if len(column.Choices) > 0 {
			shown.Choices = append([]string{""}, column.Choices...)
		}
		content.Columns = append(content.Columns, shown)
	}
	faults := map[cellPlace]model.Problem{}
	for _, problem := range t.markedProblems() {
		if at := (cellPlace{problem.Row, problem.Column}); problem.Table == t.table && at.column != "Example price" && faults[at].Severity != model.Error {
			faults[at] = problem
		}
	}
	var wasteful []int
	if t.table == model.CatalogTable {
		wasteful = t.doc.NeverWorthBuying()
		if len(wasteful) > 0 {
			content.Columns = append(content.Columns, grid.Column{Title: "Advice"})
		}
	}
	content.Cell = func(row, at int) grid.Cell {
		if at == len(columns) {
			if !slices.Contains(wasteful, row) {
				return grid.Cell{}
			}
			return grid.Cell{Text: "never worth buying", Ink: ui.Warning, Tip: neverWorthBuying}
		}
		cell := t.inputCell(n, row, columns[at])
		if problem, ok := faults[cellPlace{row, columns[at].Name}]; ok {
			cell.Tip, cell.Paper = ui.Sentence(problem.Message), ui.WarningTint
			if problem.Severity == model.Error {
				cell.Paper = ui.ErrorTint
			}
		} else if columns[at].Name == "Item" && slices.Contains(wasteful, row) {
			cell.Tip, cell.Paper = neverWorthBuying, ui.WarningTint
		}
		return cell
	}
	return content
}

const neverWorthBuying = "Never worth buying: wherever it is offered, other items give as much capacity for less."

func (t *tablePage) inputCell(n *model.Network, row int, column model.Column) grid.Cell {
	text := n.Cell(t.table, row, column.Name)
	switch {
	case text == "" && n == t.network():
		cell := grid.Cell{Text: t.implied(t.table, row, column.Name), Implied: true}
		if column.Name == lengthColumn && t.table == model.LinksTable && cell.Text != "" {
			cell.Number, cell.Tip = t.doc.Lengths()[row].Km, "Estimated from the sites' positions. Type a length to fix it."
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

// shown is one column of a grid that cannot be edited.
type shown struct {
	grid.Column
	cell func(row int) grid.Cell
}

func textColumn(title string, text func(row int) string) shown {
	return shown{grid.Column{Title: title}, func(row int) grid.Cell { return grid.Text(text(row)) }}
}

// figureColumn shows a number for each row, and nothing for a blank.
func figureColumn(title string, write func(float64) string, value func(row int) model.Optional) shown {
	return shown{grid.Column{Title: title, Numeric: true}, func(row int) grid.Cell {
		if figure := value(row); figure.Filled {
			return grid.Figure(figure.Value, write)
		}
		return grid.Cell{}
	}}
}

func (s shown) growing() shown {
	s.Grows = true
	return s
}

func (s shown) explained(help string) shown {
	s.Help = help
	return s
}

func contentOf(rows int, columns ...shown) grid.Content {
	content := grid.Content{Rows: rows, Cell: func(row, column int) grid.Cell { return columns[column].cell(row) }}
	for _, column := range columns {
		content.Columns = append(content.Columns, column.Column)
	}
	return content
}

func (t *tablePage) resultContent(o *document.Outcome) grid.Content {
	n, unit := t.network(), t.capacityUnit()
	input := func(column string) shown {
		return textColumn(column, func(row int) string { return n.Cell(t.table, row, column) })
	}
	columns := []shown{input("Name")}
	if t.table != model.SitesTable {
		columns = append(columns, input("From"), input("To"))
	}
	if t.table == model.DemandsTable {
		return contentOf(len(n.Demands), append(columns, t.routeColumns(o)...)...)
	}
	usage := func(row int) *model.Usage { return cmp.Or(o.Usage(t.table, row), &model.Usage{}) }
	return contentOf(n.Rows(t.table), append(columns,
		figureColumn(titled("Load", unit), wording.Number, func(row int) model.Optional { return model.Some(usage(row).Load) }),
		figureColumn("Capacity", wording.Number, func(row int) model.Optional { return usage(row).Capacity }),
		figureColumn("Utilization", wording.Percent, func(row int) model.Optional { return usage(row).Utilization() }),
		figureColumn(titled("Cost", n.Settings.Currency), wording.Money, func(row int) model.Optional { return model.Some(usage(row).Cost) }),
		textColumn("To buy", func(row int) string { return wording.Mix(usage(row).Items) }).growing())...)
}

func (t *tablePage) routeColumns(o *document.Outcome) []shown {
	n, lengths := t.network(), t.doc.Lengths()
	working := func(row int) (model.Flow, bool) {
		flows := o.Flows(row)
		if at := slices.IndexFunc(flows, func(f model.Flow) bool { return f.Role == model.Working }); at >= 0 {
			return flows[at], true
		}
		return model.Flow{}, false
	}
	return []shown{
		figureColumn(titled("Demand", t.capacityUnit()), wording.Number, func(row int) model.Optional { return n.Demands[row].Amount }),
		{grid.Column{Title: "Status"}, func(row int) grid.Cell {
			if lack, ok := o.Shortfalls[row]; ok {
				return grid.Cell{Text: lack.Status, Ink: ui.Bad, Tip: ui.Sentence(lack.Reason)}
			}
			return grid.Text(routeStatus(o.Flows(row)))
		}},
		figureColumn("Hops", wording.Number, func(row int) model.Optional {
			flow, routed := working(row)
			return model.Optional{Value: float64(len(flow.Links)), Filled: routed}
		}),
		figureColumn(lengthColumn, drawing.Figure, func(row int) model.Optional {
			flow, _ := working(row)
			return pathLength(lengths, flow)
		}),
		textColumn("Working path", func(row int) string {
			if flow, routed := working(row); routed {
				return pathText(n, o, row, flow)
			}
			return o.Shortfalls[row].Reason
		}).growing(),
	}
}

func routeStatus(flows []model.Flow) string {
	switch {
	case len(flows) == 0:
		return "needs no route"
	case slices.ContainsFunc(flows, func(f model.Flow) bool { return f.Role == model.Backup }):
		return "protected"
	case len(flows) > 1:
		return "split over " + wording.Count(len(flows), "path")
	default:
		return "routed"
	}
}

// pathLength is blank unless the length of every link is known.
func pathLength(lengths []model.Length, flow model.Flow) model.Optional {
	km := model.Optional{Filled: len(flow.Links) > 0}
	for _, link := range flow.Links {
		km = model.Optional{Value: km.Value + lengths[link].Km, Filled: km.Filled && lengths[link].Known}
	}
	return km
}

func pathText(n *model.Network, o *document.Outcome, demand int, flow model.Flow) string {
	var names []string
	for _, site := range o.SitesAlong(demand, flow) {
		names = append(names, n.Sites[site].Name)
	}
	return strings.Join(names, " › ")
}
