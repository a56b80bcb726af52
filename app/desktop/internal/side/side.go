// Package side is the frame beside the drawing. It keeps the total in view, over
// the plan, the selection, the settings or a failure, and turns between them as the user selects.
package side

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/layout"

	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/selection"
)

// Page is what the frame needs of a page.
type Page struct {
	Content fyne.CanvasObject
	// Update brings it up to date, once it is in view.
	Update func()
}

// Pages are what the frame holds.
type Pages struct {
	Headline                           fyne.CanvasObject
	Plan, Selection, Settings, Failure Page
}

// Frame is the side panel.
type Frame struct {
	Content fyne.CanvasObject

	tabs     *ui.Tabs
	selected selection.Set

	planPage, selectionPage, settingsPage, failurePage *ui.Page
}

// New returns the frame around its pages.
func New(pages Pages) *Frame {
	f := &Frame{tabs: ui.NewTabs()}
	f.planPage = f.tabs.Add("Plan", pages.Plan.Content, pages.Plan.Update)
	f.selectionPage = f.tabs.Add("Selection", pages.Selection.Content, pages.Selection.Update)
	f.settingsPage = f.tabs.Add("Settings", pages.Settings.Content, pages.Settings.Update)
	f.failurePage = f.tabs.Add("Failure", pages.Failure.Content, pages.Failure.Update)
	f.failurePage.Tab.Hide()
	top := ui.On(ui.Chrome, ui.Column(0, ui.Inset(ui.SideMargin, 10, pages.Headline), ui.Inset(5, 0, f.tabs.Strip)))
	panel := ui.Column(0, top, ui.Rule(), ui.Grow(f.tabs.Body))
	f.Content = ui.Beside(ui.Sized(1, 0, ui.On(ui.Line, layout.NewSpacer())), ui.Sized(ui.SideWidth, 0, panel))
	return f
}

// OpenPlan brings the plan into view.
func (f *Frame) OpenPlan() { f.tabs.Open(f.planPage) }

// OpenSelection brings the selection into view.
func (f *Frame) OpenSelection() { f.tabs.Open(f.selectionPage) }

// OpenSettings brings the settings into view.
func (f *Frame) OpenSettings() { f.tabs.Open(f.settingsPage) }

// OpenFailure brings the failure into view.
func (f *Frame) OpenFailure() { f.tabs.Open(f.failurePage) }

// SetFailing offers the failure's page only while something is down.
func (f *Frame) SetFailing(failing bool) {
	ui.Show(f.failurePage.Tab, failing)
	switch {
	case failing || f.tabs.Current() != f.failurePage:
	case f.selected.Count() > 0:
		f.OpenSelection()
	default:
		f.OpenPlan()
	}
}

// Outdate updates the pages for a change that is not the document's.
func (f *Frame) Outdate() { f.tabs.Outdate() }

// Reset turns to the plan, for another project.
func (f *Frame) Reset() {
	f.selected = selection.Set{}
	f.OpenPlan()
}

// Update brings the page in view up to date, and turns to a new selection.
func (f *Frame) Update(change document.Change, selected selection.Set) {
	if change.Has(document.NetworkChanged | document.PlanChanged | document.OutageChanged | document.ViewChanged) {
		f.tabs.Outdate()
	}
	if selected.Equal(f.selected) {
		return
	}
	f.selected = selected
	f.tabs.OutdateOthers()
	switch inView := f.tabs.Current() == f.selectionPage; {
	case selected.Count() == 0 && inView && f.failurePage.Tab.Visible():
		f.OpenFailure()
		f.tabs.OutdateOthers()
	case selected.Count() == 0 && inView:
		f.OpenPlan()
		f.tabs.OutdateOthers()
	case selected.Count() > 0 && !inView:
		f.OpenSelection()
	case inView && !change.Has(document.NetworkChanged):
		f.tabs.Outdate()
	}
}
