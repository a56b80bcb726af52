package compare

import (
	"strings"
	"testing"

	"trunkline/app/internal/document"
	"trunkline/app/internal/document/documenttest"
	"trunkline/app/internal/document/edit"
	"trunkline/app/internal/scenario"
	"trunkline/model"
	"trunkline/model/heading"
)

func TestTheChoiceOutlastsASolve(t *testing.T) {
	d, chosen := documenttest.Square(), choice{}
	solveFor := func(demand string) {
		documenttest.Must(t, documenttest.Set(d, model.DemandsTable, 0, heading.Demand, demand))
		documenttest.SolveQuickly(t, d)
	}
	keep := func(name string) { d.Apply(edit.AddKeptPlan(d.Named(name, d.Plans.Latest()))) }
	for _, step := range []struct {
		do   func()
		want string
	}{
		{func() { solveFor("5"); solveFor("15") }, "Previous plan, Latest plan"},
		{func() { keep("A") }, "Previous plan, A"},
		{func() { solveFor("25") }, "A, Latest plan"},
		{func() { keep("B"); solveFor("35"); keep("C") }, "A, B, C"},
		{func() { chosen.tick("A", false); chosen.base = "C" }, "C, B"},
		{func() { solveFor("45") }, "C, B, Latest plan"},
		{func() { chosen.tick(scenario.Latest, false); solveFor("55") }, "C, B"},
	} {
		step.do()
		var names []string
		for _, named := range chosen.of(available(d)) {
			names = append(names, named.Name)
		}
		if got := strings.Join(names, ", "); got != step.want {
			t.Fatalf("got %s, want %s", got, step.want)
		}
	}
}

func TestAPlanWithoutInputsStillShowsItsRules(t *testing.T) {
	d := documenttest.SharedRing(t)
	documenttest.Must(t, documenttest.Set(d, model.SettingsTable, 0, heading.Backup, ""))
	documenttest.SolveQuickly(t, d)
	pair := scenario.Compare([]model.NamedPlan{{Plan: d.Plans.Previous()}, d.Named("", d.Plans.Latest())})
	if got := describePair(pair, d.Network()); !strings.HasSuffix(got, "for the same traffic. Only the first plan shares backups.") {
		t.Error(got)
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
		if got := costs(d.Network(), d.Compare(d.Plans.Previous(), d.Plans.Latest())); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
