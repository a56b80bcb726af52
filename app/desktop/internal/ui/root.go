package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"
)

// root is a window's content. It draws tooltips, and keeps the layout under it fresh.
type root struct {
	widget.BaseWidget
	content fyne.CanvasObject
	tips    *fyne.Container
	tip     int  // counts requests, so that a late one can tell that it is no longer wanted
	stale   bool // a new layout is on its way
}

// Root returns content made ready to be a window's.
func Root(content fyne.CanvasObject) fyne.CanvasObject {
	r := &root{content: content, tips: container.NewWithoutLayout()}
	r.ExtendBaseWidget(r)
	return r
}

func (r *root) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(container.NewStack(r.content, Sized(1, 1, r.tips)))
}

// CanvasOf returns the canvas of an object. One that has never been drawn is taken to be in the first window.
func CanvasOf(object fyne.CanvasObject) fyne.Canvas {
	driver := fyne.CurrentApp().Driver()
	if canvas := driver.CanvasForObject(object); canvas != nil || len(driver.AllWindows()) == 0 {
		return canvas
	}
	return driver.AllWindows()[0].Canvas()
}

func rootOf(object fyne.CanvasObject) *root {
	if canvas := CanvasOf(object); canvas != nil {
		if r, ok := canvas.Content().(*root); ok {
			return r
		}
	}
	return nil
}

// resized lays an object's window out again before the next frame. Fyne does that
// itself, but misses a container when two of its parts change in one frame.
func resized(object fyne.CanvasObject) {
	if r := rootOf(object); r != nil && !r.stale {
		r.stale = true
		fyne.Do(func() {
			layOut(r.content)
			r.stale = false
			canvas.Refresh(r.tips)
		})
	}
}

func layOut(object fyne.CanvasObject) {
	if !object.Visible() {
		return
	}
	switch o := object.(type) {
	case *fyne.Container:
		for _, child := range o.Objects {
			layOut(child)
		}
		if o.Layout != nil {
			o.Layout.Layout(o.Objects, o.Size())
		}
	case *container.Split:
		layOut(o.Leading)
		layOut(o.Trailing)
	case *container.Scroll:
		layOut(o.Content)
		o.Content.Resize(o.Content.MinSize().Max(o.Size()))
		o.ScrollToOffset(o.Offset.SubtractXY(0, max(0, o.Offset.Y+o.Size().Height-o.Content.Size().Height)))
	case *Surface:
		layOut(o.content)
	case *growing:
		layOut(o.content)
	case *Tile:
		layOut(o.content)
	}
}
