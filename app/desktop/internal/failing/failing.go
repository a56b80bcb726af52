// Package failing takes links, sites and risk groups down by hand, and restores them.
package failing

import (
	"fyne.io/fyne/v2"

	"trunkline/app/internal/document"
	"trunkline/app/internal/document/outage"
)

// mostRiskGroups keeps a menu short when many links are selected.
const mostRiskGroups = 12

// Actions are the user's commands to fail and restore things. None is an edit.
type Actions struct {
	doc    document.Current
	failed func()
}

// New returns the actions. failed is called after something has been taken down.
func New(doc document.Current, failed func()) *Actions { return &Actions{doc, failed} }

// Show takes just these things down.
func (a *Actions) Show(down outage.Set) {
	a.doc().SetOutage(down)
	if len(down) > 0 {
		a.failed()
	}
}

func (a *Actions) selected() outage.Set { return outage.Of(a.doc().Network(), a.doc().Selection()) }

// CanFail reports whether loads are shown, and a selected site or link that has not been failed.
func (a *Actions) CanFail() bool {
	return a.doc().Shown() != nil && len(a.selected().Without(a.doc().Outage())) > 0
}

// Fail takes the selected sites and links down too.
func (a *Actions) Fail() { a.Show(a.doc().Outage().With(a.selected())) }

// CanRestore reports whether some selected site or link has been failed.
func (a *Actions) CanRestore() bool {
	return len(a.doc().Outage().Without(a.selected())) < len(a.doc().Outage())
}

// Restore brings the selected sites and links up again.
func (a *Actions) Restore() { a.doc().SetOutage(a.doc().Outage().Without(a.selected())) }

// CanRestoreAll reports whether anything has been failed.
func (a *Actions) CanRestoreAll() bool { return len(a.doc().Outage()) > 0 }

// RestoreAll goes back to the network with nothing failed.
func (a *Actions) RestoreAll() { a.doc().SetOutage(nil) }

// RiskGroupItems returns a menu item that fails or restores each risk group of the selected links.
func (a *Actions) RiskGroupItems() (items []*fyne.MenuItem) {
	groups, down := outage.RiskGroupsOf(a.doc().Network(), a.doc().Selection().Links), a.doc().Outage().Members()
	for _, group := range groups[:min(len(groups), mostRiskGroups)] {
		if down[group] {
			items = append(items, fyne.NewMenuItem("Restore "+group.String(), func() { a.doc().SetOutage(a.doc().Outage().Without(outage.Set{group})) }))
		} else if a.doc().Shown() != nil {
			items = append(items, fyne.NewMenuItem("Fail "+group.String(), func() { a.Show(a.doc().Outage().With(outage.Set{group})) }))
		}
	}
	return items
}
