// Package networkview is the widget in which a network is drawn and edited.
//
// The view changes nothing itself. It reports what the user wants through its
// callbacks, and shows what it is given in answer.
package networkview

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/widget"

	"trunkline/app/desktop/internal/raster"
	"trunkline/app/internal/drawing"
	"trunkline/app/internal/drawing/paint"
	"trunkline/app/internal/gazetteer"
	"trunkline/model"
)

// Callbacks report what the user wants. Any may be nil.
type Callbacks struct {
	// Select asks for a whole new selection.
	Select func(drawing.Selection)
	// Move asks to move sites, once, when they are dropped.
	Move func(drawing.Moves)
	// AddSite asks for a site, which has coordinates but no name yet. The moves
	// belong to the same edit: they keep an automatic layout as it is.
	AddSite func(site model.Site, keepLayout drawing.Moves)
	// AddLink and AddDemand ask to join the sites in two rows.
	AddLink, AddDemand func(from, to int)
	// Open reports a double click.
	Open func(drawing.Item)
	// Menu reports a right click. What it is on has been selected.
	Menu func(RightClick)
	// Escape reports an Escape that had no gesture to cancel.
	Escape func()
	// Key passes on the keys that the view has no use for.
	Key func(*fyne.KeyEvent)
}

// RightClick is where the user asks for a menu.
type RightClick struct {
	Item     drawing.Item
	City     *gazetteer.Place // whose name is under the pointer, or nil
	InWindow fyne.Position
	AddSite  func() // asks for one at the spot
}

// View shows a network and its plan.
type View struct {
	widget.BaseWidget
	On     Callbacks
	Camera *Camera
	Locks  *Locks

	raster   *canvas.Raster
	network  *model.Network
	scene    *drawing.Scene
	gestures *gestures
}

// New returns a view of an empty map.
func New() *View {
	v := &View{scene: drawing.NewScene(&model.Network{})}
	v.ExtendBaseWidget(v)
	v.raster = raster.New(v, v.draw)
	v.Locks = &Locks{scene: v.scene}
	v.Locks.reset()
	v.Camera = &Camera{scene: v.scene, locks: v.Locks, widgetSize: v.Size, redraw: v.raster.Refresh, fitted: true}
	v.gestures = &gestures{scene: v.scene, camera: v.Camera, locks: v.Locks, on: &v.On, redraw: v.raster.Refresh}
	v.Camera.canZoom, v.Camera.moved = v.gestures.allowZoom, v.gestures.forgetHover
	return v
}

// Open shows another project's network, whole. The view keeps the networks and
// plans that it is given, so they must not change afterwards.
func (v *View) Open(n *model.Network) {
	v.network, v.gestures.remark, v.gestures.nextRemark = n, "", ""
	v.scene.Open(n)
	v.Locks.reset()
	v.gestures.cancel()
	v.Camera.Fit()
}

// SetNetwork shows the network after an edit. Nothing else moves, unless the edit
// replaced most of it, or took every site out of sight.
func (v *View) SetNetwork(n *model.Network) {
	if n == v.network {
		return
	}
	if v.network == nil || len(n.Sites) != len(v.network.Sites) {
		v.gestures.cancel() // its rows may be other sites now
	}
	inSight := v.scene.Picker(v.Camera.shown()).AnyInView() || v.scene.Empty()
	deleted := v.network != nil && len(n.Sites) < len(v.network.Sites)
	whole := v.scene.Framer().Refit(v.Camera.viewport)
	v.network, v.gestures.pointer.Over = n, drawing.Item{}
	v.gestures.remark, v.gestures.nextRemark = v.gestures.nextRemark, ""
	if v.scene.SetNetwork(n) || inSight && !deleted && !v.scene.Empty() && !v.scene.Picker(v.Camera.viewport).AnyInView() {
		v.Camera.Fit()
	} else if v.scene.Framer().Refit(v.Camera.viewport) != whole {
		v.Camera.fitted = false
	}
	v.raster.Refresh()
}

// SetPlan shows a plan, or none. It is cheap enough to follow a running solver.
func (v *View) SetPlan(plan *model.Plan, outOfDate bool) {
	v.scene.SetPlan(plan, outOfDate)
	v.raster.Refresh()
}

// SetToday shows the network as it runs, until the next SetPlan.
func (v *View) SetToday(today *model.Today) {
	v.scene.SetToday(today)
	v.raster.Refresh()
}

// SetYear shows one year of the plan, or with nil all of it. It follows SetNetwork and SetPlan, which end it.
func (v *View) SetYear(year *drawing.Year) {
	v.scene.SetYear(year)
	v.raster.Refresh()
}

// UseFailures gives the failures of what is shown. It follows SetPlan and SetYear, which end it.
func (v *View) UseFailures(failures func() []model.Failure) {
	v.scene.UseFailures(failures)
	v.raster.Refresh()
}

// SetSelection marks rows. Selected demands show their routes.
func (v *View) SetSelection(selection drawing.Selection) {
	v.scene.SetSelection(selection)
	v.raster.Refresh()
}

// SetOptions changes what is shown.
func (v *View) SetOptions(options drawing.Options) {
	v.scene.SetOptions(options)
	v.raster.Refresh()
}

// SetHighlight brings out a spider, a junction tree or a difference.
func (v *View) SetHighlight(highlight drawing.Highlight) {
	v.scene.SetHighlight(highlight)
	v.raster.Refresh()
}

// SetFailure shows the plan in a failure, or with nil as usual. It follows SetNetwork and SetPlan, which end it.
func (v *View) SetFailure(failure *drawing.Failure) {
	v.scene.SetFailure(failure)
	v.raster.Refresh()
}

// SetCovered keeps names and messages out from under a banner of this height.
func (v *View) SetCovered(height float32) {
	v.Camera.covered = float64(height)
	v.raster.Refresh()
}

// Mark points out a city and brings it into view, or with nil marks none. It reports whether the view is of the map.
func (v *View) Mark(place *gazetteer.Place) (onMap bool) {
	v.scene.SetMarker(place)
	if place != nil && v.scene.OnMap() {
		v.Camera.look(v.scene.Framer().ShowPlace(v.Camera.shown(), place))
	}
	v.raster.Refresh()
	return v.scene.OnMap()
}

// JoinFrom starts the rubber band of the tool at a site, as a click on it would.
func (v *View) JoinFrom(site int) {
	v.gestures.startJoin(site, v.scene.Picker(v.Camera.shown()).SitePoint(site))
	v.raster.Refresh()
}

// SetTool changes what the left button does.
func (v *View) SetTool(tool Tool) {
	if tool != v.gestures.tool {
		v.gestures.tool, v.gestures.remark = tool, ""
		v.gestures.cancel()
	}
}

func (v *View) draw(c paint.Canvas, palette *drawing.Palette) {
	v.scene.Draw(c, drawing.Frame{
		Viewport: v.Camera.shown(), Palette: palette, Pointer: v.gestures.pointer, Message: v.gestures.message(),
		Reserved: []paint.Rect{buttonArea(v.Size())},
	})
}
