// Package hardware is the page that lists the parts which each site has, uses and has free, and what it buys.
package hardware

import (
	"slices"
	"strings"

	"trunkline/app/desktop/internal/dock"
	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/grid"
	"trunkline/app/desktop/internal/gridpage"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/document/naming"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// Callbacks are what the page asks of the window.
type Callbacks struct{ Solve, ShowInDrawing func() }

// Panel is the list: a row for each site or link that has parts, and a column for each part.
type Panel struct {
	doc  document.Current
	call Callbacks

	page    *gridpage.Page
	filter  *ui.Field
	summary *ui.Text
	places  []model.Place
}

// New returns the page, still empty.
func New(doc document.Current, call Callbacks) *Panel {
	p := &Panel{doc: doc, call: call, summary: ui.Clipped("", ui.Quiet)}
	p.page, p.filter = gridpage.NewFiltered(p.summary)
	p.page.SelectPlaces(doc, p.place, call.ShowInDrawing)
	return p
}

// Page describes the panel to the dock.
func (p *Panel) Page() dock.Page {
	return dock.Page{
		Content: p.page.Content, Grid: p.page.Grid, Update: p.update, ShowSelection: p.showSelection,
		Reset:  func() { p.places = nil; p.filter.SetValue("") },
		Wanted: func() bool { return p.doc().Network().HasHardware() },
	}
}

func (p *Panel) place(row int) model.Place { return p.places[row] }

func (p *Panel) showSelection() {
	p.page.Grid.SetSelected(gridpage.SelectedRows(p.doc().Selection(), len(p.places), p.place))
}

func (p *Panel) update() {
	p.places = nil
	if outcome := p.page.NeedOutcome(p.doc(), p.call.Solve, "the equipment of each site, with its parts used and free"); outcome != nil {
		p.list(outcome)
	}
	ui.Show(p.page.Bar, len(p.places) > 0)
}

func (p *Panel) list(outcome *analysis.Outcome) {
	n := p.doc().Network()
	var places []model.Place
	var stocks []map[string]model.PartStock
	var parts []string
	everFree := map[string]bool{}
	for _, table := range []model.Table{model.SitesTable, model.LinksTable} {
		for row := range n.Rows(table) {
			place, byPart := model.Place{Table: table, Row: row}, map[string]model.PartStock{}
			for _, stock := range outcome.Stocks(place) {
				byPart[stock.Part] = stock
				everFree[stock.Part] = everFree[stock.Part] || stock.Free(outcome.Year) > 0
				if !slices.Contains(parts, stock.Part) {
					parts = append(parts, stock.Part)
				}
			}
			if len(byPart) > 0 {
				places, stocks = append(places, place), append(stocks, byPart)
			}
		}
	}
	p.places = places
	if len(places) == 0 {
		p.page.ShowMessage("No site or link has any parts" + format.InYear(outcome) + ".")
		return
	}
	columns := []gridpage.Column{gridpage.Text("Name", func(row int) string { return naming.Of(n, places[row].Table, places[row].Row) })}
	for _, part := range parts {
		if everFree[part] || !soldSingly(n, part) { // a column of optics would only repeat the last one
			columns = append(columns, gridpage.Cells(part, func(row int) grid.Cell { return cellOf(stocks[row][part], outcome.Year) }).Numeric())
		}
	}
	columns = append(columns, gridpage.Text("To buy"+format.InYear(outcome), func(row int) string {
		return wording.Mix(outcome.Order(places[row].Table, places[row].Row))
	}).Growing())
	p.summary.SetText("Parts used and free" + format.InYear(outcome) + ", with the spare ones. Select a row to see all its equipment.")
	p.page.ShowGrid(gridpage.Content(len(places), columns...))
	p.showSelection()
}

func soldSingly(n *model.Network, part string) bool {
	return slices.ContainsFunc(n.Catalog, func(item model.Item) bool { return strings.EqualFold(item.Provides, part) })
}

// cellOf sorts by what is free.
func cellOf(stock model.PartStock, year int) grid.Cell {
	if stock.Part == "" {
		return grid.Cell{}
	}
	return grid.Cell{Text: format.PartUse(&stock, year), Number: float64(stock.Free(year))}
}
