package failing

import (
	"testing"

	"trunkline/app/internal/document"
	"trunkline/app/internal/document/documenttest"
	"trunkline/app/internal/document/selection"
	"trunkline/model"
	"trunkline/model/heading"
)

func TestThingsAreFailedAndRestoredOneByOne(t *testing.T) {
	d := documenttest.SharedRing(t)
	a := New(func() *document.Document { return d }, func() {})
	want := func(down string, canFail, canRestore bool) {
		t.Helper()
		if got := d.Outage().String(); got != down || a.CanFail() != canFail || a.CanRestore() != canRestore {
			t.Errorf("%q is down, want %q; can fail: %t, can restore: %t", got, down, a.CanFail(), a.CanRestore())
		}
	}
	want("", false, false)
	d.Select(selection.Only(model.SitesTable, 0))
	a.Fail()
	want("site A", false, true)
	d.Select(selection.Only(model.LinksTable, 1))
	a.RiskGroupItems()[0].Action()
	want("site A and risk group Duct", true, false)
	a.Fail()
	a.RiskGroupItems()[0].Action()
	want("site A and link B-C", false, true)
	a.Restore()
	want("site A", true, false)

	documenttest.Must(t, documenttest.Set(d, model.DemandsTable, 0, heading.Demand, "16"))
	want("site A", false, false)
	if len(a.RiskGroupItems()) > 0 {
		t.Error("a risk group can be failed while the plan is out of date")
	}
}
