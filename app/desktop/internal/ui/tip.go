package ui

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"
)

const (
	tipDelay = 450 * time.Millisecond
	tipWidth = 300
)

// ShowTip shows text under a point of its owner, if the pointer rests. It is
// no Fyne pop-up, which would swallow the next click.
func ShowTip(owner fyne.CanvasObject, under fyne.Position, text string) {
	HideTip(owner)
	r := rootOf(owner)
	if r == nil || text == "" || CanvasOf(owner).Overlays().Top() != nil {
		return
	}
	request, driver := r.tip, fyne.CurrentApp().Driver()
	at := driver.AbsolutePositionForObject(owner).Add(under).Subtract(driver.AbsolutePositionForObject(r))
	time.AfterFunc(tipDelay, func() {
		fyne.Do(func() {
			if request == r.tip {
				r.show(at, text)
			}
		})
	})
}

func (r *root) show(at fyne.Position, text string) {
	style := Style{Size: 12, Color: Paper}
	words := Sized(min(tipWidth, style.Measure(text).Width+1), 0, Paragraph(text, style))
	tip := Card(Ink, "", Inset(8, 5, words))
	size, y := tip.MinSize(), at.Y+4
	if y+size.Height > r.Size().Height {
		y = at.Y - size.Height - 32
	}
	Place(tip, max(4, min(at.X, r.Size().Width-size.Width-4)), y, size.Width, size.Height)
	Refill(r.tips, tip)
}

// HideTip takes away the tooltip of its owner's window.
func HideTip(owner fyne.CanvasObject) {
	if r := rootOf(owner); r != nil {
		r.tip++
		if len(r.tips.Objects) > 0 {
			Refill(r.tips)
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
