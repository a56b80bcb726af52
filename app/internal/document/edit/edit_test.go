package edit_test

import (
	"slices"
	"strings"
	"testing"

	"trunkline/app/internal/document/documenttest"
	"trunkline/app/internal/document/edit"
	"trunkline/app/internal/document/selection"
	"trunkline/app/internal/drawing"
	"trunkline/model"
)

func TestRenamingKeepsLinksDemandsAndRoutes(t *testing.T) {
	d := documenttest.Square()
	documenttest.Must(t, documenttest.Set(d, model.LinksTable, 1, "Name", "Duct 7"))
	documenttest.Must(t, d.Try(edit.PinToLinks(0, []int{1, 0})))
	documenttest.Must(t, d.Try(edit.SetCells("Swap", model.SitesTable, []edit.Cell{{Row: 0, Column: "Name", Text: "B"}, {Row: 1, Column: "Name", Text: "Aachen"}})))
	documenttest.WantColumn(t, d, model.LinksTable, "Name", "B-Aachen", "Duct 7", "C-D", "D-B")
	documenttest.WantColumn(t, d, model.LinksTable, "From", "B", "Aachen", "C", "D")
	documenttest.WantColumn(t, d, model.DemandsTable, "Name", "B-C")
	documenttest.WantColumn(t, d, model.DemandsTable, "Route", "B-Aachen; Duct 7")
	if problems := d.Facts().Problems(); len(problems) > 0 {
		t.Error(problems)
	}
}

func TestBadCellsChangeNothing(t *testing.T) {
	for _, c := range []struct {
		table              model.Table
		column, text, want string
	}{
		{model.SitesTable, "Name", "B", "already called"},
		{model.SitesTable, "Name", " ", "needs a name"},
		{model.LinksTable, "Name", "B-C", "already called"},
		{model.DemandsTable, "Demand", "lots", "lots"},
		{model.DemandsTable, "Demand", "1,250", "1,250"},
		{model.DemandsTable, "Protection", "sometimes", "sometimes"},
	} {
		d := documenttest.Square()
		if err := documenttest.Set(d, c.table, 0, c.column, c.text); err == nil || !strings.Contains(err.Error(), c.want) || d.Unsaved() {
			t.Errorf("%s %q: got %v", c.column, c.text, err)
		}
	}
}

func TestTypedCellsAreReadAsPeopleWriteThem(t *testing.T) {
	d := documenttest.Square()
	documenttest.Must(t, d.Try(edit.SetCells("Edit", model.DemandsTable, []edit.Cell{{Row: 0, Column: "Demand", Text: "2500 Mbps"}, {Row: 1, Column: "From", Text: " b "}, {Row: 1, Column: "Demand", Text: "1.125"}, {Row: 1, Column: "To", Text: "Ulm"}})))
	documenttest.Must(t, documenttest.Set(d, model.SettingsTable, 0, "Max utilization", "80%"))
	documenttest.WantColumn(t, d, model.DemandsTable, "Demand", "2.5", "1.125")
	documenttest.WantColumn(t, d, model.DemandsTable, "Name", "A-C", "B-Ulm")
	documenttest.WantColumn(t, d, model.SettingsTable, "Max utilization", "0.8")
	if missing := edit.MissingSites(d.Network()); !slices.Equal(missing, []string{"Ulm"}) {
		t.Errorf("missing sites: %q", missing)
	}
}

func TestEstimatedLengthsFollowAMoveAndTypedOnesStay(t *testing.T) {
	d := documenttest.Square()
	documenttest.Must(t, documenttest.Set(d, model.LinksTable, 3, "Length (km)", "12"))
	d.Apply(edit.MoveSites(drawing.Moves{{Row: 0, X: model.Some(-20), Y: model.Some(0)}}))
	if lengths := d.Facts().Lengths(); lengths[0].Km != 30 || lengths[3].Km != 12 {
		t.Errorf("got %v", lengths)
	}
}

func TestDeletingASiteTakesItsLinksAndDemands(t *testing.T) {
	d := documenttest.Square()
	site := selection.Only(model.SitesTable, 0)
	gone := edit.WithDependents(d.Network(), site)
	d.Apply(edit.Delete(site))
	if gone.Count() != 4 {
		t.Errorf("deleted %v", gone)
	}
	documenttest.WantColumn(t, d, model.LinksTable, "Name", "B-C", "C-D")
	documenttest.WantColumn(t, d, model.DemandsTable, "Name")
}

func TestPinToLinksWantsOnePath(t *testing.T) {
	for _, links := range [][]int{{0}, {0, 2}, {0, 1, 2}, {0, 1, 2, 3}} {
		if documenttest.Square().Try(edit.PinToLinks(0, links)) == nil {
			t.Errorf("links %v were taken for a path from A to C", links)
		}
	}
}

func TestDeletingOneOfTwoSitesWithOneNameLeavesTheirLinks(t *testing.T) {
	n := documenttest.Square().Network().Clone()
	n.Sites = append(n.Sites, model.Site{Name: "A"})
	if gone := edit.WithDependents(n, selection.Only(model.SitesTable, 4)); gone.Count() != 1 {
		t.Errorf("one of the two takes %v", gone)
	}
	if gone := edit.WithDependents(n, selection.Only(model.SitesTable, 0, 4)); gone.Count() != 5 {
		t.Errorf("both take %v", gone)
	}
}
