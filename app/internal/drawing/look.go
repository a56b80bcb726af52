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
)

// look is how each link and site is drawn. It does not depend on the viewport.
type look struct {
	palette   *Palette
	links     []paint.Stroke // of no width where hidden
	linkOrder []int          // from the bottom up
	sites     []siteLook
	siteOrder []int // the most important first
	selected  Selection
	emphasis  emphasis
	legend    []legendEntry
}

type siteLook struct {
	radius     float64
	fill, ring paint.Color
	faint      bool // its name is muted
	prominent  bool // it is selected or brought out, so it is named before all others
}

// coloring is a measure of links and sites, with the colours for it.
type coloring struct {
	link, site func(row int) (paint.Color, bool)
	plain      string // what a used link without a colour means
	legend     []legendEntry
}

func (s *Scene) lookIn(p *Palette) *look {
	if s.look != nil && s.look.palette == p {
		return s.look
	}
	k := &look{palette: p, selected: s.Selection(), emphasis: s.emphasis(p)}
	colors := s.coloring(p)
	s.styleLinks(k, colors)
	s.styleSites(k, colors)
	if k.emphasis.dims {
		k.dim(p.ground(s.surface))
		k.legend = nil
	}
	k.legend = append(k.legend, k.emphasis.legend...)
	if s.plan != nil && s.outOfDate {
		k.legend = slices.Insert(k.legend, 0, legendEntry{label: "Plan out of date", warning: true})
	}
	if s.failure != nil {
		k.legend = slices.Insert(k.legend, 0, legendEntry{label: s.failure.Title, warning: true})
	}
	if s.today != nil {
		k.legend = slices.Insert(k.legend, 0, legendEntry{title: "Today"})
	}
	if s.year != nil && s.highlight.Against == nil { // a comparison is of all years
		k.legend = slices.Insert(k.legend, 0, legendEntry{title: wording.Year(s.year.Number)})
	}
	for site, mark := range k.emphasis.sites {
		k.sites[site] = siteLook{radius: siteRadius + 0.5, fill: mark.fill, ring: p.Text, prominent: mark.named}
	}
	for _, site := range k.selected.Sites {
		k.sites[site].prominent, k.sites[site].faint = true, false
	}
	s.rankSites(k)
	s.look = k
	return k
}

// size is what a link's width shows: its capacity, or its peak load where capacity is unlimited.
func size(u *model.Usage) float64 { return u.Capacity.Or(u.Peak()) }

// widthScale gives a link a width by the square root of its size.
type widthScale struct {
	least, most float64
	meaning     string
}

func newWidthScale(usages []*model.Usage) widthScale {
	w := widthScale{least: math.Inf(1), meaning: "Load"}
	for _, u := range usages {
		if u != nil && size(u) > 0 {
			w.least, w.most = min(w.least, size(u)), max(w.most, size(u))
			if u.Capacity.Filled {
				w.meaning = "Capacity"
			} else if u.PeakLoad > 0 && w.meaning == "Load" {
				w.meaning = "Peak load"
			}
		}
	}
	return w
}

func (w widthScale) of(amount float64) float64 {
	if !(w.least < w.most && amount > 0) {
		return 3
	}
	// Close sizes get close widths: the whole range is used only from 1 to 16.
	low := math.Sqrt(min(w.least, w.most/16))
	return thinnestUsed + (thickestUsed-thinnestUsed)*(math.Sqrt(amount)-low)/(math.Sqrt(w.most)-low)
}

func (w widthScale) legend(p *Palette, unit string) legendEntry {
	entry := legendEntry{title: w.meaning, label: unit}
	for _, amount := range slices.Compact([]float64{w.least, w.most}) {
		entry.samples = append(entry.samples, sample{line: paint.Stroke{Color: p.Muted, Width: w.of(amount)}, toScale: true, text: Figure(amount)})
	}
	return entry
}

// standby dashes the stroke of a link that carries nothing until something fails.
func standby(stroke paint.Stroke) paint.Stroke {
	stroke.Dash, stroke.Gap = 3+stroke.Width, 2.5+stroke.Width
	return stroke
}

func (s *Scene) styleLinks(k *look, colors coloring) {
	p, usages := k.palette, s.planned().links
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
	k.links = make([]paint.Stroke, len(s.links))
	selected := make([]bool, len(s.links))
	for _, row := range k.selected.Links {
		selected[row] = true
	}
	for row, u := range usages {
		switch {
		case !s.links[row].known():
			continue
		case s.network.Links[row].Excluded && (!onlyRunning || s.network.Links[row].Metric.Filled):
			k.links[row], shown.excluded = excluded, true
		case s.isDown(Item{model.LinksTable, row}): // it is traced
			k.links[row] = paint.Stroke{Color: p.ground(s.surface), Width: 1}
		case u != nil:
			color, ok := colors.link(row)
			if !ok {
				color, shown.plain = p.candidate, true
			}
			k.links[row] = paint.Stroke{Color: color, Width: widths.of(size(u))}
			if s.loadOf(Item{model.LinksTable, row}, u) == 0 && color != p.alarm && (s.year == nil || u.Peak() > 0) { // red dashes mean down
				k.links[row], shown.standby = standby(k.links[row]), true
			}
		case s.plan == nil && marksCandidates && s.metric(row) == 0:
			k.links[row], shown.notUp = notUp, true
		case s.plan == nil || s.outOfDate:
			k.links[row] = paint.Stroke{Color: p.candidate, Width: 1.6}
			if s.plan != nil {
				k.links[row].Width = 1.1
			}
		case s.options.HideIdle && !selected[row]:
			continue
		case s.forwards() && s.metric(row) == 0:
			k.links[row], shown.notUp = notUp, true
		default:
			k.links[row], shown.idle = idle, true
		}
		k.linkOrder = append(k.linkOrder, row)
	}
	sortDescending(k.linkOrder, func(row int) float64 {
		if usages[row] == nil {
			return math.Inf(1)
		}
		return k.links[row].Width // thin lines stay visible on top of thick ones
	})
	k.legend = colors.legend
	if widths.most > 0 {
		k.legend = append(k.legend, widths.legend(p, s.settings.CapacityUnit))
	}
	if shown.plain && colors.plain != "" {
		k.legend = append(k.legend, lineEntry(paint.Stroke{Color: p.candidate, Width: 3}, colors.plain))
	}
	if shown.standby {
		meaning := "Only for backups"
		if s.forwards() {
			meaning = "Up, for failures"
		}
		k.legend = append(k.legend, lineEntry(standby(paint.Stroke{Color: p.Muted, Width: 2.5}), meaning))
	}
	if shown.notUp {
		k.legend = append(k.legend, lineEntry(notUp, "Not up"))
	}
	if shown.idle {
		k.legend = append(k.legend, lineEntry(idle, "Unused"))
	}
	if shown.excluded {
		k.legend = append(k.legend, lineEntry(excluded, "Excluded"))
	}
}

func (s *Scene) styleSites(k *look, colors coloring) {
	p, usages := k.palette, s.planned().sites
	k.sites = make([]siteLook, len(usages))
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
		k.sites[row] = site
	}
	if guesses > 0 {
		k.legend = append(k.legend, dotEntry(p.Card, p.Orange, fmt.Sprintf("No coordinates (%d)", guesses)))
	}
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

func (s *Scene) rankSites(k *look) {
	usages := s.planned().sites
	weights, top := make([]float64, len(usages)), 1.0
	for row, u := range usages {
		weights[row] = s.traffic[row] + 1e-6*float64(len(s.incident[row]))
		if u != nil {
			weights[row] += u.Peak() / 8
		}
		top = max(top, weights[row])
	}
	k.siteOrder = make([]int, len(usages))
	for row, site := range k.sites {
		k.siteOrder[row], weights[row] = row, weights[row]/top
		if site.prominent {
			weights[row] += 4
		}
		if !site.faint {
			weights[row] += 2
		}
	}
	sortDescending(k.siteOrder, func(row int) float64 { return weights[row] })
}
