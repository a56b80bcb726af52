package configure

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2/test"

	"trunkline/app/desktop/internal/gridpage"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/documenttest"
	"trunkline/app/internal/document/variant"
)

func TestNewLinksComeBeforeNewMetrics(t *testing.T) {
	test.NewTempApp(t)
	d := documenttest.Running()
	d.Variants.Switch(variant.Variant{NewLinks: true, Tuned: true})
	documenttest.SetMetrics(t, d, 10, 1500, 10, 10, 20)
	p := New(func() *document.Document { return d }, Callbacks{})
	p.update()
	content := gridpage.Content(len(p.changes), columns(d.Network(), d.Outcome(), p.changes)...)
	for row, want := range [][]string{{"A-C", "A – C", "bring up", "", "20"}, {"B-C", "B – C", "change metric", "10", "1500"}} {
		for column, text := range want {
			if got := content.Cell(row, column).Text; got != text {
				t.Errorf("row %d: got %q, want %q", row, got, text)
			}
		}
	}
	p.page.Grid.OnSelect([]int{0})
	if !slices.Equal(d.Selection().Links, []int{4}) {
		t.Errorf("the first row selects %v", d.Selection())
	}
}
