package analysis_test

import (
	"math"
	"slices"
	"testing"

	"trunkline/app/internal/document"
	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/document/documenttest"
	"trunkline/app/internal/document/outage"
	"trunkline/app/internal/wording"
	"trunkline/model"
	"trunkline/model/heading"
)

func TestEachYearHasItsOwnLoadsOrderAndFailures(t *testing.T) {
	d := documenttest.Growing(t)
	d.SetOutage(outage.Set{{Kind: model.LinkFailure, Name: "A-B"}})
	for year, want := range map[int]struct {
		load, capacity float64
		order          string
		freeAtA        int
	}{1: {15, 20, "2 × 10G", 2}, 2: {30, 30, "1 × 10G", 1}, 3: {60, 60, "3 × 10G", 2}} {
		d.ShowYear(year)
		o := d.Outcome()
		if u := o.Links[0]; u.Load != want.load || u.Capacity.Value != want.capacity || wording.Mix(o.Order(model.LinksTable, 0)) != want.order {
			t.Errorf("year %d: A-B is %+v", year, u)
		}
		_, lost := d.FailureState().Fate(0)
		if got := []float64{o.Flows(0)[0].Amount, o.Failures()[0].Lost, d.FailureState().Lost, lost}; slices.Min(got) != want.load || slices.Max(got) != want.load {
			t.Errorf("year %d: the path carries and the cuts lose %v", year, got)
		}
		if stocks := o.Stocks(model.Place{Table: model.SitesTable}); len(stocks) != 1 || stocks[0].Free(year) != want.freeAtA {
			t.Errorf("year %d: A has %+v", year, stocks)
		}
		if needs := o.EndNeeds(0); !slices.Equal(needs, []analysis.EndNeed{{Pieces: int(want.capacity / 10), Parts: "port"}}) {
			t.Errorf("year %d: A-B takes %+v", year, needs)
		}
	}
}

func TestBillLinesAddUpInBothMeasures(t *testing.T) {
	d := documenttest.Growing(t)
	documenttest.Must(t, documenttest.Set(d, model.LinksTable, 1, heading.CostPerUnit, "2")) // 30, 30 and 60
	documenttest.SetPaths(t, d, []int{0, 1})
	check := func(lines []analysis.BillLine, paid, value float64) {
		t.Helper()
		for _, line := range lines {
			paid, value = paid-line.Paid, value-line.Amount
		}
		if math.Abs(paid)+math.Abs(value) > 1e-9 {
			t.Errorf("%+v lack %g of the money paid and %g of the present value", lines, paid, value)
		}
	}
	check(d.Outcome().BillLines(), 672+332+942, 672+0.8*332+0.64*942)
	for year, paid := range []float64{672, 332, 942} {
		o, value := d.Outcome().In(year+1), paid*math.Pow(0.8, float64(year))
		check(o.YearLines(), paid, value)
		check([]analysis.BillLine{o.YearTotal()}, paid, value)
	}
}

func TestADemandThatBeginsLaterHasItsSharesThen(t *testing.T) {
	n := documenttest.Running().Network().Clone()
	n.Settings.Years, n.Demands[0].Amount, n.Demands[0].Forecast = model.Some(2), model.Some(0), []float64{8}
	d := document.New(&model.Project{Network: n}, "Later")
	documenttest.SetMetrics(t, d, 10, 10, 10, 10, 0)
	if flows := d.Outcome().In(2).Flows(0); len(flows) != 2 || flows[0].Amount != 4 || flows[1].Amount != 4 {
		t.Errorf("in year 2 it takes %+v", flows)
	}
}

func TestOtherGrowthIsNotTheSameTraffic(t *testing.T) {
	d := documenttest.Growing(t)
	documenttest.Must(t, documenttest.Set(d, model.SettingsTable, 0, heading.Growth, "50%"))
	documenttest.SetPaths(t, d, []int{3, 2})
	plans := [2]*model.Plan{d.Plans.Previous(), d.Plans.Latest()}
	c := d.Compare(plans[0], plans[1])
	if moved, added := c.Rerouted(); c.SameTraffic || !c.LaterTrafficDiffers || c.StartsDiffer || moved != 1 || added != 0 {
		t.Errorf("got %+v", c)
	}
	if c = analysis.Compare(plans, [2]*model.Network{}); c.SameTraffic || !c.TrafficUnknown {
		t.Errorf("without the networks, got %+v", c)
	}
}
