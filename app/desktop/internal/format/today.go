package format

import (
	"errors"

	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/naming"
	"trunkline/app/internal/document/variant"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// NoToday stands in for today's loads while they are being worked out, or the network has errors.
func NoToday(doc *document.Document) string {
	if _, err := doc.Today(); errors.Is(err, document.ErrTodayPending) {
		return ui.Capital(err.Error())
	}
	return "Fix the errors under Problems to see today's loads."
}

// Ends names the two sites of a link.
func Ends(link *model.Link) string { return link.From + " – " + link.To }

// Overload says when a link or site carries too much.
func Overload(overload *model.Overload) string {
	if overload.OnlyInFailure {
		return "overloaded in a failure"
	}
	return "overloaded"
}

// Places counts links and sites, such as "2 links and 1 site".
func Places(places []model.Place) string {
	counts := map[model.Table]int{}
	for _, place := range places {
		counts[place.Table]++
	}
	var parts []string
	for _, table := range []model.Table{model.LinksTable, model.SitesTable} {
		if counts[table] > 0 {
			parts = append(parts, wording.Count(counts[table], naming.Noun(table)))
		}
	}
	return ui.List(parts)
}

// Today sums up what is wrong with the network as it runs.
func Today(today *model.Today) string {
	var always, inFailures []model.Place
	for _, overload := range today.Overloaded {
		if overload.OnlyInFailure {
			inFailures = append(inFailures, overload.Place)
		} else {
			always = append(always, overload.Place)
		}
	}
	var text string
	switch {
	case len(always) > 0 && len(inFailures) > 0:
		text = Places(always) + " overloaded, and " + Whole(len(inFailures)) + " more in a failure."
	case len(always) > 0:
		text = Places(always) + " overloaded."
	case len(inFailures) > 0:
		text = Places(inFailures) + " overloaded in a failure."
	default:
		text = "Nothing is overloaded."
	}
	if count := len(today.Plan.Unrouted); count > 0 {
		text += " No way for " + wording.Count(count, "demand") + "."
	}
	unknown := 0
	for i := range today.Plan.Links {
		if !today.Plan.Links[i].Capacity.Filled {
			unknown++
		}
	}
	if unknown > 0 {
		text += " No capacity is known for " + wording.Count(unknown, "link") + "."
	}
	return text
}

// Baseline names the plan that a saving is measured against. Under IGP routing that has every link up.
func Baseline(n *model.Network) string {
	switch v, runs := variant.Of(n); {
	case !n.Settings.IGP():
		return "shortest paths"
	case runs && !v.NewLinks:
		return "today's metrics"
	default:
		return "having all links up"
	}
}
