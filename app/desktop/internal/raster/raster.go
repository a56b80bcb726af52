// Package raster lets a widget paint itself as one raster, which costs the
// graphics card one draw call however much is on it.
package raster

import (
	"image"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"

	"trunkline/app/internal/drawing"
	"trunkline/app/internal/drawing/paint"
)

// New returns a raster that calls draw after each refresh, at the screen's
// resolution and with the palette of the owner's theme.
func New(owner fyne.Widget, draw func(paint.Canvas, *drawing.Palette)) *canvas.Raster {
	var pixels paint.Raster
	drawn := &canvas.Raster{ScaleMode: canvas.ImageScalePixels}
	drawn.Generator = func(width, height int) image.Image {
		pixels.Resize(width, height, float64(max(1, width))/float64(max(1, drawn.Size().Width)))
		draw(&pixels, drawing.PaletteOn(theme.ColorForWidget(theme.ColorNameBackground, owner)))
		return pixels.Image()
	}
	return drawn
}

// Point converts a position in a widget to one on its canvas.
func Point(at fyne.Position) paint.Point { return paint.Pt(float64(at.X), float64(at.Y)) }
