package drawing

import (
	"fmt"
	"math"
	"slices"

	"trunkline/app/internal/drawing/paint"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// Sizes in points, before crowding shrinks them.
const (
	thinnestUsed, thickestUsed = 1.8, 7.5
	siteRadius                 = 5.0
	overloadEdge               = 1.6
)

// look is how each link and site is drawn. It does not depend on the viewport.
type look struct {
	palette    *Palette
	links      []paint.Stroke // of no width where hidden
	linkOrder  []int          // from the bottom up
	overloaded []int          // links, which are outlined
	labelled   []int          // links, the most important first
	sites      []siteLook
	siteOrder  []int // the most important first
	selected   Selection
	emphasis   emphasis
	legend     []legendEntry
}

type siteLook struct {
	radius     float64
	fill, ring paint.Color
	faint      bool // its name is muted
	prominent  bool // it is selected or brought out, so it is named before all others
}

// styler works out a look.
type styler struct {
	*state
	look *look
}

func lookOf(st *state, p *Palette, selected Selection, highlight Highlight) *look {
	k := &look{palette: p, selected: selected, emphasis: emphasisOf(st, p, highlight, selected.Demands)}
	s, colors := styler{st, k}, colorer{st, p}.coloring()
	s.styleLinks(colors)
	s.styleSites(colors)
	if k.emphasis.dims {
		k.dim(p.ground(s.surface))
		k.legend, k.overloaded = nil, nil
	}
	focus := s.focusOn(selected)
	if focus != nil {
		s.fade(focus)
	}
	s.chooseLabels(focus)
	k.legend = slices.Concat(s.captions(highlight), k.legend, k.emphasis.legend)
	for site, mark := range k.emphasis.sites {
		k.sites[site] = siteLook{radius: siteRadius + 0.5, fill: mark.fill, ring: p.Text, prominent: mark.named}
	}
	for _, site := range k.selected.Sites {
		k.sites[site].prominent, k.sites[site].faint = true, false
	}
	s.rankSites()
	return k
}

// captions say which loads are shown, at the start of the legend.
func (s styler) captions(highlight Highlight) (entries []legendEntry) {
	if s.year != nil && highlight.Against == nil { // a comparison is of all years
		entries = append(entries, legendEntry{title: wording.Year(s.year.Number)})
	}
	if s.today != nil {
		entries = append(entries, legendEntry{title: "Today"})
	}
	if s.failure != nil {
		entries = append(entries, legendEntry{label: s.failure.Title, warning: true})
	}
	if s.plan != nil && s.outOfDate {
		entries = append(entries, legendEntry{label: "Plan out of date", warning: true})
	}
	return entries
}

// standby dashes the stroke of a link that carries nothing until something fails.
func standby(stroke paint.Stroke) paint.Stroke {
	stroke.Dash, stroke.Gap = 3+stroke.Width, 2.5+stroke.Width
	return stroke
}

func (k *look) dim(ground paint.Color) {
	grey := paint.Mixed(k.palette.idle, ground, 0.25)
	for i := range k.links {
		k.links[i].Color = grey
	}
	for _, t := range k.emphasis.traces {
		for _, link := range t.links {
			if k.links[link].Width > 0 { // a wider link would show round its trace
				k.links[link].Width = 1
			}
		}
	}
	for i := range k.sites {
		k.sites[i] = siteLook{radius: min(4, k.sites[i].radius), fill: ground, ring: k.palette.idle, faint: true}
	}
}

func (s styler) styleLinks(colors coloring) {
	p, usages := s.look.palette, s.planned().links
	widths := newWidthScale(usages)
	if s.year != nil { // one scale for all years shows the growth
		widths = newWidthScale(usagesOfAllYears(s.plan.Links))
	}
	idle := paint.Stroke{Color: p.idle, Width: 1}
	excluded := paint.Stroke{Color: paint.Mixed(p.alarm, p.idle, 0.45), Width: 1.6, Gap: 4.5}
	var shown struct{ idle, excluded, plain, standby, notUp bool }
	notUp, marksCandidates := paint.Stroke{Color: p.idle, Width: 1.1, Dash: 2, Gap: 4}, s.marksCandidates()
	// Planning for the running links excludes every candidate. They then just stay down, and raise no alarm.
	onlyRunning := s.forwards() && !slices.ContainsFunc(s.network.Links, func(l model.Link) bool { return !l.Metric.Filled && !l.Excluded })
	s.look.links = make([]paint.Stroke, len(s.links))
	selected := make([]bool, len(s.links))
	for _, row := range s.look.selected.Links {
		selected[row] = true
	}
	for row, u := range usages {
		switch {
		case !s.links[row].known():
			continue
		case s.network.Links[row].Excluded && (!onlyRunning || s.network.Links[row].Metric.Filled):
			s.look.links[row], shown.excluded = excluded, true
		case s.isDown(Item{model.LinksTable, row}): // it is traced
			s.look.links[row] = paint.Stroke{Color: p.ground(s.surface), Width: 1}
		case u != nil:
			color, ok := colors.link(row)
			if !ok {
				color, shown.plain = p.candidate, true
			}
			s.look.links[row] = paint.Stroke{Color: color, Width: widths.of(size(u))}
			if s.loadOf(Item{model.LinksTable, row}, u) == 0 && !slices.Contains(colors.overloaded, row) && (s.year == nil || u.Peak() > 0) { // red dashes mean down
				s.look.links[row], shown.standby = standby(s.look.links[row]), true
			}
		case s.plan == nil && marksCandidates && s.metric(row) == 0:
			s.look.links[row], shown.notUp = notUp, true
		case s.plan == nil || s.outOfDate:
			s.look.links[row] = paint.Stroke{Color: p.candidate, Width: 1.6}
			if s.plan != nil {
				s.look.links[row].Width = 1.1
			}
		case s.options.HideIdle && !selected[row]:
			continue
		case s.forwards() && s.metric(row) == 0:
			s.look.links[row], shown.notUp = notUp, true
		default:
			s.look.links[row], shown.idle = idle, true
		}
		s.look.linkOrder = append(s.look.linkOrder, row)
	}
	sortDescending(s.look.linkOrder, func(row int) float64 {
		if usages[row] == nil {
			return math.Inf(1)
		}
		return s.look.links[row].Width // thin lines stay visible on top of thick ones
	})
	s.look.legend, s.look.overloaded = colors.legend, colors.overloaded
	if widths.most > 0 {
		s.look.legend = append(s.look.legend, widths.legend(p, s.settings.CapacityUnit))
	}
	if shown.plain && colors.plain != "" {
		s.look.legend = append(s.look.legend, lineEntry(paint.Stroke{Color: p.candidate, Width: 3}, colors.plain))
	}
	if shown.standby {
		meaning := "Only for backups"
		if s.forwards() {
			meaning = "Up, for failures"
		}
		s.look.legend = append(s.look.legend, lineEntry(standby(paint.Stroke{Color: p.Muted, Width: 2.5}), meaning))
	}
	if shown.notUp {
		s.look.legend = append(s.look.legend, lineEntry(notUp, "Not up"))
	}
	if shown.idle {
		s.look.legend = append(s.look.legend, lineEntry(idle, "Unused"))
	}
	if shown.excluded {
		s.look.legend = append(s.look.legend, lineEntry(excluded, "Excluded"))
	}
}

func (s styler) styleSites(colors coloring) {
	p, usages := s.look.palette, s.planned().sites
	s.look.sites = make([]siteLook, len(usages))
	guesses := 0
	for row, u := range usages {
		site := siteLook{radius: siteRadius, fill: p.Card, ring: p.Text}
		switch {
		case s.network.Sites[row].Excluded:
			site.ring, site.faint = p.idle, true
		case u != nil:
			if color, ok := colors.site(row); ok {
				site.fill = color
			}
			if s.traffic[row] == 0 {
				site.radius = 3.6
			}
		case s.plan != nil && !s.outOfDate && s.traffic[row] == 0:
			site = siteLook{radius: 3, fill: p.idle, ring: p.idle, faint: true}
		case s.traffic[row] == 0 && len(s.bySize) > 0:
			site.radius, site.ring = 4, p.candidate
		}
		if s.guessed[row] && s.surface != schematic {
			site.ring, site.fill = p.Orange, p.Card
			guesses++
		}
		s.look.sites[row] = site
	}
	if guesses > 0 {
		s.look.legend = append(s.look.legend, dotEntry(p.Card, p.Orange, fmt.Sprintf("No coordinates (%d)", guesses)))
	}
}

func (s styler) rankSites() {
	usages := s.planned().sites
	weights, top := make([]float64, len(usages)), 1.0
	for row, u := range usages {
		weights[row] = s.traffic[row] + 1e-6*float64(len(s.incident[row]))
		if u != nil {
			weights[row] += u.Peak() / 8
		}
		top = max(top, weights[row])
	}
	s.look.siteOrder = make([]int, len(usages))
	for row, site := range s.look.sites {
		s.look.siteOrder[row], weights[row] = row, weights[row]/top
		if site.prominent {
			weights[row] += 4
		}
		if !site.faint {
			weights[row] += 2
		}
	}
	sortDescending(s.look.siteOrder, func(row int) float64 { return weights[row] })
}
