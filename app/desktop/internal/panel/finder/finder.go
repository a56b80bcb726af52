// Package finder goes to a site, link, demand or city as its name is typed. Enter goes to the next match.
package finder

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/naming"
	"trunkline/app/internal/document/selection"
	"trunkline/app/internal/gazetteer"
	"trunkline/model"
)

// Callbacks are what the finder asks of the window.
type Callbacks struct {
	Say      func(string)
	Complain func(error)
	Reveal   func(selection.Set)
	// ShowPlace points out a city, or with nil none, and reports whether the drawing is a map.
	ShowPlace func(*gazetteer.Place) (onMap bool)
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
	n, text := f.doc().Network(), f.Field.Text
	rows := naming.Search(n, text)
	var places []gazetteer.Hit
	noCity := ""
	if f.call.ShowPlace(nil) {
		places, noCity = placesFor(n, text), ", and no city's name starts so"
	}
	count := len(rows) + len(places)
	switch {
	case text == "":
		f.call.Say("")
		return
	case count == 0:
		f.call.Complain(fmt.Errorf("No site, link or demand has %q in its name%s.", text, noCity))
		return
	}
	f.match = (f.match + count) % count
	position := fmt.Sprintf("Match %d of %s", f.match+1, format.Whole(count))
	if f.match < len(rows) {
		found := rows[f.match]
		f.call.Reveal(selection.Only(found.Table, found.Row))
		f.call.Say(fmt.Sprintf("%s: %s %s. Enter goes to the next.", position, naming.Noun(found.Table), naming.Of(n, found.Table, found.Row)))
		return
	}
	place := places[f.match-len(rows)].Place
	f.doc().Select(selection.Set{}) // an earlier match would leave the rest faded
	f.call.ShowPlace(place)
	f.call.Say(fmt.Sprintf("%s: the city of %s. Right-click it to add a site there. Enter goes to the next.", position, place))
}

// placesFor puts the cities among the network's sites before those far away, which it hardly ever means.
func placesFor(n *model.Network, text string) []gazetteer.Hit {
	const most, nearKm = 20, 500
	hits := gazetteer.Search(text)
	var near, far []gazetteer.Hit
	for _, hit := range hits[:min(len(hits), most)] {
		isNear := slices.ContainsFunc(n.Sites, func(s model.Site) bool {
			return s.Latitude.Filled && model.GreatCircleKm(s.Latitude.Value, s.Longitude.Value, hit.Place.Latitude, hit.Place.Longitude) < nearKm
		})
		if isNear && (hit.Likeness == gazetteer.OwnName || hits[0].Likeness > gazetteer.OtherName) {
			near = append(near, hit)
		} else {
			far = append(far, hit)
		}
	}
	return append(near, far...)
}
