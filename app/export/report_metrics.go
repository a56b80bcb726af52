package export

import (
	"cmp"
	"slices"

	"trunkline/app/export/internal/sheet"
	"trunkline/app/internal/igp"
	"trunkline/app/internal/wording"
	"trunkline/model"
	"trunkline/model/heading"
)

// metricColumn shows metrics, and leaves blank the 0 of a link that is down.
func metricColumn(name string, metric func(row int) int) sheet.Column {
	return sheet.Column{Name: name, Kind: sheet.Code, Number: func(row int) model.Optional {
		return model.Optional{Value: float64(metric(row)), Filled: metric(row) > 0}
	}}
}

// layOutChanges lists what must be configured under IGP routing.
func (r *report) layOutChanges() {
	changes := igp.ChangesOf(r.Network, r.plan)
	r.toConfigure = wording.Changes(changes)
	t, rows := &r.changes, slices.Concat(changes.BringUp, changes.Tuned)
	*t = sheet.Table{Name: "Configure", Rows: len(rows), Keys: 1,
		Subtitle: "Set each new metric on both ends of its link. The plan holds once all changes are made: the states in between are not checked."}
	if len(rows) == 0 {
		t.Subtitle = "There is nothing to configure."
	}
	if changes.Kept > 0 {
		t.Subtitle += " The metric stays as it is on " + wording.Count(changes.Kept, "running link") + "."
	}
	link := func(row int) *model.Link { return &r.Network.Links[rows[row].Link] }
	usages := usagesByName(r.plan.Links)
	t.Add(
		sheet.Column{Name: "Link", Text: func(row int) string { return link(row).Name }},
		sheet.Column{Name: heading.From, Text: func(row int) string { return link(row).From }},
		sheet.Column{Name: heading.To, Text: func(row int) string { return link(row).To }},
		sheet.Column{Name: "What to do", Text: func(row int) string { return wording.Action(rows[row]) }},
		metricColumn("Old metric", func(row int) int { return rows[row].Old }),
		metricColumn("New metric", func(row int) int { return rows[row].New }),
		sheet.Column{Name: "To buy", Text: func(row int) string { return cmp.Or(wording.Mix(usages[link(row).Name].Items), "nothing") }},
	)
}

// pathMetric is the sum by which routers choose a path.
func (r *report) pathMetric(links []int) (sum int) {
	for _, link := range links {
		sum += r.metrics[link]
	}
	return sum
}
