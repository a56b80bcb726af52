package cli

import (
	"strconv"
	"strings"

	"trunkline/app/internal/wording"
	"trunkline/model"
)

// writeYears writes each year's order in money paid, and then the cash flow.
func writeYears(out *strings.Builder, instance *model.Instance, bill *model.Bill) {
	if rows := orderRows(instance.Network, bill); len(rows) > 1 {
		writeColumns(out, "  ", 3, rows)
	} else {
		out.WriteString(nothingToBuy)
	}
	out.WriteString("\nCash flow\n")
	writeColumns(out, "  ", 1, cashFlowRows(instance, bill))
}

// moneyIfAny leaves 0 blank, so that a column with no use is left out.
func moneyIfAny(amount float64) string {
	if amount == 0 {
		return ""
	}
	return wording.Money(amount)
}

func orderRows(network *model.Network, bill *model.Bill) [][]string {
	rows := [][]string{{"Year", "Item", "Part number", "Pieces", "Km", "Paid once", "Paid monthly"}}
	names := map[int]string{}
	for i, name := range wording.ItemNames(network, bill) {
		names[bill.Lines[i].Item] = name
	}
	most := max(mostShortfalls, mostBillLines/len(bill.Years))
	for _, year := range bill.Years {
		number := strconv.Itoa(year.Year)
		add := func(label string, oneOff, monthly float64) {
			rows = append(rows, []string{number, label, "", "", "", moneyIfAny(oneOff), moneyIfAny(monthly)})
		}
		var unlisted model.BillLine
		for i, line := range year.Lines {
			if i >= most {
				unlisted.OneOff, unlisted.Monthly = unlisted.OneOff+line.OneOff, unlisted.Monthly+line.Monthly
				continue
			}
			rows = append(rows, []string{
				number, names[line.Item], network.Catalog[line.Item].PartNumber, wording.Number(float64(line.Pieces)), kmOf(line),
				wording.Money(line.OneOff), moneyIfAny(line.Monthly),
			})
		}
		if more := len(year.Lines) - most; more > 0 {
			add(wording.Count(more, "more item"), unlisted.OneOff, unlisted.Monthly)
		}
		links, sites := year.LinkCharges, year.SiteCharges
		if links.OneOff+sites.OneOff+links.Monthly+sites.Monthly > 0 {
			add("Fixed costs", links.OneOff+sites.OneOff, links.Monthly+sites.Monthly)
		}
		if year.Paid.PerUnit > 0 {
			add("Per-unit costs", year.Paid.PerUnit, 0)
		}
	}
	return rows
}

func cashFlowRows(instance *model.Instance, bill *model.Bill) [][]string {
	rows := [][]string{{"Year", "Demand (" + instance.Settings.CapacityUnit + ")", "Paid once", "12 months", wording.MoneyPaid, wording.PresentValue}}
	add := func(label, traffic string, paid model.CashFlow, present float64) {
		once, monthly := "", ""
		if bill.Monthly > 0 {
			once, monthly = wording.Money(paid.OneOff+paid.PerUnit), wording.Money(paid.Monthly)
		}
		rows = append(rows, []string{label, traffic, once, monthly, wording.Money(paid.Total()), wording.Money(present)})
	}
	var all model.CashFlow
	traffic := wording.Traffic(instance)
	for i, year := range bill.Years {
		add(strconv.Itoa(year.Year), wording.Fixed(traffic[i], wording.Decimals(traffic[i], 1, 1)), year.Paid, year.PresentValue.Total())
		all = model.CashFlow{OneOff: all.OneOff + year.Paid.OneOff, Monthly: all.Monthly + year.Paid.Monthly, PerUnit: all.PerUnit + year.Paid.PerUnit}
	}
	add("Total", "", all, bill.Total)
	return rows
}
