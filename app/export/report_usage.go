package export

import (
	"fmt"
	"slices"

	"trunkline/app/export/internal/sheet"
	"trunkline/app/internal/wording"
	"trunkline/model"
	"trunkline/model/heading"
)

// The columns that formulas name.
const (
	numberColumn      = "No."
	loadColumn        = "Load"
	peakColumn        = "Peak load"
	capacityColumn    = heading.Capacity
	lengthColumn      = "Length"
	itemsColumn       = "Items"
	fixedColumn       = heading.FixedCost
	monthlyCostColumn = heading.MonthlyCost
	perUnitColumn     = heading.CostPerUnit
	costColumn        = "Cost"
)

// usageTable is the Links or the Sites sheet: a row for each that carries load, if only in a failure.
type usageTable struct {
	sheet.Table
	noun    string // "Link" or "Site"
	usages  []model.Usage
	charges model.Charges
	sources []int // each row's row in the network
	pricing func(source int) *model.Pricing
}

func fixedCost(p *model.Pricing) model.Optional        { return p.FixedCost }
func monthlyCost(p *model.Pricing) model.Optional      { return p.MonthlyCost }
func costPerUnit(p *model.Pricing) model.Optional      { return p.CostPerUnit }
func existingCapacity(p *model.Pricing) model.Optional { return p.ExistingCapacity }
func maxLoad(p *model.Pricing) model.Optional          { return p.MaxLoad }

func (r *report) newLinks() usageTable {
	return r.newUsageTable(model.LinksTable, "Link", r.plan.Links, r.bill.LinkCharges, func(i int) *model.Pricing { return &r.Network.Links[i].Pricing })
}

func (r *report) newSites() usageTable {
	return r.newUsageTable(model.SitesTable, "Site", r.plan.Sites, r.bill.SiteCharges, func(i int) *model.Pricing { return &r.Network.Sites[i].Pricing })
}

func (r *report) newUsageTable(table model.Table, noun string, usages []model.Usage, charges model.Charges, pricing func(int) *model.Pricing) usageTable {
	t := usageTable{Table: sheet.Table{Name: string(table), Keys: 2, Checked: true}, noun: noun, charges: charges, pricing: pricing}
	byName := usagesByName(usages)
	for source := range r.Network.Rows(table) {
		if usage, used := byName[r.Network.Cell(table, source, heading.Name)]; used {
			t.usages, t.sources = append(t.usages, usage), append(t.sources, source)
		}
	}
	t.Rows = len(t.usages)
	t.Add(counter(numberColumn), sheet.Column{Name: noun, Text: func(row int) string { return t.usages[row].Name }})
	return t
}

// counter numbers a table's rows. Formulas match rows by these numbers, because
// spreadsheets match names without regard to case, and take * and ? as wildcards.
func counter(name string) sheet.Column {
	return wholeColumn(name, func(row int) int { return row + 1 })
}

// rowOf returns the row that shows a link or site of the network.
func (t *usageTable) rowOf(source int) int {
	row, _ := slices.BinarySearch(t.sources, source)
	return row
}

// fills reports whether any row has this cell filled.
func (t *usageTable) fills(field func(*model.Pricing) model.Optional) bool {
	return slices.ContainsFunc(t.sources, func(source int) bool { return field(t.pricing(source)).Filled })
}

// column shows a price column of the network, where any row fills it.
func (t *usageTable) column(name, unit string, kind sheet.Kind, field func(*model.Pricing) model.Optional) sheet.Column {
	return sheet.Column{
		Name: name, Unit: unit, Kind: kind, Input: kind == sheet.UnitPrice, Omit: !t.fills(field),
		Number: func(row int) model.Optional { return field(t.pricing(t.sources[row])) },
	}
}

func (r *report) layOutLinks() {
	t := &r.links
	noun := "candidate link"
	if r.Settings.IGP() { // where a candidate is a link that is not running
		noun = "link"
	}
	t.Subtitle = fmt.Sprintf("The plan uses %s of %s. The others carry nothing and cost nothing.", wording.Number(float64(t.Rows)), wording.Count(len(r.Edges), noun))
	if r.Settings.IGP() || slices.ContainsFunc(r.Requests, func(q model.Request) bool { return q.OneWay }) {
		t.Subtitle += " A link's load is that of its busier direction."
	}
	crowded := r.Settings.IGP() && t.hasPeaks() // Configure and Purchases print the ends of the links that change
	t.Add(
		sheet.Column{Name: heading.From, Unprinted: crowded, Text: func(row int) string { return r.Network.Links[t.sources[row]].From }},
		sheet.Column{Name: heading.To, Unprinted: crowded, Text: func(row int) string { return r.Network.Links[t.sources[row]].To }},
	)
	length, source := lengthColumns(t.Rows, func(row int) model.Length { return r.Edges[t.sources[row]].Length })
	source.Unprinted = t.hasPeaks() || r.phased()
	t.Add(length, source)
	if r.Settings.IGP() {
		t.Add(metricColumn(heading.Metric, func(row int) int { return r.metrics[t.sources[row]] }))
	}
	r.addUsageColumns(t)
}

func (r *report) layOutSites() {
	t := &r.sites
	t.Subtitle = fmt.Sprintf("The plan uses %s of %s. A site's load is all the traffic that starts, passes or ends there.",
		wording.Number(float64(t.Rows)), wording.Count(len(r.Network.Sites), "site"))
	r.addUsageColumns(t)
}

// lengthColumns shows lengths where any is known, and marks those that are estimated.
func lengthColumns(rows int, length func(row int) model.Length) (km, source sheet.Column) {
	known, estimated := false, false
	for row := range rows {
		known, estimated = known || length(row).Known, estimated || length(row).Estimated
	}
	km = sheet.Column{Name: lengthColumn, Unit: "km", Kind: sheet.Distance, Omit: !known, Number: func(row int) model.Optional { return kmOf(length(row)) }}
	return km, sheet.Column{Name: "Length is", Omit: !estimated, Text: func(row int) string { return sourceOf(length(row)) }}
}

func (r *report) addUsageColumns(t *usageTable) {
	t.addLoadColumns(r.Settings.CapacityUnit, func(row int) string { return wording.Mix(t.usages[row].Items) })
	if r.phased() {
		r.addPhasedCosts(t)
		return
	}
	items := r.moneyColumn(itemsColumn, false, func(row int) float64 { return priceOf(t.usages[row].Items) }, func() string { return r.purchasesAt(t, amountColumn) })
	items.Unprinted = t.hasPeaks()
	t.Add(items)
	t.Add(t.chargeColumns(r.Settings.Currency)...)
	t.Add(r.moneyColumn(costColumn, false, func(row int) float64 { return t.usages[row].Cost }, t.costFormula))
	t.AddTotal("Total", lengthColumn, itemsColumn, fixedColumn, monthlyCostColumn, costColumn)
}

// purchasesAt adds up a column of the purchases for the link or site in a formula's row.
func (r *report) purchasesAt(t *usageTable, column string) string {
	p := &r.purchases
	return fmt.Sprintf(`SUMIFS(%s,%s,%s,%s,"%s")`, p.Range(column), p.Range(placeColumn), t.Here(numberColumn), p.Range(forColumn), t.noun)
}

func (t *usageTable) chargeColumns(currency string) []sheet.Column {
	return []sheet.Column{
		t.column(fixedColumn, currency, sheet.UnitPrice, fixedCost),
		t.column(monthlyCostColumn, currency, sheet.UnitPrice, monthlyCost),
		t.column(perUnitColumn, currency, sheet.UnitPrice, costPerUnit),
	}
}

// hasPeaks reports whether some failure raises a load.
func (t *usageTable) hasPeaks() bool {
	return slices.ContainsFunc(t.usages, func(u model.Usage) bool { return u.WorstFailure != nil })
}

func (t *usageTable) addLoadColumns(unit string, toBuy func(row int) string) {
	buys := slices.ContainsFunc(t.usages, func(u model.Usage) bool { return len(u.Items) > 0 })
	limited := slices.ContainsFunc(t.usages, func(u model.Usage) bool { return u.Capacity.Filled })
	peaks, byYear := t.hasPeaks(), t.Rows > 0 && t.usages[0].Years != nil // then Loads by year prints what to buy
	if peaks {
		t.Subtitle += " Load is with nothing failed, and peak load is in the worst single failure."
	}
	t.Add(
		sheet.Column{Name: loadColumn, Unit: unit, Number: func(row int) model.Optional { return model.Some(t.usages[row].Load) }},
		sheet.Column{Name: peakColumn, Unit: unit, Omit: !peaks, Number: func(row int) model.Optional { return model.Some(t.usages[row].Peak()) }},
		t.column(heading.MaxLoad, unit, sheet.Quantity, maxLoad),
		t.column(heading.ExistingCapacity, unit, sheet.Quantity, existingCapacity),
		sheet.Column{Name: "To buy", Omit: !buys, Unprinted: byYear, Text: toBuy},
		sheet.Column{Name: capacityColumn, Unit: unit, Omit: !limited, Number: func(row int) model.Optional { return t.usages[row].Capacity }},
		sheet.Column{
			Name: "Utilization", Kind: sheet.Share, Omit: !limited,
			Number:  func(row int) model.Optional { return t.usages[row].Utilization() },
			Formula: func() string { return t.Here(loadColumn) + "/" + t.Here(capacityColumn) },
		},
		sheet.Column{
			Name: "Peak utilization", Kind: sheet.Share, Omit: !limited || !peaks,
			Number:  func(row int) model.Optional { return t.usages[row].PeakUtilization() },
			Formula: func() string { return t.Here(peakColumn) + "/" + t.Here(capacityColumn) },
		},
	)
	if peaks {
		t.addFailureColumns(limited)
	}
}

// addFailureColumns says what decides each capacity. The worst failure has a column of its own only where that would not name it.
func (t *usageTable) addFailureColumns(limited bool) {
	unnamed := slices.ContainsFunc(t.usages, func(u model.Usage) bool {
		return u.WorstFailure != nil && (!u.WorstFailure.Sizes || !u.Capacity.Filled)
	})
	t.Add(
		sheet.Column{Name: "Worst failure", Omit: !unnamed, Unprinted: limited, Text: func(row int) string { return wording.WorstFailure(&t.usages[row]) }},
		sheet.Column{Name: "Sized by", Omit: !limited, Text: func(row int) string {
			if !t.usages[row].Capacity.Filled {
				return ""
			}
			return wording.SizedBy(&t.usages[row])
		}},
	)
}

func priceOf(items []model.Purchase) (price float64) {
	for _, item := range items {
		price += item.Amount()
	}
	return price
}

func (t *usageTable) costFormula() string {
	formula := t.Here(itemsColumn)
	if t.Has(fixedColumn) {
		formula += "+" + t.Here(fixedColumn)
	}
	if t.Has(monthlyCostColumn) {
		formula += "+" + termName + "*" + t.Here(monthlyCostColumn)
	}
	if t.Has(perUnitColumn) {
		formula += "+" + t.Here(loadColumn) + "*" + t.Here(perUnitColumn)
	}
	return formula
}
