package hardware

import (
	"testing"

	"fyne.io/fyne/v2/test"

	"trunkline/app/internal/document"
	"trunkline/app/internal/document/documenttest"
)

func TestEachSiteListsItsPartsInTheChosenYear(t *testing.T) {
	test.NewTempApp(t)
	d := documenttest.Growing(t)
	d.ShowYear(2)
	page := New(func() *document.Document { return d }, Callbacks{}).Page()
	page.Update()
	page.Grid.SelectAll()
	want := "Name\tport\tTo buy in year 2\nA\t3 used, 1 free\t\nB\t6 used, 2 free\t1 × Card\nC\t3 used, 1 free\t\n"
	if got := page.Grid.Copy(); got != want || len(d.Selection().Sites) != 3 || !page.Wanted() {
		t.Errorf("got %q, want %q; it selects %+v", got, want, d.Selection())
	}
	d = documenttest.Square()
	if page.Wanted() {
		t.Error("a project without parts has the page")
	}
}
