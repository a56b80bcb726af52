package document

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"trunkline/app/internal/drawing"
	"trunkline/model"
	"trunkline/resources"
)

func set(d *Document, table model.Table, row int, column, text string) error {
	return d.SetCells("Edit", table, Fill([]int{row}, column, text))
}

func TestRenamingKeepsLinksDemandsAndRoutes(t *testing.T) {
	d := square()
	must(t, set(d, model.LinksTable, 1, "Name", "Duct 7"))
	must(t, d.PinToLinks(0, []int{1, 0}))
	must(t, d.SetCells("Swap", model.SitesTable, []Cell{{0, "Name", "B"}, {1, "Name", "Aachen"}}))
	wantColumn(t, d, model.LinksTable, "Name", "B-Aachen", "Duct 7", "C-D", "D-B")
	wantColumn(t, d, model.LinksTable, "From", "B", "Aachen", "C", "D")
	wantColumn(t, d, model.DemandsTable, "Name", "B-C")
	wantColumn(t, d, model.DemandsTable, "Route", "B-Aachen; Duct 7")
	if problems := d.Problems(); len(problems) > 0 {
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
		d := square()
		if err := set(d, c.table, 0, c.column, c.text); err == nil || !strings.Contains(err.Error(), c.want) || d.Unsaved() {
			t.Errorf("%s %q: got %v", c.column, c.text, err)
		}
	}
}

func TestTypedCellsAreReadAsPeopleWriteThem(t *testing.T) {
	d := square()
	must(t, d.SetCells("Edit", model.DemandsTable, []Cell{{0, "Demand", "2500 Mbps"}, {1, "From", " b "}, {1, "Demand", "1.125"}, {1, "To", "Ulm"}}))
	must(t, set(d, model.SettingsTable, 0, "Max utilization", "80%"))
	wantColumn(t, d, model.DemandsTable, "Demand", "2.5", "1.125")
	wantColumn(t, d, model.DemandsTable, "Name", "A-C", "B-Ulm")
	wantColumn(t, d, model.SettingsTable, "Max utilization", "0.8")
	if missing := d.MissingSites(); !slices.Equal(missing, []string{"Ulm"}) {
		t.Errorf("missing sites: %q", missing)
	}
}

func TestEstimatedLengthsFollowAMoveAndTypedOnesStay(t *testing.T) {
	d := square()
	must(t, set(d, model.LinksTable, 3, "Length (km)", "12"))
	d.MoveSites(drawing.Moves{{Row: 0, X: model.Some(-20), Y: model.Some(0)}})
	if lengths := d.Lengths(); lengths[0].Km != 30 || lengths[3].Km != 12 {
		t.Errorf("got %v", lengths)
	}
}

func TestDeletingASiteTakesItsLinksAndDemands(t *testing.T) {
	d := square()
	if gone := d.Delete(Only(model.SitesTable, 0)); gone.Count() != 4 {
		t.Errorf("deleted %v", gone)
	}
	wantColumn(t, d, model.LinksTable, "Name", "B-C", "C-D")
	wantColumn(t, d, model.DemandsTable, "Name")
}

func TestPinToLinksWantsOnePath(t *testing.T) {
	for _, links := range [][]int{{0}, {0, 2}, {0, 1, 2}, {0, 1, 2, 3}} {
		if square().PinToLinks(0, links) == nil {
			t.Errorf("links %v were taken for a path from A to C", links)
		}
	}
}

func TestPastedSitesBringTheirLinksUnderNewNames(t *testing.T) {
	d := square()
	must(t, d.PinToLinks(0, []int{0, 1}))
	d.Select(Only(model.SitesTable, 0, 1, 2).With(model.LinksTable, []int{2}))
	text, err := d.Copy()
	must(t, errors.Join(err, d.Paste(Copied(text), drawing.Moves{{Row: 1, X: model.Some(11), Y: model.Some(-1)}})))
	wantColumn(t, d, model.SitesTable, "Name", "A", "B", "C", "D", "A copy", "B copy", "C copy")
	wantColumn(t, d, model.SitesTable, "X", "0", "10", "10", "0", "0", "11", "10")
	wantColumn(t, d, model.LinksTable, "Name", "A-B", "B-C", "C-D", "D-A", "A copy-B copy", "B copy-C copy", "C copy-D")
	wantColumn(t, d, model.DemandsTable, "Route", "A-B; B-C", "A copy-B copy; B copy-C copy")

	other := square()
	must(t, set(other, model.SettingsTable, 0, "Capacity unit", "Mbit/s"))
	if other.Paste(Copied(text), nil) == nil {
		t.Error("figures in Gbit/s were pasted as Mbit/s")
	}
}

func TestPasteBlock(t *testing.T) {
	for _, c := range []struct {
		name, text, decimal string
		selected            []int
		want                []string // nil if it must ask
	}{
		{"blank cells keep their rows", "1\r\n\r\n3\r\n", "", nil, []string{"", "1", "", "3"}},
		{"past the end adds rows", "1\n2\n3\n4", "", nil, []string{"", "1", "2", "3", "4"}},
		{"one cell fills the selection", "7", "", []int{0, 3}, []string{"7", "", "", "7"}},
		{"a decimal comma makes the point thousands", "1.250\n2,5", "", nil, []string{"", "1250", "2.5", ""}},
		{"a decimal point makes the comma thousands", "1,250\n2.5\n1.125", "", nil, []string{"", "1250", "2.5", "1.125"}},
		{"millions show the other mark", "1.250\n1.000.000", "", nil, []string{"", "1250", "1000000", ""}},
		{"no evidence", "1.250\n3", "", nil, nil},
		{"answered", "1,250 km\n3", ",", nil, []string{"", "1.25", "3", ""}},
	} {
		t.Run(c.name, func(t *testing.T) {
			d := square()
			_, err := d.PasteBlock(Block{Table: model.LinksTable, Text: c.text, Rows: []int{1, 2, 3}, Columns: []string{"Length (km)"}, Selected: c.selected, Decimal: c.decimal})
			if _, asks := errors.AsType[*AmbiguityError](err); asks != (c.want == nil) || !asks && err != nil {
				t.Fatalf("got %v", err)
			}
			if c.want != nil {
				wantColumn(t, d, model.LinksTable, "Length (km)", c.want...)
			}
		})
	}
}

func TestPastedRowsWithAHeaderUpdateByName(t *testing.T) {
	d := square()
	text := "Name\tFrom\tTo\tDemand (Gbit/s)\nA-C\tA\tC\t20\n'=new\tB\tD\t5\n"
	for range 2 {
		_, err := d.PasteBlock(Block{Table: model.DemandsTable, Text: text, Rows: []int{0}, Columns: []string{"Demand"}})
		must(t, err)
		wantColumn(t, d, model.DemandsTable, "Name", "A-C", "=new")
		wantColumn(t, d, model.DemandsTable, "Demand", "20", "5")
	}
}

func TestTrafficGenerators(t *testing.T) {
	d := square()
	must(t, d.SetCells("Edit", model.SitesTable, []Cell{{0, "People", "1"}, {1, "People", "2"}, {2, "People", "3"}, {0, "Note", "north"}}))
	if columns := d.FigureColumns(); !slices.Equal(columns, []string{"People"}) {
		t.Errorf("columns of figures: %q", columns)
	}
	_, err := d.ByWeights(Traffic{Amount: 110, Column: "People", Replace: true})
	must(t, err)
	wantColumn(t, d, model.DemandsTable, "Demand", "20", "30", "60")
	must(t, d.ScaleTraffic([]int{1}, 1.1))
	wantColumn(t, d, model.DemandsTable, "Demand", "20", "33", "60")
	_, err = d.ToHub(1, Traffic{Amount: 0.1, Column: "People", Replace: true})
	must(t, err)
	wantColumn(t, d, model.DemandsTable, "Demand", "0.1", "0.3")
	_, err = d.FullMesh(Traffic{Sites: []int{0, 1, 3}, Amount: 4})
	must(t, err)
	wantColumn(t, d, model.DemandsTable, "Name", "A-B", "C-B", "A-B #2", "A-D", "B-D")
}

func TestLinkNearestAgainstGreatCircles(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := New(&model.Project{Network: &model.Network{}}, "")
		for range rapid.IntRange(2, 12).Draw(t, "sites") {
			d.AddSite(model.Site{Latitude: model.Some(rapid.Float64Range(-80, 80).Draw(t, "lat")), Longitude: model.Some(rapid.Float64Range(-180, 180).Draw(t, "lon"))}, nil)
		}
		k, sites := rapid.IntRange(1, 4).Draw(t, "k"), d.Network().Sites
		_, err := d.LinkNearest(nil, k, true)
		must(t, err)
		linked := func(a, b *model.Site) bool {
			return slices.ContainsFunc(d.Network().Links, func(l model.Link) bool { return unordered(l.From, l.To) == unordered(a.Name, b.Name) })
		}
		reached := map[int]bool{0: true}
		for round := range len(sites) * len(sites) {
			from := &sites[round%len(sites)]
			var all, joined []float64
			for i := range sites {
				km := model.GreatCircleKm(from.Latitude.Value, from.Longitude.Value, sites[i].Latitude.Value, sites[i].Longitude.Value)
				all = append(all, km)
				if linked(from, &sites[i]) {
					joined, reached[i] = append(joined, km), reached[i] || reached[round%len(sites)]
				}
			}
			slices.Sort(all)
			slices.Sort(joined)
			if last := min(k, len(sites)-1); len(joined) < last || math.Abs(joined[last-1]-all[last]) > 0.01 {
				t.Fatalf("%s is linked at %v km, and its neighbours are at %v", from.Name, joined, all[1:])
			}
		}
		for i := range sites {
			if !reached[i] {
				t.Fatalf("%s is on an island", sites[i].Name)
			}
		}
		if again, _ := d.LinkNearest(nil, k, true); again != 0 {
			t.Fatalf("a second run added %d links", again)
		}
	})
}

func TestStarterCatalogTakesTheNetworksUnit(t *testing.T) {
	gigabits, megabits := square(), square()
	must(t, set(megabits, model.SettingsTable, 0, "Capacity unit", "Mbit/s"))
	must(t, errors.Join(gigabits.AddStarterCatalog(false), megabits.AddStarterCatalog(false), megabits.AddStarterCatalog(false)))
	got, want := megabits.Network().Catalog[1:], gigabits.Network().Catalog[1:]
	if len(got) == 0 || !slices.EqualFunc(got, want, func(a, b model.Item) bool { return a.Example && a.Capacity.Value == 1000*b.Capacity.Value }) {
		t.Errorf("got %v from %v", got, want)
	}
}

func TestExamplesOpenReadyToSolve(t *testing.T) {
	for _, example := range resources.Examples() {
		d, err := Example(example)
		must(t, err)
		if faults := d.Problems().Errors(); len(faults) > 0 || d.Unsaved() {
			t.Errorf("%s: %v", example.Name, faults)
		}
	}
}

func TestSearchPutsWholeNamesFirst(t *testing.T) {
	want := []drawing.Item{{Table: model.SitesTable, Row: 3}, {Table: model.LinksTable, Row: 3}, {Table: model.LinksTable, Row: 2}}
	if got := square().Search(" d"); !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
	if got := square().Search("b-a"); !slices.Equal(got, []drawing.Item{{Table: model.LinksTable}}) {
		t.Errorf("by its ends, turned round: got %v", got)
	}
}
