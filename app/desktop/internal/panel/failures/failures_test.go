package failures

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2/test"

	"trunkline/app/desktop/internal/gridpage"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/documenttest"
	"trunkline/app/internal/document/outage"
	"trunkline/model"
)

func TestTheSelectedRowsAreWhatIsDown(t *testing.T) {
	test.NewTempApp(t)
	d := documenttest.SharedRing(t)
	page := New(func() *document.Document { return d }, Callbacks{Show: d.SetOutage}).Page()
	d.OnChange = func(document.Change) { page.Update() }
	page.Update()
	page.Grid.OnSelect([]int{0, 2})
	if got := d.Outage().String(); got != "link A-B and site A" {
		t.Errorf("%s is down", got)
	}
	d.SetOutage(outage.Set{{Kind: model.LinkFailure, Name: "C-D"}})
	if got := page.Grid.Selected(); !slices.Equal(got, []int{1}) {
		t.Errorf("with C-D failed by hand, rows %v are selected", got)
	}
}

// If A-B fails, its 15 join the 8 on C-D, which has three cables of 10.
func TestColumnsForBackupsAppearOnlyWithThem(t *testing.T) {
	d := documenttest.SharedRing(t)
	for hasBackups, want := range map[bool][]string{
		false: {"A-B", "link", "0", "0", "0"},
		true:  {"A-B", "link", "0", "0", "0", "15", "76.7%", "C-D"},
	} {
		content := gridpage.Content(1, columns(d.Network(), d.Outcome().Failures(), hasBackups)...)
		var got []string
		for column := range content.Columns {
			got = append(got, content.Cell(0, column).Text)
		}
		if !slices.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
