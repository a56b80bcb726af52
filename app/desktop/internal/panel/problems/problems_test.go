package problems

import (
	"slices"
	"testing"

	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/documenttest"
	"trunkline/model"
	"trunkline/model/heading"
)

func TestErrorsComeFirstAndConfirmedAssumptionsOnlyOnRequest(t *testing.T) {
	n := &model.Network{Assumptions: []model.Assumption{{Message: "confirmed", Confirmed: true}, {Message: "open"}}}
	found := model.Problems{{Severity: model.Warning, Message: "warning"}, {Severity: model.Error, Message: "error"}}
	for withConfirmed, want := range map[bool][]string{false: {"error", "open", "warning"}, true: {"error", "open", "warning", "confirmed"}} {
		var got []string
		for _, l := range linesOf(n, found, withConfirmed) {
			got = append(got, l.Message)
		}
		if !slices.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestTheBadgeBlamesOnlyFaults(t *testing.T) {
	if count, tone := badge(document.New(&model.Project{Network: &model.Network{}}, "")); count != 0 || tone != "" {
		t.Errorf("an empty project has %d in %q", count, tone)
	}
	d := documenttest.Square()
	documenttest.Must(t, documenttest.Set(d, model.DemandsTable, 0, heading.To, "Nowhere"))
	if count, tone := badge(d); count != 1 || tone != ui.Bad {
		t.Errorf("a demand to nowhere gives %d in %q", count, tone)
	}
}
