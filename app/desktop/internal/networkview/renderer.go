package networkview

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"trunkline/app/desktop/internal/raster"
	"trunkline/app/internal/drawing"
	"trunkline/app/internal/drawing/paint"
)

const (
	buttonSize   = 30
	buttonMargin = 8
)

// renderer lays the zoom buttons over the raster.
type renderer struct {
	view    *View
	card    *canvas.Rectangle
	buttons *fyne.Container
}

// CreateRenderer implements [fyne.Widget].
func (v *View) CreateRenderer() fyne.WidgetRenderer {
	r := &renderer{view: v, card: &canvas.Rectangle{CornerRadius: 6, StrokeWidth: 1}, buttons: container.NewWithoutLayout()}
	for i, button := range []*widget.Button{
		{Icon: theme.ContentAddIcon(), OnTapped: v.Camera.ZoomIn},
		{Icon: theme.ContentRemoveIcon(), OnTapped: v.Camera.ZoomOut},
		{Icon: theme.ViewFullScreenIcon(), OnTapped: v.Camera.Fit},
	} {
		button.ExtendBaseWidget(button)
		button.Importance = widget.LowImportance
		button.Resize(fyne.NewSquareSize(buttonSize))
		button.Move(fyne.NewPos(0, float32(i)*buttonSize))
		r.buttons.Add(button)
	}
	r.Refresh()
	return r
}

func buttonCorner(view fyne.Size) fyne.Position {
	return fyne.NewPos(view.Width-buttonSize-buttonMargin, buttonMargin)
}

func buttonArea(view fyne.Size) paint.Rect {
	return paint.Sized(raster.Point(buttonCorner(view)), paint.Pt(buttonSize, 3*buttonSize))
}

func (r *renderer) Layout(size fyne.Size) {
	// At a broken size, a row of pixels would go missing from the names.
	r.view.raster.Resize(fyne.NewSize(float32(int(size.Width)), float32(int(size.Height))))
	for _, object := range []fyne.CanvasObject{r.card, r.buttons} {
		object.Move(buttonCorner(size))
		object.Resize(fyne.NewSize(buttonSize, 3*buttonSize))
	}
}

func (r *renderer) Refresh() {
	palette := drawing.PaletteOn(theme.ColorForWidget(theme.ColorNameBackground, r.view))
	r.card.FillColor, r.card.StrokeColor = palette.Card, palette.Edge
	for _, object := range r.Objects() {
		object.Refresh()
	}
}

func (r *renderer) Objects() []fyne.CanvasObject {
	return []fyne.CanvasObject{r.view.raster, r.card, r.buttons}
}

func (r *renderer) MinSize() fyne.Size { return fyne.NewSize(240, 160) }

func (r *renderer) Destroy() {}
