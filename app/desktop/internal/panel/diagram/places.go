package diagram

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/gazetteer"
	"trunkline/app/internal/locate"
)

// offerBanner offers to locate sites that are named after cities, until it is dismissed.
type offerBanner struct {
	content            fyne.CanvasObject
	promising, refused bool
}

func (p *Panel) newOffer() offerBanner {
	dismiss := ui.NewButton(ui.Flat, "", theme.CancelIcon(), func() {
		p.offer.refused = true
		p.makeRoomForBanner()
	}).WithTip("Not now. Locate sites is also in the Network menu.")
	row := ui.Row(6, ui.Grow(ui.Clipped("These sites are named after cities. Put them on the map to estimate the missing lengths.", ui.Plain)),
		ui.NewButton(ui.Primary, "Locate sites…", nil, func() { p.call.Locate(locate.Unplaced(p.doc().Network())) }), dismiss)
	b := offerBanner{content: ui.Card(ui.AccentTint, ui.Accent, ui.Inset(8, 2, row))}
	b.content.Hide()
	return b
}

// ShowPlace points out a city on the map, or with nil none. It reports whether the drawing is a map.
func (p *Panel) ShowPlace(place *gazetteer.Place) (onMap bool) { return p.view.Mark(place) }
