package sweep

import (
	"context"
	"errors"
	"io/fs"
	"math"
	"slices"
	"strings"
	"testing"

	"trunkline/importers"
	"trunkline/model"
	"trunkline/resources"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// pair has 35 to carry over one link: in four small pieces at 100, or in a large one at 500.
func pair() *model.Network {
	return &model.Network{
		Sites:   []model.Site{{Name: "A"}, {Name: "B"}},
		Links:   []model.Link{{Name: "Direct", From: "A", To: "B", Length: model.Some(10)}},
		Demands: []model.Demand{{Name: "D", From: "A", To: "B", Amount: model.Some(35)}},
		Catalog: []model.Item{
			{Name: "Small", Capacity: model.Some(10), Price: model.Some(100)},
			{Name: "Large", Capacity: model.Some(40), Price: model.Some(250), PricePerKm: model.Some(25)},
		},
	}
}

func wantPoints(t *testing.T, result *Result, costs []float64, changes ...string) {
	t.Helper()
	var gotCosts []float64
	var gotChanges []string
	for _, p := range result.Points {
		gotCosts, gotChanges = append(gotCosts, p.Plan.TotalCost), append(gotChanges, p.Change)
	}
	if !slices.EqualFunc(gotCosts, costs, near) || !slices.Equal(gotChanges, changes) {
		t.Errorf("got %v and %q", gotCosts, gotChanges)
	}
}

// The large piece costs twice its price, so it beats four small ones below 200.
func TestAPriceSweepFindsTheBreakEven(t *testing.T) {
	result, err := Run(t.Context(), Price(pair(), 1), []float64{100, 175, 250, 325}, Options{Iterations: 20})
	must(t, err)
	wantPoints(t, result, []float64{200, 350, 400, 400}, "", "", "buys 0 in place of 1; starts to buy Small", "")
	if got := result.Finding(); got != "Large is worth buying up to about 200." {
		t.Error(got)
	}
}

// Direct costs 10 for each unit. Trench costs 696 at any load, which is less from a factor of 1.99 on.
func TestOtherLinksAreMarkedOnlyWhereTheyPay(t *testing.T) {
	n := pair()
	n.Catalog, n.Links[0].CostPerUnit = nil, model.Some(10)
	n.Links = append(n.Links, model.Link{Name: "Trench", From: "A", To: "B", Pricing: model.Pricing{FixedCost: model.Some(696)}})
	result, err := Run(t.Context(), Traffic(n), []float64{1, 1.5, 3}, Options{Iterations: 20})
	must(t, err)
	wantPoints(t, result, []float64{350, 525, 696}, "", "", "adds Trench; drops Direct")
	if got := result.Points[2].Saving.Value; !near(got, 1-696.0/1050) {
		t.Errorf("the trench saves %v", got)
	}
	result, err = Run(t.Context(), Traffic(n), []float64{1, 2}, Options{Iterations: 20})
	must(t, err)
	wantPoints(t, result, []float64{350, 696}, "", "")
}

func TestWhatCannotBeCarriedIsSaid(t *testing.T) {
	n := pair()
	n.Links[0].MaxLoad = model.Some(50)
	result, err := Run(t.Context(), Traffic(n), []float64{1, 2}, Options{Iterations: 20})
	must(t, err)
	columns := result.Table(false).Columns
	note := columns[len(columns)-1]
	if result.Points[0].Plan.TotalCost != 400 || note.Text(1) != "1 demand not routed" || !strings.Contains(result.Finding(), "do not serve") {
		t.Errorf("got %+v, and %s", note, result.Finding())
	}
}

// Searches this short are far apart by chance, and the values are close.
func TestCostsNeverFallAndEveryPlanCanBeBilled(t *testing.T) {
	for _, example := range resources.Examples() {
		n := read(t, example.Files)
		n.Demands = n.Demands[:6]
		result, err := Run(t.Context(), Traffic(n), []float64{1, 1.01, 1.02}, Options{Iterations: 3, Threads: 1})
		must(t, err)
		before := 0.0
		for _, p := range result.Points {
			in, err := model.Compile(p.Network)
			must(t, err)
			bill, err := in.Bill(p.Plan)
			must(t, err)
			if math.Abs(bill.Total-p.Plan.TotalCost) > 0.005 || !p.Plan.Complete() || p.Plan.TotalCost < before*(1-model.Slack) {
				t.Errorf("%s at %v: %v is billed at %v, after %v", example.Title, p.Value, p.Plan.TotalCost, bill.Total, before)
			}
			before = p.Plan.TotalCost
		}
	}
}

func read(t *testing.T, files fs.FS) *model.Network {
	source, err := importers.OpenFS(files, ".")
	must(t, err)
	return source.Read(importers.Options{}).Network
}

func TestStoppingKeepsTheValuesThatHaveAPlan(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	result, err := Run(ctx, Traffic(pair()), []float64{1, 2, 3}, Options{Iterations: 20, Progress: func(sofar *Result, _ float64) {
		if len(sofar.Points) == 2 {
			stop()
		}
	}})
	must(t, err)
	if wantPoints(t, result, []float64{400, 700}, "", ""); !result.Stopped {
		t.Error("it does not say that it was stopped")
	}
	if _, err := Run(ctx, Traffic(pair()), []float64{1, 2}, Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("stopped from the start: %v", err)
	}
}

func TestTheEndsOfARangeAreRead(t *testing.T) {
	traffic, price := Traffic(pair()), Price(pair(), 1)
	for _, c := range []struct {
		subject Subject
		text    string
		want    float64 // or -1 for a refusal
	}{
		{traffic, "1.5", 1.5}, {traffic, "150 %", 1.5}, {traffic, "0", -1}, {traffic, "+50%", -1}, {traffic, "", -1}, {traffic, "NaN", -1},
		{price, "50%", 125}, {price, "0", 0}, {price, "-5", -1}, {price, "cheap", -1}, {price, "12,000.5", 12000.5},
	} {
		if got, err := c.subject.Read(c.text); (err != nil) != (c.want < 0) || err == nil && got != c.want {
			t.Errorf("%q reads as %v, %v", c.text, got, err)
		}
	}
	if values, err := Range(2, 1, 4); err != nil || !slices.Equal(values, []float64{1, 1.333, 1.667, 2}) {
		t.Errorf("got %v, %v", values, err)
	}
}

func TestAnExportNotesInventedPricesWhereTheyAreBought(t *testing.T) {
	n := pair()
	n.Catalog[0].Example = true
	result, err := Run(t.Context(), Price(n, 1), []float64{100, 325}, Options{Iterations: 20})
	must(t, err)
	columns := result.Table(true).Columns
	if note := columns[len(columns)-1]; note.Text(0) != "" || note.Text(1) != "invented example prices" {
		t.Errorf("the notes are %q and %q", note.Text(0), note.Text(1))
	}
}
