package export

import (
	"fmt"
	"slices"
	"strings"

	"trunkline/app/export/internal/sheet"
	"trunkline/app/internal/wording"
	"trunkline/model"
	"trunkline/model/heading"
)

// The columns that formulas name.
const (
	lineColumn         = "Line"
	piecesColumn       = "Pieces"
	kmColumn           = "Total length"
	priceColumn        = heading.Price
	perKmColumn        = heading.PricePerKm
	monthlyPriceColumn = heading.MonthlyPrice
	monthlyPerKmColumn = "Monthly per km"
	forColumn          = "For"
	placeColumn        = "Link or site no."
	placeNameColumn    = "Link or site"
	factorColumn       = heading.PriceFactor
	eachColumn         = "Price each"
	monthlyEachColumn  = "Monthly each"
)

// itemPrices are the prices that an item may have.
var itemPrices = []struct {
	column         string
	monthly, perKm bool
	of             func(*model.Item) model.Optional
}{
	{priceColumn, false, false, func(i *model.Item) model.Optional { return i.Price }},
	{perKmColumn, false, true, func(i *model.Item) model.Optional { return i.PricePerKm }},
	{monthlyPriceColumn, true, false, func(i *model.Item) model.Optional { return i.MonthlyPrice }},
	{monthlyPerKmColumn, true, true, func(i *model.Item) model.Optional { return i.MonthlyPricePerKm }},
}

// lineNumbers returns each item's row in the bill of materials, by its row in the catalog.
func (r *report) lineNumbers() map[int]int {
	lineOf := map[int]int{}
	for row, line := range r.bill.Lines {
		lineOf[line.Item] = row
	}
	return lineOf
}

// measuredItems marks the rows of the catalog that are bought for some link of a known length.
func (r *report) measuredItems() map[int]bool {
	measured := map[int]bool{}
	for _, detail := range r.bill.Details {
		measured[detail.Item] = measured[detail.Item] || detail.Length.Known
	}
	return measured
}

func (r *report) layOutMaterials() {
	t, p, lines := &r.materials, &r.purchases, r.bill.Lines
	*t = sheet.Table{Name: "Bill of materials", Rows: len(lines), Keys: 2, Alert: assumptionsCaveat(r.Network),
		Subtitle: "What to order. Change a price in blue, and every total in this workbook follows."}
	switch {
	case r.phased():
		t.Subtitle = "All that is ordered in " + wording.Count(r.Years(), "year") + ", beside the prices of year 1. Change a price in blue, and every total in this workbook follows. " +
			"Money paid is at the prices of the year of purchase, with any monthly payments until the plan ends."
	case r.monthly:
		t.Subtitle += " An amount is the one-off cost plus the monthly cost over the term."
	}
	item := func(row int) *model.Item { return &r.Network.Catalog[lines[row].Item] }
	sumOfPurchases := func(column string) string {
		return fmt.Sprintf("SUMIF(%s,%s,%s)", p.Range(lineColumn), t.Here(lineColumn), p.Range(column))
	}
	measured := r.measuredItems()
	named := slices.ContainsFunc(lines, func(l model.BillLine) bool { return r.Network.Catalog[l.Item].Catalog != "" })
	t.Add(
		counter(lineColumn),
		sheet.Column{Name: heading.Item, Text: func(row int) string { return item(row).Name }},
		sheet.Column{Name: heading.PartNumber, Text: func(row int) string { return item(row).PartNumber }},
		sheet.Column{Name: heading.Catalog, Omit: !named, Text: func(row int) string { return item(row).Catalog }},
		sheet.Column{Name: capacityColumn, Unit: r.Settings.CapacityUnit, Number: func(row int) model.Optional { return item(row).Capacity }},
		sheet.Column{
			Name: piecesColumn, Formula: func() string { return sumOfPurchases(piecesColumn) },
			Number: func(row int) model.Optional { return model.Some(float64(lines[row].Pieces)) },
		},
		sheet.Column{
			Name: kmColumn, Unit: "km", Kind: sheet.Distance, Omit: !p.Has(kmColumn), Formula: func() string { return sumOfPurchases(kmColumn) },
			Number: func(row int) model.Optional {
				return model.Optional{Value: lines[row].Km, Filled: measured[lines[row].Item]}
			},
		},
	)
	for _, price := range itemPrices {
		t.Add(sheet.Column{
			Name: price.column, Unit: r.Settings.Currency, Kind: sheet.UnitPrice, Input: true, Omit: price.monthly && !r.monthly || price.perKm && !p.Has(kmColumn),
			Number: func(row int) model.Optional { return price.of(item(row)) },
		})
	}
	if r.factors {
		t.Subtitle += " Price factors make some pieces dearer or cheaper than listed; Purchases shows where."
	}
	r.addLineAmounts(sumOfPurchases)
	r.addOtherCosts()
}

// addLineAmounts ends the bill of materials' rows with what each line costs.
func (r *report) addLineAmounts(sumOfPurchases func(column string) string) {
	t, lines := &r.materials, r.bill.Lines
	if r.phased() {
		paid := map[int]float64{}
		for _, detail := range r.bill.Details {
			paid[detail.Item] += r.paidFor(detail.OneOff, detail.Monthly, detail.Year)
		}
		t.Add(
			r.moneyColumn(paidColumn, false, func(row int) float64 { return paid[lines[row].Item] }, func() string { return sumOfPurchases(paidColumn) }),
			r.moneyColumn(presentColumn, false, func(row int) float64 { return lines[row].Amount }, func() string { return sumOfPurchases(presentColumn) }),
		)
		return
	}
	if r.factors {
		t.Add(r.factorEffect())
	}
	r.addAmountColumns(t, func(row int) [3]float64 {
		return [3]float64{lines[row].OneOff, lines[row].Monthly, lines[row].Amount}
	}, sumOfPurchases)
}

// factorEffect is what price factors add to each line, so that a buyer can check it by hand.
func (r *report) factorEffect() sheet.Column {
	t := &r.materials
	listed := func(price, perKm string) string {
		if !t.Has(kmColumn) {
			return t.Here(piecesColumn) + "*" + t.Here(price)
		}
		return t.Here(piecesColumn) + "*" + t.Here(price) + "+" + t.Here(kmColumn) + "*" + t.Here(perKm)
	}
	return sheet.Column{
		Name: "Added by factors", Unit: r.Settings.Currency, Kind: sheet.Money,
		Number: func(row int) model.Optional { return model.Some(r.bill.Lines[row].AddedByFactors) },
		Formula: func() string {
			effect := t.Here(amountColumn) + "-(" + listed(priceColumn, perKmColumn) + ")"
			if r.monthly {
				effect += "-" + termName + "*(" + listed(monthlyPriceColumn, monthlyPerKmColumn) + ")"
			}
			return effect
		},
	}
}

// addOtherCosts ends the bill of materials with what is not an item, and the total.
func (r *report) addOtherCosts() {
	t, columns := &r.materials, r.amountColumns()
	add := func(label string, c cost) {
		cells, footer := map[string]sheet.Cell{}, len(t.Footers)
		for i, cell := range r.amountCells(c, func(i int) string { return t.FooterCell(footer, columns[i]) }) {
			cells[columns[i]] = cell
		}
		t.Footers = append(t.Footers, sheet.Footer{Label: label, Cells: cells})
	}
	for _, usage := range []*usageTable{&r.links, &r.sites} {
		fixed, perUnit := r.charges(usage)
		if fixed != (cost{}) {
			add("Fixed costs of "+strings.ToLower(usage.Name), fixed)
		}
		if perUnit != (cost{}) {
			add("Per-unit costs of "+strings.ToLower(usage.Name), perUnit)
		}
	}
	others := len(t.Footers)
	t.AddTotal("Total", columns...)
	total := t.Footers[others].Cells
	for _, column := range columns {
		for footer := range others {
			other := t.Footers[footer].Cells[column]
			other.Formula = t.FooterCell(footer, column)
			total[column] = addCells(total[column], other)
		}
	}
}

func (r *report) layOutPurchases() {
	t, details := &r.purchases, r.bill.Details
	*t = sheet.Table{Name: "Purchases", Rows: len(details), Keys: 2,
		Subtitle: "Where each piece goes. Prices come from the line of the bill of materials, with this link's length and any price factor in them."}
	lineOf, names := r.lineNumbers(), wording.ItemNames(r.Network, r.bill)
	usage := func(row int) *usageTable { return r.usageOf(details[row].Table) }
	t.Add(
		sheet.Column{Name: lineColumn, Number: func(row int) model.Optional { return model.Some(float64(lineOf[details[row].Item] + 1)) }},
		sheet.Column{Name: heading.Item, Text: func(row int) string { return names[lineOf[details[row].Item]] }},
		sheet.Column{Name: heading.PartNumber, Text: func(row int) string { return r.Network.Catalog[details[row].Item].PartNumber }},
		sheet.Column{Name: yearColumn, Omit: !r.phased(), Number: func(row int) model.Optional { return model.Some(float64(details[row].Year)) }},
		sheet.Column{Name: forColumn, Text: func(row int) string { return usage(row).noun }},
		sheet.Column{Name: placeColumn, Number: func(row int) model.Optional { return model.Some(float64(usage(row).rowOf(details[row].Row) + 1)) }},
		sheet.Column{Name: placeNameColumn, Text: func(row int) string { return r.Network.Cell(details[row].Table, details[row].Row, heading.Name) }},
	)
	t.Add(lengthColumns(t.Rows, func(row int) model.Length { return details[row].Length })...)
	t.Add(
		sheet.Column{Name: piecesColumn, Number: func(row int) model.Optional { return model.Some(float64(details[row].Pieces)) }},
		sheet.Column{
			Name: kmColumn, Unit: "km", Kind: sheet.Distance, Omit: !t.Has(lengthColumn),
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
