package drawing

import (
	"cmp"
	"strings"

	"trunkline/app/internal/wording"
	"trunkline/model"
)

// Describe returns the lines of an item's tooltip, its name first.
func (s *Scene) Describe(item Item) []string {
	if item.None() || item.Row >= s.network.Rows(item.Table) {
		return nil
	}
	switch item.Table {
	case model.SitesTable:
		site := &s.network.Sites[item.Row]
		lines := []string{cmp.Or(site.Name, "Unnamed site")}
		if s.guessed[item.Row] && s.surface != schematic {
			lines = append(lines, "No coordinates: its place is a guess")
		}
		if traffic := s.trafficAt(item.Row); traffic > 0 {
			lines = append(lines, s.trafficText(traffic)+" starts or ends here")
		}
		return append(lines, s.describeUse(item, site.Excluded, s.planned().sites[item.Row])...)
	case model.LinksTable:
		link := &s.network.Links[item.Row]
		lines := []string{cmp.Or(link.Name, "Unnamed link"), link.From + " – " + link.To}
		if length := s.lengths[item.Row]; length.Known {
			lines[1] += ", " + lengthText(length.Km, length.Estimated)
			if length.Estimated {
				lines[1] += " (estimated)"
			}
		}
		lines = append(lines, s.describeMetric(item.Row)...)
		if len(link.RiskGroups) > 0 {
			lines = append(lines, "Risk groups: "+strings.Join(link.RiskGroups, ", "))
		}
		return append(lines, s.describeUse(item, link.Excluded, s.planned().links[item.Row])...)
	default:
		demand := &s.network.Demands[item.Row]
		lines := []string{cmp.Or(demand.Name, "Unnamed demand"), demand.From + " to " + demand.To}
		if demand.Amount.Filled {
			lines[1] += ", " + s.trafficText(s.amountOf(item.Row))
		}
		if reason := s.shortfall(item.Row); reason != "" && !s.outOfDate {
			lines = append(lines, reason)
		}
		if s.failure != nil {
			lines = append(lines, s.failure.Fate(item.Row))
		}
		return lines
	}
}

// describeUse gives no figures from a plan that is out of date: they would pass for current.
func (s *Scene) describeUse(item Item, excluded bool, u *model.Usage) []string {
	switch {
	case excluded:
		return []string{"Excluded"}
	case s.plan == nil || s.outOfDate:
		return nil
	case item.Table == model.LinksTable && s.forwards() && s.metric(item.Row) == 0:
		return []string{"Not up"}
	case u == nil && s.isDown(item):
		return []string{"Down, and unused anyway"}
	case u == nil:
		return []string{"Unused"}
	}
	lines := []string{"Load " + s.loadText(u.Load, u)}
	if s.failure != nil {
		lines = s.describeFailure(item, u)
	}
	if u.WorstFailure != nil {
		lines = append(lines, "Peak load "+s.loadText(u.Peak(), u), PeakText(u, s.today != nil))
	}
	if len(u.Items) > 0 && s.year != nil {
		lines = append(lines, "Bought so far: "+wording.Mix(u.Items))
	} else if len(u.Items) > 0 {
		lines = append(lines, "Buy "+MixText(u.Items))
	}
	if s.today == nil {
		lines = append(lines, s.costTitle()+" "+WithUnit(Figure(u.Cost), s.settings.Currency))
	}
	if s.options.ColorBy != ByLoss || s.failure != nil {
		return lines
	}
	failures := s.lossesOnFailure().links
	if item.Table == model.SitesTable {
		failures = s.lossesOnFailure().sites
	}
	if failures == nil {
		return lines
	}
	failure := &failures[item.Row]
	lines = append(lines, "If it fails, "+s.trafficText(failure.Lost)+" is lost")
	if failure.Ending > 0 {
		lines = append(lines, "Of that, "+s.trafficText(failure.Ending)+" ends here and is not coloured")
	}
	if failure.Switched > 0 && !s.forwards() {
		lines = append(lines, s.trafficText(failure.Switched)+" moves to backup paths")
	}
	return lines
}
