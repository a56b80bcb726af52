package ui

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

const (
	tipDelay = 450 * time.Millisecond
	tipWidth = 300
)

// tipLayer draws tooltips over a window's content. A Fyne pop-up would swallow the next click.
type tipLayer struct {
	widget.BaseWidget
	content fyne.CanvasObject
	above   *fyne.Container
	request int
}

// WithTips returns a window's content, made able to show tooltips.
func WithTips(content fyne.CanvasObject) fyne.CanvasObject {
	l := &tipLayer{content: content, above: container.NewWithoutLayout()}
	l.ExtendBaseWidget(l)
	return l
}

func (l *tipLayer) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(container.NewStack(l.content, Sized(1, 1, l.above)))
}

func layerOf(owner fyne.CanvasObject) *tipLayer {
	if canvas := CanvasOf(owner); canvas != nil {
		if layer, ok := canvas.Content().(*tipLayer); ok {
			return layer
		}
	}
	return nil
}

// ShowTip shows text under a point of its owner, if the pointer rests.
func ShowTip(owner fyne.CanvasObject, under fyne.Position, text string) {
	HideTip(owner)
	l := layerOf(owner)
	if l == nil || text == "" || CanvasOf(owner).Overlays().Top() != nil {
		return
	}
	request, driver := l.request, fyne.CurrentApp().Driver()
	at := driver.AbsolutePositionForObject(owner).Add(under).Subtract(driver.AbsolutePositionForObject(l))
	time.AfterFunc(tipDelay, func() {
		fyne.Do(func() {
			if request == l.request {
				l.show(at, text)
			}
		})
	})
}

func (l *tipLayer) show(at fyne.Position, text string) {
	style := Style{Size: 12}
	words := Sized(min(tipWidth, style.Measure(text).Width+1), 0, Paragraph(text, style))
	tip := Card(theme.ColorNameMenuBackground, theme.ColorNameInputBorder, Inset(8, 5, words))
	size, y := tip.MinSize(), at.Y+4
	if y+size.Height > l.Size().Height {
		y = at.Y - size.Height - 32
	}
	Place(tip, max(4, min(at.X, l.Size().Width-size.Width-4)), y, size.Width, size.Height)
	Refill(l.above, tip)
}

// HideTip takes away the tooltip of its owner's window.
func HideTip(owner fyne.CanvasObject) {
	if l := layerOf(owner); l != nil {
		if l.request++; len(l.above.Objects) > 0 {
			Refill(l.above)
		}
	}
}

type explained struct {
	widget.BaseWidget
	content fyne.CanvasObject
	tip     string
}

// Explained gives an object a tooltip.
func Explained(content fyne.CanvasObject, tip string) fyne.CanvasObject {
	e := &explained{content: content, tip: tip}
	e.ExtendBaseWidget(e)
	return e
}

func (e *explained) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(e.content) }
func (e *explained) MouseIn(*desktop.MouseEvent)         { ShowTip(e, fyne.NewPos(0, e.Size().Height), e.tip) }
func (e *explained) MouseMoved(*desktop.MouseEvent)      {}
func (e *explained) MouseOut()                           { HideTip(e) }
