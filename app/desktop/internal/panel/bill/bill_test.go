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
	page := New(func() *document.Document { return d }, Callbacks{Say: func(string) {}}).Page()
	page.Update()
	page.Grid.SelectAll()
	if got, want := page.Grid.Copy(), "Item\tPieces\tPrice\tLength (km)\tPer km\tAmount\n10G\t4\t100\t40\t2\t480\nTotal\t\t\t\t\t480\n"; got != want {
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

func TestABillOfSeveralYearsKeepsMoneyPaidAndPresentValueApart(t *testing.T) {
	test.NewTempApp(t)
	d := documenttest.Growing(t)
	d.ShowYear(2)
	p := New(func() *document.Document { return d }, Callbacks{})
	for all, want := range map[bool]string{
		false: "Item\tPieces\tPrice\tLength (km)\tPer km\tOne-off\tMonthly\tMoney paid\tPresent value\n" +
			"On links\t\t\t\t\t240\t0\t240\t192\n10G\t2\t100\t20\t2\t240\t0\t240\t192\n" +
			"At sites\t\t\t\t\t50\t0\t50\t40\nCard\t1\t50\t\t\t50\t0\t50\t40\n" +
			"Other costs\t\t\t\t\t0\t1\t12\t9.6\nMonthly costs from earlier years\t\t\t\t\t0\t1\t12\t9.6\nTotal\t\t\t\t\t290\t1\t302\t241.6\n",
		true: "Item\tPieces\tYear 1\tYear 2\tYear 3\tMoney paid\tPresent value\n" +
			"On links\t\t\t\t\t1440\t1132.8\n10G\t12\t4\t2\t6\t1440\t1132.8\nAt sites\t\t\t\t\t350\t286\nCard\t7\t3\t1\t3\t350\t286\n" +
			"Other costs\t\t\t\t\t36\t29.28\nFixed costs\t\t\t\t\t36\t29.28\nTotal\t\t\t\t\t1826\t1448.08\n",
	} {
		p.showAllYears(all)
		p.page.Grid.SelectAll()
		if got := p.page.Grid.Copy(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAnItemForLinksAndSitesIsInBothGroupsAndMultipliesOut(t *testing.T) {
	test.NewTempApp(t)
	n := documenttest.Square().Network().Clone()
	n.Catalog[0].Catalog, n.Catalog[0].MonthlyPrice, n.Settings.Term = "Both", model.Some(1), model.Some(10)
	for i := range n.Links {
		n.Links[i].Catalog = "Both"
	}
	n.Sites[0].Catalog, n.Sites[0].PriceFactor = "Both", model.Some(0.5)
	d := document.New(&model.Project{Network: n}, "Both")
	documenttest.SetPaths(t, d, []int{0, 1})
	page := New(func() *document.Document { return d }, Callbacks{Say: func(string) {}}).Page()
	page.Update()
	page.Grid.SelectAll()
	want := "Item\tPieces\tPrice\tMonthly price\tLength (km)\tPer km\tBy factors\tOne-off\tMonthly\tOver 10 months\n" +
		"On links\t\t\t\t\t\t\t480\t4\t520\n10G\t4\t100\t1\t40\t2\t\t480\t4\t520\n" +
		"At sites\t\t\t\t\t\t\t100\t1\t110\n10G\t2\t100\t1\t\t2\t-110\t100\t1\t110\nTotal\t\t\t\t\t\t\t580\t5\t630\n"
	if got := page.Grid.Copy(); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	page.Grid.OnTap(3)
	if !d.Selection().Equal(selection.Only(model.SitesTable, 0)) {
		t.Errorf("the sites' line selects %+v", d.Selection())
	}
}
