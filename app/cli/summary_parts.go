package cli

import (
	"slices"
	"strings"

	"trunkline/app/internal/wording"
	"trunkline/model"
)

// writeParts adds up each part over all links and sites, once everything is bought.
func writeParts(out *strings.Builder, plan *model.Plan, stocks []model.PartStock) {
	type count struct {
		part             string
		spare, all, used int
	}
	var counts []count
	year := max(1, plan.Years)
	for _, stock := range stocks {
		at := slices.IndexFunc(counts, func(c count) bool { return c.part == stock.Part })
		if at < 0 {
			at, counts = len(counts), append(counts, count{part: stock.Part})
		}
		counts[at].spare += stock.Spare
		counts[at].all += stock.Provided[year-1]
		counts[at].used += stock.Used[year-1]
	}
	if len(counts) == 0 {
		return
	}
	slices.SortFunc(counts, func(a, b count) int { return strings.Compare(a.part, b.part) })
	rows := [][]string{{"Part", "Spare before", "In all", "Used", "Free"}}
	for _, c := range counts[:min(len(counts), mostBillLines)] {
		row := []string{c.part}
		for _, number := range []int{c.spare, c.all, c.used, c.all - c.used} {
			row = append(row, wording.Number(float64(number)))
		}
		rows = append(rows, row)
	}
	out.WriteString("\nParts" + wording.InYear(plan, year) + ", which the report lists by site and link\n")
	writeColumns(out, "  ", 1, rows)
}
