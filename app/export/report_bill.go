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
	factorColumn       = heading.PriceFactor
	eachColumn         = "Price each"
	monthlyEachColumn  = "Monthly each"
)

func (r *report) layOutMaterials() {
	t, p, lines := &r.materials, &r.purchases, r.bill.Lines
	*t = sheet.Table{Name: "Bill of materials", Rows: len(lines), Keys: 2, Alert: assumptionsCaveat(r.Network),
		Subtitle: "What to order. Change a price in blue, and every total in this workbook follows."}
	if r.monthly {
		t.Subtitle += " An amount is the one-off cost plus the monthly cost over the term."
	}
	item := func(row int) *model.Item { return &r.Network.Catalog[lines[row].Item] }
	price := func(name string, omit bool, field func(*model.Item) model.Optional) sheet.Column {
		return sheet.Column{Name: name, Unit: r.Settings.Currency, Kind: sheet.UnitPrice, Input: true, Omit: omit,
			Number: func(row int) model.Optional { return field(item(row)) }}
	}
	sumOfPurchases := func(column string) string {
		return fmt.Sprintf("SUMIF(%s,%s,%s)", p.Range(lineColumn), t.Here(lineColumn), p.Range(column))
	}
	measured := map[int]bool{}
	for _, detail := range r.bill.Details {
		measured[detail.Item] = measured[detail.Item] || detail.Length.Known
	}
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
		price(priceColumn, false, func(i *model.Item) model.Optional { return i.Price }),
		price(perKmColumn, !p.Has(kmColumn), func(i *model.Item) model.Optional { return i.PricePerKm }),
		price(monthlyPriceColumn, !r.monthly, func(i *model.Item) model.Optional { return i.MonthlyPrice }),
		price(monthlyPerKmColumn, !r.monthly || !p.Has(kmColumn), func(i *model.Item) model.Optional { return i.MonthlyPricePerKm }),
	)
	if r.factors {
		t.Subtitle += " Price factors make some pieces dearer or cheaper than listed; Purchases shows where."
		t.Add(r.factorEffect())
	}
	r.addAmountColumns(t, func(row int) [3]float64 {
		return [3]float64{lines[row].OneOff, lines[row].Monthly, lines[row].Amount}
	}, sumOfPurchases)
	r.addOtherCosts()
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
		if c := usage.fixedCosts(); c != (cost{}) {
			add("Fixed costs of "+strings.ToLower(usage.Name), c)
		}
		if c := usage.perUnitCosts(); c != (cost{}) {
			add("Per-unit costs of "+strings.ToLower(usage.Name), c)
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
	lineOf := map[int]int{}
	for row, line := range r.bill.Lines {
		lineOf[line.Item] = row
	}
	names := wording.ItemNames(r.Network, r.bill)
	usage := func(row int) *usageTable { return r.usageOf(details[row].Table) }
	t.Add(
		sheet.Column{Name: lineColumn, Number: func(row int) model.Optional { return model.Some(float64(lineOf[details[row].Item] + 1)) }},
		sheet.Column{Name: heading.Item, Text: func(row int) string { return names[lineOf[details[row].Item]] }},
		sheet.Column{Name: heading.PartNumber, Text: func(row int) string { return r.Network.Catalog[details[row].Item].PartNumber }},
		sheet.Column{Name: forColumn, Text: func(row int) string { return usage(row).noun }},
		sheet.Column{Name: placeColumn, Number: func(row int) model.Optional { return model.Some(float64(usage(row).rowOf(details[row].Row) + 1)) }},
		sheet.Column{Name: "Link or site", Text: func(row int) string { return r.Network.Cell(details[row].Table, details[row].Row, heading.Name) }},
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
	r.addAmountColumns(t, func(row int) [3]float64 {
		return [3]float64{details[row].OneOff, details[row].Monthly, details[row].Amount}
	}, func(column string) string {
		if column == monthlyColumn {
			return t.Here(piecesColumn) + "*" + t.Here(monthlyEachColumn)
		}
		return t.Here(piecesColumn) + "*" + t.Here(eachColumn)
	})
	t.AddTotal("All items", append(r.amountColumns(), piecesColumn, kmColumn)...)
}

// priceOfOne looks a purchase's prices up by its line's number, so that either sheet may be sorted.
func (r *report) priceOfOne(price, perKm string) string {
	t, m := &r.purchases, &r.materials
	lookUp := func(column string) string {
		return fmt.Sprintf("INDEX(%s,MATCH(%s,%s,0))", m.Range(column), t.Here(lineColumn), m.Range(lineColumn))
	}
	each := lookUp(price)
	if t.Has(lengthColumn) {
		each += "+" + t.Here(lengthColumn) + "*" + lookUp(perKm)
	}
	if r.factors {
		return t.Here(factorColumn) + "*(" + each + ")"
	}
	return each
}
