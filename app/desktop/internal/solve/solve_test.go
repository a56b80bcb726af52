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
