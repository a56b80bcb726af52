package today

import (
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2/test"

	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/gridpage"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/documenttest"
	"trunkline/model"
)

// Each link of the ring carries 7.5, and 15 when the other way round is cut.
func TestOverloadsComeFirstAndNeedNoPrices(t *testing.T) {
	test.NewTempApp(t)
	n := documenttest.Running().Network().Clone()
	n.Catalog = nil
	n.Links[0].ExistingCapacity, n.Links[1].ExistingCapacity, n.Links[3].ExistingCapacity = model.Optional{}, model.Some(20), model.Some(5)
	d := document.New(&model.Project{Network: n}, "")
	if d.Facts().Priced() {
		t.Error("installed capacity passes for a price")
	}
	d.ShowToday(true)
	p := New(func() *document.Document { return d }, Callbacks{ShowFailure: d.SetOutage})
	p.update()
	content := gridpage.Content(len(p.lines), p.columns()...)
	var got []string
	for row := range content.Rows {
		var cells []string
		for _, column := range []int{0, 2, 4, 6, 7} {
			cells = append(cells, content.Cell(row, column).Text)
		}
		got = append(got, strings.Join(cells, "|"))
	}
	want := []string{"D-A|overloaded|7.5|15|300.0%", "C-D|overloaded in a failure|7.5|15|150.0%", "B-C|has room|7.5|15|75.0%", "A-B|capacity not known|7.5|15|"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	if got := format.Today(d.Shown().Today); got != "1 link overloaded, and 1 more in a failure. No capacity is known for 1 link." {
		t.Error(got)
	}
	content.Cell(0, 8).OnTap()
	if got := format.FailureEffect(n, d.FailureState()); got != "2 links overloaded. Nothing is lost and the routes of 1 demand change." {
		t.Errorf("with %v down: %s", d.Outage(), got)
	}
	p.page.Grid.OnSelect([]int{0})
	if !slices.Equal(d.Selection().Links, []int{3}) {
		t.Errorf("the first row selects %v", d.Selection())
	}
}
