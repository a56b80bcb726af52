package export

import (
	"fmt"
	"slices"

	"trunkline/app/export/internal/sheet"
	"trunkline/model"
)

// The columns in which a buyer adds to an order. Spares belong to no link or site, so they are at list price.
const (
	sparesColumn  = "Spares"
	spareKmColumn = "Spare length"
)

// ofSpares names the column of the Bill by year that has the spares' part of an amount.
func ofSpares(column string) string { return column + " of spares" }

func pricedByKm(item *model.Item) bool {
	return item.PricePerKm.Value > 0 || item.MonthlyPricePerKm.Value > 0
}

// sparesTable returns the bill that spares are typed into.
func (r *report) sparesTable() *sheet.Table {
	if r.phased() {
		return &r.orders
	}
	return &r.materials
}

// spareColumns returns the columns of pieces and of length. Where they are not typed, sum gives their formulas.
func (r *report) spareColumns(sum func(column string) string) (pieces, km sheet.Column) {
	byKm := r.purchases.Has(kmColumn) && slices.ContainsFunc(r.bill.Lines, func(l model.BillLine) bool { return pricedByKm(&r.Network.Catalog[l.Item]) })
	none := func(int) model.Optional { return model.Some(0) }
	pieces = sheet.Column{Name: sparesColumn, Kind: sheet.Count, Input: sum == nil, Number: none}
	km = sheet.Column{Name: spareKmColumn, Unit: "km", Kind: sheet.Distance, Input: sum == nil, Omit: !byKm, Number: none}
	if sum != nil {
		pieces.Formula = func() string { return sum(sparesColumn) }
		km.Formula = func() string { return sum(spareKmColumn) }
	}
	return pieces, km
}

// pricesOf names the prices, by the piece and by the km, that make up a monthly or a one-off amount.
func pricesOf(amount string) (price, perKm string) {
	if amount == monthlyColumn {
		return monthlyPriceColumn, monthlyPerKmColumn
	}
	return priceColumn, perKmColumn
}

// sparesFormula prices the spares. product has two verbs, for a quantity and its price, which refer names.
func (r *report) sparesFormula(amount, product string, refer func(column string) string) string {
	price, perKm := pricesOf(amount)
	formula := fmt.Sprintf(product, refer(sparesColumn), refer(price))
	if r.sparesTable().Has(spareKmColumn) {
		formula += "+" + fmt.Sprintf(product, refer(spareKmColumn), refer(perKm))
	}
	return formula
}

// sparesHere is the monthly or the one-off cost of the spares in a formula's row.
func (r *report) sparesHere(amount string) string {
	return r.sparesFormula(amount, "%s*%s", r.sparesTable().Here)
}

// sparesWhere adds up, over several years, the spares' part of an amount in the rows whose key passes a test.
func (r *report) sparesWhere(key, test, amount string) string {
	return fmt.Sprintf("SUMIF(%s,%s,%s)", r.orders.Range(key), test, r.orders.Range(ofSpares(amount)))
}

// addSpareAmounts gives the Bill by year the amounts that the other sheets take from it.
func (r *report) addSpareAmounts() {
	t := &r.orders
	add := func(amount string, formula func() string) {
		column := r.moneyColumn(ofSpares(amount), amount == monthlyColumn && !r.monthly, func(int) float64 { return 0 }, formula)
		column.Unprinted = true
		t.Add(column)
	}
	over := func(formula func(oneOff, monthly, year string) string) func() string {
		return func() string {
			return formula(t.Here(ofSpares(oneOffColumn)), t.HereIfAny(ofSpares(monthlyColumn)), t.Here(yearColumn))
		}
	}
	add(oneOffColumn, func() string { return r.sparesHere(oneOffColumn) })
	add(monthlyColumn, func() string { return r.sparesHere(monthlyColumn) })
	add(paidColumn, over(r.paidFormula))
	add(presentColumn, over(r.presentFormula))
}

// sparesCost is what all spares cost.
func (r *report) sparesCost() (c cost) {
	t := r.sparesTable()
	if r.phased() {
		return cost{paid: t.Sum(ofSpares(paidColumn)), present: t.Sum(ofSpares(presentColumn))}
	}
	sum := func(amount string) sheet.Cell {
		return sheet.Cell{Number: model.Some(0), Formula: r.sparesFormula(amount, "SUMPRODUCT(%s,%s)", t.Range)}
	}
	c.oneOff = sum(oneOffColumn)
	if r.monthly {
		c.monthly = sum(monthlyColumn)
	}
	return c
}

// sparesHint tells the buyer how to add spares.
func (r *report) sparesHint() string {
	if r.sparesTable().Has(spareKmColumn) {
		return " Spares are at list price: type their pieces, and their whole length if they are priced by the km."
	}
	return " Spares are at list price."
}

// sparesNotice is a formula that speaks up for spares which cost nothing for want of a length, or else gives another.
func (r *report) sparesNotice(otherwise string) string {
	t := r.sparesTable()
	if !t.Has(spareKmColumn) {
		return otherwise
	}
	each, perKm := t.Range(priceColumn), t.Range(perKmColumn)
	if r.monthly {
		each, perKm = each+"+"+t.Range(monthlyPriceColumn), perKm+"+"+t.Range(monthlyPerKmColumn)
	}
	return fmt.Sprintf(`IF(SUMPRODUCT((%s>0)*(%s=0)*(%s=0)*(%s>0))>0,"Some spares are priced only by the km, and cost nothing until you type their %s.",%s)`,
		t.Range(sparesColumn), t.Range(spareKmColumn), each, perKm, spareKmColumn, otherwise)
}
