package ui

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
)

// The width of the side panel, and the margin inside it.
const (
	SideWidth  = 324
	SideMargin = 14
)

// SideScroll makes content a page of the side panel.
func SideScroll(content fyne.CanvasObject) *container.Scroll {
	return container.NewVScroll(Inset(SideMargin, 8, content))
}

// SectionTitle is the heading of a part of the side panel.
func SectionTitle(title string) fyne.CanvasObject {
	return Column(0, Sized(0, 7, Row(0)), Clipped(strings.ToUpper(title), Section))
}

// Fact is a line of the side panel with its figure on the right.
func Fact(label, figure string) fyne.CanvasObject { return StyledFact(label, figure, Quiet, Plain) }

// StyledFact is a Fact in other styles.
func StyledFact(label, figure string, labelStyle, figureStyle Style) fyne.CanvasObject {
	return Row(8, Grow(Clipped(label, labelStyle)), Label(figureStyle.Clip(figure, SideWidth*0.6), figureStyle))
}
