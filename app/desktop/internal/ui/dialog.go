package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

// Dialog is a question over the window. Enter gives the main answer, and Escape cancels.
type Dialog struct {
	Title string
	Body  fyne.CanvasObject
	Width float32 // 0 is a width for a short question
	// Answers are the buttons, the main one last.
	Answers []Answer
	// Cancel is the text of the button that just closes. Blank leaves it out.
	Cancel   string
	OnCancel func()
	// Fields take part in Enter and Escape. The first gets the focus.
	Fields []*Field

	popUp     *widget.PopUp
	problem   *Text
	outerKeys func(*fyne.KeyEvent) // what had the window's keys before
}

// Answer is one button of a dialog.
type Answer struct {
	Text string
	// Check runs while the dialog is open. An error is shown in it, and keeps it open.
	Check func() error
	// Then runs after the dialog has closed.
	Then func()
	// Stays leaves closing the dialog to Check.
	Stays bool
}

// Show opens the dialog.
func (d *Dialog) Show(canvas fyne.Canvas) {
	d.problem = Paragraph("", Plain.In(Bad))
	d.problem.Hide()
	buttons := Row(8, Space())
	addButton := func(text string, importance widget.Importance, action func()) {
		button := &widget.Button{Text: text, Importance: importance, OnTapped: action}
		buttons.Add(Sized(max(84, button.MinSize().Width+16), 30, button))
	}
	if d.Cancel != "" {
		addButton(d.Cancel, widget.MediumImportance, d.cancel)
	}
	for i, answer := range d.Answers {
		importance := widget.MediumImportance
		if i == len(d.Answers)-1 {
			importance = widget.HighImportance
		}
		addButton(answer.Text, importance, func() { d.answer(answer) })
	}
	width := d.Width
	if width == 0 {
		width = 420
	}
	width = max(width, buttons.MinSize().Width)
	d.popUp = widget.NewModalPopUp(Inset(16, 14, Sized(width, 0, Column(12, Paragraph(d.Title, Heading), d.Body, d.problem, buttons))), canvas)
	d.popUp.Show()
	returnKeys(canvas, d.Body)
	for _, field := range d.Fields {
		field.OnKey = d.HandleKey
		if field.OnCommit == nil { // so that tabbing into it selects its text, as in a form
			field.OnCommit = func(string) {}
		}
	}
	if len(d.Fields) > 0 {
		canvas.Focus(d.Fields[0])
		d.Fields[0].SelectAll()
	}
	d.outerKeys = canvas.OnTypedKey()
	canvas.SetOnTypedKey(func(event *fyne.KeyEvent) {
		if canvas.Overlays().Top() == d.popUp {
			d.HandleKey(event.Name)
		} else if d.outerKeys != nil {
			d.outerKeys(event)
		}
	})
}

// returnKeys makes lists and checks give up the focus once used, as they would swallow Enter and Escape.
func returnKeys(canvas fyne.Canvas, object fyne.CanvasObject) {
	switch control := object.(type) {
	case *fyne.Container:
		for _, child := range control.Objects {
			returnKeys(canvas, child)
		}
	case *growing:
		returnKeys(canvas, control.content)
	case *Surface:
		returnKeys(canvas, control.content)
	case *widget.Select:
		control.OnChanged = unfocusing(canvas, control, control.OnChanged)
	case *widget.Check:
		control.OnChanged = unfocusing(canvas, control, control.OnChanged)
	case *widget.RadioGroup:
		changed := control.OnChanged
		control.OnChanged = func(choice string) {
			canvas.Unfocus() // one of its items has the focus
			if changed != nil {
				changed(choice)
			}
		}
	}
}

func unfocusing[T string | bool](canvas fyne.Canvas, control fyne.Focusable, changed func(T)) func(T) {
	return func(value T) {
		if canvas.Focused() == control {
			canvas.Unfocus()
		}
		if changed != nil {
			changed(value)
		}
	}
}

// HandleKey acts on Enter and Escape, and reports whether key was one of them.
func (d *Dialog) HandleKey(key fyne.KeyName) bool {
	switch {
	case key == fyne.KeyEscape:
		d.cancel()
	case IsEnter(key) && len(d.Answers) > 0:
		d.answer(d.Answers[len(d.Answers)-1])
	default:
		return false
	}
	return true
}

// Close takes the dialog away without an answer.
func (d *Dialog) Close() {
	if d.popUp.Visible() {
		d.popUp.Hide()
		d.popUp.Canvas.SetOnTypedKey(d.outerKeys)
	}
}

// Complain shows what is wrong with the answer. A nil error clears it.
func (d *Dialog) Complain(err error) {
	Show(d.problem, err != nil)
	if err != nil {
		d.problem.SetText(Sentence(err.Error()))
	}
	d.Refit()
}

// Refit lays the dialog out again after its body has changed.
func (d *Dialog) Refit() {
	if d.popUp != nil {
		d.popUp.Content.Refresh()
		d.popUp.Resize(d.popUp.MinSize())
	}
}

func (d *Dialog) cancel() {
	d.Close()
	if d.OnCancel != nil {
		d.OnCancel()
	}
}

func (d *Dialog) answer(answer Answer) {
	if answer.Check != nil {
		if err := answer.Check(); err != nil {
			d.Complain(err)
			return
		}
	}
	if answer.Stays {
		return
	}
	d.Close()
	if answer.Then != nil {
		answer.Then()
	}
}

// Ask shows a question in words, with a Cancel button.
func Ask(canvas fyne.Canvas, title, text string, answers ...Answer) {
	(&Dialog{Title: title, Body: Paragraph(text, Plain), Cancel: "Cancel", Answers: answers}).Show(canvas)
}

// Tell shows a message.
func Tell(canvas fyne.Canvas, title, text string) {
	(&Dialog{Title: title, Body: Paragraph(text, Plain), Answers: []Answer{{Text: "OK"}}}).Show(canvas)
}

// Fail tells why something could not be done, and waits to be read.
func Fail(canvas fyne.Canvas, title string, err error) { Tell(canvas, title, Sentence(err.Error())) }

// Labelled is a row of a form.
func Labelled(label string, control fyne.CanvasObject) fyne.CanvasObject {
	return FormRow(Clipped(label, Quiet), control)
}

// FormRow is a row of a form whose label may change.
func FormRow(label *Text, control fyne.CanvasObject) fyne.CanvasObject {
	return Row(8, Sized(132, 0, label), Grow(Sized(1, 0, control)))
}
