package ui

import (
	"runtime"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
)

// NativeMenus says that the system draws the menu bar, and takes its shortcuts.
const NativeMenus = runtime.GOOS == "darwin"

// menuMargin is an icon that shows nothing. Fyne gives menus the tight padding of text fields, and this is their left margin.
var menuMargin = fyne.NewStaticResource("margin.svg", []byte(`<svg xmlns="http://www.w3.org/2000/svg" width="24" height="24" viewBox="0 0 24 24"></svg>`))

// menuGap ends a label, to keep it from its shortcut and from the menu's edge.
const menuGap = "      "

// PopUpMenu returns a menu of copies of items, with room around their labels.
func PopUpMenu(items ...*fyne.MenuItem) *fyne.Menu {
	menu := fyne.NewMenu("")
	for _, item := range items {
		roomy := *item
		giveRoom(&roomy, hasTicks(items))
		menu.Items = append(menu.Items, &roomy)
	}
	return menu
}

// giveRoom puts room around an item's label. In a menu with ticks, their column is the margin.
func giveRoom(item *fyne.MenuItem, ticks bool) {
	if item.IsSeparator {
		return
	}
	item.Label = strings.TrimSuffix(item.Label, menuGap) + menuGap
	if item.Icon == nil || item.Icon == menuMargin {
		item.Icon = menuMargin
		if ticks {
			item.Icon = nil
		}
	}
}

// SpaceOut puts room around the labels of a menu of the menu bar, and of its submenus.
func SpaceOut(menu *fyne.Menu) {
	if NativeMenus {
		return
	}
	for _, item := range menu.Items {
		giveRoom(item, hasTicks(menu.Items))
		if item.ChildMenu != nil {
			SpaceOut(item.ChildMenu)
		}
	}
}

func hasTicks(items []*fyne.MenuItem) bool {
	return slices.ContainsFunc(items, func(item *fyne.MenuItem) bool { return item.Checked })
}
