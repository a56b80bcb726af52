package cli

import (
	"fmt"
	"slices"
	"strings"

	"trunkline/app/internal/igp"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// The summary is for reading, so long lists are cut. The report and the JSON have them whole.
const (
	mostBillLines  = 100
	mostShortfalls = 10
	mostChanges    = 30
	inReport       = "the report and the JSON list"
	nothingToBuy   = "  Nothing needs to be bought.\n"
)

// summarize returns what "solve" prints. start is the plan that it went on from, if any, and ending how its search ended.
func summarize(network *model.Network, plan, start *model.Plan, ending string) (string, error) {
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
	stocks, err := instance.Parts(plan)
	if err != nil {
		return "", err
	}
	var out strings.Builder
	out.WriteString("Bill of materials\n")
	switch {
	case bill.Years != nil:
		writeYears(&out, instance, bill)
	case len(bill.Lines) == 0 && bill.Total == 0:
		out.WriteString(nothingToBuy)
	default:
		writeColumns(&out, "  ", 2, billRows(network, bill))
	}
	writeParts(&out, plan, stocks)
	writeChanges(&out, network, igp.ChangesOf(network, plan))
	writeShortfalls(&out, "Not routed", inReport, plan.Unrouted)
	writeShortfalls(&out, "Not protected", inReport, plan.Unprotected)
	out.WriteString("\n")
	writeColumns(&out, "", 2, facts(instance, plan, bill, worstCut, wording.Moves(start, plan), ending))
	return out.String(), nil
}

// worstCutOf says how well a plan survives, if it was asked to.
func worstCutOf(instance *model.Instance, plan *model.Plan) (string, error) {
	if !slices.ContainsFunc(instance.Requests, func(r model.Request) bool { return r.Protected() }) {
		return "", nil
	}
	failures, err := instance.Failures(plan)
	cut := wording.WorstCut(failures, instance.Settings.CapacityUnit)
	if cut != "" {
		cut += wording.InYear(plan, instance.BusiestYear())
	}
	return cut, err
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
		rows = append(rows, []string{
			names[i], network.Catalog[line.Item].PartNumber, wording.Number(float64(line.Pieces)), kmOf(line), wording.Money(line.Amount),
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

func kmOf(line model.BillLine) string {
	if line.Km == 0 {
		return ""
	}
	return wording.Fixed(line.Km, 1)
}

func writeChanges(out *strings.Builder, network *model.Network, changes igp.Changes) {
	var lines []string
	for _, change := range slices.Concat(changes.BringUp, changes.Tuned) {
		lines = append(lines, wording.Change(network, change))
	}
	writeList(out, "To configure", inReport, lines, mostChanges)
}

func writeShortfalls(out *strings.Builder, heading, rest string, shortfalls []model.Shortfall) {
	lines := make([]string, len(shortfalls))
	for i, shortfall := range shortfalls {
		lines[i] = shortfall.Demand + ": " + shortfall.Reason
	}
	writeList(out, heading, rest, lines, mostShortfalls)
}

// writeList writes the first lines under a heading, and says what lists the rest.
func writeList(out *strings.Builder, heading, rest string, lines []string, most int) {
	if len(lines) == 0 {
		return
	}
	fmt.Fprintf(out, "\n%s\n", heading)
	for _, line := range lines[:min(len(lines), most)] {
		fmt.Fprintf(out, "  %s\n", printable(line))
	}
	if more := len(lines) - most; more > 0 {
		fmt.Fprintf(out, "  and %s more, which %s\n", wording.Number(float64(more)), rest)
	}
}

func facts(instance *model.Instance, plan *model.Plan, bill *model.Bill, worstCut, moves, ending string) [][]string {
	settings := instance.Settings
	money := func(amount float64) string { return strings.TrimSpace(wording.Money(amount) + " " + settings.Currency) }
	total, saving, quality := money(plan.TotalCost), "", plan.Quality()
	paid := ""
	switch {
	case bill.Years != nil:
		total += " " + wording.Discounting(settings)
		paid = money(bill.Paid()) + " with no discount; the lines above are in present value"
	case bill.Monthly > 0:
		total += fmt.Sprintf(": %s once, and %s a month for %s months", wording.Money(bill.OneOff), wording.Money(bill.Monthly), settings.Term)
	}
	if open := wording.OpenAssumptions(instance.Network); open != "" {
		total += " (" + open + ")"
	}
	if amount, share, ok := plan.Saving(); ok && plan.Solver != "shortest-path" {
		saving = fmt.Sprintf("%s (%s) less than shortest-path routing, which costs %s", money(amount), wording.Percent(share), wording.Money(plan.BaselineCost.Value))
	}
	if quality != "" && !plan.Optimal() {
		quality += " (lower bound " + wording.Money(plan.LowerBound.Value) + "): that much is proved, and it may be closer"
	}
	demands, served := wording.CoverageOf(instance.Network, plan).String(), ""
	if len(plan.LeftOut) > 0 {
		demands += ", " + wording.Number(float64(len(plan.LeftOut))) + " left out"
		served = servedNames(plan)
	}
	configure := ""
	if settings.IGP() {
		configure = wording.Changes(igp.ChangesOf(instance.Network, plan))
	}
	return slices.DeleteFunc([][]string{
		{wording.TotalLabel(plan), total},
		{"Saving", saving},
		{"Quality", quality},
		{"Configure", configure},
		{"Protection", wording.Protection(plan)},
		{"Sharing", wording.Sharing(plan)},
		{wording.MoneyPaid, paid},
		{"Changes", moves},
		{"Worst cut", worstCut},
		{"Peak load", wording.PeakUtilization(plan)},
		{"Demands", demands},
		{"Served", served},
		{"Links", linksUsed(instance, plan)},
		{"Failures size", wording.SizedByFailures(plan)},
		{"Solver", wording.Solver(plan)},
		{"Search", ending},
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
