package naming_test

import (
	"slices"
	"testing"

	"trunkline/app/internal/document/documenttest"
	"trunkline/app/internal/document/naming"
	"trunkline/app/internal/drawing"
	"trunkline/model"
)

func TestSearchPutsWholeNamesFirst(t *testing.T) {
	want := []drawing.Item{{Table: model.SitesTable, Row: 3}, {Table: model.LinksTable, Row: 3}, {Table: model.LinksTable, Row: 2}}
	if got := naming.Search(documenttest.Square().Network(), " d"); !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
	if got := naming.Search(documenttest.Square().Network(), "b-a"); !slices.Equal(got, []drawing.Item{{Table: model.LinksTable}}) {
		t.Errorf("by its ends, turned round: got %v", got)
	}
}

func TestByEndsKnowsOnlyTheNamesThatTrunklineGives(t *testing.T) {
	for name, want := range map[string]bool{"A-B": true, "A-B #2": true, "B-A": false, "A-B #two": false, "A-Berlin": false} {
		if got := naming.ByEnds(name, "A", "B"); got != want {
			t.Errorf("%q: got %t", name, got)
		}
	}
}
