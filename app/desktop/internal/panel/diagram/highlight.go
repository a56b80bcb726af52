package diagram

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"trunkline/app/desktop/internal/networkview"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/drawing"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// Highlighted returns what is brought out.
func (p *Panel) Highlighted() drawing.Highlight { return p.highlight }

// Highlight brings one thing out, under a banner that says what it is.
func (p *Panel) Highlight(highlight drawing.Highlight, caption string) {
	p.showBanner(highlight, caption)
}

// ClearHighlight goes back to the plain drawing.
func (p *Panel) ClearHighlight() {
	if len(p.banner.Objects) > 0 {
		p.setHighlight(drawing.Highlight{})
		ui.Refill(p.banner)
		p.makeRoomForBanner()
	}
}

func (p *Panel) setHighlight(highlight drawing.Highlight) {
	p.highlight, p.pickingFor = highlight, -1
	p.view.SetHighlight(highlight)
	p.showOptions()
}

func (p *Panel) showBanner(highlight drawing.Highlight, caption string, buttons ...fyne.CanvasObject) {
	p.doc().SetOutage(nil) // the drawing shows one thing at a time
	p.doc().ShowToday(false)
	p.setHighlight(highlight)
	row := ui.Row(6, append([]fyne.CanvasObject{ui.Grow(ui.Clipped(caption, ui.Plain))}, buttons...)...)
	row.Add(ui.NewButton(ui.Flat, "", theme.CancelIcon(), p.Escape).WithTip("Back to the plain drawing (Esc)."))
	ui.Refill(p.banner, ui.Card(ui.AccentTint, ui.Accent, ui.Inset(8, 2, row)))
	p.makeRoomForBanner()
}

func (p *Panel) makeRoomForBanner() {
	others := p.failure.content.Visible() || p.today.content.Visible() || len(p.banner.Objects) > 0
	ui.Show(p.offer.content, p.offer.promising && !p.offer.refused && !others)
	p.banners.Refresh()
	height := p.banners.MinSize().Height
	if height > 0 {
		height += bannerMargin
	}
	p.view.SetCovered(height)
}

// ShowStructure brings out one of the plan's spiders or junction trees.
func (p *Panel) ShowStructure(index int) {
	structures := p.doc().Plans.Latest().Structures
	s := &structures[index]
	text := fmt.Sprintf("Junction tree %d of %d: root %s", index+1, len(structures), s.Center)
	if s.Kind == model.Spider {
		text = fmt.Sprintf("Spider %d of %d: centre %s", index+1, len(structures), s.Center)
	}
	if s.Proxy != "" && s.Proxy != s.Center {
		text += ", gathered at " + s.Proxy
	}
	text += fmt.Sprintf(", %s over %s, density %s", wording.Count(len(s.Demands), "demand"), wording.Count(len(s.Links), "link"), drawing.Figure(s.Density))
	back, next := ui.OutlinedButton("Previous", func() { p.ShowStructure(index - 1) }), ui.OutlinedButton("Next", func() { p.ShowStructure(index + 1) })
	back.Disabled, next.Disabled = index == 0, index == len(structures)-1
	p.showBanner(drawing.Highlight{Structure: s}, text, back, next)
}

// PickRoute lets the user click the links that a demand is to be pinned to.
func (p *Panel) PickRoute(demand int) {
	p.SetTool(networkview.Select)
	pinned := &p.doc().Network().Demands[demand]
	p.showBanner(drawing.Highlight{}, fmt.Sprintf("Click each link of the route from %s to %s. A second click takes one out.", pinned.From, pinned.To),
		ui.NewButton(ui.Primary, "Pin", nil, p.call.Pin))
	p.pickingFor = demand
	p.showOptions()
}

func (p *Panel) toggleInRoute(clicked []int) {
	s := p.doc().Selection().With(model.DemandsTable, []int{p.pickingFor})
	for _, link := range clicked {
		if others := slices.DeleteFunc(slices.Clone(s.Links), func(row int) bool { return row == link }); len(clicked) == 1 && s.Has(model.LinksTable, link) {
			s = s.With(model.LinksTable, others)
		} else {
			s = s.With(model.LinksTable, append(others, link))
		}
	}
	p.doc().Select(s)
}
