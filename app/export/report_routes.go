package export

import (
	"fmt"
	"slices"
	"strings"

	"trunkline/app/export/internal/sheet"
	"trunkline/app/internal/igp"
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
	unlisted     bool // it stands for all the paths that the plan does not list
}

func (r *report) pathRows() []pathRow {
	var rows []pathRow
	unlisted := r.unlistedTraffic()
	for demand, assignment := range r.Routing(r.plan) {
		for i, flow := range assignment.Flows {
			row := pathRow{demand: demand, role: string(flow.Role), flow: flow, length: model.Length{Known: true}}
			if len(assignment.Flows) > 1 && (r.Settings.IGP() || !r.Requests[demand].Protected()) {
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
		if rest, some := unlisted[r.Network.Demands[demand].Name]; some {
			rows = append(rows, pathRow{demand: demand, flow: model.Flow{Amount: rest, Links: assignment.Flows[0].Links}, sites: "further paths of the same metric", unlisted: true})
		}
	}
	return rows
}

// unlistedTraffic returns by demand what takes other paths than the largest, which are all that a plan of metrics lists.
func (r *report) unlistedTraffic() map[string]float64 {
	if !r.Settings.IGP() {
		return nil
	}
	amounts, unlisted := map[string]float64{}, map[string]float64{}
	for i := range r.Requests {
		amounts[r.Network.Demands[i].Name] = r.Requests[i].Amount
	}
	for i := range r.plan.Routes {
		route := &r.plan.Routes[i]
		if share := igp.Unlisted(route, amounts[route.Demand]); share > 0 {
			unlisted[route.Demand] = share * amounts[route.Demand]
		}
	}
	return unlisted
}

// demandColumns say which demand a row is about.
func (r *report) demandColumns(demand func(row int) int) []sheet.Column {
	return []sheet.Column{
		{Name: heading.Demand, Text: func(row int) string { return r.Network.Demands[demand(row)].Name }},
		{Name: heading.From, Text: func(row int) string { return r.Network.Demands[demand(row)].From }},
		{Name: heading.To, Text: func(row int) string { return r.Network.Demands[demand(row)].To }},
	}
}

// trafficColumns show the traffic, over several years that of the first and of the last.
func (r *report) trafficColumns(traffic func(row, year int) model.Optional) []sheet.Column {
	var columns []sheet.Column
	for _, year := range slices.Compact([]int{1, r.Years()}) {
		columns = append(columns, sheet.Column{Name: "Traffic" + wording.InYear(r.plan, year), Unit: r.Settings.CapacityUnit,
			Number: func(row int) model.Optional { return traffic(row, year) }})
	}
	return columns
}

func (r *report) layOutRoutes() {
	t, rows := &r.routes, r.pathRows()
	*t = sheet.Table{Name: "Routes", Rows: len(rows), Keys: 1, Subtitle: "The path of each demand, from its From to its To."}
	protected := slices.ContainsFunc(r.Requests, func(q model.Request) bool { return q.Protected() })
	oneWay := slices.ContainsFunc(r.Requests, func(q model.Request) bool { return q.OneWay })
	forwarded := r.Settings.IGP()
	switch {
	case forwarded:
		t.Subtitle = "The paths of each demand with nothing failed, from its From to its To. Each router splits traffic evenly over its links on the paths of least metric, so the way back may have other shares."
	case r.shares:
		t.Subtitle += " A shared backup carries the whole amount while its working path is down, and a dedicated one always."
	case protected:
		t.Subtitle += " A backup path carries the whole amount again."
	}
	if r.phased() {
		t.Subtitle += " A demand keeps its paths in all years."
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
		sheet.Column{Name: "Path", Omit: forwarded || !protected && !r.Settings.Split, Text: func(row int) string { return rows[row].role }},
		sheet.Column{Name: heading.Backup, Omit: !r.shares, Text: func(row int) string {
			switch {
			case rows[row].flow.Role != model.Backup:
				return ""
			case request(row).Shared:
				return string(model.SharedBackup)
			default:
				return string(model.DedicatedBackup)
			}
		}},
	)
	share := func(row int) model.Optional {
		if request(row).Amount == 0 { // it is not split, unless routers do that
			return model.Optional{Value: 1, Filled: !forwarded || rows[row].role == string(model.Working)}
		}
		return model.Some(rows[row].flow.Amount / request(row).Amount)
	}
	t.Add(r.trafficColumns(func(row, year int) model.Optional {
		if year == 1 {
			return model.Some(rows[row].flow.Amount)
		}
		return model.Optional{Value: share(row).Value * request(row).AmountIn(year), Filled: share(row).Filled}
	})...)
	if forwarded {
		t.Add(
			sheet.Column{Name: "Share", Kind: sheet.Share, Number: share},
			metricColumn("Path metric", func(row int) int { return r.pathMetric(rows[row].flow.Links) }),
		)
	}
	t.Add(sheet.Column{Name: "Hops", Number: func(row int) model.Optional {
		return model.Optional{Value: float64(len(rows[row].flow.Links)), Filled: !rows[row].unlisted}
	}})
	t.Add(lengthColumns(t.Rows, func(row int) model.Length { return rows[row].length }))
	t.Add(
		sheet.Column{Name: "Sites", Text: func(row int) string { return rows[row].sites }},
		sheet.Column{Name: "Links", Unprinted: !r.hasParallelLinks(), Text: func(row int) string { return rows[row].links }},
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
	*t = sheet.Table{Name: shortfallsSheet, Rows: len(rows), Keys: 1,
		Subtitle: "Demands that do not get what they ask for. The total has nothing in it for their missing paths."}
	t.Add(r.demandColumns(func(row int) int { return demands[rows[row].Demand] })...)
	t.Add(r.trafficColumns(func(row, year int) model.Optional {
		return model.Some(r.Requests[demands[rows[row].Demand]].AmountIn(year))
	})...)
	t.Add(
		sheet.Column{Name: "Outcome", Text: func(row int) string { return outcomes[row] }},
		sheet.Column{Name: "Cause", Text: func(row int) string { return rows[row].Reason }},
	)
}

// hasParallelLinks reports whether a path's sites may leave open which links it takes.
func (r *report) hasParallelLinks() bool {
	joined := map[[2]int]bool{}
	for _, link := range r.links.sources {
		edge := &r.Edges[link]
		ends := [2]int{min(edge.From, edge.To), max(edge.From, edge.To)}
		if joined[ends] {
			return true
		}
		joined[ends] = true
	}
	return false
}
