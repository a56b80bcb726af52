// Package locating is the dialog in which sites are matched to cities, and the matches reviewed before they apply.
package locating

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/networkview"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/edit"
	"trunkline/app/internal/drawing"
	"trunkline/app/internal/gazetteer"
	"trunkline/app/internal/locate"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

const (
	dialogWidth = 1040
	mapWidth    = 400
	listHeight  = 372
)

// review is the open dialog.
type review struct {
	*locate.Review
	network *model.Network
	canvas  fyne.Canvas

	dialog                   *ui.Dialog
	list                     *widget.List
	preview                  *networkview.View
	counts, lengths, warning *ui.Text
}

// Show opens the dialog for the sites in some rows. done gets what to say once they are located.
func Show(doc *document.Document, canvas fyne.Canvas, rows []int, done func(message string)) {
	r := newReview(doc.Network(), canvas, rows)
	r.dialog.Answers = []ui.Answer{{Text: "Locate", Check: r.check, Then: func() {
		var effect locate.Effect
		places := r.Places()
		doc.Apply(edit.Edit{Label: "Locate sites", Change: func(d *edit.Draft) { effect = locate.Apply(d.Network, places) }})
		done(strings.TrimSpace("Located " + wording.Count(len(places), "site") + ". " + effect.Lengths(r.network.Settings)))
	}}}
	r.dialog.Show(canvas)
}

func newReview(n *model.Network, canvas fyne.Canvas, rows []int) *review {
	r := &review{
		Review: locate.NewReview(n, rows), network: n, canvas: canvas,
		preview: networkview.New(), counts: ui.Clipped("", ui.Plain), lengths: ui.Clipped("", ui.Quiet), warning: ui.Clipped("", ui.Plain.In(ui.Warning)),
	}
	r.list = widget.NewList(func() int { return len(r.Matches) },
		func() fyne.CanvasObject { return newLine(r) },
		func(index widget.ListItemID, object fyne.CanvasObject) { object.(*line).show(index) })
	r.list.OnSelected = r.pointOut
	r.preview.On.Select = r.selectInList
	r.preview.On.Escape = func() { r.dialog.HandleKey(fyne.KeyEscape) }
	r.preview.On.Key = func(event *fyne.KeyEvent) { r.dialog.HandleKey(event.Name) }
	height := max(160, min(listHeight, canvas.Size().Height-260))
	r.dialog = &ui.Dialog{
		Title: "Locate sites", Width: max(760, min(dialogWidth, canvas.Size().Width-60)), Cancel: "Cancel",
		Body: ui.Column(8, r.counts,
			ui.Sized(0, height, ui.Card("", ui.Line, ui.Inset(1, 1, ui.Beside(r.list, ui.Sized(mapWidth, 0, r.preview))))),
			ui.Sized(0, 40, ui.Column(2, r.lengths, r.warning))),
	}
	r.update()
	return r
}

func (r *review) check() error {
	if len(r.Places()) == 0 {
		return errors.New("no site is ticked. Tick a match, or choose a city for a site")
	}
	return nil
}

// update shows what would come of the matches as they stand.
func (r *review) update() {
	places := r.Places()
	r.counts.SetText(r.summary(len(places)))
	located := r.network.Clone()
	effect := locate.Apply(located, places)
	r.lengths.SetText(effect.Lengths(located.Settings))
	r.warning.SetText(ui.Capital(effect.Warning()))
	if len(locate.Unplaced(located)) == len(located.Sites) {
		located = &model.Network{} // a map, in place of a layout
	}
	located.Demands = nil
	r.preview.Open(located)
	r.list.Refresh()
}

func (r *review) summary(accepted int) string {
	doubted, unknown := 0, 0
	for _, match := range r.Matches {
		if len(match.Places) == 0 {
			unknown++
		} else if !match.Sure {
			doubted++
		}
	}
	text := fmt.Sprintf("%s of %s will get the coordinates of a city's centre.", format.Whole(accepted), wording.Count(len(r.Matches), "site"))
	if doubted > 0 {
		text += fmt.Sprintf(" In doubt: %d. Tick what is right, or choose another city.", doubted)
	}
	if unknown > 0 {
		text += fmt.Sprintf(" Not found: %d.", unknown)
	}
	return text
}

// pointOut shows a match on the map: as its site if it is accepted, and otherwise as the city that is proposed.
func (r *review) pointOut(index int) {
	r.canvas.Unfocus() // the list would swallow Enter and Escape
	match, site := r.Matches[index], drawing.Selection{Sites: []int{r.Matches[index].Row}}
	r.preview.SetSelection(site)
	if r.Accepted(index) || len(match.Places) == 0 {
		r.preview.Mark(nil)
		r.preview.Camera.Reveal(site)
	} else {
		r.preview.Mark(match.Places[0])
	}
}

func (r *review) selectInList(picked drawing.Selection) {
	index := slices.IndexFunc(r.Matches, func(m locate.Match) bool { return slices.Contains(picked.Sites, m.Row) })
	if index >= 0 {
		r.list.Select(index)
	} else {
		r.list.UnselectAll()
		r.preview.SetSelection(drawing.Selection{})
	}
}

func (r *review) accept(index int, accepted bool) {
	r.Accept(index, accepted)
	r.changed()
}

func (r *review) choose(index int, place *gazetteer.Place) {
	r.Choose(index, place)
	r.changed()
}

func (r *review) changed() {
	r.canvas.Unfocus()
	r.list.UnselectAll()
	r.dialog.Complain(nil)
	r.update()
}
