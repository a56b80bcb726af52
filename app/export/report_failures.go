package export

import (
	"slices"
	"strconv"
	"strings"

	"trunkline/app/export/internal/sheet"
	"trunkline/app/internal/wording"
	"trunkline/model"
	"trunkline/model/heading"
)

// noRoomMark follows a demand that is cut off although its shared backup is up.
const noRoomMark = " (no room)"

func (r *report) layOutFailures(failures []model.Failure) {
	r.worstCut = wording.WorstCut(failures, r.Settings.CapacityUnit)
	rows := slices.DeleteFunc(failures, func(f model.Failure) bool { return f.Lost+f.Switched == 0 })
	cutOff := make([]string, len(rows))
	for i := range rows {
		cutOff[i] = r.demandsCutOff(&rows[i])
	}
	t, unit := &r.failures, r.Settings.CapacityUnit
	coverage := wording.CoverageOf(r.Network, r.plan)
	*t = sheet.Table{Name: "Failures", Rows: len(rows), Keys: 2,
		Subtitle: "What is lost when one link, site or risk group fails, the worst first. No backup can save traffic that ends at a failed site. A failure that is not listed touches no working path."}
	if slices.ContainsFunc(rows, func(f model.Failure) bool { return len(f.NoRoom) > 0 }) {
		t.Subtitle += " A demand marked" + noRoomMark + " has a shared backup that is up, but no capacity was bought for it in this failure: site protection would buy it."
	}
	moved, forwarded := "Saved by backups", r.Settings.IGP()
	if forwarded {
		moved = "Rerouted"
		t.Subtitle = "What happens when one link, site or risk group fails and routes converge, the worst loss first. All traffic that still has a way takes it, " +
			"so a failure that not every demand is protected against can overload the network. A failure that is not listed touches no path in use."
	}
	if r.phased() {
		t.Subtitle += " Traffic and capacity are those of year " + strconv.Itoa(r.BusiestYear()) + ", which has the most traffic."
	}
	routed := r.routedIn(r.BusiestYear())
	// Only shared backups and converging routes make a failure raise a load.
	rises := (r.shares || forwarded) && slices.ContainsFunc(rows, func(f model.Failure) bool { return f.Utilization.Filled })
	t.Add(
		sheet.Column{Name: "Kind", Text: func(row int) string { return string(rows[row].Kind) }},
		sheet.Column{Name: "What fails", Text: func(row int) string { return rows[row].Name }},
		sheet.Column{Name: "Traffic lost", Unit: unit, Number: func(row int) model.Optional { return model.Some(rows[row].Lost) }},
		sheet.Column{Name: "Share of traffic", Kind: sheet.Share, Number: func(row int) model.Optional { return model.Some(rows[row].Lost / routed) }},
		sheet.Column{Name: "Ends at the site", Unit: unit, Number: func(row int) model.Optional {
			return model.Optional{Value: rows[row].Ending, Filled: rows[row].Kind == model.SiteFailure}
		}},
		sheet.Column{Name: moved, Unit: unit, Omit: coverage.Protected == 0 && !forwarded, Number: func(row int) model.Optional { return model.Some(rows[row].Switched) }},
		sheet.Column{Name: "Worst utilization", Kind: sheet.Share, Omit: !rises, Number: func(row int) model.Optional { return rows[row].Utilization }},
		sheet.Column{Name: "Fullest link or site", Omit: !rises, Text: func(row int) string { return r.fullest(&rows[row]) }},
		sheet.Column{Name: "Loaded with no capacity", Omit: !slices.ContainsFunc(rows, func(f model.Failure) bool { return len(f.NoCapacity) > 0 }),
			Text: func(row int) string { return r.namePlaces(rows[row].NoCapacity...) }},
		sheet.Column{Name: "Demands hit", Number: func(row int) model.Optional { return model.Some(float64(len(rows[row].Demands))) }},
		sheet.Column{Name: "Which", Wide: true, Text: func(row int) string { return cutOff[row] }},
	)
}

// routedIn returns the traffic of one year that has a route.
func (r *report) routedIn(year int) (traffic float64) {
	for demand, assignment := range r.Routing(r.plan) {
		if len(assignment.Flows) > 0 {
			traffic += r.Requests[demand].AmountIn(year)
		}
	}
	return traffic
}

func (r *report) fullest(failure *model.Failure) string {
	if !failure.Utilization.Filled {
		return ""
	}
	return r.namePlaces(failure.Busiest)
}

func (r *report) namePlaces(places ...model.Place) string {
	names := make([]string, len(places))
	for i, at := range places {
		names[i] = strings.ToLower(r.usageOf(at.Table).noun) + " " + r.Network.Cell(at.Table, at.Row, heading.Name)
	}
	return strings.Join(names, "; ")
}

// demandsCutOff names every demand that loses traffic in a failure.
func (r *report) demandsCutOff(failure *model.Failure) string {
	names := make([]string, len(failure.Demands))
	for i, demand := range failure.Demands {
		names[i] = r.Network.Demands[demand].Name
		if _, lacksRoom := slices.BinarySearch(failure.NoRoom, demand); lacksRoom {
			names[i] += noRoomMark
		}
	}
	return strings.Join(names, "; ")
}
