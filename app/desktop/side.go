package desktop

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"

	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/model"
)

const (
	sideWidth  = 324
	sideMargin = 14
)

// sidePanel keeps the total in view, over the plan, the selection or the settings.
type sidePanel struct {
	*planner
	content   fyne.CanvasObject
	tabs      *ui.Tabs
	headline  *headline
	plan      *planPage
	inspector *inspector
	settings  *form
	selected  document.Selection

	planPage, selectionPage, settingsPage *ui.Page
}

func newSidePanel(p *planner) *sidePanel {
	s := &sidePanel{planner: p, tabs: ui.NewTabs(), headline: newHeadline(p), plan: newPlanPage(p), inspector: newInspector(p)}
	s.settings = newForm(p, model.SettingsTable)
	s.planPage = s.tabs.Add("Plan", s.plan.content, s.plan.update)
	s.selectionPage = s.tabs.Add("Selection", s.inspector.content, s.inspector.update)
	s.settingsPage = s.tabs.Add("Settings", scrolled(s.settings.content), func() { s.settings.bind([]int{0}) })
	panel := ui.Column(0, ui.On(ui.Chrome, ui.Column(0, ui.Inset(sideMargin, 10, s.headline.content), ui.Inset(5, 0, s.tabs.Strip))), ui.Rule(), ui.Grow(s.tabs.Body))
	s.content = ui.Beside(ui.Sized(1, 0, ui.On(ui.Line, layout.NewSpacer())), ui.Sized(sideWidth, 0, panel))
	return s
}

func scrolled(content fyne.CanvasObject) *container.Scroll {
	return container.NewVScroll(ui.Inset(sideMargin, 8, content))
}

func (s *sidePanel) reset() {
	s.selected = document.Selection{}
	s.settings.forget()
	s.inspector.forget()
	s.tabs.Open(s.planPage)
}

func (s *sidePanel) update(change document.Change) {
	if change.Has(document.NetworkChanged | document.PlanChanged | document.RunChanged) {
		s.headline.update(change)
		s.plan.updateSearch()
	}
	if change.Has(document.NetworkChanged | document.PlanChanged) {
		s.tabs.Outdate()
	}
	if selection := s.doc.Selection(); !selection.Equal(s.selected) {
		s.selected = selection
		s.tabs.OutdateOthers()
		switch inView := s.tabs.Current() == s.selectionPage; {
		case selection.Count() == 0 && inView:
			s.tabs.Open(s.planPage)
			s.tabs.OutdateOthers()
		case selection.Count() > 0 && !inView:
			s.tabs.Open(s.selectionPage)
		case inView && !change.Has(document.NetworkChanged):
			s.tabs.Outdate()
		}
	}
}
