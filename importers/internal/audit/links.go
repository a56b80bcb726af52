package audit

import (
	"fmt"
	"slices"

	"trunkline/importers/internal/draft"
	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/model"
	"trunkline/model/heading"
)

// checkLinks finds lengths and costs that disagree with the sites' positions or with each other. farSites have been reported already.
func checkLinks(t *table.Table, d *draft.Draft, farSites map[string]bool, log findings.Scope) {
	if t.Role.Table() != model.LinksTable {
		return
	}
	rows, links := d.RowsOf(t, model.LinksTable), d.Network.Links
	column := max(t.ColumnOf(heading.Length), t.ColumnOf(schema.Figure))
	lengthsChecked := column >= 0 && t.Columns[column].UnitQuestioned
	if !lengthsChecked {
		lengthsChecked = checkLengths(t, slices.DeleteFunc(slices.Clone(rows), func(at int) bool { return farSites[links[at].From] || farSites[links[at].To] }), d, log)
	}
	if t.FollowsTemplate() || t.Origin == grid.Attributes {
		return
	}
	check := func(field string, figure func(at int) float64) {
		if at, usual := outlier(rows, figure); at >= 0 {
			log.At(model.Warning, d.Origins[model.LinksTable][at].Where(field), "the %s of link %q is %s, far from the usual %s of its table. %s",
				field, links[at].Name, values.Rough(figure(at)), values.Rough(usual), outlierAdvice)
		}
	}
	if !lengthsChecked && !statesOwnUnits(t, heading.Length, schema.LengthUnit) {
		check(heading.Length, func(at int) float64 { return links[at].Length.Value })
	}
	check(heading.FixedCost, func(at int) float64 { return links[at].FixedCost.Value })
	check(heading.MonthlyCost, func(at int) float64 { return links[at].MonthlyCost.Value })
	checkBlankCosts(rows, d, log)
}

// checkLengths holds lengths against the straight distance between their sites, and reports whether any could be.
func checkLengths(t *table.Table, rows []int, d *draft.Draft, log findings.Scope) (placed bool) {
	// Positions are often those of a town's centre.
	const leewayKm, mostDetour = 2, 5
	var wrong, empty []int
	example, template := "", t.FollowsTemplate()
	for _, at := range rows {
		link := &d.Network.Links[at]
		straight, known := d.StraightKm(link.From, link.To)
		km := link.Length.Value
		placed = placed || known
		switch {
		case known && link.Length.Filled && (km < 0.9*straight-leewayKm || km > mostDetour*(straight+5*leewayKm)):
			wrong = append(wrong, at)
			if example == "" {
				example = fmt.Sprintf("%q is %s km long, much %s than the %s km between its sites in a straight line", link.Name, values.Rough(km), comparison(km, straight), values.Rough(straight))
			}
		case known && straight == 0 && !link.Length.Filled, link.Length.Filled && km == 0 && !template:
			empty = append(empty, at)
		}
	}
	origins := d.Origins[model.LinksTable]
	if len(wrong) > 0 {
		log.At(model.Warning, origins[wrong[0]].Where(heading.Length), "the length of %s disagrees with the sites' coordinates: %s. Check the unit of the lengths, the positions, and any line for a stray point.",
			values.Counted(len(wrong), "link"), example)
	}
	if len(empty) > 0 && t.Origin != grid.Attributes {
		log.At(model.Warning, origins[empty[0]].Where(heading.Length),
			"a length of 0 km is typed, or estimated from sites with the same position, for %s such as %q. Prices per km count for nothing there, so type the true length.",
			values.Counted(len(empty), "link"), d.Network.Links[empty[0]].Name)
	}
	return placed
}

// checkBlankCosts finds links with no cost among priced ones, which a catalog keeps from being an error.
func checkBlankCosts(rows []int, d *draft.Draft, log findings.Scope) {
	links := d.Network.Links
	if len(d.Network.Catalog) == 0 || !slices.ContainsFunc(rows, func(at int) bool { return links[at].FixedCost.Filled || links[at].MonthlyCost.Filled }) {
		return
	}
	blank := slices.DeleteFunc(slices.Clone(rows), func(at int) bool { return links[at].Pricing != model.Pricing{} })
	if len(blank) > 0 && 2*len(blank) <= len(rows) {
		log.At(model.Warning, d.Origins[model.LinksTable][blank[0]].Where(""), "the cost is blank for %s such as %q, where the others have one. Fill it in, or type 0.",
			values.Counted(len(blank), "link"), links[blank[0]].Name)
	}
}

func comparison(km, straight float64) string {
	if km > straight {
		return "longer"
	}
	return "shorter"
}
