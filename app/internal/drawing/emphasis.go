package drawing

import (
	"maps"
	"slices"

	"trunkline/app/internal/drawing/paint"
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

// emphasizer works out an emphasis.
type emphasizer struct {
	*state
	emphasis
	palette *Palette
}

// emphasisOf brings out a highlight, or else the routes of some demands, or else what the state calls for.
func emphasisOf(s *state, p *Palette, highlight Highlight, demands []int) emphasis {
	e := &emphasizer{state: s, palette: p, emphasis: emphasis{sites: map[int]siteMark{}, texts: map[int][]string{}, dims: true}}
	switch {
	case highlight.Structure != nil:
		e.showStructure(highlight.Structure)
	case highlight.Against != nil && s.plan != nil:
		e.showDifference(highlight.Against)
	default:
		e.showRoutes(demands)
	}
	switch {
	case e.dims:
	case s.failure != nil:
		e.showTraffic()
	case s.today != nil:
		e.showOverloads()
	case s.forwards() && !s.options.HideChanges:
		e.showChanges()
	}
	if s.failure != nil {
		e.showDown()
	}
	return e.emphasis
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

func (e *emphasis) mark(sites ends, mark siteMark) {
	if sites.known() {
		e.sites[sites.from], e.sites[sites.to] = mark, mark
	}
}

// markAlong keeps the sites on the traces from fading.
func (e *emphasizer) markAlong() {
	for _, t := range e.traces {
		for _, link := range t.links {
			e.mark(e.links[link], siteMark{fill: e.palette.Card})
		}
	}
}

// rows returns the sites and links that are brought out.
func (e *emphasis) rows() (rows Selection) {
	for _, t := range e.traces {
		rows.Links = append(rows.Links, t.links...)
	}
	for _, u := range e.underlays {
		rows.Links = append(rows.Links, u.links...)
	}
	for site := range e.sites {
		rows.Sites = append(rows.Sites, site)
	}
	return rows.Union(Selection{})
}
