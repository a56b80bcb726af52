package spending

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"trunkline/app/internal/document"
	"trunkline/app/internal/document/documenttest"
)

func TestTheYearsAddUpAndAClickShowsOne(t *testing.T) {
	test.NewTempApp(t)
	d := documenttest.Growing(t)
	p := New(func() *document.Document { return d }, Callbacks{})
	page := p.Page()
	page.Update()
	page.Grid.SelectAll()
	want := "Year\tTraffic (Gbit/s)\tPaid once\tPaid monthly\tMoney paid\tPresent value\n" +
		"1\t15\t630\t12\t642\t642\n2\t30\t290\t12\t302\t241.6\n3\t60\t870\t12\t882\t564.48\nTotal\t\t1790\t36\t1826\t1448.08\n"
	if got := page.Grid.Copy(); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	window := test.NewTempWindow(t, page.Content)
	window.Resize(fyne.NewSize(900, 250))
	window.Canvas().Capture()
	test.TapAt(p.chart, fyne.NewPos(p.chart.Size().Width-30, 100))
	if d.Year() != 3 {
		t.Errorf("a click on the last bar shows year %d", d.Year())
	}
}
