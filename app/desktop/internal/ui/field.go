package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Field is a one-line entry that hands over its text at Enter, or when the user moves on.
type Field struct {
	widget.Entry
	// OnCommit gets text that differs from the value.
	OnCommit func(text string)
	// OnKey sees each key first, and returns true to keep it from the entry.
	OnKey func(fyne.KeyName) bool
	// OnLeave is called after the focus has gone.
	OnLeave func()
	// KeepsTab hands the Tab key to OnKey, instead of moving the focus.
	KeepsTab bool

	value string
}

// NewField returns a field that shows hint while it is empty.
func NewField(hint string) *Field {
	f := &Field{}
	f.PlaceHolder, f.Wrapping, f.Scroll = hint, fyne.TextWrap(fyne.TextTruncateClip), container.ScrollHorizontalOnly
	f.ExtendBaseWidget(f)
	return f
}

// FieldWith returns a field that holds text.
func FieldWith(text string) *Field {
	field := NewField("")
	field.SetValue(text)
	return field
}

// NewChoiceField returns a field with a button that drops down texts to pick from.
func NewChoiceField(choices func(*Field) []string) *Field {
	f := NewField("")
	f.ActionItem = NewButton(Flat, "", theme.MenuDropDownIcon(), func() {
		var items []*fyne.MenuItem
		for _, choice := range choices(f) {
			items = append(items, fyne.NewMenuItem(choice, func() { f.SetText(choice); f.Commit() }))
		}
		if len(items) > 0 {
			widget.ShowPopUpMenuAtRelativePosition(PopUpMenu(items...), CanvasOf(f), fyne.NewPos(0, f.Size().Height), f)
		}
	})
	return f
}

// CreateRenderer implements [fyne.Widget].
func (f *Field) CreateRenderer() fyne.WidgetRenderer { return crispEntry{f.Entry.CreateRenderer(), f} }

// crispEntry moves an entry's outline onto whole pixels, where it is a hairline and not a dark smear.
type crispEntry struct {
	fyne.WidgetRenderer
	field *Field
}

func (r crispEntry) Layout(size fyne.Size) {
	r.WidgetRenderer.Layout(size)
	for _, object := range r.Objects() {
		if outline, ok := object.(*canvas.Rectangle); ok && outline.StrokeWidth > 0 {
			outline.FillColor = Color(theme.ColorNameInputBackground)
			Place(outline, 0, 0, float32(int(size.Width)), float32(int(size.Height)))
		}
	}
}

func (r crispEntry) Refresh() {
	r.WidgetRenderer.Refresh()
	r.Layout(r.field.Size())
}

// Framed outlines a drop-down list like a field.
func Framed(choice *widget.Select) fyne.CanvasObject {
	return Card(theme.ColorNameInputBackground, theme.ColorNameInputBorder, Sized(0, choice.MinSize().Height, Inset(1, 1, choice)))
}

// SetValue shows text that needs no commit.
func (f *Field) SetValue(text string) {
	f.value = text
	if f.Text != text {
		f.SetText(text)
	}
}

// Editing reports whether there is typing that has not been committed.
func (f *Field) Editing() bool { return f.Text != f.value }

// Commit hands over what was typed.
func (f *Field) Commit() {
	if f.Editing() && f.OnCommit != nil {
		f.value = f.Text
		f.OnCommit(f.Text)
	}
}

// SelectAll selects the text, so that typing replaces it.
func (f *Field) SelectAll() { f.TypedShortcut(&fyne.ShortcutSelectAll{}) }

// TypedShortcut leaves Ctrl+Shift+Z to the window, as an entry does not know it for Redo.
func (f *Field) TypedShortcut(shortcut fyne.Shortcut) {
	if keys, ok := shortcut.(*desktop.CustomShortcut); !ok || keys.KeyName != fyne.KeyZ {
		f.Entry.TypedShortcut(shortcut)
	} else if window, ok := CanvasOf(f).(fyne.Shortcutable); ok {
		window.TypedShortcut(shortcut)
	}
}

// AcceptsTab implements [fyne.Tabbable].
func (f *Field) AcceptsTab() bool { return f.KeepsTab }

// FocusGained implements [fyne.Focusable]. Tabbing into a field selects its text.
func (f *Field) FocusGained() {
	f.Entry.FocusGained()
	if f.OnCommit != nil && !f.Editing() {
		f.SelectAll()
	}
}

// FocusLost implements [fyne.Focusable].
func (f *Field) FocusLost() {
	f.Entry.FocusLost()
	f.Commit()
	if f.OnLeave != nil {
		f.OnLeave()
	}
}

// TypedKey implements [fyne.Focusable].
func (f *Field) TypedKey(event *fyne.KeyEvent) {
	switch {
	case f.OnKey != nil && f.OnKey(event.Name):
	case event.Name == fyne.KeyF1 || event.Name == fyne.KeyF5:
		if window := CanvasOf(f).OnTypedKey(); window != nil {
			window(event)
		}
	case event.Name == fyne.KeyEscape:
		f.SetText(f.value)
		CanvasOf(f).Unfocus()
	case IsEnter(event.Name) && f.OnCommit != nil:
		CanvasOf(f).Unfocus()
	default:
		f.Entry.TypedKey(event)
	}
}

// IsEnter reports whether a key is one of the two Enter keys.
func IsEnter(key fyne.KeyName) bool { return key == fyne.KeyReturn || key == fyne.KeyEnter }
