package export

import (
	"fmt"

	"trunkline/app/export/internal/sheet"
	"trunkline/app/internal/wording"
	"trunkline/model"
	"trunkline/model/heading"
)

// yearLine is the pieces of one item that are ordered in one year.
type yearLine struct {
	model.BillLine
	year *model.BillYear
}

// layOutOrders lists each year's bill, at that year's prices.
func (r *report) layOutOrders() {
	var rows []yearLine
	for i := range r.bill.Years {
		for _, line := range r.bill.Years[i].Lines {
			rows = append(rows, yearLine{line, &r.bill.Years[i]})
		}
	}
	t, p, m := &r.orders, &r.purchases, &r.materials
	*t = sheet.Table{Name: "Bill by year", Rows: len(rows), Keys: 3, Above: r.letterhead(), Notice: r.notice, Below: r.closing(), Checked: true,
		Subtitle: "What to order in each year, at that year's prices. Every amount is money paid, with no discount. Costs that are not for items are under Cash flow."}
	t.StartsGroup = func(row int) bool { return rows[row].year != rows[row-1].year }
	if r.factors {
		t.Subtitle += " Price factors make some pieces dearer or cheaper than listed; Purchases shows where."
	}
	lineOf, names, measured := r.lineNumbers(), wording.ItemNames(r.Network, r.bill), r.measuredItems()
	item := func(row int) *model.Item { return &r.Network.Catalog[rows[row].Item] }
	sumOfPurchases := func(column string) func() string {
		return func() string {
			return fmt.Sprintf("SUMIFS(%s,%s,%s,%s,%s)", p.Range(column), p.Range(lineColumn), t.Here(lineColumn), p.Range(yearColumn), t.Here(yearColumn))
		}
	}
	pieces := wholeColumn(piecesColumn, func(row int) int { return rows[row].Pieces })
	pieces.Formula = sumOfPurchases(piecesColumn)
	spares, spareKm := r.spareColumns(nil)
	t.Add(
		wholeColumn(yearColumn, func(row int) int { return rows[row].year.Year }),
		wholeColumn(lineColumn, func(row int) int { return lineOf[rows[row].Item] + 1 }),
		sheet.Column{Name: heading.Item, Text: func(row int) string { return names[lineOf[rows[row].Item]] }},
		sheet.Column{Name: heading.PartNumber, Text: func(row int) string { return item(row).PartNumber }},
		pieces,
		spares,
		sheet.Column{
			Name: kmColumn, Unit: "km", Kind: sheet.Distance, Omit: !p.Has(kmColumn), Formula: sumOfPurchases(kmColumn),
			Number: func(row int) model.Optional {
				return model.Optional{Value: rows[row].Km, Filled: measured[rows[row].Item]}
			},
		},
		spareKm,
	)
	t.Subtitle += r.sparesHint()
	for _, price := range itemPrices {
		kind := sheet.Money
		if price.perKm {
			kind = sheet.UnitPrice
		}
		t.Add(sheet.Column{
			Name: price.column, Unit: r.Settings.Currency, Kind: kind, Omit: !m.Has(price.column),
			Formula: func() string { return r.listed(t, price.column) + "*" + erosionFormula(t.Here(yearColumn)) },
			// A blank price shows as 0, so that it follows one that is typed into the bill of materials.
			Number: func(row int) model.Optional { return model.Some(price.of(item(row)).Value * rows[row].year.PriceShare) },
		})
	}
	r.addSpareAmounts()
	withSpares := func(column string) func() string {
		return func() string { return sumOfPurchases(column)() + "+" + t.Here(ofSpares(column)) }
	}
	t.Add(
		r.moneyColumn(oneOffColumn, false, func(row int) float64 { return rows[row].OneOff }, withSpares(oneOffColumn)),
		r.moneyColumn(monthlyColumn, !r.monthly, func(row int) float64 { return rows[row].Monthly }, withSpares(monthlyColumn)),
	)
	for _, year := range r.bill.Years {
		var oneOff, monthly float64
		for _, line := range year.Lines {
			oneOff, monthly = oneOff+line.OneOff, monthly+line.Monthly
		}
		cells := map[string]sheet.Cell{}
		for column, sum := range map[string]float64{oneOffColumn: oneOff, monthlyColumn: monthly} {
			if t.Has(column) {
				cells[column] = formula(sum, "SUMIF(%s,%d,%s)", t.Range(yearColumn), year.Year, t.Range(column))
			}
		}
		t.Footers = append(t.Footers, sheet.Footer{Label: wording.Year(year.Year), Cells: cells})
	}
	t.AddTotal("All years", oneOffColumn, monthlyColumn)
}
