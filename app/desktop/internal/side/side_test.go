package side

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2/test"

	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/selection"
	"trunkline/model"
)

func TestTheFrameTurnsToASelectionAndBack(t *testing.T) {
	test.NewTempApp(t)
	var updated []string
	page := func(name string) Page { return Page{ui.Row(0), func() { updated = append(updated, name) }} }
	f := New(Pages{Headline: ui.Row(0), Plan: page("plan"), Selection: page("selection"), Settings: page("settings"), Failure: page("failure")})
	f.Reset()
	first, second := selection.Only(model.SitesTable, 0), selection.Only(model.SitesTable, 1)
	for _, selected := range []selection.Set{first, first, second, {}} {
		f.Update(document.SelectionChanged, selected)
	}
	if want := []string{"plan", "selection", "selection", "plan"}; !slices.Equal(updated, want) {
		t.Errorf("got %q, want %q", updated, want)
	}
}

func TestTheFailuresPageComesAndGoes(t *testing.T) {
	test.NewTempApp(t)
	page := func() Page { return Page{ui.Row(0), func() {}} }
	f := New(Pages{Headline: ui.Row(0), Plan: page(), Selection: page(), Settings: page(), Failure: page()})
	f.SetFailing(true)
	f.Update(document.SelectionChanged, selection.Only(model.SitesTable, 0))
	f.Update(document.SelectionChanged, selection.Set{})
	if f.tabs.Current() != f.failurePage {
		t.Error("leaving the selection must lead back to the failure")
	}
	f.SetFailing(false)
	if f.tabs.Current() != f.planPage || f.failurePage.Tab.Visible() {
		t.Error("with nothing down, the failure's page must give way to the plan")
	}
}
