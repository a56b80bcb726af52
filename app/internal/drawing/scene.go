// Package drawing shows a network and its plan, on the screen and in files alike.
//
// A [Scene] holds what is shown. It places the sites in world coordinates:
// Mercator degrees on the map, and otherwise the network's own X and Y, with Y
// downwards. A [Viewport] maps those to a canvas. The same scene draws on any
// [paint.Canvas]. Its [Framer] chooses viewports, its [Picker] answers what lies under
// the pointer, and its [Mover] turns a drag into coordinates. A network may be half
// edited: what cannot be placed is left out.
//
// Each step to a picture is kept until what it depends on changes:
//
//	network ─▶ layout ─▶ state (with the plan) ─▶ look (with the selection) ─▶ geometry (with the viewport) ─▶ painter
package drawing

import (
	"trunkline/app/internal/drawing/paint"
	"trunkline/app/internal/gazetteer"
	"trunkline/model"
)

type point = paint.Point

// Highlight is one thing to bring out. At most one field is set.
type Highlight struct {
	Structure *model.Structure
	Against   *model.Plan // show what changed from this plan to the scene's
}

// Scene is a network as it is drawn. It keeps the networks and plans that it is
// given, so they must not change afterwards. It is not safe for concurrent use.
type Scene struct {
	state     *state
	selection Selection
	highlight Highlight
	marker    *gazetteer.Place
	named     []placeLabel // the cities in the last frame
	look      *look        // worked out when first needed
}

// NewScene returns a scene of n without a plan.
func NewScene(n *model.Network) *Scene { return &Scene{state: &state{layout: newLayout(n, nil)}} }

// Open shows another network, and forgets all about the last but the options.
func (s *Scene) Open(n *model.Network) {
	*s = Scene{state: &state{layout: newLayout(n, nil), options: s.state.options}}
}

// SetNetwork shows an edited network. Sites without coordinates stay where they
// were, unless so much has changed that the view should be fitted afresh.
func (s *Scene) SetNetwork(n *model.Network) (refit bool) {
	previous := s.state.layout
	s.state.layout = newLayout(n, previous)
	s.SetYear(nil)
	return s.state.unlike(previous)
}

// SetPlan shows a plan, which may be nil. One that is out of date is drawn in grey.
func (s *Scene) SetPlan(plan *model.Plan, outOfDate bool) {
	if plan != s.state.plan || outOfDate != s.state.outOfDate {
		s.state.plan, s.state.outOfDate, s.state.today = plan, outOfDate, nil
		s.SetYear(nil)
	}
}

// SetToday shows the network as it runs, in place of a plan, until the next SetPlan. It must be of the scene's network.
func (s *Scene) SetToday(today *model.Today) {
	s.SetPlan(today.Plan, false)
	s.state.today = today
}

// SetYear shows one year of the plan, until it is called with nil or the network or the plan changes.
// It ends a failure. The year must be of the network and plan that the scene has.
func (s *Scene) SetYear(year *Year) {
	s.state.year, s.state.failure, s.state.outcome, s.look = year, nil, nil, nil
	s.state.failures = nil
}

// UseFailures spares the scene from working out each failure of what it shows. It follows SetPlan and SetYear, which end it.
// If failures returns nil, there are no colours of loss until this is called again.
func (s *Scene) UseFailures(failures func() []model.Failure) {
	s.state.failures = failures
	if o := s.state.outcome; o != nil && o.losses != nil && o.losses.links == nil {
		o.losses, s.look = nil, nil
	}
}

// ShowLastYear is SetYear for a picture of a whole plan: by then, all is bought.
func (s *Scene) ShowLastYear() {
	if plan := s.state.plan; plan != nil && plan.Years > 1 {
		s.SetYear(s.state.yearOfPlan(plan.Years))
	}
}

// SetFailure shows the loads of a failure in place of the usual ones, until it is called with
// nil or the network or the plan changes. The state must be of those that the scene has.
func (s *Scene) SetFailure(failure *Failure) {
	if last := s.state.failure; last != nil && len(last.Idle) > 0 || failure != nil && len(failure.Idle) > 0 {
		s.state.outcome = nil
	}
	s.state.failure, s.look = failure, nil
}

// SetSelection marks rows, and shows the routes of the demands among them.
func (s *Scene) SetSelection(selection Selection) { s.selection, s.look = selection, nil }

// Selection returns those selected rows that the network has.
func (s *Scene) Selection() Selection { return s.state.existing(s.selection) }

// SetHighlight brings something out. It takes the place of the selected demands' routes.
func (s *Scene) SetHighlight(highlight Highlight) { s.highlight, s.look = highlight, nil }

// Highlighted returns the sites and links that the highlight or the failure brings out.
func (s *Scene) Highlighted() Selection { return s.anyLook().emphasis.rows() }

// SetMarker points out a place on the map, or with nil none.
func (s *Scene) SetMarker(place *gazetteer.Place) { s.marker = place }

// Marker returns the place that is pointed out, or nil.
func (s *Scene) Marker() *gazetteer.Place { return s.marker }

// OnMap reports whether the sites stand on the map.
func (s *Scene) OnMap() bool { return s.state.surface == worldMap }

// SetOptions changes what is shown.
func (s *Scene) SetOptions(options Options) { s.state.options, s.look = options, nil }

// Empty reports whether there are no sites.
func (s *Scene) Empty() bool { return len(s.state.positions) == 0 }

// Describe returns the lines of an item's tooltip, its name first.
func (s *Scene) Describe(item Item) []string { return describer{s.state}.describe(item) }

// Framer returns what chooses viewports. Like a [Mover] and a [Picker], it serves until the scene changes.
func (s *Scene) Framer() Framer { return Framer{s.state} }

// Mover returns what turns gestures into coordinates.
func (s *Scene) Mover() Mover { return Mover{s.state.layout} }

// Picker returns what finds things in a viewport.
func (s *Scene) Picker(v Viewport) Picker { return Picker{s.state.geometryIn(v, nil, point{}), s} }

func (s *Scene) lookIn(p *Palette) *look {
	if s.look == nil || s.look.palette != p {
		s.look = lookOf(s.state, p, s.Selection(), s.highlight)
	}
	return s.look
}

// anyLook returns a look for its sizes and rows, which no palette changes.
func (s *Scene) anyLook() *look {
	if s.look != nil {
		return s.look
	}
	return s.lookIn(Light)
}
