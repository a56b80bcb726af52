package drawing

import (
	"cmp"
	"fmt"
	"strings"

	"trunkline/app/internal/wording"
	"trunkline/model"
)

// describer puts links, sites and demands into words, for tooltips and labels.
type describer struct{ *state }

// describe returns the lines of an item's tooltip, its name first.
func (d describer) describe(item Item) []string {
	if item.None() || item.Row >= d.network.Rows(item.Table) {
		return nil
	}
	switch item.Table {
	case model.SitesTable:
		site := &d.network.Sites[item.Row]
		lines := []string{cmp.Or(site.Name, "Unnamed site")}
		if d.guessed[item.Row] && d.surface != schematic {
			lines = append(lines, "No coordinates: its place is a guess")
		}
		if traffic := d.trafficAt(item.Row); traffic > 0 {
			lines = append(lines, d.trafficText(traffic)+" starts or ends here")
		}
		return append(lines, d.describeUse(item, site.Excluded, d.planned().sites[item.Row])...)
	case model.LinksTable:
		link := &d.network.Links[item.Row]
		lines := []string{cmp.Or(link.Name, "Unnamed link"), link.From + " – " + link.To}
		if length := d.lengths[item.Row]; length.Known {
			lines[1] += ", " + lengthText(length.Km, length.Estimated)
			if length.Estimated {
				lines[1] += " (estimated)"
			}
		}
		lines = append(lines, d.describeMetric(item.Row)...)
		if len(link.RiskGroups) > 0 {
			lines = append(lines, "Risk groups: "+strings.Join(link.RiskGroups, ", "))
		}
		return append(lines, d.describeUse(item, link.Excluded, d.planned().links[item.Row])...)
	default:
		demand := &d.network.Demands[item.Row]
		lines := []string{cmp.Or(demand.Name, "Unnamed demand"), demand.From + " to " + demand.To}
		if demand.Amount.Filled {
			lines[1] += ", " + d.trafficText(d.amountOf(item.Row))
		}
		if reason := d.shortfall(item.Row); reason != "" && !d.outOfDate {
			lines = append(lines, reason)
		}
		if d.failure != nil {
			lines = append(lines, d.failure.Fate(item.Row))
		}
		return lines
	}
}

// describeUse gives no figures from a plan that is out of date: they would pass for current.
func (d describer) describeUse(item Item, excluded bool, u *model.Usage) []string {
	switch {
	case excluded:
		return []string{"Excluded"}
	case d.plan == nil || d.outOfDate:
		return nil
	case item.Table == model.LinksTable && d.forwards() && d.metric(item.Row) == 0:
		return []string{"Not up"}
	case u == nil && d.isDown(item):
		return []string{"Down, and unused anyway"}
	case u == nil:
		return []string{"Unused"}
	}
	lines := []string{"Load " + d.loadText(u.Load, u)}
	if d.failure != nil {
		lines = d.describeFailure(item, u)
	}
	if u.WorstFailure != nil {
		lines = append(lines, "Peak load "+d.loadText(u.Peak(), u), PeakText(u, d.today != nil))
	}
	if len(u.Items) > 0 && d.year != nil {
		lines = append(lines, "Bought so far: "+wording.Mix(u.Items))
	} else if len(u.Items) > 0 {
		lines = append(lines, "Buy "+MixText(u.Items))
	}
	if d.today == nil {
		lines = append(lines, d.costTitle()+" "+WithUnit(Figure(u.Cost), d.settings.Currency))
	}
	if d.options.ColorBy != ByLoss || d.failure != nil {
		return lines
	}
	failures := d.lossesOnFailure().links
	if item.Table == model.SitesTable {
		failures = d.lossesOnFailure().sites
	}
	if failures == nil {
		return lines
	}
	failure := &failures[item.Row]
	lines = append(lines, "If it fails, "+d.trafficText(failure.Lost)+" is lost")
	if failure.Ending > 0 {
		lines = append(lines, "Of that, "+d.trafficText(failure.Ending)+" ends here and is not coloured")
	}
	if failure.Switched > 0 && !d.forwards() {
		lines = append(lines, d.trafficText(failure.Switched)+" moves to backup paths")
	}
	return lines
}

// describeFailure returns the lines for a link or site in the failure that is shown.
func (d describer) describeFailure(item Item, u *model.Usage) []string {
	usual := "With nothing failed: " + d.loadText(u.Load, u)
	if d.isDown(item) {
		return []string{"Down", usual}
	}
	return []string{"In this failure: " + d.loadText(d.loadOf(item, u), u), usual}
}

// describeMetric returns the tooltip's line on a link's metric, if there is anything to say.
func (d describer) describeMetric(link int) []string {
	typed, metric := int(d.network.Links[link].Metric.Value), d.metric(link)
	switch {
	case metric == 0:
		return nil
	case typed == 0:
		return []string{fmt.Sprintf("Bring up with metric %d", metric)}
	case typed != metric:
		return []string{fmt.Sprintf("Change its metric from %d to %d", typed, metric)}
	default:
		return []string{fmt.Sprintf("Metric %d", metric)}
	}
}

// trafficAt returns what starts or ends at a site in the year that is shown.
func (d describer) trafficAt(site int) (traffic float64) {
	for demand, e := range d.demands {
		if e.from == site || e.to == site {
			traffic += d.amountOf(demand)
		}
	}
	return traffic
}
