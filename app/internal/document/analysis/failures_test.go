package analysis_test

import (
	"fmt"
	"slices"
	"testing"

	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/document/documenttest"
	"trunkline/app/internal/document/outage"
	"trunkline/model"
	"trunkline/model/heading"
)

func links(names ...string) (down outage.Set) {
	for _, name := range names {
		down = append(down, outage.Failure{Kind: model.LinkFailure, Name: name})
	}
	return down
}

func TestCutsAreListedBeforeSitesAndHarmlessFailuresLast(t *testing.T) {
	var got []string
	for _, failure := range documenttest.SharedRing(t).Outcome().Failures() {
		got = append(got, failure.Name)
	}
	if want := []string{"A-B", "C-D", "A", "B", "C", "D", "B-C", "D-A", "Duct"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestEachDemandHasItsFate(t *testing.T) {
	d := documenttest.SharedRing(t)
	for want, down := range map[string]outage.Set{
		"map[moved to backup:[{0 15}]]":             links("A-B"),
		"map[lost: no path is left:[{0 15} {1 8}]]": links("C-D", "A-B"),
		"map[lost: an end is down:[{1 8}]]":         {{Kind: model.SiteFailure, Name: "D"}},
		"map[lost: no path is left:[{0 15}]]":       links("A-B").With(outage.Set{{Kind: model.RiskGroupFailure, Name: "Duct"}}),
		"map[]":                                     links("B-C", "gone"),
	} {
		if got := fmt.Sprint(d.Facts().During(d.Outcome(), down).Affected()); got != want {
			t.Errorf("with %s down, got %s, want %s", down, got, want)
		}
	}
}

// Two demands of 8 work over a link each, and share a third that has 10 for their backups.
func TestTwoFailuresCanLeaveABackupWithoutRoom(t *testing.T) {
	n := documenttest.SharedRing(t).Network().Clone()
	n.Links, n.Demands = nil, nil
	for _, name := range []string{"one", "two", "spare"} {
		n.Links = append(n.Links, model.Link{Name: name, From: "A", To: "B"})
	}
	routing := model.Routing{}
	for row := range 2 {
		n.Demands = append(n.Demands, model.Demand{Name: fmt.Sprint(row), From: "A", To: "B", Amount: model.Some(8)})
		routing = append(routing, model.Assignment{Flows: []model.Flow{{Role: model.Working, Amount: 8, Links: []int{row}}, {Role: model.Backup, Amount: 8, Links: []int{2}}}})
	}
	instance, err := model.Compile(n)
	documenttest.Must(t, err)
	plan, err := instance.Price(routing)
	documenttest.Must(t, err)
	facts := analysis.Of(n)
	state := facts.During(facts.Outcome(plan), links("one", "two"))
	if got := fmt.Sprint(state.Affected()); got != "map[moved to backup:[{0 8}] lost: no room on backup:[{1 8}]]" {
		t.Errorf("got %s", got)
	}
	if got := state.Usage(model.LinksTable, 2).Utilization(); got != model.Some(0.8) || plan.Links[2].Load != 0 {
		t.Errorf("the spare link is %v full, and the plan has it at %g", got, plan.Links[2].Load)
	}
}

func TestASplitDemandLosesOnlyItsCutPaths(t *testing.T) {
	n := documenttest.Square().Network().Clone()
	n.Settings.Split = true
	instance, err := model.Compile(n)
	documenttest.Must(t, err)
	plan, err := instance.Price(model.Routing{{Flows: []model.Flow{{Role: model.Working, Amount: 10, Links: []int{0, 1}}, {Role: model.Working, Amount: 5, Links: []int{3, 2}}}}})
	documenttest.Must(t, err)
	facts := analysis.Of(n)
	if fate, amount := facts.During(facts.Outcome(plan), links("C-D")).Fate(0); fate != analysis.Cut || amount != 5 {
		t.Errorf("%g is %s", amount, fate)
	}
}

func TestAComparisonSeesAChangeOfPeakAlone(t *testing.T) {
	plan := func(peak float64) *model.Plan {
		return &model.Plan{Links: []model.Usage{{Name: "L", Load: 2, PeakLoad: peak, WorstFailure: &model.WorstFailure{}, Capacity: model.Some(10)}}}
	}
	if c := analysis.Compare([2]*model.Plan{plan(5), plan(8)}, [2]*model.Network{}); len(c.Places) != 1 || c.WorstUtilization != [2]model.Optional{model.Some(0.5), model.Some(0.8)} {
		t.Errorf("got %+v", c)
	}
}

func TestSharingIsOfferedOnlyWhereItChangesADemand(t *testing.T) {
	d := documenttest.Square()
	for _, step := range []struct {
		table         model.Table
		column, value string
		want          bool
	}{
		{model.SettingsTable, heading.Protection, "none", false}, {model.SettingsTable, heading.Protection, "link", true},
		{model.DemandsTable, heading.Backup, "dedicated", false}, {model.DemandsTable, heading.Backup, "", true},
		{model.SettingsTable, heading.Backup, "shared", false},
	} {
		documenttest.Must(t, documenttest.Set(d, step.table, 0, step.column, step.value))
		if got := analysis.CouldShareBackups(d.Network()); got != step.want {
			t.Errorf("after %+v, got %t", step, got)
		}
	}
}
