package desktop

import (
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
)

// finder goes to a site, link or demand as its name is typed. Enter goes to the next match.
type finder struct {
	*planner
	field *ui.Field
	match int
}

func newFinder(p *planner) *finder {
	f := &finder{planner: p, field: ui.NewField("Find")}
	f.field.Icon = theme.SearchIcon()
	f.field.OnChanged = func(string) { f.match = 0; f.goTo() }
	f.field.OnKey = func(key fyne.KeyName) bool {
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

func (f *finder) focus() {
	f.canvas().Focus(f.field)
	f.field.SelectAll()
}

func (f *finder) goTo() {
	matches := f.doc.Search(f.field.Text)
	switch {
	case f.field.Text == "":
		f.say("")
	case len(matches) == 0:
		f.complain(fmt.Errorf("No site, link or demand has %q in its name.", f.field.Text))
	default:
		f.match = (f.match + len(matches)) % len(matches)
		found := matches[f.match]
		f.reveal(document.Only(found.Table, found.Row))
		f.say(fmt.Sprintf("Match %d of %s: %s %s. Enter goes to the next.",
			f.match+1, whole(len(matches)), document.Noun(found.Table), document.RowName(f.network(), found.Table, found.Row)))
	}
}
