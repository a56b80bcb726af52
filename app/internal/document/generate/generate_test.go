package generate_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"trunkline/app/internal/document"
	"trunkline/app/internal/document/documenttest"
	"trunkline/app/internal/document/edit"
	"trunkline/app/internal/document/generate"
	"trunkline/model"
	"trunkline/model/heading"
)

func TestMain(m *testing.M) { documenttest.Main(m) }

func TestTrafficGenerators(t *testing.T) {
	d := documenttest.Square()
	documenttest.Must(t, d.Try(edit.SetCells("Edit", model.SitesTable, []edit.Cell{{Row: 0, Column: "People", Text: "1"}, {Row: 1, Column: "People", Text: "2"}, {Row: 2, Column: "People", Text: "3"}, {Row: 0, Column: "Note", Text: "north"}})))
	if columns := generate.FigureColumns(d.Network()); !slices.Equal(columns, []string{"People"}) {
		t.Errorf("columns of figures: %q", columns)
	}
	_, err := documenttest.Adder(d)(generate.Traffic{Amount: 110, Column: "People", Replace: true}.ByWeights(d.Network()))
	documenttest.Must(t, err)
	documenttest.WantColumn(t, d, model.DemandsTable, "Demand", "20", "30", "60")
	documenttest.Must(t, d.Try(generate.ScaleTraffic([]int{1}, 1.1)))
	documenttest.WantColumn(t, d, model.DemandsTable, "Demand", "20", "33", "60")
	_, err = documenttest.Adder(d)(generate.Traffic{Amount: 0.1, Column: "People", Replace: true}.ToHub(d.Network(), 1))
	documenttest.Must(t, err)
	documenttest.WantColumn(t, d, model.DemandsTable, "Demand", "0.1", "0.3")
	_, err = documenttest.Adder(d)(generate.Traffic{Sites: []int{0, 1, 3}, Amount: 4}.FullMesh(d.Network()))
	documenttest.Must(t, err)
	documenttest.WantColumn(t, d, model.DemandsTable, "Name", "A-B", "C-B", "A-B #2", "A-D", "B-D")
}

func TestLinkNearestAgainstGreatCircles(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := document.New(&model.Project{Network: &model.Network{}}, "")
		for range rapid.IntRange(2, 12).Draw(t, "sites") {
			d.Apply(edit.AddSite(model.Site{Latitude: model.Some(rapid.Float64Range(-80, 80).Draw(t, "lat")), Longitude: model.Some(rapid.Float64Range(-180, 180).Draw(t, "lon"))}, nil))
		}
		k, sites := rapid.IntRange(1, 4).Draw(t, "k"), d.Network().Sites
		_, err := documenttest.Adder(d)(generate.NearestLinks(d.Network(), nil, k, true))
		documenttest.Must(t, err)
		linked := func(a, b *model.Site) bool {
			return slices.ContainsFunc(d.Network().Links, func(l model.Link) bool {
				return l.From == a.Name && l.To == b.Name || l.From == b.Name && l.To == a.Name
			})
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
		if again, _ := documenttest.Adder(d)(generate.NearestLinks(d.Network(), nil, k, true)); again != 0 {
			t.Fatalf("a second run added %d links", again)
		}
	})
}

func TestStarterCatalogTakesTheNetworksUnit(t *testing.T) {
	gigabits, megabits := documenttest.Square(), documenttest.Square()
	documenttest.Must(t, documenttest.Set(megabits, model.SettingsTable, 0, "Capacity unit", "Mbit/s"))
	for _, d := range []*document.Document{gigabits, megabits, megabits} {
		_, err := documenttest.Adder(d)(generate.StarterCatalog(d.Network(), generate.NoEquipment))
		documenttest.Must(t, err)
	}
	got, want := megabits.Network().Catalog[1:], gigabits.Network().Catalog[1:]
	if len(got) == 0 || !slices.EqualFunc(got, want, func(a, b model.Item) bool { return a.Example && a.Capacity.Value == 1000*b.Capacity.Value }) {
		t.Errorf("got %v from %v", got, want)
	}
}

func TestScalingTakesTheForecastAlong(t *testing.T) {
	d := documenttest.Square()
	documenttest.Must(t, documenttest.Set(d, model.DemandsTable, 0, heading.Forecast, "20; 30"))
	documenttest.Must(t, d.Try(generate.ScaleTraffic(nil, 2)))
	if got := d.Network().Demands[0]; got.Amount.Value != 30 || !slices.Equal(got.Forecast, []float64{40, 60}) {
		t.Errorf("got %+v", got)
	}
}

func TestModularRoutersComeOnlyWithCablesThatNeedThem(t *testing.T) {
	n := documenttest.Square().Network().Clone()
	if _, err := generate.StarterCatalog(n, generate.ModularRouters); err == nil {
		t.Error("they are added beside a cable that needs no optics")
	}
	n.Catalog = nil
	d := document.New(&model.Project{Network: n}, "Square")
	_, err := documenttest.Adder(d)(generate.StarterCatalog(n, generate.ModularRouters))
	documenttest.Must(t, err)
	documenttest.SetPaths(t, d, []int{0, 1})
	if bill := d.Outcome().Bill; bill.Equipment == 0 {
		t.Errorf("the sites buy nothing: %+v", bill)
	}
}
