package export

import (
	"fmt"

	"trunkline/app/export/internal/sheet"
	"trunkline/model"
)

// termName is the workbook's name for the Summary's cell with the term in months.
const termName = "Term"

// The columns of amounts. For one term without monthly costs there is only the last.
const (
	oneOffColumn  = "One-off"
	monthlyColumn = "Monthly"
	amountColumn  = "Amount"
)

// cost is a sum of money in the two parts that a report shows. A part that cannot arise is a blank cell.
type cost struct {
	oneOff, monthly sheet.Cell // for one term
	paid, present   sheet.Cell // over several years
}

func formula(value float64, format string, references ...any) sheet.Cell {
	return sheet.Cell{Number: model.Some(value), Formula: fmt.Sprintf(format, references...)}
}

func (c cost) plus(d cost) cost {
	return cost{addCells(c.oneOff, d.oneOff), addCells(c.monthly, d.monthly), addCells(c.paid, d.paid), addCells(c.present, d.present)}
}

func addCells(a, b sheet.Cell) sheet.Cell {
	switch {
	case a.Formula == "":
		return b
	case b.Formula == "":
		return a
	default:
		return formula(a.Number.Value+b.Number.Value, "%s+%s", a.Formula, b.Formula)
	}
}

// amountColumns names the columns that the report has for a cost.
func (r *report) amountColumns() []string {
	if r.phased() {
		return []string{paidColumn, presentColumn}
	}
	if r.monthly {
		return []string{oneOffColumn, monthlyColumn, amountColumn}
	}
	return []string{amountColumn}
}

// amountCells returns a cost's cells for [report.amountColumns]. at refers to them by their index.
func (r *report) amountCells(c cost, at func(index int) string) []sheet.Cell {
	if r.phased() {
		c.paid.Number.Filled, c.present.Number.Filled = true, true
		return []sheet.Cell{c.paid, c.present}
	}
	c.oneOff.Number.Filled, c.monthly.Number.Filled = true, true
	if !r.monthly {
		return []sheet.Cell{c.oneOff}
	}
	amount := c.oneOff.Number.Value + r.Settings.Term.Value*c.monthly.Number.Value
	return []sheet.Cell{c.oneOff, c.monthly, formula(amount, "%s+%s*%s", at(0), termName, at(1))}
}

// addAmountColumns gives a table for one term the columns of [report.amountColumns]. formulaOf
// gives the one-off or the monthly one, whose name it is told.
func (r *report) addAmountColumns(t *sheet.Table, amounts func(row int) [3]float64, formulaOf func(column string) string) {
	for i, name := range r.amountColumns() {
		column := sheet.Column{
			Name: name, Unit: r.Settings.Currency, Kind: sheet.Money,
			Number:  func(row int) model.Optional { return model.Some(amounts(row)[i]) },
			Formula: func() string { return formulaOf(name) },
		}
		if r.monthly && name == amountColumn {
			column.Formula = func() string { return t.Here(oneOffColumn) + "+" + termName + "*" + t.Here(monthlyColumn) }
		}
		t.Add(column)
	}
}

// itemCosts adds up the purchases for links or for sites.
func (r *report) itemCosts(table model.Table) (c cost) {
	var oneOff, monthly, paid, present float64
	for _, detail := range r.bill.Details {
		if detail.Table == table {
			oneOff, monthly = oneOff+detail.OneOff, monthly+detail.Monthly
			paid, present = paid+r.paidFor(detail.OneOff, detail.Monthly, detail.Year), present+detail.Amount
		}
	}
	sum := func(value float64, column string) sheet.Cell {
		return formula(value, `SUMIF(%s,"%s",%s)`, r.purchases.Range(forColumn), r.usageOf(table).noun, r.purchases.Range(column))
	}
	if r.phased() {
		return cost{paid: sum(paid, paidColumn), present: sum(present, presentColumn)}
	}
	c.oneOff = sum(oneOff, r.amountColumns()[0])
	if r.monthly {
		c.monthly = sum(monthly, monthlyColumn)
	}
	return c
}

// charges adds up the costs of links or of sites that are not for items.
func (r *report) charges(t *usageTable) (fixed, perUnit cost) {
	if r.phased() {
		return r.phasedCharges(t)
	}
	if t.Has(fixedColumn) {
		fixed.oneOff = t.Sum(fixedColumn)
	}
	if t.Has(monthlyCostColumn) {
		fixed.monthly = t.Sum(monthlyCostColumn)
	}
	if t.Has(perUnitColumn) {
		perUnit.oneOff = formula(t.charges.PerUnit, "SUMPRODUCT(%s,%s)", t.Range(loadColumn), t.Range(perUnitColumn))
	}
	return fixed, perUnit
}

func (r *report) usageOf(table model.Table) *usageTable {
	if table == model.LinksTable {
		return &r.links
	}
	return &r.sites
}
