package editing

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2/test"

	"trunkline/app/desktop/internal/grid"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/documenttest"
	"trunkline/app/internal/document/selection"
	"trunkline/app/internal/drawing"
	"trunkline/model"
	"trunkline/model/heading"
)

func TestCutAndPasteBringASiteBack(t *testing.T) {
	test.NewTempApp(t)
	d := documenttest.Square()
	var said []string
	a := New(func() *document.Document { return d }, nil, Callbacks{
		Say: func(text string) { said = append(said, text) }, Complain: func(err error) { t.Error(err) },
		FocusedGrid: func() *grid.Grid { return nil }, OpenTable: func() Table { return nil }, PlaceCopies: func([]int) drawing.Moves { return nil },
	})
	d.Select(selection.Only(model.SitesTable, 0, 1))
	a.Cut()
	a.Paste()
	documenttest.WantColumn(t, d, model.LinksTable, heading.Name, "C-D", "A-B")
	a.Undo()
	want := []string{"Copied 2 sites.", "Deleted 2 sites, 3 links and 1 demand. Undo brings them back.", "Pasted 2 sites and 1 link.", "Undone: Paste."}
	if !slices.Equal(said, want) {
		t.Errorf("it said %q", said)
	}
}

func TestADemandIsPinnedToLinksOrToThePlan(t *testing.T) {
	d := documenttest.Square()
	a := New(func() *document.Document { return d }, nil, Callbacks{Say: func(string) {}, Complain: func(err error) { t.Error(err) }})
	demand := selection.Only(model.DemandsTable, 0)
	d.Select(demand)
	if a.CanPin() || a.CanUnpin() {
		t.Error("there is no route to pin to, and no pin")
	}
	d.Select(demand.With(model.LinksTable, []int{2, 3}))
	a.Pin()
	documenttest.SolveQuickly(t, d)
	documenttest.WantColumn(t, d, model.DemandsTable, heading.Route, "D-A; C-D")
	a.Unpin()
	documenttest.SolveQuickly(t, d)
	a.Pin()
	if pinned := d.Network().Demands[0].Route; !slices.Equal(pinned, d.Plans.Latest().Routes[0].Paths[0].Links) {
		t.Errorf("pinned to %q", pinned)
	}
}
