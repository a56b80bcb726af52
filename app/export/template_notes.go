package export

import (
	"trunkline/app/export/internal/sheet"
	"trunkline/model"
)

const notesSheet = "Notes"

var templateNotes = []string{
	"Fill in the other sheets. Then open this file in Trunkline, or run: trunkline solve FILE.xlsx -o report.xlsx",
	"Only the columns with dark headers are required. Add any of your own: they stay with their rows, and never reach a report.",
	"Trunkline routes every demand over the links, and buys the cheapest mix of catalog items that carries each link's and site's load.",
	"A link or site that carries nothing costs nothing. Otherwise it costs its fixed cost, its cost per unit times its load, and its items.",
	"To survive failures, set Protection. With Backup shared, backups share spare capacity, which mostly costs far less than 1+1.",
	"For an IP network, set Routing to igp, and give each running link its Metric and Existing capacity. A link with no Metric is a candidate to bring up.",
	"For a budget, set Years, Growth and Discount rate. The plan then says what to buy in which year. A demand may have its own Growth, or a Forecast such as: 12; 20; 35",
	"To order optics, cards and chassis, chain them in the Catalog. A link's item has Needs at ends: 100G optic. In the sites' catalog, the optic has Provides: 100G optic and Needs: 100G port, a card has Provides: 8 x 100G port and Needs: slot, and a chassis Provides: 4 x slot.",
	"A blank is not 0. Every item needs a price, and every link a catalog, a cost or existing capacity. Type 0 for what is free.",
}

var tableNotes = map[model.Table]string{
	model.SitesTable:    "Sites: the places. It may be left empty, since links can name them.",
	model.LinksTable:    "Links: the connections that could be built or used, in both directions.",
	model.DemandsTable:  "Demands: the traffic that the network must carry.",
	model.CatalogTable:  "Catalog: the cables and equipment on offer.",
	model.SettingsTable: "Settings: for the whole network.",
}

func (t template) writeNotes() {
	t.HideGrid(notesSheet)
	t.SetPage(notesSheet, sheet.Page{})
	rows := 1 + len(templateNotes)
	for _, table := range model.Tables() {
		rows += 2 + len(table.Columns())
	}
	grid := t.NewGrid(notesSheet, rows, []float64{24, 112})
	grid.Add(30, sheet.Cell{Text: "How to fill in this workbook", Style: sheet.Title})
	for _, note := range templateNotes {
		grid.Add(18, sheet.Cell{Text: note, Span: 2, Style: sheet.Style{Wrap: true, Top: true}})
	}
	for _, table := range model.Tables() {
		grid.Add(10)
		grid.Add(20, sheet.Cell{Text: tableNotes[table], Span: 2, Style: sheet.Header})
		for _, column := range table.Columns() {
			grid.Add(0,
				sheet.Cell{Text: column.Name, Style: sheet.Style{Bold: column.Required, Top: true, Below: sheet.Hairline}},
				sheet.Cell{Text: column.Help, Style: sheet.Style{Wrap: true, Top: true, Below: sheet.Hairline}})
		}
	}
	grid.End()
}
