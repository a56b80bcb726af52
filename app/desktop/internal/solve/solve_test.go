package solve

import (
	"strings"
	"testing"

	"trunkline/app/internal/document"
	"trunkline/app/internal/document/documenttest"
	"trunkline/model"
	"trunkline/model/heading"
)

func TestChoicesBecomeOptions(t *testing.T) {
	c := defaultChoices()
	c.polish, c.serveCount = true, 3
	if options := c.options(); options.Polish || options.ServeCount != 3 || c.String() != "auto, 10 s, 3 demands" {
		t.Errorf("the default solver, which needs no polish, got %+v as %q", options, c.String())
	}
	c.solver = "shortest-path"
	if !c.options().Polish {
		t.Error("another solver is not polished")
	}
}

func TestErrorsAreShownInPlaceOfSolving(t *testing.T) {
	d := documenttest.Square()
	documenttest.Must(t, documenttest.Set(d, model.DemandsTable, 0, heading.To, "Nowhere"))
	var complaint error
	shown := false
	call := Callbacks{Complain: func(err error) { complaint = err }, ShowProblems: func() { shown = true }}
	New(func() *document.Document { return d }, nil, call).Solve()
	if d.Plans.Solving() || !shown || complaint == nil || !strings.HasPrefix(complaint.Error(), "Fix 1 error") {
		t.Errorf("got %v, with the problems shown: %t", complaint, shown)
	}
}

func TestChoicesThatDoNotFitTheNetworkArePassedOver(t *testing.T) {
	c := defaultChoices()
	c.solver, c.serveCount = "spider", 3
	for want, d := range map[string]*document.Document{
		"spider, 10 s, 3 demands": documenttest.Square(), "auto, 10 s": documenttest.Running(), "auto, 10 s, 3 demands": documenttest.Growing(t),
	} {
		if got := c.fitting(d.Network()).String(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestSolvingIsSteadyUnlessAnotherKindOfPlanIsAskedFor(t *testing.T) {
	d := documenttest.Square()
	a := New(func() *document.Document { return d }, nil, Callbacks{})
	check := func(when string, want bool) {
		t.Helper()
		if a.Steady() != want {
			t.Errorf("%s, steady is %t", when, !want)
		}
	}
	check("without a plan", false)
	documenttest.SolveQuickly(t, d)
	check("after a change of solver alone", false)
	documenttest.Must(t, documenttest.Set(d, model.DemandsTable, 0, heading.Demand, "16"))
	check("after an edit", true)
	a.choices.serveBest = true
	check("for a subset", false)
}
