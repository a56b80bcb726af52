package draft_test

import (
	"testing"

	"trunkline/importers/internal/draft"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/tabletest"
	"trunkline/model"
)

func TestDroppedSitesLeaveTheIndexAndTheirOrigins(t *testing.T) {
	d, from := draft.New(&model.Network{Sites: []model.Site{{Name: "Old"}}}), tabletest.Table(schema.Links, "From;To\nA;B")
	d.AddSite("A", draft.Origin{Table: from, Row: 1, Column: 0})
	d.AddSite("B", draft.Origin{Table: from, Row: 1, Column: 1})
	d.DropRows(model.SitesTable, func(at int) bool { return at == 1 })
	at, found := d.Sites.Find(" b", "")
	if !found || at != 1 || d.Sites.Has("A") || d.Origins[model.SitesTable][at].Where("") != "input!B2" || d.Sites.Unused("old") != "old #2" {
		t.Errorf("B is at %d among %v", at, d.Network.Sites)
	}
}

func TestSitesAreFoundByAKeyThatTellsThemApart(t *testing.T) {
	d := draft.New(&model.Network{
		Sites:        []model.Site{{Name: "A", Extra: model.Extra{"Code": "x", "Zone": "z"}}, {Name: "B", Extra: model.Extra{"Code": "y", "Zone": "z"}}},
		ExtraColumns: map[model.Table][]string{model.SitesTable: {"Zone", "Code"}},
	})
	for want, texts := range map[string][]string{"Code": {"X", "y"}, "": {"z", "z"}} {
		if got := d.Sites.KeyFor(texts, false); got != want {
			t.Errorf("%q name sites by %q, want %q", texts, got, want)
		}
	}
}
