package outage_test

import (
	"testing"

	"trunkline/app/internal/document/documenttest"
	"trunkline/app/internal/document/edit"
	"trunkline/app/internal/document/outage"
	"trunkline/app/internal/document/selection"
	"trunkline/model"
	"trunkline/model/heading"
)

func TestASetNamesAFewAndCountsMore(t *testing.T) {
	n := documenttest.SharedRing(t).Network()
	links := func(rows ...int) outage.Set { return outage.Of(n, selection.Only(model.LinksTable, rows...)) }
	site, groups := outage.Of(n, selection.Only(model.SitesTable, 2)), outage.RiskGroupsOf(n, []int{0, 1, 3})
	for want, set := range map[string]outage.Set{
		"Link A-B is down":                          links(0).With(links(0)),
		"Risk group Duct and site C are down":       groups.With(site),
		"3 links are down":                          links(0, 1, 2, 3).Without(links(1)),
		"2 links and 1 site are down":               site.With(links(0, 1)),
		"2 links, 1 site and 1 risk group are down": groups.With(site).With(links(0, 1)),
	} {
		if got := set.Title(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAnOutageFollowsEditsAndIsNotOne(t *testing.T) {
	d := documenttest.SharedRing(t)
	want := func(text string, current bool) {
		t.Helper()
		if got := d.Outage().String(); got != text || (d.FailureState() != nil) != current {
			t.Errorf("%q is down, want %q; it has a state: %t", got, text, d.FailureState() != nil)
		}
	}
	project := documenttest.Encoded(t, d.Project())
	d.SetOutage(outage.Set{{Kind: model.LinkFailure, Name: "C-D"}, {Kind: model.RiskGroupFailure, Name: "Duct"}})
	if d.UndoLabel() != "" || documenttest.Encoded(t, d.Project()) != project {
		t.Error("failing something has changed the project")
	}
	documenttest.Must(t, documenttest.Set(d, model.SitesTable, 2, heading.Name, "Cork"))
	want("link Cork-D and risk group Duct", false)
	d.Undo()
	want("link C-D and risk group Duct", true)
	d.Apply(edit.Delete(selection.Only(model.LinksTable, 0, 1)))
	want("link C-D and risk group Duct", false)
	d.Apply(edit.Delete(selection.Only(model.LinksTable, 1)))
	want("link C-D", false)
	d.Apply(edit.Delete(selection.Only(model.SitesTable, 2)))
	want("", false)
}
