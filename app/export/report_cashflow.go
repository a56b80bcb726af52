package export

import (
	"fmt"
	"strings"

	"trunkline/app/export/internal/sheet"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// The workbook's names for the Summary's cells with the yearly rates.
const (
	discountName = "DiscountRate"
	erosionName  = "PriceErosion"
)

// The columns that formulas name in a report over several years.
const (
	yearColumn     = "Year"
	paidColumn     = wording.MoneyPaid
	presentColumn  = wording.PresentValue
	discountColumn = "Discount factor"
)

const monthsInYear = 12

func (r *report) phased() bool { return r.Years() > 1 }

// paidFor returns all the money that an order of some year costs until the plan ends.
func (r *report) paidFor(oneOff, monthly float64, year int) float64 {
	return oneOff + float64(monthsInYear*(r.Years()+1-year))*monthly
}

// paidFormula is [report.paidFor] over references, of which monthly may be blank.
func (r *report) paidFormula(oneOff, monthly, year string) string {
	if monthly == "" {
		return oneOff
	}
	return sumOf(oneOff, fmt.Sprintf("%d*(%d-%s)*%s", monthsInYear, r.Years()+1, year, monthly))
}

// presentFormula is the present value of the same payments. Either amount may be blank.
func (r *report) presentFormula(oneOff, monthly, year string) string {
	if oneOff != "" {
		oneOff += "*" + discountFormula(year)
	}
	if monthly != "" {
		monthly += fmt.Sprintf(`*%d*SUMIF(%s,">="&%s,%s)`, monthsInYear, r.cashFlow.Range(yearColumn), year, r.cashFlow.Range(discountColumn))
	}
	return sumOf(oneOff, monthly)
}

func discountFormula(year string) string { return "(1+" + discountName + ")^(1-" + year + ")" }

// erosionFormula is what is left of a catalog's price in a year.
func erosionFormula(year string) string { return "(1-" + erosionName + ")^(" + year + "-1)" }

// sumOf adds the terms that are not blank.
func sumOf(terms ...string) string {
	sum := ""
	for _, term := range terms {
		if term != "" {
			sum += "+" + term
		}
	}
	return strings.TrimPrefix(sum, "+")
}

func (r *report) moneyColumn(name string, omit bool, amount func(row int) float64, formula func() string) sheet.Column {
	return sheet.Column{Name: name, Unit: r.Settings.Currency, Kind: sheet.Money, Omit: omit, Formula: formula,
		Number: func(row int) model.Optional { return model.Some(amount(row)) }}
}

func wholeColumn(name string, number func(row int) int) sheet.Column {
	return sheet.Column{Name: name, Number: func(row int) model.Optional { return model.Some(float64(number(row))) }}
}

func (r *report) layOutCashFlow() {
	const perUnitPaid, fixedPaid, monthlyPaid = "Per-unit costs", "Fixed costs", "Monthly payments"
	t, p, years := &r.cashFlow, &r.purchases, r.bill.Years
	*t = sheet.Table{Name: "Cash flow", Rows: len(years), Keys: 1, Above: r.letterhead(), Notice: r.notice, Checked: true,
		Subtitle: "What is paid in each year, and what that is worth in year 1. Budget for the money paid, and compare plans by present value. " +
			"The discount rate is on the Summary: change it there, and the same purchases are valued again."}
	if caveat := assumptionsCaveat(r.Network); caveat != "" {
		t.Below = []sheet.Cell{{Text: caveat, Style: sheet.Alert}}
	}
	if r.monthly {
		t.Subtitle += " Monthly payments are twelve months of all that has been bought or begun so far."
	}
	anyHas := func(column string) bool { return r.links.Has(column) || r.sites.Has(column) }
	overBoth := func(column string, term func(u *usageTable) string) (sum string) {
		for _, u := range []*usageTable{&r.links, &r.sites} {
			if u.Has(column) {
				sum = sumOf(sum, term(u))
			}
		}
		return sum
	}
	due := func(column, test string) string {
		return overBoth(column, func(u *usageTable) string {
			return fmt.Sprintf("SUMIF(%s,%s,%s)", u.Range(firstYearColumn), test, u.Range(column))
		})
	}
	fixed := func(row int) float64 { return years[row].LinkCharges.OneOff + years[row].SiteCharges.OneOff }
	items := func(row int) (sum float64) {
		for _, line := range years[row].Lines {
			sum += line.OneOff
		}
		return sum
	}
	traffic := wording.Traffic(r.Instance)
	t.Add(
		counter(yearColumn),
		sheet.Column{Name: "Demand", Unit: r.Settings.CapacityUnit, Kind: sheet.Distance, Number: func(row int) model.Optional { return model.Some(traffic[row]) }},
		r.moneyColumn(itemsColumn, false, items, func() string {
			return fmt.Sprintf("SUMIF(%s,%s,%s)", p.Range(yearColumn), t.Here(yearColumn), p.Range(oneOffColumn)) + "+" + r.sparesWhere(yearColumn, t.Here(yearColumn), oneOffColumn)
		}),
		r.moneyColumn(fixedPaid, !anyHas(fixedColumn), fixed, func() string { return due(fixedColumn, t.Here(yearColumn)) }),
		r.moneyColumn(perUnitPaid, !anyHas(perUnitColumn), func(row int) float64 { return years[row].Paid.PerUnit }, func() string {
			return overBoth(perUnitColumn, func(u *usageTable) string {
				return fmt.Sprintf("SUMPRODUCT(INDEX(%s,0,%s),%s)", u.Block(riseColumn(1), riseColumn(len(years))), t.Here(yearColumn), u.Range(perUnitColumn))
			})
		}),
		r.moneyColumn(monthlyPaid, !r.monthly, func(row int) float64 { return years[row].Paid.Monthly }, func() string {
			soFar := `"<="&` + t.Here(yearColumn)
			ofItems := fmt.Sprintf("SUMIF(%s,%s,%s)", p.Range(yearColumn), soFar, p.Range(monthlyColumn))
			return fmt.Sprintf("%d*(%s)", monthsInYear, sumOf(ofItems, r.sparesWhere(yearColumn, soFar, monthlyColumn), due(monthlyCostColumn, soFar)))
		}),
		r.moneyColumn(paidColumn, false, func(row int) float64 { return years[row].Paid.Total() }, func() string {
			return sumOf(t.Here(itemsColumn), t.HereIfAny(fixedPaid), t.HereIfAny(perUnitPaid), t.HereIfAny(monthlyPaid))
		}),
		sheet.Column{
			Name: discountColumn, Kind: sheet.Factor, Formula: func() string { return discountFormula(t.Here(yearColumn)) },
			Number: func(row int) model.Optional { return model.Some(years[row].Discount) },
		},
		r.moneyColumn(presentColumn, false, func(row int) float64 { return years[row].PresentValue.Total() }, func() string {
			return t.Here(paidColumn) + "*" + t.Here(discountColumn)
		}),
	)
	t.AddTotal("Total", itemsColumn, fixedPaid, perUnitPaid, monthlyPaid, paidColumn, presentColumn)
}
