package model

import (
	"cmp"
	"fmt"
	"slices"

	"trunkline/model/heading"
)

func (v *validator) checkTuningUnused() {
	if v.Settings.TuneMetrics {
		v.add(Warning, place{SettingsTable, 0, heading.TuneMetrics}, "Tune metrics changes nothing, since the plan chooses paths. Set Routing to igp to plan by metrics.")
	}
}

// checkIGP refuses pinned routes, and warns of what does not apply where routers choose the paths.
func (v *validator) checkIGP() {
	settings, protected, backup := v.Settings.WithDefaults(), false, -1
	for row := range v.Demands {
		demand := &v.Demands[row]
		protected = protected || cmp.Or(demand.Protection, settings.Protection) != NoProtection
		if demand.Backup != "" && backup < 0 {
			backup = row
		}
		if len(demand.Route) > 0 {
			v.add(Error, place{DemandsTable, row, heading.Route}, "a pinned Route cannot be kept under Routing igp, where routers choose the paths. Clear the route, or set Routing to paths.")
		}
	}
	const noBackups = "Backup does not apply under Routing igp, where routes converge on the links that are left. Clear it."
	if backup >= 0 {
		v.add(Warning, place{DemandsTable, backup, heading.Backup}, noBackups)
	}
	setting := func(name, message string) { v.add(Warning, place{SettingsTable, 0, name}, message) }
	if settings.Backup != "" {
		setting(heading.Backup, noBackups)
	}
	if settings.Split {
		setting(heading.Split, "Split does not apply under Routing igp, where traffic splits evenly over paths of equal metric. Clear it.")
	}
	if settings.TuneMetrics && len(v.Links) > 0 && !slices.ContainsFunc(v.Links, func(l Link) bool { return l.Metric.Filled }) {
		setting(heading.TuneMetrics, "Tune metrics changes nothing, since no link has a Metric. The plan chooses all metrics anyway.")
	}
	if len(v.Demands) > 0 {
		v.checkFailureUtilization(protected, protected)
	}
	v.checkRunningLinks()
}

// checkRunningLinks warns once of links that are up by their metric, but can carry nothing.
func (v *validator) checkRunningLinks() {
	// What is excluded is meant to be down, and a price list may be yet to come.
	useless := func(table Table, row int, km float64) bool {
		pricing := v.pricing(table, row)
		_, buys := pricing.catalogName(table)
		return !pricing.Excluded && (pricing.MaxLoad == Some(0) || (!buys || len(v.Catalog) > 0) && v.prices.curve(table, row, km).Limit == 0)
	}
	uselessSites := map[string]bool{}
	for row := range v.Sites {
		uselessSites[v.Sites[row].Name] = useless(SitesTable, row, 0)
	}
	var rows []int
	for row := range v.Links {
		link := &v.Links[row]
		if link.Metric.Filled && !link.Excluded && (uselessSites[link.From] || uselessSites[link.To] || useless(LinksTable, row, v.lengths[row].Km)) {
			rows = append(rows, row)
		}
	}
	if len(rows) == 0 {
		return
	}
	which := "the link has a Metric but can carry nothing, so it counts"
	if len(rows) > 1 {
		which = fmt.Sprintf("this link and %d more have a Metric but can carry nothing, so they count", len(rows)-1)
	}
	v.add(Warning, place{LinksTable, rows[0], heading.Metric}, which+" as down. Give the link and its ends some capacity, or clear the metric.")
}
