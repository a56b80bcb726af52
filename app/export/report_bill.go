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

// crowded reports whether the bills have so many columns of money that others must stay off the page.
func (r *report) crowded() bool { return r.monthly || r.phased() }

func (r *report) layOutMaterials() {
	t, p, lines := &r.materials, &r.purchases, r.bill.Lines
	*t = sheet.Table{Name: "Bill of materials", Rows: len(lines), Keys: 2, Above: r.letterhead(), Notice: r.notice, Below: r.closing(), Checked: true}
	item := func(row int) *model.Item { return &r.Network.Catalog[lines[row].Item] }
	sumOfPurchases := func(column string) string {
		return fmt.Sprintf("SUMIF(%s,%s,%s)", p.Range(lineColumn), t.Here(lineColumn), p.Range(column))
	}
	measured := r.measuredItems()
	named := slices.ContainsFunc(lines, func(l model.BillLine) bool { return r.Network.Catalog[l.Item].Catalog != "" })
	namesDiffer := slices.EqualFunc(wording.ItemNames(r.Network, r.bill), lines, func(name string, l model.BillLine) bool { return name == r.Network.Catalog[l.Item].Name })
	spares, spareKm := r.spareColumns(nil)
	if r.phased() {
		spares, spareKm = r.spareColumns(func(column string) string {
			return fmt.Sprintf("SUMIF(%s,%s,%s)", r.orders.Range(lineColumn), t.Here(lineColumn), r.orders.Range(column))
		})
	}
	t.Add(
		counter(lineColumn),
		sheet.Column{Name: heading.Item, Text: func(row int) string { return item(row).Name }},
		sheet.Column{Name: heading.PartNumber, Text: func(row int) string { return item(row).PartNumber }},
		sheet.Column{Name: heading.Catalog, Omit: !named, Unprinted: r.crowded() && namesDiffer, Text: func(row int) string { return item(row).Catalog }},
		sheet.Column{Name: capacityColumn, Unit: r.Settings.CapacityUnit, Unprinted: r.crowded(), Number: func(row int) model.Optional { return item(row).Capacity }},
		sheet.Column{
			Name: piecesColumn, Formula: func() string { return sumOfPurchases(piecesColumn) },
			Number: func(row int) model.Optional { return model.Some(float64(lines[row].Pieces)) },
		},
		spares,
		sheet.Column{
			Name: kmColumn, Unit: "km", Kind: sheet.Distance, Omit: !p.Has(kmColumn), Formula: func() string { return sumOfPurchases(kmColumn) },
			Number: func(row int) model.Optional {
				return model.Optional{Value: lines[row].Km, Filled: measured[lines[row].Item]}
			},
		},
		spareKm,
	)
	for _, price := range itemPrices {
		t.Add(sheet.Column{
			Name: price.column, Unit: r.Settings.Currency, Kind: sheet.UnitPrice, Input: true, Omit: price.monthly && !r.monthly || price.perKm && !p.Has(kmColumn),
			Number: func(row int) model.Optional { return price.of(item(row)) },
		})
	}
	if r.phased() {
		t.Subtitle = "All that is ordered, beside the prices of year 1. Change a price in blue, or add spares under Bill by year, and every total follows. " +
			"Money paid is at the prices of the year of purchase, with any monthly payments until the plan ends."
	} else {
		t.Subtitle = "What to order. Change a figure in blue, and every total follows." + r.sparesHint()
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
		withSpares := func(column string) func() string {
			return func() string {
				return sumOfPurchases(column) + "+" + r.sparesWhere(lineColumn, t.Here(lineColumn), column)
			}
		}
		t.Add(
			r.moneyColumn(paidColumn, false, func(row int) float64 { return paid[lines[row].Item] }, withSpares(paidColumn)),
			r.moneyColumn(presentColumn, false, func(row int) float64 { return lines[row].Amount }, withSpares(presentColumn)),
		)
		return
	}
	if r.factors {
		t.Add(r.factorEffect(sumOfPurchases))
	}
	r.addAmountColumns(t, func(row int) [3]float64 {
		return [3]float64{lines[row].OneOff, lines[row].Monthly, lines[row].Amount}
	}, func(column string) string { return sumOfPurchases(column) + "+" + r.sparesHere(column) })
}

// factorEffect is what price factors add to each line, so that a buyer can check it by hand.
// It reads only the purchases and the prices, so that it makes up for nothing that is typed over.
func (r *report) factorEffect(sumOfPurchases func(column string) string) sheet.Column {
	t := &r.materials
	listed := func(price, perKm string) string {
		if !t.Has(kmColumn) {
			return sumOfPurchases(piecesColumn) + "*" + t.Here(price)
		}
		return sumOfPurchases(piecesColumn) + "*" + t.Here(price) + "+" + sumOfPurchases(kmColumn) + "*" + t.Here(perKm)
	}
	return sheet.Column{
		Name: "Added by factors", Unit: r.Settings.Currency, Kind: sheet.Money,
		Number: func(row int) model.Optional { return model.Some(r.bill.Lines[row].AddedByFactors) },
		Formula: func() string {
			effect := sumOfPurchases(amountColumn) + "-(" + listed(priceColumn, perKmColumn) + ")"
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
