package export

import (
	"trunkline/app/export/internal/sheet"
	"trunkline/model"
	"trunkline/model/heading"
)

// partRow is one part of a link or site in one year.
type partRow struct {
	stock  *model.PartStock
	year   int
	bought string // on the first row of each link or site and year
}

// partRows lists the sites and then the links, each in the years in which its parts change.
func (r *report) partRows(stocks []model.PartStock) []partRow {
	var rows []partRow
	byPlace := stocksByPlace(stocks)
	for _, table := range []model.Table{model.SitesTable, model.LinksTable} {
		t := r.usageOf(table)
		for i, source := range t.sources {
			here := byPlace[model.Place{Table: table, Row: source}]
			for year := 1; year <= r.Years(); year++ {
				if !partsChange(here, year) {
					continue
				}
				bought := boughtIn(&t.usages[i], year)
				for j := range here {
					if here[j].Provided[year-1] > 0 {
						rows, bought = append(rows, partRow{&here[j], year, bought}), ""
					}
				}
			}
		}
	}
	return rows
}

func stocksByPlace(stocks []model.PartStock) map[model.Place][]model.PartStock {
	byPlace := map[model.Place][]model.PartStock{}
	for _, stock := range stocks {
		byPlace[stock.Place] = append(byPlace[stock.Place], stock)
	}
	return byPlace
}

func partsChange(stocks []model.PartStock, year int) bool {
	for _, s := range stocks {
		if year == 1 || s.Provided[year-1] != s.Provided[year-2] || s.Used[year-1] != s.Used[year-2] {
			return true
		}
	}
	return false
}

func (r *report) layOutParts(stocks []model.PartStock) {
	const totalColumn, usedColumn = "In all", "Used"
	t, rows := &r.parts, r.partRows(stocks)
	*t = sheet.Table{Name: "Parts", Rows: len(rows), Keys: 2,
		Subtitle: "The slots, ports and other parts of each site and link that the plan uses. Spare parts were there already, and what is bought provides the rest."}
	t.StartsGroup = func(row int) bool {
		return rows[row].stock.Place != rows[row-1].stock.Place || rows[row].year != rows[row-1].year
	}
	if r.phased() {
		t.Subtitle += " Each is listed for the years in which its parts change, and the counts take in all that is bought by then."
	}
	year := wholeColumn(yearColumn, func(row int) int { return rows[row].year })
	year.Omit = !r.phased()
	free := wholeColumn("Free", func(row int) int { return rows[row].stock.Free(rows[row].year) })
	free.Formula = func() string { return t.Here(totalColumn) + "-" + t.Here(usedColumn) }
	t.Add(
		sheet.Column{Name: forColumn, Text: func(row int) string { return r.usageOf(rows[row].stock.Table).noun }},
		sheet.Column{Name: placeNameColumn, Text: func(row int) string { return r.Network.Cell(rows[row].stock.Table, rows[row].stock.Row, heading.Name) }},
		year,
		sheet.Column{Name: "Part", Text: func(row int) string { return rows[row].stock.Part }},
		wholeColumn("Spare before", func(row int) int { return rows[row].stock.Spare }),
		wholeColumn(totalColumn, func(row int) int { return rows[row].stock.Provided[rows[row].year-1] }),
		wholeColumn(usedColumn, func(row int) int { return rows[row].stock.Used[rows[row].year-1] }),
		free,
		sheet.Column{Name: "To buy here", Wide: true, Text: func(row int) string { return rows[row].bought }},
	)
}
