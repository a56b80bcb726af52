// Package finder goes to a site, link or demand as its name is typed. Enter goes to the next match.
package finder

import (
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/naming"
	"trunkline/app/internal/document/selection"
)

// Callbacks are what the finder asks of the window.
type Callbacks struct {
	Say      func(string)
	Complain func(error)
	Reveal   func(selection.Set)
}

// Finder is the field for finding.
type Finder struct {
	Field *ui.Field

	doc    document.Current
	canvas fyne.Canvas
	call   Callbacks
	match  int
}

// New returns an empty field.
func New(doc document.Current, canvas fyne.Canvas, call Callbacks) *Finder {
	f := &Finder{doc: doc, canvas: canvas, call: call, Field: ui.NewField("Find")}
	f.Field.Icon = theme.SearchIcon()
	f.Field.OnChanged = func(string) { f.match = 0; f.goTo() }
	f.Field.OnKey = func(key fyne.KeyName) bool {
		switch {
		case ui.IsEnter(key) || key == fyne.KeyDown:
			f.match++
		case key == fyne.KeyUp:
			f.match--
		default:
			return false
		}
		f.goTo()
		return true
	}
	return f
}

// Focus puts the keyboard in the field.
func (f *Finder) Focus() {
	f.canvas.Focus(f.Field)
	f.Field.SelectAll()
}

func (f *Finder) goTo() {
	matches := naming.Search(f.doc().Network(), f.Field.Text)
	switch {
	case f.Field.Text == "":
		f.call.Say("")
	case len(matches) == 0:
		f.call.Complain(fmt.Errorf("No site, link or demand has %q in its name.", f.Field.Text))
	default:
		f.match = (f.match + len(matches)) % len(matches)
		found := matches[f.match]
		f.call.Reveal(selection.Only(found.Table, found.Row))
		f.call.Say(fmt.Sprintf("Match %d of %s: %s %s. Enter goes to the next.",
			f.match+1, format.Whole(len(matches)), naming.Noun(found.Table), naming.Of(f.doc().Network(), found.Table, found.Row)))
	}
}
