package networkview

import (
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"trunkline/app/desktop/internal/raster"
	"trunkline/app/internal/drawing"
	"trunkline/app/internal/drawing/paint"
	"trunkline/model"
)

// The view reads raw buttons, because Fyne holds back every tap of a widget that
// also takes double taps, and a selection must not lag.
var _ interface {
	desktop.Mouseable
	desktop.Hoverable
	desktop.Cursorable
	fyne.Draggable
	fyne.Scrollable
	fyne.Focusable
} = (*View)(nil)

const keyPan = 60 // points for each press of an arrow

// MouseDown implements [desktop.Mouseable].
func (v *View) MouseDown(event *desktop.MouseEvent) {
	if window := fyne.CurrentApp().Driver().CanvasForObject(v); window != nil {
		window.Focus(v)
	}
	if v.gestures.press != nil && v.gestures.press.button != event.Button {
		v.gestures.cancel() // a second button calls a gesture off
		return
	}
	adds := event.Modifier&(fyne.KeyModifierShift|fyne.KeyModifierShortcutDefault) != 0
	v.gestures.begin(raster.Point(event.Position), event.Button, adds)
}

// MouseUp implements [desktop.Mouseable].
func (v *View) MouseUp(event *desktop.MouseEvent) {
	if v.gestures.press != nil && v.gestures.press.button == event.Button {
		v.gestures.drag(raster.Point(event.Position))
		v.gestures.finish(event.AbsolutePosition)
	}
}

// Dragged implements [fyne.Draggable].
func (v *View) Dragged(event *fyne.DragEvent) {
	if v.gestures.press != nil {
		v.gestures.drag(raster.Point(event.Position))
	}
}

// DragEnd implements [fyne.Draggable]. A release outside the view arrives only here.
func (v *View) DragEnd() {
	if v.gestures.press != nil {
		v.gestures.finish(fyne.Position{})
	}
}

// MouseIn implements [desktop.Hoverable].
func (v *View) MouseIn(event *desktop.MouseEvent) { v.MouseMoved(event) }

// MouseMoved implements [desktop.Hoverable].
func (v *View) MouseMoved(event *desktop.MouseEvent) {
	if v.gestures.press != nil && event.Button == 0 {
		v.gestures.cancel() // the release went to something that opened over the view
	}
	if v.gestures.press == nil {
		v.gestures.hover(raster.Point(event.Position))
	}
}

// MouseOut implements [desktop.Hoverable].
func (v *View) MouseOut() {
	if v.gestures.press == nil && !v.gestures.pointer.Over.None() {
		v.gestures.pointer.Over = drawing.Item{}
		v.raster.Refresh()
	}
}

// Scrolled implements [fyne.Scrollable]: the wheel zooms at the pointer.
func (v *View) Scrolled(event *fyne.ScrollEvent) {
	v.Camera.zoom(raster.Point(event.Position), math.Exp(max(-0.7, min(0.7, 0.008*float64(event.Scrolled.DY)))))
}

// Cursor implements [desktop.Cursorable].
func (v *View) Cursor() desktop.Cursor {
	onSite := v.gestures.pointer.Over.Table == model.SitesTable
	switch {
	case v.gestures.press != nil && (v.gestures.press.action == panning || v.gestures.press.action == moving):
		return desktop.PointerCursor
	case v.gestures.press != nil && v.gestures.press.action == boxing, v.gestures.tool != Select && !onSite:
		return desktop.CrosshairCursor
	case !v.gestures.pointer.Over.None():
		return desktop.PointerCursor
	default:
		return desktop.DefaultCursor
	}
}

// FocusGained implements [fyne.Focusable].
func (v *View) FocusGained() {}

// FocusLost implements [fyne.Focusable].
func (v *View) FocusLost() {}

// TypedKey implements [fyne.Focusable].
func (v *View) TypedKey(event *fyne.KeyEvent) {
	arrows := map[fyne.KeyName]paint.Point{fyne.KeyLeft: {X: 1}, fyne.KeyRight: {X: -1}, fyne.KeyUp: {Y: 1}, fyne.KeyDown: {Y: -1}}
	switch direction, isArrow := arrows[event.Name]; {
	case event.Name == fyne.KeyEscape && (v.gestures.press != nil || v.gestures.pointer.Joining != ""):
		v.gestures.cancel()
	case v.gestures.press != nil: // an edit now would pull the rows from under the gesture
	case event.Name == fyne.KeyEscape:
		v.gestures.remark = ""
		v.raster.Refresh()
		if v.On.Escape != nil {
			v.On.Escape()
		}
	case isArrow:
		v.Camera.look(v.scene.Framer().Panned(v.Camera.shown(), direction.Times(keyPan)))
	case v.On.Key != nil:
		v.On.Key(event)
	}
}

// TypedRune implements [fyne.Focusable].
func (v *View) TypedRune(r rune) {
	switch r {
	case '+', '=':
		v.Camera.ZoomIn()
	case '-':
		v.Camera.ZoomOut()
	}
}
