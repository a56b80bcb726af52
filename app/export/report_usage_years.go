package export

import (
	"fmt"
	"slices"
	"strconv"

	"trunkline/app/export/internal/sheet"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// The columns of links and sites that formulas name in a report over several years.
const (
	firstYearColumn = "Used from year"
	risesColumn     = "Rises, discounted"
)

// riseColumn holds what a year adds to the highest load so far, on which the cost per unit is paid.
func riseColumn(year int) string { return "Rise in year " + strconv.Itoa(year) }

func riseIn(usage *model.Usage, year int) float64 {
	highest := 0.0
	for _, earlier := range usage.Years[:year-1] {
		highest = max(highest, earlier.Load)
	}
	return max(0, usage.Years[year-1].Load-highest)
}

// firstYearOf returns the year in which the fixed costs fall due, counted from 1.
func firstYearOf(usage *model.Usage) int {
	return 1 + slices.IndexFunc(usage.Years, func(y model.YearUsage) bool { return max(y.Load, y.PeakLoad) > 0 })
}

// addPhasedCosts ends the Links or the Sites with what each costs over several years.
func (r *report) addPhasedCosts(t *usageTable) {
	t.Subtitle += fmt.Sprintf(" Loads are the highest of any year, and capacity is that of year %d: Loads by year has each year's.", r.Years())
	t.Add(wholeColumn(firstYearColumn, func(row int) int { return firstYearOf(&t.usages[row]) }))
	t.Add(t.chargeColumns(r.Settings.Currency)...)
	if t.Has(perUnitColumn) {
		t.Subtitle += " The cost per unit is paid on each year's rise of the highest load so far."
		r.addRises(t)
	}
	total := func(column, loadColumn string, over func(oneOff, monthly, year string) string) func() string {
		return func() string {
			sum := sumOf(r.purchasesAt(t, column), over(t.HereIfAny(fixedColumn), t.HereIfAny(monthlyCostColumn), t.Here(firstYearColumn)))
			if t.Has(perUnitColumn) {
				sum += "+" + t.Here(loadColumn) + "*" + t.Here(perUnitColumn)
			}
			return sum
		}
	}
	items := r.itemsPaid(t)
	paid := func(row int) float64 {
		usage, pricing := &t.usages[row], t.pricing(t.sources[row])
		return items[row] + r.paidFor(pricing.FixedCost.Value, pricing.MonthlyCost.Value, firstYearOf(usage)) + usage.Load*pricing.CostPerUnit.Value
	}
	t.Add(
		r.moneyColumn(paidColumn, false, paid, total(paidColumn, loadColumn, r.paidFormula)),
		r.moneyColumn(presentColumn, false, func(row int) float64 { return t.usages[row].Cost }, total(presentColumn, risesColumn, r.presentFormula)),
	)
	t.AddTotal("Total", lengthColumn, fixedColumn, monthlyCostColumn, paidColumn, presentColumn)
}

// itemsPaid returns the money paid for the items of each row.
func (r *report) itemsPaid(t *usageTable) []float64 {
	paid := make([]float64, t.Rows)
	for _, detail := range r.bill.Details {
		if r.usageOf(detail.Table) == t {
			paid[t.rowOf(detail.Row)] += r.paidFor(detail.OneOff, detail.Monthly, detail.Year)
		}
	}
	return paid
}

func (r *report) addRises(t *usageTable) {
	unit := r.Settings.CapacityUnit
	for year := 1; year <= r.Years(); year++ {
		t.Add(sheet.Column{Name: riseColumn(year), Unit: unit, Unprinted: true, Number: func(row int) model.Optional { return model.Some(riseIn(&t.usages[row], year)) }})
	}
	t.Add(sheet.Column{
		Name: risesColumn, Unit: unit, Unprinted: true,
		Number: func(row int) model.Optional {
			sum := 0.0
			for _, year := range r.bill.Years {
				sum += year.Discount * riseIn(&t.usages[row], year.Year)
			}
			return model.Some(sum)
		},
		Formula: func() string { // NPV discounts its first value too
			return fmt.Sprintf("(1+%s)*NPV(%[1]s,%s:%s)", discountName, t.Here(riseColumn(1)), t.Here(riseColumn(r.Years())))
		},
	})
}

// phasedCharges adds up the fixed and monthly costs, and the costs per unit, over several years.
func (r *report) phasedCharges(t *usageTable) (fixed, perUnit cost) {
	var oneOff, monthly, units struct{ paid, present float64 }
	running := 0.0
	for _, year := range r.bill.Years {
		charges := year.SiteCharges
		if t == &r.links {
			charges = year.LinkCharges
		}
		running += monthsInYear * charges.Monthly
		oneOff.paid, oneOff.present = oneOff.paid+charges.OneOff, oneOff.present+year.Discount*charges.OneOff
		monthly.paid, monthly.present = monthly.paid+running, monthly.present+year.Discount*running
		units.paid, units.present = units.paid+charges.PerUnit, units.present+year.Discount*charges.PerUnit
	}
	first := t.Range(firstYearColumn)
	if t.Has(fixedColumn) {
		fixed.paid = formula(oneOff.paid, "SUM(%s)", t.Range(fixedColumn))
		fixed.present = formula(oneOff.present, "SUMPRODUCT(%s,%s)", t.Range(fixedColumn), discountFormula(first))
	}
	if t.Has(monthlyCostColumn) {
		each := t.Range(monthlyCostColumn)
		fixed = fixed.plus(cost{
			paid: formula(monthly.paid, "%d*SUMPRODUCT(%s,%d-%s)", monthsInYear, each, r.Years()+1, first),
			present: formula(monthly.present, `%d*SUMPRODUCT(SUMIF(%s,"<="&%s,%s),%s)`,
				monthsInYear, first, r.cashFlow.Range(yearColumn), each, r.cashFlow.Range(discountColumn)),
		})
	}
	if t.Has(perUnitColumn) {
		perUnit.paid = formula(units.paid, "SUMPRODUCT(%s,%s)", t.Range(loadColumn), t.Range(perUnitColumn))
		perUnit.present = formula(units.present, "SUMPRODUCT(%s,%s)", t.Range(risesColumn), t.Range(perUnitColumn))
	}
	return fixed, perUnit
}

// boughtIn returns what a link or site buys in one year, in words that leave the year out. A plan for one term has only year 1.
func boughtIn(usage *model.Usage, year int) string {
	var items []model.Purchase
	for _, item := range usage.Items {
		if max(1, item.Year) == year {
			item.Year = 0
			items = append(items, item)
		}
	}
	return wording.Mix(items)
}

// layOutYearlyLoads has a row for each link and site in each year.
func (r *report) layOutYearlyLoads() {
	t := &r.yearlyLoads
	*t = usageTable{Table: sheet.Table{Name: "Loads by year", Keys: 3,
		Subtitle: "Each link's and site's load in each year, and its capacity once that year's purchases are in."}}
	var nouns, bought []string
	for _, from := range []*usageTable{&r.links, &r.sites} {
		for i := range from.usages {
			for year := 1; year <= r.Years(); year++ {
				t.usages = append(t.usages, from.usages[i].In(year))
				nouns, bought = append(nouns, from.noun), append(bought, boughtIn(&from.usages[i], year))
			}
		}
	}
	t.Rows, t.StartsGroup = len(t.usages), func(row int) bool { return row%r.Years() == 0 }
	t.Add(
		sheet.Column{Name: forColumn, Text: func(row int) string { return nouns[row] }},
		sheet.Column{Name: placeNameColumn, Text: func(row int) string { return t.usages[row].Name }},
		wholeColumn(yearColumn, func(row int) int { return row%r.Years() + 1 }),
	)
	t.addLoadColumns(r.Settings.CapacityUnit, func(row int) string { return bought[row] })
}
