package drawing

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"trunkline/app/internal/drawing/paint"
	"trunkline/model"
)

// emphasis is what is drawn over the network to bring something out.
type emphasis struct {
	dims      bool       // the rest fades
	traces    []trace    // from the bottom up
	underlays []underlay // from the top down
	sites     map[int]siteMark
	crosses   []Item           // what has failed
	labelled  []int            // links that have a label even while the others have none
	texts     map[int][]string // what some of those say, in place of the usual
	arcs      []int            // selected demands that have no path to show
	legend    []legendEntry
}

type trace struct {
	links  []int
	stroke paint.Stroke
}

// underlay is a band of colour under links, the wider the more traffic it stands for there.
type underlay struct {
	links  []int
	shares []float64 // of the most on any of the links
	color  paint.Color
}

type siteMark struct {
	fill  paint.Color
	named bool   // its name comes before all others
	role  string // follows its name, and earns it a ring
}

func solid(c paint.Color) paint.Stroke  { return paint.Stroke{Color: c, Width: 4.5} }
func dashed(c paint.Color) paint.Stroke { return paint.Stroke{Color: c, Width: 3.2, Dash: 5, Gap: 7} }

func (s *Scene) emphasis(p *Palette) emphasis {
	e := emphasis{sites: map[int]siteMark{}, texts: map[int][]string{}, dims: true}
	switch h := s.highlight; {
	case h.Structure != nil:
		s.showStructure(&e, p, h.Structure)
	case h.Against != nil && s.plan != nil:
		s.showDifference(&e, p, h.Against)
	default:
		s.showRoutes(&e, p, s.Selection().Demands)
	}
	switch {
	case e.dims:
	case s.failure != nil:
		s.showTraffic(&e, p)
	case s.today != nil:
		s.showOverloads(&e)
	case s.forwards() && !s.options.HideChanges:
		s.showChanges(&e, p)
	}
	if s.failure != nil {
		s.showDown(&e, p)
	}
	return e
}

// trace draws links, if there are any, and explains them in the legend.
func (e *emphasis) trace(links []int, stroke paint.Stroke, meaning string) {
	if len(links) > 0 {
		e.traces = append(e.traces, trace{slices.Compact(slices.Sorted(slices.Values(links))), stroke})
		e.legend = append(e.legend, lineEntry(stroke, meaning))
	}
}

// underlay is like trace for links that keep their own look.
func (e *emphasis) underlay(traffic map[int]float64, color paint.Color, meaning string) {
	if len(traffic) > 0 {
		u, most := underlay{links: slices.Sorted(maps.Keys(traffic)), color: color}, slices.Max(slices.Collect(maps.Values(traffic)))
		for _, link := range u.links {
			u.shares = append(u.shares, traffic[link]/most)
		}
		e.underlays = append(e.underlays, u)
		e.legend = append(e.legend, lineEntry(paint.Stroke{Color: color, Width: 8}, meaning))
	}
}

// markAlong keeps the sites on the traces from fading.
func (s *Scene) markAlong(e *emphasis, p *Palette) {
	for _, t := range e.traces {
		for _, link := range t.links {
			e.mark(s.links[link], siteMark{fill: p.Card})
		}
	}
}

func (e *emphasis) mark(sites ends, mark siteMark) {
	if sites.known() {
		e.sites[sites.from], e.sites[sites.to] = mark, mark
	}
}

func (s *Scene) showRoutes(e *emphasis, p *Palette, demands []int) {
	var working, backup []int
	for _, demand := range demands {
		paths := s.pathsOf(demand)
		if len(demands) == 1 {
			paths = s.pathsNow(demand)
		}
		if len(demands) == 1 && len(paths) > 1 && s.forwards() && s.amountOf(demand) > 0 {
			s.showShares(e, p, demand, paths)
			continue
		}
		if len(paths) == 0 && s.demands[demand].known() {
			e.arcs = append(e.arcs, demand)
		}
		if len(demands) == 1 && len(paths) > 1 && !slices.ContainsFunc(paths, func(p path) bool { return p.role == model.Backup }) {
			s.showSplit(e, p, paths)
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
	e.trace(working, solid(p.Orange), meaning)
	e.trace(backup, dashed(p.Blue), "Backup path")
	e.dims = len(e.traces) > 0
	s.markAlong(e, p)
	for _, demand := range demands {
		e.mark(s.demands[demand], siteMark{fill: p.Orange, named: true})
	}
	if len(demands) == 1 && e.dims {
		demand := &s.network.Demands[demands[0]]
		e.legend = slices.Insert(e.legend, 0, legendEntry{title: demand.Name, label: s.trafficText(s.amountOf(demands[0]))})
	}
	if len(demands) == 1 {
		if reason := s.shortfall(demands[0]); reason != "" {
			e.legend = append(e.legend, legendEntry{label: reason, warning: true})
		}
		if s.failure != nil {
			e.legend = append(e.legend, legendEntry{title: s.failure.Fate(demands[0])})
		}
	}
}

// showSplit nests the paths, the largest widest, so that shared links show them all.
func (s *Scene) showSplit(e *emphasis, p *Palette, paths []path) {
	slices.SortStableFunc(paths, func(a, b path) int { return cmp.Compare(b.amount, a.amount) })
	colors := []paint.Color{p.Orange, p.Blue, p.amber, p.purple}
	if len(paths) > len(colors) {
		rest := &paths[len(colors)-1]
		for _, small := range paths[len(colors):] {
			rest.amount, rest.links = rest.amount+small.amount, append(rest.links, small.links...)
		}
	}
	shown := min(len(paths), len(colors))
	for i, path := range paths[:shown] {
		meaning := s.trafficText(path.amount)
		if i == shown-1 && len(paths) > shown {
			meaning += fmt.Sprintf(" on %d paths", len(paths)-i)
		}
		e.trace(path.links, paint.Stroke{Color: colors[i], Width: 2.5 + 3*float64(shown-1-i)}, meaning)
	}
}

func (s *Scene) showStructure(e *emphasis, p *Palette, structure *model.Structure) {
	kind, center := "Spider", "centre"
	if structure.Kind == model.JunctionTree {
		kind, center = "Junction tree", "root"
	}
	e.trace(rowsNamed(s.linkRows, structure.Links), solid(p.Orange), kind)
	s.markAlong(e, p)
	served := map[string]bool{}
	for _, name := range structure.Demands {
		served[name] = true
	}
	for row := range s.demands {
		if served[s.network.Demands[row].Name] {
			e.mark(s.demands[row], siteMark{fill: p.Orange, named: true})
		}
	}
	e.legend = append(e.legend, dotEntry(p.Orange, p.Text, "Ends of its demands"))
	if site, ok := s.siteRows[structure.Proxy]; ok {
		e.sites[site] = siteMark{fill: p.Teal, named: true, role: "proxy"}
		if structure.Proxy == structure.Center {
			center += " and proxy"
		} else {
			e.legend = append(e.legend, dotEntry(p.Teal, p.Text, "Proxy, where its traffic gathers"))
		}
	}
	if site, ok := s.siteRows[structure.Center]; ok {
		e.sites[site] = siteMark{fill: p.Blue, named: true, role: center}
		e.legend = append(e.legend, dotEntry(p.Blue, p.Text, "Its "+center))
	}
}

// change is how a link or site differs between two plans.
type change int

const (
	unchanged change = iota
	otherLoad
	shrunk
	grown
	dropped
	added
)

func changeOf(before, after *model.Usage) change {
	differ := func(a, b float64) bool { return math.Abs(a-b) > model.Slack*max(a, b) }
	switch {
	case before == nil && after == nil:
		return unchanged
	case before == nil:
		return added
	case after == nil:
		return dropped
	case differ(before.Capacity.Value, after.Capacity.Value) && after.Capacity.Value > before.Capacity.Value:
		return grown
	case differ(before.Capacity.Value, after.Capacity.Value):
		return shrunk
	case differ(before.Load, after.Load) || differ(before.Peak(), after.Peak()):
		return otherLoad
	default:
		return unchanged
	}
}

func (s *Scene) showDifference(e *emphasis, p *Palette, other *model.Plan) {
	before, after := s.newOutcome(other), s.newOutcome(s.plan)
	styles := [...]struct {
		stroke  paint.Stroke
		meaning string
	}{
		otherLoad: {paint.Stroke{Color: p.candidate, Width: 2}, "Only the load differs"},
		shrunk:    {paint.Stroke{Color: p.amber, Width: 3}, "Less capacity"},
		grown:     {paint.Stroke{Color: p.sky, Width: 3}, "More capacity"},
		dropped:   {dashed(p.Orange), "No longer used"},
		added:     {solid(p.Blue), "Newly used"},
	}
	var links [len(styles)][]int
	for row := range s.links {
		kind := changeOf(before.links[row], after.links[row])
		links[kind] = append(links[kind], row)
	}
	for kind := otherLoad; kind <= added; kind++ {
		e.trace(links[kind], styles[kind].stroke, fmt.Sprintf("%s (%d)", styles[kind].meaning, len(links[kind])))
	}
	slices.Reverse(e.legend)
	s.markAlong(e, p)
	for row := range s.positions {
		if kind := changeOf(before.sites[row], after.sites[row]); kind > otherLoad {
			e.sites[row] = siteMark{fill: styles[kind].stroke.Color}
		}
	}
	if len(e.legend) == 0 {
		e.legend = []legendEntry{{label: "Both plans load every link alike"}}
	}
}
