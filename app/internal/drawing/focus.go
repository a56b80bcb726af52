package drawing

import (
	"slices"

	"trunkline/app/internal/drawing/paint"
)

const (
	// selectionEdge is how far the selection's colour shows on each side of a link. It does not shrink where sites crowd.
	selectionEdge = 3.0
	// smallNetwork is the most links in use that are all labelled unasked, and among which a selection is easily seen.
	smallNetwork = 60
)

// focus is what keeps its colour while sites or links are selected: those, the
// links at the sites, and the sites at the ends of either.
type focus struct{ sites, links []bool }

// focusOn returns nil where nothing should fade. In a failure, the loads of the other links are what the user asked for.
func (s styler) focusOn(selected Selection) *focus {
	if len(selected.Sites)+len(selected.Links) == 0 || s.options.NoFading || s.failure != nil || s.look.emphasis.dims {
		return nil
	}
	f := &focus{make([]bool, len(s.positions)), make([]bool, len(s.links))}
	links := slices.Clone(selected.Links)
	for _, site := range selected.Sites {
		f.sites[site], links = true, append(links, s.incident[site]...)
	}
	for _, link := range links {
		if e := s.links[link]; e.known() && s.look.links[link].Width > 0 {
			f.links[link], f.sites[e.from], f.sites[e.to] = true, true, true
		}
	}
	return f
}

// fade pales what is out of focus, the more the larger the network, and puts it underneath.
func (s styler) fade(f *focus) {
	k, ground, share := s.look, s.look.palette.ground(s.surface), 0.78
	if s.small() {
		share = 0.62
	}
	for row := range k.links {
		if !f.links[row] {
			k.links[row].Color = paint.Mixed(k.links[row].Color, ground, share)
		}
	}
	for row := range k.sites {
		if site := &k.sites[row]; !f.sites[row] {
			site.fill, site.ring, site.faint = paint.Mixed(site.fill, ground, share), paint.Mixed(site.ring, ground, share), true
		}
	}
	k.overloaded = f.keep(k.overloaded)
	k.linkOrder = append(slices.DeleteFunc(slices.Clone(k.linkOrder), func(row int) bool { return f.links[row] }), f.keep(k.linkOrder)...)
}

// keep returns those of some links that are in focus.
func (f *focus) keep(links []int) []int {
	return slices.DeleteFunc(slices.Clone(links), func(row int) bool { return !f.links[row] })
}

// small reports whether few links are in use, or without a plan whether there are few.
func (s *state) small() bool {
	if s.plan == nil {
		return len(s.links) <= smallNetwork
	}
	return len(s.plan.Links) <= smallNetwork
}

// chooseLabels lists the links to label, the most important first. Unasked, that is
// all of a small network, and what is in focus in a large one.
func (s styler) chooseLabels(f *focus) {
	k := s.look
	links := slices.Clone(k.linkOrder)
	sortDescending(links, func(row int) float64 {
		if u := s.planned().links[row]; u != nil {
			return u.PeakUtilization().Value
		}
		return 0
	})
	switch {
	case s.options.Metrics || s.options.Labels > AutomaticLabels:
	case s.options.Labels == NoLabels || k.emphasis.dims || !s.suitsLoadLabels() || !s.small() && f == nil:
		links = nil
	}
	if f != nil {
		links = f.keep(links)
	}
	k.labelled = slices.Concat(k.emphasis.labelled, links)
}

// suitsLoadLabels is false beside colours for something else, whose figure a load would be
// taken for, and in a failure, which labels the links that it affects.
func (s *state) suitsLoadLabels() bool {
	return s.failure == nil && (s.options.ColorBy == ByUtilization || s.options.ColorBy == ByPeakUtilization)
}
