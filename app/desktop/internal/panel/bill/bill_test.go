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

func TestABillOfSeveralYearsKeepsMoneyPaidAndPresentValueApart(t *testing.T) {
	test.NewTempApp(t)
	d := documenttest.Growing(t)
	d.ShowYear(2)
	p := New(func() *document.Document { return d }, Callbacks{})
	for all, want := range map[bool]string{
		false: "Item\tPart number\tPieces\tLength (km)\tOne-off\tMonthly\tMoney paid\tPresent value\n" +
			"10G\t\t2\t20\t240\t0\t240\t192\nCard\t\t1\t\t50\t0\t50\t40\n" +
			"Monthly costs from earlier years\t\t\t\t0\t1\t12\t9.6\nTotal\t\t\t\t290\t1\t302\t241.6\n",
		true: "Item\tPart number\tPieces\tYear 1\tYear 2\tYear 3\tMoney paid\tPresent value\n" +
			"10G\t\t12\t4\t2\t6\t1440\t1132.8\nCard\t\t7\t3\t1\t3\t350\t286\n" +
			"Fixed costs\t\t\t\t\t\t36\t29.28\nTotal\t\t\t\t\t\t1826\t1448.08\n",
	} {
		p.showAllYears(all)
		p.page.Grid.SelectAll()
		if got := p.page.Grid.Copy(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
