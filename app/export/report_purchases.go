package export

import (
	"fmt"

	"trunkline/app/export/internal/sheet"
	"trunkline/app/internal/wording"
	"trunkline/model"
	"trunkline/model/heading"
)

func (r *report) layOutPurchases() {
	t, details := &r.purchases, r.bill.Details
	*t = sheet.Table{Name: "Purchases", Rows: len(details), Keys: 2, Checked: true,
		Subtitle: "Where each piece goes. Prices come from the line of the bill of materials, with this link's length and any price factor in them."}
	lineOf, names := r.lineNumbers(), wording.ItemNames(r.Network, r.bill)
	usage := func(row int) *usageTable { return r.usageOf(details[row].Table) }
	t.Add(
		sheet.Column{Name: lineColumn, Number: func(row int) model.Optional { return model.Some(float64(lineOf[details[row].Item] + 1)) }},
		sheet.Column{Name: heading.Item, Text: func(row int) string { return names[lineOf[details[row].Item]] }},
		sheet.Column{Name: heading.PartNumber, Unprinted: r.crowded(), Text: func(row int) string { return r.Network.Catalog[details[row].Item].PartNumber }},
		sheet.Column{Name: yearColumn, Omit: !r.phased(), Number: func(row int) model.Optional { return model.Some(float64(details[row].Year)) }},
		sheet.Column{Name: forColumn, Text: func(row int) string { return usage(row).noun }},
		sheet.Column{Name: placeColumn, Unprinted: true, Number: func(row int) model.Optional { return model.Some(float64(usage(row).rowOf(details[row].Row) + 1)) }},
		sheet.Column{Name: placeNameColumn, Text: func(row int) string { return r.Network.Cell(details[row].Table, details[row].Row, heading.Name) }},
	)
	for _, end := range []string{heading.From, heading.To} {
		t.Add(sheet.Column{Name: end, Omit: len(details) == 0 || details[0].Table != model.LinksTable, Text: func(row int) string {
			if details[row].Table != model.LinksTable {
				return ""
			}
			return r.Network.Cell(model.LinksTable, details[row].Row, end)
		}})
	}
	length, source := lengthColumns(t.Rows, func(row int) model.Length { return details[row].Length })
	source.Unprinted = true
	t.Add(length, source)
	t.Add(
		sheet.Column{Name: piecesColumn, Number: func(row int) model.Optional { return model.Some(float64(details[row].Pieces)) }},
		sheet.Column{
			Name: kmColumn, Unit: "km", Kind: sheet.Distance, Omit: !t.Has(lengthColumn), Unprinted: r.crowded(),
			Formula: func() string { return t.Here(piecesColumn) + "*" + t.Here(lengthColumn) },
			Number: func(row int) model.Optional {
				return model.Optional{Value: float64(details[row].Pieces) * details[row].Length.Km, Filled: details[row].Length.Known}
			},
		},
		sheet.Column{Name: factorColumn, Input: true, Omit: !r.factors, Number: func(row int) model.Optional { return model.Some(details[row].PriceFactor) }},
		sheet.Column{
			Name: eachColumn, Unit: r.Settings.Currency, Kind: sheet.Money,
			Formula: func() string { return r.priceOfOne(priceColumn, perKmColumn) },
			Number:  func(row int) model.Optional { return model.Some(details[row].OneOff / float64(details[row].Pieces)) },
		},
		sheet.Column{
			Name: monthlyEachColumn, Unit: r.Settings.Currency, Kind: sheet.Money, Omit: !r.monthly,
			Formula: func() string { return r.priceOfOne(monthlyPriceColumn, monthlyPerKmColumn) },
			Number:  func(row int) model.Optional { return model.Some(details[row].Monthly / float64(details[row].Pieces)) },
		},
	)
	r.addPurchaseAmounts()
	t.AddTotal("All items", append(r.amountColumns(), oneOffColumn, monthlyColumn, piecesColumn, kmColumn)...)
}

func (r *report) addPurchaseAmounts() {
	t, details := &r.purchases, r.bill.Details
	allPieces := func(column string) string {
		if column == monthlyColumn {
			return t.Here(piecesColumn) + "*" + t.Here(monthlyEachColumn)
		}
		return t.Here(piecesColumn) + "*" + t.Here(eachColumn)
	}
	if !r.phased() {
		r.addAmountColumns(t, func(row int) [3]float64 {
			return [3]float64{details[row].OneOff, details[row].Monthly, details[row].Amount}
		}, allPieces)
		return
	}
	t.Subtitle += " They are those of the year of purchase. Only the present value is discounted."
	over := func(formula func(oneOff, monthly, year string) string) func() string {
		return func() string { return formula(t.Here(oneOffColumn), t.HereIfAny(monthlyColumn), t.Here(yearColumn)) }
	}
	paid := func(row int) float64 { return r.paidFor(details[row].OneOff, details[row].Monthly, details[row].Year) }
	t.Add(
		r.moneyColumn(oneOffColumn, false, func(row int) float64 { return details[row].OneOff }, func() string { return allPieces(oneOffColumn) }),
		r.moneyColumn(monthlyColumn, !r.monthly, func(row int) float64 { return details[row].Monthly }, func() string { return allPieces(monthlyColumn) }),
		r.moneyColumn(paidColumn, false, paid, over(r.paidFormula)),
		r.moneyColumn(presentColumn, false, func(row int) float64 { return details[row].Amount }, over(r.presentFormula)),
	)
}

// listed looks up the price of a row's line by its number, so that either sheet may be sorted.
func (r *report) listed(t *sheet.Table, price string) string {
	m := &r.materials
	return fmt.Sprintf("INDEX(%s,MATCH(%s,%s,0))", m.Range(price), t.Here(lineColumn), m.Range(lineColumn))
}

// priceOfOne is the price of one piece of a purchase, with its length, factor and year in it.
func (r *report) priceOfOne(price, perKm string) string {
	t, factors := &r.purchases, ""
	each := r.listed(t, price)
	if t.Has(lengthColumn) {
		each += "+" + t.Here(lengthColumn) + "*" + r.listed(t, perKm)
	}
	if r.factors {
		factors += t.Here(factorColumn) + "*"
	}
	if r.phased() {
		factors += erosionFormula(t.Here(yearColumn)) + "*"
	}
	if factors == "" {
		return each
	}
	return factors + "(" + each + ")"
}
