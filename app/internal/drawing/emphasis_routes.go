package drawing

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"trunkline/app/internal/drawing/paint"
	"trunkline/app/internal/igp"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

func (e *emphasizer) showRoutes(demands []int) {
	var working, backup []int
	for _, demand := range demands {
		paths := e.pathsOf(demand)
		if len(demands) == 1 {
			paths = e.pathsNow(demand)
		}
		if len(demands) == 1 && len(paths) > 1 && e.forwards() && e.amountOf(demand) > 0 {
			e.showShares(demand, paths)
			continue
		}
		if len(paths) == 0 && e.demands[demand].known() {
			e.arcs = append(e.arcs, demand)
		}
		if len(demands) == 1 && len(paths) > 1 && !slices.ContainsFunc(paths, func(p path) bool { return p.role == model.Backup }) {
			e.showSplit(paths)
			continue
		}
		for _, path := range paths {
			if path.role == model.Backup {
				backup = append(backup, path.links...)
			} else {
				working = append(working, path.links...)
			}
		}
	}
	meaning := "Route"
	if len(backup) > 0 {
		meaning = "Working path"
	}
	e.trace(working, solid(e.palette.selection), meaning)
	e.trace(backup, dashed(e.palette.Teal), "Backup path")
	e.dims = len(e.traces) > 0
	e.markAlong()
	for _, demand := range demands {
		e.mark(e.demands[demand], siteMark{fill: e.palette.selection, named: true})
	}
	if len(demands) == 1 && e.dims {
		demand := &e.network.Demands[demands[0]]
		e.legend = slices.Insert(e.legend, 0, legendEntry{title: demand.Name, label: e.trafficText(e.amountOf(demands[0]))})
	}
	if len(demands) == 1 {
		if reason := e.shortfall(demands[0]); reason != "" {
			e.legend = append(e.legend, legendEntry{label: reason, warning: true})
		}
		if e.failure != nil {
			e.legend = append(e.legend, legendEntry{title: e.failure.Fate(demands[0])})
		}
	}
}

// showSplit nests the paths, the largest widest, so that shared links show them all.
func (e *emphasizer) showSplit(paths []path) {
	slices.SortStableFunc(paths, func(a, b path) int { return cmp.Compare(b.amount, a.amount) })
	colors := []paint.Color{e.palette.selection, e.palette.Teal, e.palette.amber, e.palette.sky}
	if len(paths) > len(colors) {
		rest := &paths[len(colors)-1]
		for _, small := range paths[len(colors):] {
			rest.amount, rest.links = rest.amount+small.amount, append(rest.links, small.links...)
		}
	}
	shown := min(len(paths), len(colors))
	for i, path := range paths[:shown] {
		meaning := e.trafficText(path.amount)
		if i == shown-1 && len(paths) > shown {
			meaning += fmt.Sprintf(" on %d paths", len(paths)-i)
		}
		e.trace(path.links, paint.Stroke{Color: colors[i], Width: 2.5 + 3*float64(shown-1-i)}, meaning)
	}
}

// showShares draws a demand that routers spread over equal paths: each link as wide as its share, and labelled with it.
func (e *emphasizer) showShares(demand int, paths []path) {
	amount, traffic, route := e.amountOf(demand), map[int]float64{}, &model.Route{}
	for _, path := range paths {
		path.addTo(traffic)
		route.Paths = append(route.Paths, model.Path{Role: path.role, Amount: path.amount})
	}
	unlisted := igp.Unlisted(route, amount)
	for _, link := range slices.Sorted(maps.Keys(traffic)) {
		share := traffic[link] / amount
		text := Figure(rounded(100*share, 1)) + "%"
		if unlisted > 0 {
			text += "+"
		}
		e.traces = append(e.traces, trace{[]int{link}, paint.Stroke{Color: e.palette.selection, Width: 1.5 + 5*share}})
		e.labelled, e.texts[link] = append(e.labelled, link), []string{text}
	}
	e.legend = append(e.legend, lineEntry(solid(e.palette.selection), wording.Count(len(paths), "path")+" of equal metric, with the share on each link"))
	if unlisted > 0 {
		e.legend = append(e.legend, legendEntry{label: "(" + wording.Unlisted(unlisted) + ")"})
	}
}

func (e *emphasizer) showStructure(structure *model.Structure) {
	kind, center := "Spider", "centre"
	if structure.Kind == model.JunctionTree {
		kind, center = "Junction tree", "root"
	}
	e.trace(rowsNamed(e.linkRows, structure.Links), solid(e.palette.selection), kind)
	e.markAlong()
	served := map[string]bool{}
	for _, name := range structure.Demands {
		served[name] = true
	}
	for row := range e.demands {
		if served[e.network.Demands[row].Name] {
			e.mark(e.demands[row], siteMark{fill: e.palette.selection, named: true})
		}
	}
	e.legend = append(e.legend, dotEntry(e.palette.selection, e.palette.Text, "Ends of its demands"))
	if site, ok := e.siteRows[structure.Proxy]; ok {
		e.sites[site] = siteMark{fill: e.palette.Teal, named: true, role: "proxy"}
		if structure.Proxy == structure.Center {
			center += " and proxy"
		} else {
			e.legend = append(e.legend, dotEntry(e.palette.Teal, e.palette.Text, "Proxy, where its traffic gathers"))
		}
	}
	if site, ok := e.siteRows[structure.Center]; ok {
		e.sites[site] = siteMark{fill: e.palette.Orange, named: true, role: center}
		e.legend = append(e.legend, dotEntry(e.palette.Orange, e.palette.Text, "Its "+center))
	}
}
