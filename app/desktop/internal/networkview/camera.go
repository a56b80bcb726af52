package networkview

import (
	"io"

	"fyne.io/fyne/v2"

	"trunkline/app/internal/drawing"
	"trunkline/app/internal/drawing/paint"
)

const zoomStep = 1.5

// Camera chooses the part of the scene that is in view.
type Camera struct {
	scene      *drawing.Scene
	locks      *Locks
	widgetSize func() fyne.Size
	redraw     func()
	canZoom    func() bool
	moved      func() // the viewport has been panned or zoomed

	viewport drawing.Viewport
	fitted   bool // the viewport follows the widget's size, until the user pans, zooms or changes the outline of the network
	covered  float64
}

// Fit shows the whole network.
func (c *Camera) Fit() {
	c.viewport, c.fitted = c.scene.Framer().Refit(drawing.Viewport{Size: c.canvasSize(), Covered: c.covered}), true
	c.redraw()
}

// Reveal pans and zooms, if it must, until the rows can be made out.
func (c *Camera) Reveal(rows drawing.Selection) { c.look(c.scene.Framer().Reveal(c.shown(), rows)) }

// RevealHighlight is like Reveal for what a highlight or a failure brings out.
func (c *Camera) RevealHighlight() { c.Reveal(c.scene.Highlighted()) }

// ZoomIn magnifies the middle of the view.
func (c *Camera) ZoomIn() { c.zoom(c.canvasSize().Times(0.5), zoomStep) }

// ZoomOut undoes ZoomIn.
func (c *Camera) ZoomOut() { c.zoom(c.canvasSize().Times(0.5), 1/zoomStep) }

// Beside returns where copies of some sites should stand. Each move has the row of the original.
func (c *Camera) Beside(sites []int) drawing.Moves {
	moves := c.scene.Mover().Beside(c.shown(), sites)
	c.locks.allow(moves)
	return moves
}

// WritePNG writes what is in view, in light colours.
func (c *Camera) WritePNG(w io.Writer) error { return c.scene.WritePNG(w, c.shown()) }

// WriteSVG is like WritePNG.
func (c *Camera) WriteSVG(w io.Writer) error { return c.scene.WriteSVG(w, c.shown()) }

func (c *Camera) canvasSize() paint.Point {
	return paint.Pt(float64(max(1, c.widgetSize().Width)), float64(max(1, c.widgetSize().Height)))
}

// shown returns the viewport for the widget's present size and banner. A network that was all in view stays so.
func (c *Camera) shown() drawing.Viewport {
	last := c.viewport
	c.viewport.Size, c.viewport.Covered = c.canvasSize(), c.covered
	resized := c.viewport.Size != last.Size
	switch {
	case c.viewport == last:
	case c.fitted && resized:
		c.viewport = c.scene.Framer().Refit(c.viewport)
	case !c.scene.Picker(last).AllInView() || c.scene.Empty(): // keep the middle in the middle
		c.viewport = c.scene.Framer().Panned(c.viewport, c.viewport.Size.Sub(last.Size).Times(0.5))
	case !c.scene.Picker(c.viewport).AllInView():
		c.viewport, c.fitted = c.scene.Framer().Refit(c.viewport), true
	}
	return c.viewport
}

func (c *Camera) look(viewport drawing.Viewport) {
	if viewport != c.viewport {
		c.viewport, c.fitted = viewport, false
		c.moved()
		c.redraw()
	}
}

func (c *Camera) zoom(at paint.Point, factor float64) {
	if c.canZoom() {
		c.look(c.scene.Framer().Zoomed(c.shown(), at, factor))
	}
}
