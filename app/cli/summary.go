package cli

import (
	"fmt"
	"slices"
	"strings"

	"trunkline/app/internal/wording"
	"trunkline/model"
)

// The summary is for reading, so long lists are cut. The report and the JSON have them whole.
const (
	mostBillLines  = 100
	mostShortfalls = 10
)

// summarize returns what "solve" prints.
func summarize(network *model.Network, plan *model.Plan) (string, error) {
	instance, err := model.Compile(network)
	if err != nil {
		return "", err
	}
	bill, err := instance.Bill(plan)
	if err != nil {
		return "", err
	}
	worstCut, err := worstCutOf(instance, plan)
	if err != nil {
		return "", err
	}
	var out strings.Builder
	out.WriteString("Bill of materials\n")
	writeColumns(&out, "  ", 2, billRows(network, bill))
	writeShortfalls(&out, "Not routed", plan.Unrouted)
	writeShortfalls(&out, "Not protected", plan.Unprotected)
	out.WriteString("\n")
	writeColumns(&out, "", 2, facts(instance, plan, bill, worstCut))
	return out.String(), nil
}

// worstCutOf says how well a plan survives, if it was asked to.
func worstCutOf(instance *model.Instance, plan *model.Plan) (string, error) {
	if !slices.ContainsFunc(instance.Requests, func(r model.Request) bool { return r.Protected() }) {
		return "", nil
	}
	failures, err := instance.Failures(plan)
	return wording.WorstCut(failures, instance.Settings.CapacityUnit), err
}

func billRows(network *model.Network, bill *model.Bill) [][]string {
	rows := [][]string{{"Item", "Part number", "Pieces", "Km", "Amount"}}
	add := func(label string, amount float64) {
		rows = append(rows, []string{label, "", "", "", wording.Money(amount)})
	}
	names, unlisted := wording.ItemNames(network, bill), 0.0
	for i, line := range bill.Lines {
		if i >= mostBillLines {
			unlisted += line.Amount
			continue
		}
		km := ""
		if line.Km > 0 {
			km = wording.Fixed(line.Km, 1)
		}
		rows = append(rows, []string{
			names[i], network.Catalog[line.Item].PartNumber, wording.Number(float64(line.Pieces)), km, wording.Money(line.Amount),
		})
	}
	if more := len(bill.Lines) - mostBillLines; more > 0 {
		add(wording.Count(more, "more item"), unlisted)
	}
	if bill.Fixed > 0 {
		add("Fixed costs", bill.Fixed)
	}
	if bill.PerUnit > 0 {
		add("Per-unit costs", bill.PerUnit)
	}
	add("Total", bill.Total)
	return rows
}

func writeShortfalls(out *strings.Builder, heading string, shortfalls []model.Shortfall) {
	if len(shortfalls) == 0 {
		return
	}
	fmt.Fprintf(out, "\n%s\n", heading)
	for _, shortfall := range shortfalls[:min(len(shortfalls), mostShortfalls)] {
		fmt.Fprintf(out, "  %s\n", printable(shortfall.Demand+": "+shortfall.Reason))
	}
	if more := len(shortfalls) - mostShortfalls; more > 0 {
		fmt.Fprintf(out, "  and %s more, which the report and the JSON list\n", wording.Number(float64(more)))
	}
}

func facts(instance *model.Instance, plan *model.Plan, bill *model.Bill, worstCut string) [][]string {
	settings := instance.Settings
	money := func(amount float64) string { return strings.TrimSpace(wording.Money(amount) + " " + settings.Currency) }
	total, saving, quality := money(plan.TotalCost), "", plan.Quality()
	if bill.Monthly > 0 {
		total += fmt.Sprintf(": %s once, and %s a month for %s months", wording.Money(bill.OneOff), wording.Money(bill.Monthly), settings.Term)
	}
	if open := wording.OpenAssumptions(instance.Network); open != "" {
		total += " (" + open + ")"
	}
	if amount, share, ok := plan.Saving(); ok && plan.Solver != "shortest-path" {
		saving = fmt.Sprintf("%s (%s) on shortest-path routing, which costs %s", money(amount), wording.Percent(share), wording.Money(plan.BaselineCost.Value))
	}
	if quality != "" && !plan.Optimal() {
		quality += " (lower bound " + wording.Money(plan.LowerBound.Value) + ")"
	}
	demands, served := wording.CoverageOf(instance.Network, plan).String(), ""
	if len(plan.LeftOut) > 0 {
		demands += ", " + wording.Number(float64(len(plan.LeftOut))) + " left out"
		served = servedNames(plan)
	}
	return slices.DeleteFunc([][]string{
		{"Total cost", total},
		{"Saving", saving},
		{"Quality", quality},
		{"Protection", wording.Protection(plan)},
		{"Sharing", wording.Sharing(plan)},
		{"Worst cut", worstCut},
		{"Peak load", wording.PeakUtilization(plan)},
		{"Demands", demands},
		{"Served", served},
		{"Links", linksUsed(instance, plan)},
		{"Failures size", wording.SizedByFailures(plan)},
		{"Solver", wording.Solver(plan)},
	}, func(row []string) bool { return row[1] == "" })
}

func linksUsed(instance *model.Instance, plan *model.Plan) string {
	words := wording.Number(float64(len(plan.Links))) + " of " + wording.Number(float64(len(instance.Edges))) + " used"
	standby := 0
	for i := range plan.Links {
		if plan.Links[i].Load == 0 {
			standby++
		}
	}
	if standby > 0 {
		words += ", " + wording.Number(float64(standby)) + " of them only in failures"
	}
	return words
}

// servedNames answers the question that --serve asks.
func servedNames(plan *model.Plan) string {
	names := make([]string, len(plan.Routes))
	for i, route := range plan.Routes {
		names[i] = route.Demand
	}
	return wording.Some(names, 2*mostShortfalls)
}
