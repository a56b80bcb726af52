package export

import (
	"fmt"
	"slices"
	"strings"

	"trunkline/app/export/internal/sheet"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// shortfallCaveats says, in a few words for each kind, how much of the traffic does not get what it asks for.
func shortfallCaveats(in *model.Instance, plan *model.Plan) (caveats []string) {
	if plan.Complete() {
		return nil
	}
	traffic, all := make(map[string]float64, len(in.Requests)), 0.0
	for demand := range in.Requests {
		for year := 1; year <= in.Years(); year++ {
			amount := in.Requests[demand].AmountIn(year)
			traffic[in.Network.Demands[demand].Name] += amount
			all += amount
		}
	}
	add := func(outcome string, demands []string) {
		sum := 0.0
		for _, name := range demands {
			sum += traffic[name]
		}
		share := wording.Percent(sum / all)
		if sum < all/1000 {
			share = "under 0.1%"
		}
		if len(demands) > 0 {
			caveats = append(caveats, fmt.Sprintf("%s %s (%s of the traffic)", wording.Count(len(demands), "demand"), outcome, share))
		}
	}
	add("could not be routed", demandsOf(plan.Unrouted))
	add("could not be protected", demandsOf(plan.Unprotected))
	add("left out", plan.LeftOut)
	return caveats
}

func demandsOf(shortfalls []model.Shortfall) []string {
	names := make([]string, len(shortfalls))
	for i := range shortfalls {
		names[i] = shortfalls[i].Demand
	}
	return names
}

// alerts are what must be known before a total is signed.
func (r *report) alerts() (alerts []string) {
	if caveats := shortfallCaveats(r.Instance, r.plan); caveats != nil {
		alerts = append(alerts, strings.Join(caveats, "; ")+". See the sheet "+shortfallsSheet+".")
	}
	if slices.ContainsFunc(r.bill.Lines, func(l model.BillLine) bool { return r.Network.Catalog[l.Item].Example }) {
		alerts = append(alerts, "This plan uses invented example prices. Do not order from it.")
	}
	return alerts
}

// letterhead lets a sheet be read apart from the workbook: it has the project, the date, the term and the alerts.
func (r *report) letterhead() []sheet.Cell {
	origin := "Date: " + r.date
	if r.about.Title != "" {
		origin = "Project: " + r.about.Title + "     " + origin
	}
	lines := []sheet.Cell{{Text: origin, Style: sheet.Style{Bold: true}}, r.termLine()}
	for _, alert := range r.alerts() {
		lines = append(lines, sheet.Cell{Text: alert, Style: sheet.Alert})
	}
	return lines
}

// termLine follows the Summary's settings.
func (r *report) termLine() sheet.Cell {
	line := func(before, value, formula, after string) sheet.Cell {
		return sheet.Cell{Text: before + value + after, Formula: `"` + before + `"&` + formula + `&"` + after + `"`}
	}
	switch {
	case r.phased():
		rate := model.Some(wording.Significant(100*r.Settings.DiscountRate.Value, 12))
		return line("Term: "+wording.Count(r.Years(), "year")+". Present values are discounted at ", rate.String(), "100*"+discountName, "% a year.")
	case r.monthly:
		return line("Term: ", r.Settings.Term.String(), termName, " months. An amount is the one-off cost plus the monthly cost over the term.")
	default:
		return sheet.Cell{Text: "Term: none. Every amount is paid once."}
	}
}

// closing ends a bill with what its total rests on, and a line to sign.
func (r *report) closing() (lines []sheet.Cell) {
	const mostListed, longest = 8, 300
	if caveat := assumptionsCaveat(r.Network); caveat != "" {
		lines = append(lines, sheet.Cell{Text: caveat, Style: sheet.Alert})
	}
	add := func(text string) {
		lines = append(lines, sheet.Cell{Text: text, Style: sheet.Style{Color: sheet.Grey}})
	}
	open := r.Network.OpenAssumptions()
	for _, assumption := range open[:min(len(open), mostListed)] {
		text := []rune(model.Problem{Where: assumption.Where, Message: assumption.Message}.String())
		if len(text) > longest {
			text = append(text[:longest], '…')
		}
		add("• " + string(text))
	}
	if len(open) > mostListed {
		add("• and " + wording.Number(float64(len(open)-mostListed)) + " more")
	}
	if slices.ContainsFunc(r.bill.Details, func(d model.BillDetail) bool { return d.Length.Estimated && pricedByKm(&r.Network.Catalog[d.Item]) }) {
		add("Some prices rest on lengths that are estimated from coordinates. The sheet Links marks them.")
	}
	blank := strings.Repeat("_", 22)
	return append(lines, sheet.Cell{}, sheet.Cell{}, sheet.Cell{Text: "Approved by: " + blank + "     Signature: " + blank + "     Date: " + blank[:12]})
}

// typedOverNotice is a formula that names the sheets on which something was typed over, or else gives another.
func (r *report) typedOverNotice(otherwise string) string {
	tests := []string{sheet.TypedOver(summarySheet, summaryColumns)}
	names := []string{`IF(` + tests[0] + `,", ` + summarySheet + `","")`}
	for _, table := range r.tables() {
		if table.Checked {
			tests = append(tests, table.TypedOver())
			names = append(names, `IF(`+table.TypedOver()+`,", `+table.Name+`","")`)
		}
	}
	return fmt.Sprintf(`IF(OR(%s),"Figures were typed over (now red), or rows added or deleted, on: "&MID(%s,3,200)&". Undo that, or the totals may be wrong.",%s)`,
		strings.Join(tests, ","), strings.Join(names, "&"), otherwise)
}

// notice is the formula that stands above a total, and is blank while all is well.
func (r *report) notice() string { return r.typedOverNotice(r.sparesNotice(`""`)) }

// changeNotice is a formula that speaks up once a total is no longer the plan's. consequence leads up to the total as solved.
func (r *report) changeNotice(total, consequence string) string {
	changed := "Prices or spares"
	switch {
	case r.phased():
		changed = "Prices, rates or spares"
	case r.monthly:
		changed = "Prices, spares or the term"
	}
	return fmt.Sprintf(`IF(ABS(%s-%.4f)>0.004+%[1]s/10^9,"%[3]s were changed. %s the total as solved, %s.","")`,
		total, r.plan.TotalCost, changed, consequence, wording.Money(r.plan.TotalCost))
}
