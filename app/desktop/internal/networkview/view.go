// Package networkview is the widget in which a network is drawn and edited.
//
// The view changes nothing itself. It reports what the user wants through its
// callbacks, and shows what it is given in answer.
package networkview

import (
	"io"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/widget"

	"trunkline/app/desktop/internal/easel"
	"trunkline/app/internal/drawing"
	"trunkline/app/internal/drawing/paint"
	"trunkline/model"
)

// Tool is what the left mouse button does.
type Tool int

// The tools.
const (
	Select Tool = iota
	AddSite
	AddLink
	AddDemand
)

const zoomStep = 1.5

// View shows a network and its plan. Any callback may be nil.
type View struct {
	widget.BaseWidget

	// OnSelect asks for a whole new selection.
	OnSelect func(drawing.Selection)
	// OnMove asks to move sites, once, when they are dropped.
	OnMove func(drawing.Moves)
	// OnAddSite asks for a site, which has coordinates but no name yet. The moves
	// belong to the same edit: they keep an automatic layout as it is.
	OnAddSite func(site model.Site, settle drawing.Moves)
	// OnAddLink and OnAddDemand ask to join the sites in two rows.
	OnAddLink, OnAddDemand func(from, to int)
	// OnOpen reports a double click.
	OnOpen func(drawing.Item)
	// OnMenu reports a right click, at a position in the window.
	OnMenu func(item drawing.Item, at fyne.Position)
	// OnEscape reports an Escape that had no gesture to cancel.
	OnEscape func()
	// OnKey and OnRune pass on the keys that the view has no use for.
	OnKey  func(*fyne.KeyEvent)
	OnRune func(rune)

	raster   *canvas.Raster
	network  *model.Network
	scene    *drawing.Scene
	viewport drawing.Viewport
	fitted   bool // the viewport follows the widget's size, until the user does anything
	tool     Tool

	pointer   drawing.Pointer
	press     *press
	lastClick click
	pans      int
	// A remark explains an edit that the view asked for. It is shown from when the
	// edit arrives until the next one, or the next press.
	remark, nextRemark string
}

// New returns a view of an empty map.
func New() *View {
	v := &View{}
	v.ExtendBaseWidget(v)
	v.raster = easel.New(v, v.draw)
	v.scene, v.fitted = drawing.NewScene(&model.Network{}), true
	return v
}

// Open shows another project's network, whole. The view keeps the networks and
// plans that it is given, so they must not change afterwards.
func (v *View) Open(n *model.Network) {
	v.network, v.remark, v.nextRemark = n, "", ""
	v.scene.Open(n)
	v.cancel()
	v.Fit()
}

// SetNetwork shows the network after an edit. Nothing else moves, unless the edit
// replaced most of it, or took every site out of sight.
func (v *View) SetNetwork(n *model.Network) {
	if n == v.network {
		return
	}
	if v.network == nil || len(n.Sites) != len(v.network.Sites) {
		v.cancel() // its rows may be other sites now
	}
	inSight := v.scene.AnyInView(v.shown()) || v.scene.Empty()
	deleted := v.network != nil && len(n.Sites) < len(v.network.Sites)
	v.network, v.fitted, v.pointer.Over = n, false, drawing.Item{}
	v.remark, v.nextRemark = v.nextRemark, ""
	if v.scene.SetNetwork(n) || inSight && !deleted && !v.scene.Empty() && !v.scene.AnyInView(v.viewport) {
		v.Fit()
	}
	v.raster.Refresh()
}

// SetPlan shows a plan, or none. It is cheap enough to follow a running solver.
func (v *View) SetPlan(plan *model.Plan, outOfDate bool) {
	v.scene.SetPlan(plan, outOfDate)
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

// SetHighlight brings out a spider, a junction tree, a failure or a difference.
func (v *View) SetHighlight(highlight drawing.Highlight) {
	v.scene.SetHighlight(highlight)
	v.raster.Refresh()
}

// SetTool changes what the left button does.
func (v *View) SetTool(tool Tool) {
	if tool != v.tool {
		v.tool, v.remark = tool, ""
		v.cancel()
	}
}

// Fit shows the whole network.
func (v *View) Fit() {
	v.viewport, v.fitted = v.scene.Fit(v.canvasSize()), true
	v.raster.Refresh()
}

// Reveal pans and zooms, if it must, until the rows can be made out.
func (v *View) Reveal(rows drawing.Selection) { v.look(v.scene.Reveal(v.shown(), rows)) }

// RevealHighlight is like Reveal for what is highlighted.
func (v *View) RevealHighlight() { v.Reveal(v.scene.Highlighted()) }

// ZoomIn magnifies the middle of the view.
func (v *View) ZoomIn() { v.zoom(v.canvasSize().Times(0.5), zoomStep) }

// ZoomOut undoes ZoomIn.
func (v *View) ZoomOut() { v.zoom(v.canvasSize().Times(0.5), 1/zoomStep) }

// Beside returns where copies of some sites should stand. Each move has the row of the original.
func (v *View) Beside(sites []int) drawing.Moves {
	return v.scene.Beside(v.shown(), sites)
}

// WritePNG writes what is in view, in light colours.
func (v *View) WritePNG(w io.Writer) error { return v.scene.WritePNG(w, v.shown()) }

// WriteSVG is like WritePNG.
func (v *View) WriteSVG(w io.Writer) error { return v.scene.WriteSVG(w, v.shown()) }

func (v *View) canvasSize() paint.Point {
	return paint.Pt(float64(max(1, v.Size().Width)), float64(max(1, v.Size().Height)))
}

// shown returns the viewport at the widget's present size.
func (v *View) shown() drawing.Viewport {
	if size := v.canvasSize(); size != v.viewport.Size {
		v.viewport.Size = size
		if v.fitted {
			v.viewport = v.scene.Fit(size)
		}
	}
	return v.viewport
}

func (v *View) look(viewport drawing.Viewport) {
	if viewport != v.viewport {
		v.viewport, v.fitted = viewport, false
		v.pointer.Over = drawing.Item{}
		v.raster.Refresh()
	}
}

func (v *View) zoom(at paint.Point, factor float64) {
	if v.press == nil || v.press.action == panning { // other gestures are measured on the canvas
		v.look(v.scene.Zoomed(v.shown(), at, factor))
	}
}

func (v *View) draw(c paint.Canvas, palette *drawing.Palette) {
	v.scene.Draw(c, drawing.Frame{
		Viewport: v.shown(), Palette: palette, Pointer: v.pointer, Message: v.message(),
		Reserved: []paint.Rect{buttonArea(v.Size())},
	})
}

// message says what to do next.
func (v *View) message() string {
	const boxHints = 2 // the first pans teach the box, which nothing else reveals
	switch {
	case v.remark != "":
		return v.remark
	case v.press != nil && v.press.action == panning && v.pans <= boxHints && v.tool == Select && !v.scene.Empty():
		return "To select with a box, hold Shift and drag"
	case v.tool == AddSite && v.scene.Empty():
		return "Scroll to zoom, drag to pan, and click where a site should be"
	case v.tool == AddSite:
		return "Click where a site should be. Esc ends"
	case v.scene.Empty():
		return "Choose the Site tool and click to add sites, or import a spreadsheet"
	case v.pointer.Joining != "":
		return "Now pick the other site. Esc cancels"
	case v.tool == AddLink:
		return "Drag from one site to another to link them, or click both. Esc ends"
	case v.tool == AddDemand:
		return "Drag from one site to another to add a demand, or click both. Esc ends"
	default:
		return ""
	}
}
