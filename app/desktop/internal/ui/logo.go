package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"

	"trunkline/resources"
)

// Logo returns the program's icon at a size.
func Logo(size float32) fyne.CanvasObject {
	return Sized(size, size, canvas.NewImageFromResource(fyne.NewStaticResource("trunkline.png", resources.Icon())))
}
