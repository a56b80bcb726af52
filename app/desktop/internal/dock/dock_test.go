package dock

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2/test"

	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/selection"
	"trunkline/model"
)

func newDock(t *testing.T, updated func(Name)) *Dock {
	test.NewTempApp(t)
	d := New(ui.Row(0), Callbacks{Opened: func(Name) {}, Toggled: func() {}})
	for _, name := range []Name{Of(model.SitesTable), Of(model.LinksTable), Bill} {
		d.Add(name, Page{Content: ui.Row(0), Update: func() { updated(name) }})
	}
	d.Reset()
	return d
}

func TestOnlyThePageInViewIsUpdated(t *testing.T) {
	var updated []Name
	d := newDock(t, func(name Name) { updated = append(updated, name) })
	d.Update(document.PlanChanged)
	d.Update(document.RunChanged)
	d.Open(Bill)
	d.Open(Bill)
	if want := []Name{"Sites", "Sites", Bill}; !slices.Equal(updated, want) {
		t.Errorf("got %q, want %q", updated, want)
	}
}

func TestTheDockFollowsASelectionOnlyAmongOpenTables(t *testing.T) {
	d, link := newDock(t, func(Name) {}), selection.Only(model.LinksTable, 0)
	for _, c := range []struct {
		name     string
		prepare  func()
		selected selection.Set
		want     model.Table
	}{
		{"some of it is in view", func() {}, link.With(model.SitesTable, []int{0}), model.SitesTable},
		{"folded", d.Toggle, link, model.SitesTable},
		{"unfolded", d.Toggle, link, model.LinksTable},
		{"on the bill", func() { d.Open(Bill) }, link, ""},
	} {
		c.prepare()
		d.Follow(c.selected)
		if got := d.CurrentTable(); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}
