package networkview

import (
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"trunkline/app/desktop/internal/easel"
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
	if v.press != nil && v.press.button != event.Button {
		v.cancel() // a second button calls a gesture off
		return
	}
	adds := event.Modifier&(fyne.KeyModifierShift|fyne.KeyModifierShortcutDefault) != 0
	v.begin(easel.Point(event.Position), event.Button, adds)
}

// MouseUp implements [desktop.Mouseable].
func (v *View) MouseUp(event *desktop.MouseEvent) {
	if v.press != nil && v.press.button == event.Button {
		v.drag(easel.Point(event.Position))
		v.finish(event.AbsolutePosition)
	}
}

// Dragged implements [fyne.Draggable].
func (v *View) Dragged(event *fyne.DragEvent) {
	if v.press != nil {
		v.drag(easel.Point(event.Position))
	}
}

// DragEnd implements [fyne.Draggable]. A release outside the view arrives only here.
func (v *View) DragEnd() {
	if v.press != nil {
		v.finish(fyne.Position{})
	}
}

// MouseIn implements [desktop.Hoverable].
func (v *View) MouseIn(event *desktop.MouseEvent) { v.MouseMoved(event) }

// MouseMoved implements [desktop.Hoverable].
func (v *View) MouseMoved(event *desktop.MouseEvent) {
	if v.press != nil && event.Button == 0 {
		v.cancel() // the release went to something that opened over the view
	}
	if v.press == nil {
		v.hover(easel.Point(event.Position))
	}
}

// MouseOut implements [desktop.Hoverable].
func (v *View) MouseOut() {
	if v.press == nil && !v.pointer.Over.None() {
		v.pointer.Over = drawing.Item{}
		v.raster.Refresh()
	}
}

// Scrolled implements [fyne.Scrollable]: the wheel zooms at the pointer.
func (v *View) Scrolled(event *fyne.ScrollEvent) {
	v.zoom(easel.Point(event.Position), math.Exp(max(-0.7, min(0.7, 0.008*float64(event.Scrolled.DY)))))
}

// Cursor implements [desktop.Cursorable].
func (v *View) Cursor() desktop.Cursor {
	onSite := v.pointer.Over.Table == model.SitesTable
	switch {
	case v.press != nil && (v.press.action == panning || v.press.action == moving):
		return desktop.PointerCursor
	case v.press != nil && v.press.action == boxing, v.tool != Select && !onSite:
		return desktop.CrosshairCursor
	case !v.pointer.Over.None():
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
	case event.Name == fyne.KeyEscape && (v.press != nil || v.pointer.Joining != ""):
		v.cancel()
	case v.press != nil: // an edit now would pull the rows from under the gesture
	case event.Name == fyne.KeyEscape:
		v.remark = ""
		v.raster.Refresh()
		if v.OnEscape != nil {
			v.OnEscape()
		}
	case isArrow:
		v.look(v.scene.Panned(v.shown(), direction.Times(keyPan)))
	case v.OnKey != nil:
		v.OnKey(event)
	}
}

// TypedRune implements [fyne.Focusable].
func (v *View) TypedRune(r rune) {
	switch {
	case r == '+' || r == '=':
		v.ZoomIn()
	case r == '-':
		v.ZoomOut()
	case v.OnRune != nil:
		v.OnRune(r)
	}
}
