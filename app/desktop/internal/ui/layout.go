package ui

import (
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"
)

// Place moves and sizes an object. It keeps to whole pixels, where text is sharp.
func Place(object fyne.CanvasObject, x, y, width, height float32) {
	object.Resize(fyne.NewSize(width, height))
	object.Move(fyne.NewPos(float32(math.Round(float64(x))), float32(math.Round(float64(y)))))
}

// Show shows or hides an object.
func Show(object fyne.CanvasObject, visible bool) {
	if visible && !object.Visible() {
		object.Show()
		object.Refresh()
		resized(object)
	} else if !visible && object.Visible() {
		object.Hide()
		resized(object)
	}
}

// Row sets objects side by side, centred on its height.
func Row(gap float32, objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(line{gap: gap, across: true}, objects...)
}

// Column sets objects below each other, at its full width.
func Column(gap float32, objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(line{gap: gap}, objects...)
}

// Grow marks an object of a Row or Column as taking the room that is left.
func Grow(object fyne.CanvasObject) fyne.CanvasObject {
	g := &growing{content: object}
	g.ExtendBaseWidget(g)
	return g
}

// Space is empty room that grows.
func Space() fyne.CanvasObject { return Grow(layout.NewSpacer()) }

type growing struct {
	widget.BaseWidget
	content fyne.CanvasObject
}

func (g *growing) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(g.content) }

type line struct {
	gap    float32
	across bool
}

func visible(objects []fyne.CanvasObject) []fyne.CanvasObject {
	return slices.DeleteFunc(slices.Clone(objects), func(o fyne.CanvasObject) bool { return !o.Visible() })
}

func (l line) MinSize(objects []fyne.CanvasObject) (size fyne.Size) {
	gap := float32(0)
	for _, object := range objects {
		if !object.Visible() {
			continue
		}
		if least := object.MinSize(); l.across {
			size = fyne.NewSize(size.Width+gap+least.Width, max(size.Height, least.Height))
		} else {
			size = fyne.NewSize(max(size.Width, least.Width), size.Height+gap+least.Height)
		}
		gap = l.gap
	}
	return size
}

func (l line) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	objects = visible(objects)
	spare, growers := size.Height+l.gap, float32(0)
	if l.across {
		spare = size.Width + l.gap
	}
	lengths := make([]float32, len(objects))
	for i, object := range objects {
		if l.across {
			lengths[i] = object.MinSize().Width
		} else {
			if object.Size().Width != size.Width { // wrapped text knows its height only at its width
				object.Resize(fyne.NewSize(size.Width, object.Size().Height))
			}
			lengths[i] = object.MinSize().Height
		}
		spare -= lengths[i] + l.gap
		if _, grows := object.(*growing); grows {
			growers++
		}
	}
	at := float32(0)
	for i, object := range objects {
		length := lengths[i]
		if _, grows := object.(*growing); grows {
			length += max(0, spare) / growers
		}
		if l.across {
			object.Resize(fyne.NewSize(length, object.Size().Height))
			height := object.MinSize().Height
			Place(object, at, (size.Height-height)/2, length, height)
		} else {
			Place(object, 0, at, size.Width, length)
		}
		at += length + l.gap
	}
}

// Inset leaves room on each side of an object, and above and below it.
func Inset(sides, ends float32, object fyne.CanvasObject) *fyne.Container {
	return container.New(layout.NewCustomPaddedLayout(ends, ends, sides, sides), object)
}

// Sized gives an object an exact width and height. A 0 leaves that one to the object.
func Sized(width, height float32, object fyne.CanvasObject) *fyne.Container {
	sized := container.New(fixed{width, height}, object)
	sized.Resize(sized.MinSize())
	return sized
}

type fixed struct{ width, height float32 }

func (f fixed) MinSize(objects []fyne.CanvasObject) fyne.Size {
	size := objects[0].MinSize()
	if f.width > 0 {
		size.Width = f.width
	}
	if f.height > 0 {
		size.Height = f.height
	}
	return size
}

func (fixed) Layout(objects []fyne.CanvasObject, size fyne.Size) { objects[0].Resize(size) }

// Beside fills the height with a main object, and one at its own width on the right.
func Beside(main, right fyne.CanvasObject) *fyne.Container {
	return container.New(beside{}, main, right)
}

type beside struct{}

func (beside) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return line{across: true}.MinSize(objects)
}

func (beside) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	width := objects[1].MinSize().Width
	Place(objects[0], 0, 0, size.Width-width, size.Height)
	Place(objects[1], size.Width-width, 0, width, size.Height)
}

// Refill replaces a container's objects.
func Refill(box *fyne.Container, objects ...fyne.CanvasObject) {
	box.Objects = objects
	box.Refresh()
	resized(box)
}

// Surface is a coloured rectangle behind an object.
type Surface struct {
	widget.BaseWidget
	fill, stroke fyne.ThemeColorName
	back         canvas.Rectangle
	content      fyne.CanvasObject
}

// On puts an object on a plain colour.
func On(fill fyne.ThemeColorName, content fyne.CanvasObject) *Surface {
	s := &Surface{fill: fill, content: content}
	s.ExtendBaseWidget(s)
	return s
}

// Card puts an object on a rounded colour, with an outline unless stroke is blank.
func Card(fill, stroke fyne.ThemeColorName, content fyne.CanvasObject) *Surface {
	s := On(fill, content)
	s.stroke, s.back.CornerRadius = stroke, 6
	if stroke != "" {
		s.back.StrokeWidth = 1
	}
	return s
}

// Rule is a hairline across a Column.
func Rule() fyne.CanvasObject { return Sized(1, 1, On(Line, layout.NewSpacer())) }

// Divider is a short hairline between the groups of a Row.
func Divider() fyne.CanvasObject { return Inset(4, 0, Sized(1, 20, On(Line, layout.NewSpacer()))) }

// CreateRenderer implements [fyne.Widget].
func (s *Surface) CreateRenderer() fyne.WidgetRenderer {
	s.paint()
	return widget.NewSimpleRenderer(container.NewStack(&s.back, s.content))
}

// Refresh implements [fyne.Widget].
func (s *Surface) Refresh() {
	s.paint()
	s.BaseWidget.Refresh()
}

func (s *Surface) paint() { s.back.FillColor, s.back.StrokeColor = Color(s.fill), Color(s.stroke) }

// Notice is a paragraph on a tint, with buttons under it. The tone is Accent, Warning or Bad.
func Notice(tone fyne.ThemeColorName, text string, buttons ...fyne.CanvasObject) fyne.CanvasObject {
	tint := map[fyne.ThemeColorName]fyne.ThemeColorName{Accent: AccentTint, Warning: WarningTint, Bad: ErrorTint}[tone]
	body := Column(6, Paragraph(text, Style{Size: 12}))
	if len(buttons) > 0 {
		body.Add(Row(6, buttons...))
	}
	return Card(tint, "", Inset(9, 7, body))
}
