package ui

import (
	"fyne.io/fyne/v2"
)

// Clipboard returns the system's clipboard.
func Clipboard() fyne.Clipboard { return fyne.CurrentApp().Clipboard() }

// FocusedField returns the text field that has the keyboard, or nil.
func FocusedField(canvas fyne.Canvas) *Field {
	field, _ := canvas.Focused().(*Field)
	return field
}

// FinishTyping commits what is half typed, so that a command sees it.
func FinishTyping(canvas fyne.Canvas) {
	if FocusedField(canvas) != nil {
		canvas.Unfocus()
	}
}

// DialogOpen reports whether a dialog is waiting for an answer.
func DialogOpen(canvas fyne.Canvas) bool { return canvas.Overlays().Top() != nil }

// IsErase reports whether a key is Delete or Backspace.
func IsErase(key fyne.KeyName) bool { return key == fyne.KeyDelete || key == fyne.KeyBackspace }
