package diagram

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/networkview"
	"trunkline/app/internal/document/edit"
	"trunkline/app/internal/drawing"
	"trunkline/app/internal/gazetteer"
	"trunkline/app/internal/wording"
	"trunkline/model"
	"trunkline/model/heading"
)

// Menu is the drawing's part of the menu for a right click.
type Menu struct {
	// Title names the spot if that is empty space. It is blank if the click is on the selection.
	Title string
	Items []*fyne.MenuItem
	At    fyne.Position
}

func (p *Panel) showMenu(click networkview.RightClick) {
	menu, selected := Menu{At: click.InWindow}, p.doc().Selection()
	switch one := selected.Count() == 1; {
	case click.Item.None():
		menu.Title, menu.Items = p.spotMenu(click)
	case one && click.Item.Table == model.SitesTable:
		menu.Items = p.siteItems(click.Item.Row)
	case one && click.Item.Table == model.LinksTable:
		menu.Items = p.linkItems(click.Item.Row)
	case one:
		menu.Items = p.demandItems(click.Item.Row)
	default:
		menu.Items = p.positionItems(selected.Sites)
	}
	p.call.ShowMenu(menu)
}

func (p *Panel) spotMenu(click networkview.RightClick) (title string, items []*fyne.MenuItem) {
	title, add := "Empty space", fyne.NewMenuItem("Add a site here", click.AddSite)
	if city := click.City; city != nil {
		title, add = city.String(), fyne.NewMenuItem("Add the site "+city.Name, func() { p.addCity(city) })
	}
	return title, []*fyne.MenuItem{add, fyne.NewMenuItem("Fit the network", p.Camera.Fit)}
}

func (p *Panel) addCity(city *gazetteer.Place) {
	p.view.Mark(nil)
	p.doc().Apply(edit.AddSite(model.Site{Name: city.Name, Latitude: model.Some(city.Latitude), Longitude: model.Some(city.Longitude)}, nil))
	p.call.Say("Site added at the centre of " + city.String() + ".")
}

func (p *Panel) editItem(label, column string) *fyne.MenuItem {
	return fyne.NewMenuItem(label, func() { p.call.EditColumn(column) })
}

func (p *Panel) siteItems(site int) []*fyne.MenuItem {
	draw := func(label string, tool networkview.Tool) *fyne.MenuItem {
		return fyne.NewMenuItem(label, func() {
			p.SetTool(tool)
			p.view.JoinFrom(site)
		})
	}
	n := p.doc().Network()
	var ending []int
	for row := range n.Demands {
		if name := n.Sites[site].Name; n.Demands[row].From == name || n.Demands[row].To == name {
			ending = append(ending, row)
		}
	}
	return slices.Concat([]*fyne.MenuItem{
		p.editItem("Rename", heading.Name), draw("Draw a link from here", networkview.AddLink), draw("Draw a demand from here", networkview.AddDemand),
	}, p.demandsItem("Show the %s ending here", ending), p.positionItems([]int{site}))
}

func (p *Panel) positionItems(sites []int) (items []*fyne.MenuItem) {
	if len(sites) == 0 {
		return nil
	}
	if len(p.Locks.Locked(sites)) > 0 {
		items = append(items, fyne.NewMenuItem("Unlock to move", func() {
			p.Locks.Unlock(sites)
			p.call.Say("Unlocked. Drag to move. Estimated lengths follow, and typed ones stay.")
		}))
	}
	return append(items, fyne.NewMenuItem("Locate by name…", func() { p.call.Locate(sites) }))
}

func (p *Panel) linkItems(link int) []*fyne.MenuItem {
	var carried []int
	if shown := p.doc().Shown(); shown != nil {
		for _, path := range shown.Carried(model.LinksTable, link) {
			carried = append(carried, path.Demand)
		}
	}
	slices.Sort(carried)
	return append([]*fyne.MenuItem{
		p.editItem("Rename", heading.Name), p.editItem("Type its length", heading.Length), fyne.NewMenuItem("Show its cost curve", p.call.ShowCurve),
	}, p.demandsItem("Show the %s over it", slices.Compact(carried))...)
}

func (p *Panel) demandItems(demand int) []*fyne.MenuItem {
	items := []*fyne.MenuItem{p.editItem("Rename", heading.Name), p.editItem("Change its size", heading.Demand)}
	if !p.doc().Network().Settings.IGP() && !p.doc().ShowsToday() {
		items = append(items, fyne.NewMenuItem("Pick a route", func() { p.PickRoute(demand) }))
	}
	return items
}

// demandsItem selects some demands, if there are any. Their count goes into the label.
func (p *Panel) demandsItem(label string, demands []int) []*fyne.MenuItem {
	if len(demands) == 0 {
		return nil
	}
	return []*fyne.MenuItem{fyne.NewMenuItem(fmt.Sprintf(label, wording.Count(len(demands), "demand")), func() { p.selected(drawing.Selection{Demands: demands}) })}
}
