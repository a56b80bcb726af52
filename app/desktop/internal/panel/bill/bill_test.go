package bill

import (
	"testing"

	"fyne.io/fyne/v2/test"

	"trunkline/app/internal/document"
	"trunkline/app/internal/document/documenttest"
	"trunkline/app/internal/document/edit"
	"trunkline/app/internal/document/selection"
	"trunkline/model"
)

func TestTheBillIsShownOnlyWhileThePlanIsCurrent(t *testing.T) {
	test.NewTempApp(t)
	d := documenttest.Square()
	documenttest.Must(t, d.Try(edit.PinToLinks(0, []int{0, 1})))
	documenttest.SolveQuickly(t, d)
	page := New(func() *document.Document { return d }, Callbacks{}).Page()
	page.Update()
	page.Grid.SelectAll()
	if got, want := page.Grid.Copy(), "Item\tPart number\tPieces\tLength (km)\tAmount\n10G\t\t4\t40\t480\nTotal\t\t\t\t480\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	page.Grid.OnTap(0)
	if !d.Selection().Equal(selection.Only(model.LinksTable, 0, 1)) {
		t.Errorf("the cable's line selects %+v", d.Selection())
	}
	d.Apply(edit.AddLink(0, 2))
	page.Update()
	if page.Grid.Visible() {
		t.Error("the bill of a plan that is out of date is shown")
	}
}
