package model_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"trunkline/model"
)

func TestValidateFindsEveryProblemInOnePass(t *testing.T) {
	n := triangle()
	if problems := n.Validate(); len(problems) > 0 {
		t.Fatalf("the sound network has problems: %v", problems)
	}
	n.Sites = append(n.Sites, model.Site{Name: "Munich", Latitude: some(95), Longitude: some(1)}, model.Site{Name: "A"})
	n.Links = append(n.Links,
		model.Link{Name: "typo", From: "Muinch", To: "A", Length: some(-1)},
		model.Link{Name: "far", From: "Munich", To: "A"},
		model.Link{Name: "free", From: "A", To: "B", Pricing: model.Pricing{Catalog: "none"}},
		model.Link{Name: "loop", From: "A", To: "A", Pricing: model.Pricing{Catalog: "ruoters"}})
	n.Links[1].FixedCost = some(1)
	n.Demands = append(n.Demands, model.Demand{Name: "empty", From: "A", To: "C", Route: []string{"A-B"}, MaxHops: some(1.5)})
	n.Catalog = append(n.Catalog, model.Item{Name: "gift", Capacity: some(0)})
	n.Settings.MaxUtilization = some(80)
	text := n.Validate().Error()
	for _, want := range []string{
		`link "typo", From: no site "Muinch". Did you mean "Munich"?`, `Length (km) is -1`, `Latitude is 95`, `a second site is called "A"`,
		`link "far", Length (km): the length is not known`, `link "free" has no price`, `joins "A" to itself`, `Did you mean "routers"?`,
		`both existing capacity and a fixed`, `Demand is blank`, `the route ends at "B"`, `a whole number`, `item "gift" has no price`,
		`Capacity is 0`, `such as 0.8 for 80%`,
	} {
		if !strings.Contains(text, want) {
			t.Errorf("no problem says %q in:\n%s", want, text)
		}
	}
}

func TestMissingPricesAndDemandsAreOnlyOmissions(t *testing.T) {
	n := triangle()
	n.Demands, n.Catalog = nil, nil
	errors := n.Validate().Errors()
	if len(errors) == 0 || slices.ContainsFunc(errors, func(p model.Problem) bool { return !p.Incomplete }) {
		t.Errorf("got %+v", errors)
	}
}

func TestLengthsAreEstimatedOnlyWithAScale(t *testing.T) {
	n := &model.Network{
		Settings: model.Settings{RouteFactor: some(2)},
		Sites: []model.Site{
			{Name: "pole", Latitude: some(90), Longitude: some(0)}, {Name: "equator", Latitude: some(0), Longitude: some(77)},
			{Name: "P", X: some(0), Y: some(0)}, {Name: "Q", X: some(3), Y: some(4)},
		},
		Links: []model.Link{{From: "pole", To: "equator"}, {From: "P", To: "Q"}, {From: "P", To: "Q", Length: some(1)}},
	}
	if got := n.Lengths(); math.Abs(got[0].Km-2*10007.56) > 0.1 || !got[0].Estimated || got[1].Known || got[2] != (model.Length{Km: 1, Known: true}) {
		t.Errorf("got %+v", got)
	}
	n.Settings.KmPerUnit = some(10)
	if got := n.Lengths()[1]; got != (model.Length{Km: 100, Known: true, Estimated: true}) {
		t.Errorf("with a scale, got %+v", got)
	}
}

func TestNameUnnamedPassesOverTakenNames(t *testing.T) {
	n := &model.Network{Links: []model.Link{{From: "A", To: "B"}, {From: "A", To: "B"}, {Name: "A-B #2"}, {From: "A", To: "B"}}}
	n.NameUnnamed()
	var names []string
	for _, link := range n.Links {
		names = append(names, link.Name)
	}
	if want := []string{"A-B", "A-B #3", "A-B #2", "A-B #4"}; !slices.Equal(names, want) {
		t.Errorf("got %q, want %q", names, want)
	}
}

func TestEveryCellReadsBackWhatWasSet(t *testing.T) {
	samples := map[model.Kind]string{model.TextKind: "007", model.SiteKind: "=A", model.ListKind: `a\;b; c\\`, model.FlagKind: "yes"}
	for _, table := range model.Tables() {
		n := &model.Network{}
		row := n.AddRow(table)
		for _, column := range table.Columns() {
			text := samples[column.Kind]
			switch {
			case column.Kind.Numeric():
				text = "0.30000000000000004"
				if err := n.SetCell(table, row, column.Name, "1,5"); err == nil {
					t.Errorf("%s took 1,5", column.Name)
				}
			case column.Name == "Forecast":
				text = "0; 0.30000000000000004"
			case column.Kind == model.ChoiceKind:
				text = column.Choices[1]
			}
			if was := n.Cell(table, row, column.Name); was != "" {
				t.Errorf("%s, %s shares its field: it holds %q", table, column.Name, was)
			}
			if err := n.SetCell(table, row, column.Name, text); err != nil || n.Clone().Cell(table, row, column.Name) != text {
				t.Errorf("%s, %s: set %q, got %q, %v", table, column.Name, text, n.Cell(table, row, column.Name), err)
			}
		}
	}
}
