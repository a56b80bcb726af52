package locating

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/gazetteer"
)

// mostOffered keeps the menu of a common name on a small screen. The rest can be searched for.
const mostOffered = 10

// line is one match in the list, which uses it again for another as it scrolls.
type line struct {
	widget.BaseWidget
	review *review
	index  int

	tick                *widget.Check
	site, place, remark *ui.Text
	change              *ui.Button
}

func newLine(r *review) *line {
	l := &line{review: r, site: ui.Clipped("", ui.Strong), place: ui.Clipped("", ui.Plain), remark: ui.Clipped("", ui.Small)}
	l.tick = widget.NewCheck("", func(ticked bool) { r.accept(l.index, ticked) })
	l.change = ui.NewButton(ui.Flat, "", nil, func() { l.search() })
	l.ExtendBaseWidget(l)
	return l
}

// CreateRenderer implements [fyne.Widget].
func (l *line) CreateRenderer() fyne.WidgetRenderer {
	row := ui.Row(6, l.tick, ui.Sized(140, 0, l.site), ui.Grow(ui.Column(0, l.place, l.remark)), l.change)
	return widget.NewSimpleRenderer(ui.Sized(0, 38, ui.Inset(8, 0, row)))
}

func (l *line) show(index int) {
	match := l.review.Matches[index]
	l.index, l.tick.Checked = index, l.review.Accepted(index)
	l.site.SetText(l.review.network.Sites[match.Row].Name)
	l.remark.Set(ui.Capital(match.Remark), ui.Small)
	l.remark.Hidden, l.change.Text, l.change.Menu = match.Remark == "", "Change", l.choices
	l.tick.Enable()
	switch {
	case len(match.Places) == 0:
		l.place.Set("Not found", ui.Plain.In(ui.Warning))
		l.tick.Disable()
		l.change.Text, l.change.Menu = "Choose…", nil
	case match.Sure:
		l.place.Set(match.Places[0].String(), ui.Plain)
	default:
		l.place.Set(match.Places[0].String()+"?", ui.Plain.In(ui.Warning))
	}
	l.Refresh()
}

func (l *line) choices() (items []*fyne.MenuItem) {
	index, places := l.index, l.review.Matches[l.index].Places
	for i, place := range places[:min(len(places), mostOffered)] {
		item := fyne.NewMenuItem(described(place), func() { l.review.choose(index, place) })
		item.Checked = i == 0 && l.review.Accepted(index)
		items = append(items, item)
	}
	return append(items, fyne.NewMenuItemSeparator(), fyne.NewMenuItem("Another city…", l.search))
}

func (l *line) search() {
	index := l.index
	askCity(l.review.canvas, l.review.network.Sites[l.review.Matches[index].Row].Name, func(place *gazetteer.Place) { l.review.choose(index, place) })
}

// described adds a place's size, by which people tell namesakes apart.
func described(place *gazetteer.Place) string {
	return place.String() + " (" + format.Whole(place.Population) + " people)"
}
