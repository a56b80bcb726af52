package plot

import (
	"bytes"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2/test"

	"trunkline/app/internal/drawing"
	"trunkline/app/internal/drawing/paint"
	"trunkline/model"
	"trunkline/solver"
)

func oneLink() *model.Network {
	return &model.Network{
		Settings: model.Settings{Currency: "EUR"},
		Links:    []model.Link{{Name: "AB", From: "A", To: "B"}},
		Demands:  []model.Demand{{Amount: model.Some(2)}, {Amount: model.Some(48)}},
		Catalog: []model.Item{
			{Name: "10G", Capacity: model.Some(10), Price: model.Some(1000)},
			{Name: "40G", Capacity: model.Some(40), Price: model.Some(2500)},
		},
	}
}

func picture(t *testing.T, draw func(paint.Canvas, *drawing.Palette)) string {
	t.Helper()
	svg := paint.NewSVG(paint.Pt(600, 240))
	draw(svg, drawing.Light)
	var file bytes.Buffer
	if _, err := svg.WriteTo(&file); err != nil {
		t.Fatal(err)
	}
	if strings.Contains(file.String(), "NaN") || strings.Contains(file.String(), "Inf") {
		t.Errorf("the picture has a number that is not finite:\n%s", &file)
	}
	return file.String()
}

func requireTexts(t *testing.T, picture string, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if !strings.Contains(picture, ">"+text+"<") {
			t.Errorf("the picture does not say %q", text)
		}
	}
}

func TestTheStaircaseIsTheCurve(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	sometimes := func(most float64) model.Optional { return model.Some(most * random.Float64()) }
	for trial := range 300 {
		n := oneLink()
		n.Catalog = nil
		for range random.IntN(4) {
			n.Catalog = append(n.Catalog, model.Item{Capacity: model.Some([]float64{0.155, 2.5, 10, 40}[random.IntN(4)]), Price: sometimes(900)})
		}
		link := &n.Links[0]
		for _, cell := range []*model.Optional{&link.FixedCost, &link.CostPerUnit, &link.ExistingCapacity, &link.MaxLoad} {
			if random.IntN(3) == 0 {
				*cell = sometimes(60)
			}
		}
		n.Settings.MaxUtilization = model.Some([]float64{1, 0.7}[trial%2])
		curve, reached := n.Curve(model.LinksTable, 0), 0.0
		for _, s := range stepsOf(&curve, 50) {
			if s.from != reached {
				t.Fatalf("trial %d: a step starts at %g after one that ends at %g", trial, s.from, reached)
			}
			for _, load := range []float64{(s.from + s.to) / 2, s.to} {
				got, want := curve.Fixed+curve.PerUnit*load+s.price, curve.Cost(load)
				if math.Abs(got-want) > 1e-6 && s.to-s.from > 50.0/finestSteps*2 {
					t.Fatalf("trial %d: the plot shows %g at %g, want %g", trial, got, load, want)
				}
			}
			reached = s.to
		}
		if want := min(50, curve.Limit); reached != want {
			t.Fatalf("trial %d: the steps end at %g, want %g", trial, reached, want)
		}
	}
}

func TestAMillionStepsAreThinnedOut(t *testing.T) {
	curve := oneLink().Curve(model.LinksTable, 0)
	if steps := stepsOf(&curve, 1e7); len(steps) > finestSteps+1 || steps[len(steps)-1].price != curve.Cost(1e7) {
		t.Errorf("got %d steps, the last %+v", len(steps), steps[len(steps)-1])
	}
}

func TestTheCurveNamesItsMixes(t *testing.T) {
	test.NewTempApp(t)
	c := NewCurve()
	c.Plot(oneLink(), model.LinksTable, 0, &model.Usage{Load: 45})
	c.SetTwoCostLines(true, 0)
	requireTexts(t, picture(t, c.draw), "Cost (EUR)", "Load 45", "Two-cost lines", "2 × 10G", "1 × 40G")

	c.pointer, c.hovering = paint.Pt(400, 120), true
	requireTexts(t, picture(t, c.draw), "1 × 10G + 1 × 40G", "carries up to 50 Gbit/s")
}

// A peak of 80 at full utilization needs what a load of 40 does at half: two 40G, and not the one for its load.
func TestTheCurveMarksTheLoadThatSizesIt(t *testing.T) {
	test.NewTempApp(t)
	n, c := oneLink(), NewCurve()
	n.Settings.MaxUtilization, n.Settings.FailureUtilization, n.Links[0].CostPerUnit = model.Some(0.5), model.Some(1), model.Some(3)
	c.Plot(n, model.LinksTable, 0, &model.Usage{Load: 20, PeakLoad: 80})
	requireTexts(t, picture(t, c.draw), "Load 20", "Sized for peak load 80, which counts as 40")
	if got, want := c.subject.cost(), 2*n.Catalog[1].Price.Value+3*20; got != want {
		t.Errorf("the mark is at a cost of %g, want %g", got, want)
	}
}

func TestTheCurveNeverShowsAPriceThatIsTooLow(t *testing.T) {
	test.NewTempApp(t)
	for want, spoil := range map[string]func(*model.Network){
		"40G has no price yet":             func(n *model.Network) { n.Catalog[1].Price = model.Optional{} },
		"Its prices need a length":         func(n *model.Network) { n.Catalog[0].PricePerKm = model.Some(3) },
		"Nothing is priced here":           func(n *model.Network) { n.Catalog = nil },
		"It can carry nothing":             func(n *model.Network) { n.Links[0].Excluded = true },
		"Correct its prices to see a plot": func(n *model.Network) { n.Settings.MaxUtilization = model.Some(0) },
		"Select a link or a site":          func(n *model.Network) { n.Links = nil },
	} {
		n, c := oneLink(), NewCurve()
		spoil(n)
		c.Plot(n, model.LinksTable, 0, nil)
		requireTexts(t, picture(t, c.draw), want)
	}
}

func TestProgressFollowsASolve(t *testing.T) {
	test.NewTempApp(t)
	p := NewProgress()
	p.Start(10*time.Second, Labels{Currency: "EUR", Baseline: "Shortest paths"})
	requireTexts(t, picture(t, p.draw), "Looking for a first plan…")

	baseline := model.Some(900_000)
	p.Add(solver.Progress{Elapsed: time.Second, Plan: &model.Plan{TotalCost: 900_000, BaselineCost: baseline}})
	picture(t, p.draw) // one flat line
	p.Add(solver.Progress{Elapsed: 2 * time.Second, Plan: &model.Plan{TotalCost: 700_000, BaselineCost: baseline}, LowerBound: model.Some(600_000)})
	p.Finish(&model.Plan{TotalCost: 650_000, BaselineCost: baseline, LowerBound: model.Some(640_000)}, 4*time.Second)
	p.pointer, p.hovering = paint.Pt(450, 120), true
	requireTexts(t, picture(t, p.draw), "Plan 700,000 EUR", "Bound 600,000 EUR", "Shortest paths 900,000 EUR", "650k")

	p.Start(0, Labels{})
	p.Finish(&model.Plan{}, 0)
	requireTexts(t, picture(t, p.draw), "Cost", "Plan")
}
