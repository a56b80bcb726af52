package desktop

import (
	"cmp"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"trunkline/app/desktop/internal/command"
	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/panel/diagram"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document/naming"
	"trunkline/app/internal/document/selection"
	"trunkline/model"
)

// longestTitle is the width of the name at the top of a pop-up menu.
const longestTitle = 300

// showForDrawing pops up the menu for a right click in the drawing. On empty space, the selection has no part in it.
func (m *menus) showForDrawing(menu diagram.Menu) {
	if menu.Title == "" {
		m.showForSelection(menu.At, menu.Items)
		return
	}
	m.popUp(menu.At, menu.Title, menu.Items, possible(m.restoreAll), command.Items(m.paste))
}

// showForTable pops up the menu for a right click in a table.
func (m *menus) showForTable(table model.Table, at fyne.Position) {
	if table == model.CatalogTable {
		m.showForSelection(at, nil)
	} else {
		m.showForSelection(at, command.Items(m.locate))
	}
}

// showForSelection pops up what can be done to the selection, after some items of the caller's.
func (m *menus) showForSelection(at fyne.Position, own []*fyne.MenuItem) {
	failing := slices.Concat(possible(m.fail, m.restore), m.actions.fail.RiskGroupItems(), possible(m.restoreAll))
	m.popUp(at, m.selectionTitle(), own, failing, possible(m.exclude, m.include, m.pin, m.unpin), command.Items(m.copy, m.paste, m.remove))
}

func (m *menus) selectionTitle() string {
	selected := m.doc().Selection()
	for _, table := range selection.Tables() {
		if rows := selected.Rows(table); len(rows) == 1 && selected.Count() == 1 {
			return ui.Capital(naming.Noun(table)) + " " + naming.Of(m.doc().Network(), table, rows[0])
		}
	}
	return cmp.Or(format.Selection(selected), "Nothing selected")
}

func (m *menus) popUp(at fyne.Position, title string, groups ...[]*fyne.MenuItem) {
	// A disabled item would be too faint to read.
	items := []*fyne.MenuItem{{Label: ui.Plain.Clip(title, longestTitle), Icon: theme.InfoIcon(), Action: func() {}}}
	for _, group := range groups {
		if len(group) > 0 {
			items = append(append(items, fyne.NewMenuItemSeparator()), group...)
		}
	}
	widget.ShowPopUpMenuAtPosition(ui.PopUpMenu(items...), m.canvas, at)
}

func possible(commands ...*command.Command) []*fyne.MenuItem {
	return command.Items(slices.DeleteFunc(commands, func(c *command.Command) bool { return !c.Possible() })...)
}
