package export

import (
	"bytes"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"trunkline/model"
)

// What [phasedProject] pays in each year, worked out by hand. Prices halve each year.
const (
	paidInYear1 = 240 + 50 + 100 + 8*3 + 12*2        // 10G on A-B, a card at B, A-B's fixed cost and load, monthly
	paidInYear2 = 120 + 25 + 7*3 + 12*3              // 10G on A-B, a card at A, the rise of A-B's load, monthly
	paidInYear3 = 27.5 + 2*12.5 + 40 + 12*(3.25+1.0) // 10G on B-C, cards at B and C, B-C's fixed cost, monthly
	phasedPaid  = paidInYear1 + paidInYear2 + paidInYear3
	phasedTotal = paidInYear1 + paidInYear2/1.25 + paidInYear3/1.25/1.25
)

// phasedProject has every kind of cost over three years, with ports, a load that falls, and a demand that begins late.
func phasedProject(t testing.TB) (*model.Network, *model.Plan) {
	t.Helper()
	network := &model.Network{
		Settings: model.Settings{Years: num(3), DiscountRate: num(0.25), PriceErosion: num(0.5)},
		Links: []model.Link{
			{From: "A", To: "B", Length: num(10), Pricing: model.Pricing{PriceFactor: num(2), FixedCost: num(100), CostPerUnit: num(3)}},
			{From: "B", To: "C", Length: num(5), Pricing: model.Pricing{FixedCost: num(40), MonthlyCost: num(1)}},
		},
		Demands: []model.Demand{
			{Name: "early", From: "A", To: "B", Amount: num(8), Forecast: []float64{15, 12}},
			{Name: "late", From: "B", To: "C", Amount: num(0), Forecast: []float64{0, 5}},
		},
		Catalog: []model.Item{
			{Name: "10G", Capacity: num(10), Price: num(100), PricePerKm: num(2), MonthlyPrice: num(1), NeedsAtEnds: "port"},
			{Catalog: "Cards", Name: "card", Price: num(50), Provides: "2 x port"},
		},
	}
	for i, name := range []string{"A", "B", "C"} {
		network.Sites = append(network.Sites, model.Site{Name: name, Latitude: num(50), Longitude: num(float64(i)), Pricing: model.Pricing{Catalog: "Cards"}})
	}
	network.Sites[0].SpareParts = "port"
	network.NameUnnamed()
	return network, priced(t, network, model.Routing{{Flows: []model.Flow{over(8, 0)}}, {Flows: []model.Flow{over(0, 1)}}})
}

func phasedReport(t *testing.T) *excelize.File {
	t.Helper()
	network, plan := phasedProject(t)
	return reportOf(t, network, plan)
}

func TestReportKeepsMoneyPaidApartFromPresentValue(t *testing.T) {
	book := phasedReport(t)
	for _, want := range []struct {
		sheet, row, column string
		value              float64
	}{
		{"Summary", "Present value of 3 years", "", phasedTotal},
		{"Summary", "Total", "Money paid", phasedPaid},
		{"Summary", "Year 2", "Money paid", paidInYear2},
		{"Summary", "Year 2", "Present value", paidInYear2 / 1.25},
		{"Cash flow", "3", "Money paid", paidInYear3},
		{"Cash flow", "Total", "Present value", phasedTotal},
		{"Bill by year", "Year 3", "One-off", 27.5 + 25},
		{bom, "Total", "Money paid", phasedPaid},
		{bom, "Total", "Present value", phasedTotal},
		{"Cost by demand", "Total", "Present value", phasedTotal},
		{"Packing list", "link B-C, to C", "Year", 3},
		{"Links", "B-C", "Money paid", 27.5 + 40 + 12*1.25},
		{"Links", "B-C", "Present value", 0.64 * (27.5 + 40 + 12*1.25)},
		{"Loads by year", "A-B", "Utilization", 0.8},
		{"Parts", "A", "Spare before", 1},
		{"Parts", "C", "Year", 3},
		{"Parts", "C", "Free", 1},
		{"Routes", "late", "Traffic in year 3 (Gbit/s)", 5},
		{"Failures", "A-B", "Share of traffic", 12.0 / 17},
	} {
		wantNumber(t, book, want.sheet, want.row, want.column, want.value)
	}
	eachCell(t, book, func(sheet, cell, value, _ string) {
		if value == "Amount" || value == "Cost" || strings.HasPrefix(value, "Total cost") {
			t.Errorf("%s!%s is %q, which could be either measure", sheet, cell, value)
		}
	})
}

func TestMapsOverYearsNameThePresentValue(t *testing.T) {
	network, plan := phasedProject(t)
	var out bytes.Buffer
	check(t, GeoJSON(&out, network, plan))
	for _, want := range []string{`"present_value":`, `"load_year_2":15`, `"bought":"year 1: 1 × 10G; year 2: 1 × 10G"`} {
		if !strings.Contains(out.String(), want) || strings.Contains(out.String(), `"cost"`) {
			t.Errorf("want %s and no cost in %s", want, &out)
		}
	}
}
