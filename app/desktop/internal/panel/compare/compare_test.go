package compare

import (
	"testing"

	"trunkline/app/internal/document"
	"trunkline/app/internal/document/documenttest"
	"trunkline/model"
	"trunkline/model/heading"
)

func TestThePairIsTheUsersOrTheLastTwoThatDiffer(t *testing.T) {
	first, second, latest := &model.Plan{}, &model.Plan{}, &model.Plan{}
	plans := []model.NamedPlan{{Name: "First", Plan: first}, {Name: "Second", Plan: second}, {Name: "Same", Plan: latest}, {Name: latestPlan, Plan: latest}}
	for picked, want := range map[[2]string][2]string{
		{}: {"Second", latestPlan}, {"First", "Second"}: {"First", "Second"}, {"Deleted", latestPlan}: {"Second", latestPlan},
	} {
		pair := (&Panel{picked: picked}).pair(plans)
		if got := [2]string{pair[0].Name, pair[1].Name}; got != want {
			t.Errorf("with %q picked, got %q", picked, got)
		}
	}
}

// Shared, the fullest links carry 23 of 30. With 1+1 at 60%, every link carries 23 of 40.
func TestChangedSettingsAreNamed(t *testing.T) {
	d := documenttest.SharedRing(t)
	documenttest.Must(t, documenttest.Set(d, model.SettingsTable, 0, heading.Backup, ""))
	documenttest.Must(t, documenttest.Set(d, model.SettingsTable, 0, heading.FailureUtilization, "60%"))
	documenttest.SolveQuickly(t, d)
	pair := [2]model.NamedPlan{{Plan: d.Plans.Previous()}, {Plan: d.Plans.Latest()}}
	const worst = " and worst-case utilization goes from 76.7% to 57.5%."
	for want, doc := range map[string]*document.Document{
		"Failure utilization goes from 1 to 0.6, Backup goes from shared to dedicated" + worst: d,
		"Only the first plan shares backups" + worst:                                           document.New(d.Project(), "Opened again"),
	} {
		p := &Panel{doc: func() *document.Document { return doc }}
		if got := p.conditions(pair, p.doc().Compare(pair[0].Plan, pair[1].Plan)); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestTotalsOfDifferentKindsHaveNoDifference(t *testing.T) {
	square := documenttest.Square()
	documenttest.SetPaths(t, square, []int{0, 1})
	for want, d := range map[string]*document.Document{
		"The totals do not compare: 1,448.08 is a present value over 3 years, and 1,007.60 a present value over 2 years. " +
			"One plan takes as built what the other does not.": documenttest.Growing(t),
		"The cost goes from 480 to 0. That is not like for like: one plan takes as built what the other does not.": square,
	} {
		documenttest.MarkAsBuilt(t, d)
		p := &Panel{doc: func() *document.Document { return d }}
		if got := p.summarize(d.Compare(d.Plans.Previous(), d.Plans.Latest())); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
