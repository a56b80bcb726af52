// Package drawing shows a network and its plan, on the screen and in files alike.
//
// A [Scene] holds what is shown. It places the sites in world coordinates:
// Mercator degrees on the map, and otherwise the network's own X and Y, with Y
// downwards. A [Viewport] maps those to a canvas. The same scene draws on any
// [paint.Canvas], answers what lies under the pointer, and turns a drag into
// coordinates. A network may be half edited: what cannot be placed is left out.
package drawing

import (
	"slices"

	"trunkline/app/internal/drawing/paint"
	"trunkline/model"
)

type point = paint.Point

// Item is a site, link or demand, by its row. The zero Item is empty space.
type Item struct {
	Table model.Table
	Row   int
}

// None reports whether the item is empty space.
func (i Item) None() bool { return i.Table == "" }

// Selection is rows of a network.
type Selection struct {
	Sites, Links, Demands []int
}

func (s *Selection) rows(table model.Table) *[]int {
	switch table {
	case model.SitesTable:
		return &s.Sites
	case model.LinksTable:
		return &s.Links
	default:
		return &s.Demands
	}
}

// Has reports whether item is selected.
func (s Selection) Has(item Item) bool {
	return !item.None() && slices.Contains(*s.rows(item.Table), item.Row)
}

// Toggled returns the selection with item added, or without it if it was there.
func (s Selection) Toggled(item Item) Selection {
	rows := s.rows(item.Table)
	switch {
	case s.Has(item):
		*rows = slices.DeleteFunc(slices.Clone(*rows), func(row int) bool { return row == item.Row })
	case !item.None():
		*rows = append(slices.Clone(*rows), item.Row)
	}
	return s
}

// Union returns the rows of both selections, in order.
func (s Selection) Union(other Selection) Selection {
	both := func(a, b []int) []int { return slices.Compact(slices.Sorted(slices.Values(slices.Concat(a, b)))) }
	return Selection{both(s.Sites, other.Sites), both(s.Links, other.Links), both(s.Demands, other.Demands)}
}

// ColorBy says what colour shows.
type ColorBy int

// The meanings of colour.
const (
	ByUtilization     ColorBy = iota
	ByPeakUtilization         // in the failure that loads the link or site the most
	ByCost
	ByLoss // the traffic that is lost if the link or site fails
)

// ColorChoices returns every meaning of colour.
func ColorChoices() []ColorBy { return []ColorBy{ByUtilization, ByPeakUtilization, ByCost, ByLoss} }

func (c ColorBy) String() string {
	return [...]string{"Utilization", "Worst-case utilization", "Cost", "Lost on failure"}[c]
}

// Options are the user's choices of what to show.
type Options struct {
	ColorBy     ColorBy
	Demands     bool // an arc for each demand
	LinkLabels  bool // what is bought on each link, or without a plan its length
	Metrics     bool // each link that is up is labelled with its metric, in place of that
	HideChanges bool // do not bring out the links that must be configured
	HideNames   bool
	HideIdle    bool // leave out the links that the plan does not use
}

// Highlight is one thing to bring out. At most one field is set.
type Highlight struct {
	Structure *model.Structure
	Against   *model.Plan // show what changed from this plan to the scene's
}

// Scene is a network as it is drawn. It keeps the networks and plans that it is
// given, so they must not change afterwards. It is not safe for concurrent use.
type Scene struct {
	*layout
	plan      *model.Plan
	outOfDate bool
	today     *model.Today // if the plan is the network as it runs
	year      *Year        // if the plan is for several
	selection Selection
	highlight Highlight
	failure   *Failure
	options   Options

	// These are worked out when first needed.
	outcome *outcome
	look    *look
}

// NewScene returns a scene of n without a plan.
func NewScene(n *model.Network) *Scene { return &Scene{layout: newLayout(n, nil)} }

// Open shows another network, and forgets all about the last but the options.
func (s *Scene) Open(n *model.Network) { *s = Scene{layout: newLayout(n, nil), options: s.options} }

// SetNetwork shows an edited network. Sites without coordinates stay where they
// were, unless so much has changed that the view should be fitted afresh.
func (s *Scene) SetNetwork(n *model.Network) (refit bool) {
	previous := s.layout
	s.layout = newLayout(n, previous)
	s.SetYear(nil)
	return s.unlike(previous)
}

// SetPlan shows a plan, which may be nil. One that is out of date is drawn in grey.
func (s *Scene) SetPlan(plan *model.Plan, outOfDate bool) {
	if plan != s.plan || outOfDate != s.outOfDate {
		s.plan, s.outOfDate, s.today = plan, outOfDate, nil
		s.SetYear(nil)
	}
}

// SetSelection marks rows, and shows the routes of the demands among them.
func (s *Scene) SetSelection(selection Selection) { s.selection, s.look = selection, nil }

// Selection returns those selected rows that the network has.
func (s *Scene) Selection() Selection { return s.existing(s.selection) }

// SetHighlight brings something out. It takes the place of the selected demands' routes.
func (s *Scene) SetHighlight(highlight Highlight) { s.highlight, s.look = highlight, nil }

// SetOptions changes what is shown.
func (s *Scene) SetOptions(options Options) { s.options, s.look = options, nil }

// Empty reports whether there are no sites.
func (s *Scene) Empty() bool { return len(s.positions) == 0 }

func (l *layout) existing(selection Selection) Selection {
	for _, table := range []model.Table{model.SitesTable, model.LinksTable, model.DemandsTable} {
		rows := selection.rows(table)
		*rows = slices.DeleteFunc(slices.Clone(*rows), func(row int) bool { return row < 0 || row >= l.network.Rows(table) })
	}
	return selection
}
