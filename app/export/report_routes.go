package export

import (
	"fmt"
	"slices"
	"strings"

	"trunkline/app/export/internal/sheet"
	"trunkline/app/internal/wording"
	"trunkline/model"
	"trunkline/model/heading"
)

// pathRow is one path of a demand on the Routes sheet.
type pathRow struct {
	demand       int
	role         string
	flow         model.Flow
	length       model.Length
	sites, links string
}

func (r *report) pathRows() []pathRow {
	var rows []pathRow
	for demand, assignment := range r.Routing(r.plan) {
		for i, flow := range assignment.Flows {
			row := pathRow{demand: demand, role: string(flow.Role), flow: flow, length: model.Length{Known: true}}
			if len(assignment.Flows) > 1 && !r.Requests[demand].Protected() {
				row.role = fmt.Sprintf("part %d of %d", i+1, len(assignment.Flows))
			}
			var sites, links []string
			for _, site := range r.SitesAlong(r.Requests[demand].From, flow.Links) {
				sites = append(sites, r.Network.Sites[site].Name)
			}
			for _, link := range flow.Links {
				length := r.Edges[link].Length
				row.length.Km += length.Km
				row.length.Known = row.length.Known && length.Known
				row.length.Estimated = row.length.Estimated || length.Estimated
				links = append(links, r.Network.Links[link].Name)
			}
			row.length.Estimated = row.length.Estimated && row.length.Known
			row.sites, row.links = strings.Join(sites, " → "), strings.Join(links, "; ")
			rows = append(rows, row)
		}
	}
	return rows
}

// demandColumns say which demand a row is about.
func (r *report) demandColumns(demand func(row int) int) []sheet.Column {
	return []sheet.Column{
		{Name: heading.Demand, Text: func(row int) string { return r.Network.Demands[demand(row)].Name }},
		{Name: heading.From, Text: func(row int) string { return r.Network.Demands[demand(row)].From }},
		{Name: heading.To, Text: func(row int) string { return r.Network.Demands[demand(row)].To }},
	}
}

func (r *report) layOutRoutes() {
	t, rows := &r.routes, r.pathRows()
	*t = sheet.Table{Name: "Routes", Rows: len(rows), Keys: 1, Subtitle: "The path of each demand, from its From to its To."}
	protected := slices.ContainsFunc(r.Requests, func(q model.Request) bool { return q.Protected() })
	oneWay := slices.ContainsFunc(r.Requests, func(q model.Request) bool { return q.OneWay })
	if protected {
		t.Subtitle += " A backup path carries the whole amount again."
	}
	request := func(row int) *model.Request { return &r.Requests[rows[row].demand] }
	t.Add(r.demandColumns(func(row int) int { return rows[row].demand })...)
	t.Add(
		sheet.Column{Name: heading.Direction, Omit: !oneWay, Text: func(row int) string {
			if request(row).OneWay {
				return string(model.OneWay)
			}
			return string(model.TwoWay)
		}},
		sheet.Column{Name: heading.Protection, Omit: !protected, Text: func(row int) string { return string(request(row).Protection) }},
		sheet.Column{Name: "Path", Omit: !protected && !r.Settings.Split, Text: func(row int) string { return rows[row].role }},
		sheet.Column{Name: "Traffic", Unit: r.Settings.CapacityUnit, Number: func(row int) model.Optional { return model.Some(rows[row].flow.Amount) }},
		sheet.Column{Name: "Hops", Number: func(row int) model.Optional { return model.Some(float64(len(rows[row].flow.Links))) }},
	)
	t.Add(lengthColumns(t.Rows, func(row int) model.Length { return rows[row].length })...)
	t.Add(
		sheet.Column{Name: "Sites", Text: func(row int) string { return rows[row].sites }},
		sheet.Column{Name: "Links", Text: func(row int) string { return rows[row].links }},
	)
}

func (r *report) layOutShortfalls() {
	var rows []model.Shortfall
	var outcomes []string
	add := func(outcome string, shortfalls ...model.Shortfall) {
		rows, outcomes = append(rows, shortfalls...), append(outcomes, slices.Repeat([]string{outcome}, len(shortfalls))...)
	}
	add("not routed", r.plan.Unrouted...)
	add("not protected", r.plan.Unprotected...)
	for _, name := range r.plan.LeftOut {
		add("left out", model.Shortfall{Demand: name, Reason: "not among the demands chosen to be served"})
	}
	demands := make(map[string]int, len(r.Requests))
	for i := range r.Network.Demands {
		demands[r.Network.Demands[i].Name] = i
	}
	t := &r.shortfalls
	*t = sheet.Table{Name: "Not served", Rows: len(rows), Keys: 1,
		Subtitle: "Demands that do not get what they ask for. The total has nothing in it for their missing paths."}
	t.Add(r.demandColumns(func(row int) int { return demands[rows[row].Demand] })...)
	t.Add(
		sheet.Column{Name: "Traffic", Unit: r.Settings.CapacityUnit, Number: func(row int) model.Optional {
			return r.Network.Demands[demands[rows[row].Demand]].Amount
		}},
		sheet.Column{Name: "Outcome", Text: func(row int) string { return outcomes[row] }},
		sheet.Column{Name: "Cause", Text: func(row int) string { return rows[row].Reason }},
	)
}

func (r *report) layOutFailures(failures []model.Failure) {
	rows := slices.DeleteFunc(failures, func(f model.Failure) bool { return f.Lost+f.Switched == 0 })
	if at := slices.IndexFunc(rows, func(f model.Failure) bool { return f.Kind != model.SiteFailure }); at >= 0 {
		r.worstFailure = &rows[at]
	}
	t, unit := &r.failures, r.Settings.CapacityUnit
	coverage := wording.CoverageOf(r.Network, r.plan)
	*t = sheet.Table{Name: "Failures", Rows: len(rows), Keys: 2,
		Subtitle: "What is lost when one link, site or risk group fails, the worst first. No backup can save traffic that ends at a failed site. A failure that is not listed touches no working path."}
	t.Add(
		sheet.Column{Name: "Kind", Text: func(row int) string { return string(rows[row].Kind) }},
		sheet.Column{Name: "What fails", Text: func(row int) string { return rows[row].Name }},
		sheet.Column{Name: "Traffic lost", Unit: unit, Number: func(row int) model.Optional { return model.Some(rows[row].Lost) }},
		sheet.Column{Name: "Share of traffic", Kind: sheet.Share, Number: func(row int) model.Optional { return model.Some(rows[row].Lost / coverage.RoutedTraffic) }},
		sheet.Column{Name: "Ends at the site", Unit: unit, Number: func(row int) model.Optional {
			return model.Optional{Value: rows[row].Ending, Filled: rows[row].Kind == model.SiteFailure}
		}},
		sheet.Column{Name: "Saved by backups", Unit: unit, Omit: coverage.Protected == 0, Number: func(row int) model.Optional { return model.Some(rows[row].Switched) }},
		sheet.Column{Name: "Demands hit", Number: func(row int) model.Optional { return model.Some(float64(len(rows[row].Demands))) }},
		sheet.Column{Name: "Which", Text: func(row int) string { return r.someDemands(rows[row].Demands) }},
	)
}

// someDemands names the first few of a list of demands.
func (r *report) someDemands(demands []int) string {
	names := make([]string, len(demands))
	for i, demand := range demands {
		names[i] = r.Network.Demands[demand].Name
	}
	return wording.Some(names, 3)
}
