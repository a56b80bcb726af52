package drawing

import (
	"maps"
	"slices"

	"trunkline/app/internal/drawing/paint"
	"trunkline/model"
)

// showTraffic underlays the paths of moved and lost traffic, so that the links keep their colours.
func (e *emphasizer) showTraffic() {
	state, ground := e.failure.State, e.palette.ground(e.surface)
	cut, backups := map[int]float64{}, map[int]float64{}
	for _, demand := range state.Demands {
		for _, path := range e.pathsOf(demand) {
			if path.role == model.Working && e.isCut(path) {
				path.addTo(cut)
			}
		}
		e.mark(e.demands[demand], siteMark{fill: e.palette.alarm})
	}
	for _, demand := range state.SwitchedDemands {
		for _, path := range e.pathsOf(demand) {
			if path.role == model.Backup {
				path.addTo(backups)
			}
		}
	}
	moved := e.trafficText(state.Switched) + " on backup paths"
	if e.forwards() {
		backups, moved = e.gains(), "More load than usual"
	}
	if state.Busiest.Table == model.LinksTable {
		e.labelled = []int{state.Busiest.Row}
	}
	for _, place := range e.failure.Overloaded {
		if place.Table == model.LinksTable {
			e.labelled = append(e.labelled, place.Row)
		}
	}
	e.labelled = append(e.labelled, slices.Sorted(maps.Keys(backups))...)
	e.underlay(backups, paint.Mixed(ground, e.palette.Teal, 0.85), moved)
	e.underlay(cut, paint.Mixed(ground, e.palette.alarm, 0.35), e.trafficText(state.Lost)+" lost")
	if len(e.sites) > 0 {
		e.legend = append(e.legend, dotEntry(e.palette.alarm, e.palette.Text, "Ends of lost demands"))
	}
}

func (e *emphasizer) isCut(p path) bool {
	return slices.ContainsFunc(p.links, func(link int) bool { return e.failure.State.Links[link].Down })
}

// gains returns the load that the failure in view adds to each link.
func (e *emphasizer) gains() map[int]float64 {
	gains := map[int]float64{}
	for row, u := range e.planned().links {
		if load := e.failure.State.Links[row].Load; u != nil && load*(1-model.Slack) > u.Load {
			gains[row] = load - u.Load
		}
	}
	return gains
}

// showDown marks what has failed. A link that is down with its site needs no cross of its own.
func (e *emphasizer) showDown() {
	state := e.failure.State
	var down []int
	for row, link := range e.links {
		if !state.Links[row].Down {
			continue
		}
		down = append(down, row)
		if !state.Sites[link.from].Down && !state.Sites[link.to].Down || slices.Contains(e.failure.Outage.Links, row) {
			e.crosses = append(e.crosses, Item{model.LinksTable, row})
		}
	}
	e.trace(down, paint.Stroke{Color: e.palette.alarm, Width: 2.4, Dash: 3, Gap: 5}, "Down")
	for _, site := range e.failure.Outage.Sites {
		e.sites[site] = siteMark{fill: e.palette.alarm, named: true, role: "down"}
		e.crosses = append(e.crosses, Item{model.SitesTable, site})
	}
}

// showOverloads labels the overloaded links, so that their colour is not the only sign.
func (e *emphasizer) showOverloads() {
	overloaded := e.overloaded()
	for row := range e.links {
		if overloaded[Item{model.LinksTable, row}] && e.options.ColorBy != ByLoss {
			e.labelled = append(e.labelled, row)
		}
	}
}
