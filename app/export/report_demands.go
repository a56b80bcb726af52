package export

import (
	"cmp"
	"slices"

	"trunkline/app/export/internal/sheet"
	"trunkline/model"
)

// layOutDemandCosts has a row for each demand with a route. Its costs are numbers, as solved: to follow
// the prices, it would need a row for each demand on each link and site.
func (r *report) layOutDemandCosts(costs []model.DemandCost) {
	const linksColumn, sitesColumn, shareColumn = "For links", "For sites", "Share"
	routed := make(map[string]bool, len(r.plan.Routes))
	for i := range r.plan.Routes {
		routed[r.plan.Routes[i].Demand] = true
	}
	var rows []int
	for demand := range costs {
		if routed[r.Network.Demands[demand].Name] {
			rows = append(rows, demand)
		}
	}
	t, total, perUnit := &r.demandCosts, costColumn, "Cost per "+r.Settings.CapacityUnit
	*t = sheet.Table{Name: "Cost by demand", Rows: len(rows), Keys: 1, Above: r.letterhead(),
		Subtitle: "Each link's and site's cost, divided among the demands on it by their traffic there. Dropping a demand would usually save less than its part."}
	if slices.ContainsFunc(r.Requests, func(q model.Request) bool { return q.Protected() }) {
		t.Subtitle += " A protected demand also pays for the capacity that is kept for it."
	}
	if r.phased() {
		total, perUnit = presentColumn, "Per "+r.Settings.CapacityUnit+" and year"
		t.Subtitle += " Costs are present values. Charging the last column for each year's traffic pays them back."
	}
	t.Notice = func() string {
		billed := r.materials.LastFooter(r.amountColumns()[len(r.amountColumns())-1])
		return r.typedOverNotice(r.changeNotice(billed, "These costs add up to"))
	}
	t.Checked = len(rows) <= mostCheckedDemands
	money := func(name string, omit bool, amount func(model.DemandCost) float64) sheet.Column {
		return r.moneyColumn(name, omit, func(row int) float64 { return amount(costs[rows[row]]) }, nil)
	}
	apart, paidApart := slices.ContainsFunc(costs, func(c model.DemandCost) bool { return c.Sites > 0 }), r.monthly && !r.phased()
	t.Add(r.demandColumns(func(row int) int { return rows[row] })...)
	t.Add(r.trafficColumns(func(row, year int) model.Optional { return model.Some(r.Requests[rows[row]].AmountIn(year)) })...)
	t.Add(
		money(linksColumn, !apart, func(c model.DemandCost) float64 { return c.Links }),
		money(sitesColumn, !apart, func(c model.DemandCost) float64 { return c.Sites }),
		money(oneOffColumn, !paidApart, func(c model.DemandCost) float64 { return c.OneOff }),
		money(monthlyColumn, !paidApart, func(c model.DemandCost) float64 { return c.Monthly }),
		money(total, false, model.DemandCost.Total),
		sheet.Column{Name: shareColumn, Kind: sheet.Share, Number: func(row int) model.Optional {
			return model.Some(costs[rows[row]].Total() / cmp.Or(r.plan.TotalCost, 1))
		}},
		sheet.Column{Name: perUnit, Unit: r.Settings.Currency, Kind: sheet.Rate, Number: func(row int) model.Optional {
			return model.Some(costs[rows[row]].Total() / cmp.Or(r.discountedTraffic(rows[row]), 1))
		}},
	)
	t.AddTotal("Total", linksColumn, sitesColumn, oneOffColumn, monthlyColumn, total, shareColumn)
}

// mostCheckedDemands keeps the workbook of a large network quick to open. No other total rests on these rows.
const mostCheckedDemands = 5000

// discountedTraffic adds up a demand's traffic of all years, each counted as a payment in that year is.
func (r *report) discountedTraffic(demand int) (traffic float64) {
	if !r.phased() {
		return r.Requests[demand].Amount
	}
	for _, year := range r.bill.Years {
		traffic += year.Discount * r.Requests[demand].AmountIn(year.Year)
	}
	return traffic
}
