package model_test

import (
	"bytes"
	"errors"
	"reflect"
	"strings"
	"testing"

	"trunkline/model"
)

// triangle is the worked example of docs/cost-model.md.
func triangle() *model.Network {
	return &model.Network{
		Settings: model.Settings{Term: some(12)},
		Sites:    []model.Site{{Name: "A"}, {Name: "B", Pricing: model.Pricing{Catalog: "routers"}}, {Name: "C"}},
		Links: []model.Link{
			{Name: "A-B", From: "A", To: "B", Length: some(10), RiskGroups: []string{"duct"}, Pricing: model.Pricing{FixedCost: some(500)}},
			{Name: "B-C", From: "B", To: "C", Length: some(20), Pricing: model.Pricing{ExistingCapacity: some(100), CostPerUnit: some(2)}},
			{Name: "A-C", From: "A", To: "C", Length: some(25)},
		},
		Demands: []model.Demand{
			{Name: "big", From: "A", To: "C", Amount: some(95)},
			{Name: "small", From: "B", To: "A", Amount: some(20)},
		},
		Catalog: []model.Item{
			{Name: "10G", Capacity: some(10), Price: some(1000), PricePerKm: some(10)},
			{Name: "100G", Capacity: some(100), Price: some(4000), PricePerKm: some(20), MonthlyPrice: some(50)},
			{Catalog: "routers", Name: "router", Capacity: some(200), Price: some(3000)},
		},
	}
}

func working(amount float64, links ...int) model.Flow {
	return model.Flow{Role: model.Working, Amount: amount, Links: links}
}

func backup(links ...int) model.Flow {
	return model.Flow{Role: model.Backup, Amount: 95, Links: links}
}

func viaB() model.Routing {
	return model.Routing{{Flows: []model.Flow{working(95, 0, 1)}}, {Flows: []model.Flow{working(20, 0)}}}
}

func compile(t testing.TB, network *model.Network) *model.Instance {
	t.Helper()
	instance, err := model.Compile(network)
	if err != nil {
		t.Fatal(err)
	}
	return instance
}

func price(t *testing.T, network *model.Network, routing model.Routing) (*model.Instance, *model.Plan) {
	t.Helper()
	instance := compile(t, network)
	plan, err := instance.Price(routing)
	if err != nil {
		t.Fatal(err)
	}
	return instance, plan
}

func TestWorkedExample(t *testing.T) {
	instance, plan := price(t, triangle(), viaB())
	bill, err := instance.Bill(plan)
	if err != nil {
		t.Fatal(err)
	}
	got := []float64{plan.TotalCost, bill.Cables, bill.Equipment, bill.Fixed, bill.PerUnit, bill.OneOff, bill.Monthly}
	if want := []float64{10690, 4800 + 2*1100, 3000, 500, 190, 10090, 50}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if line := bill.Lines[0]; line.Pieces != 2 || line.Km != 20 || line.Amount != 2200 {
		t.Errorf("the line of 10G is %+v", line)
	}
}

func TestTheBillPartsChargesAndFactors(t *testing.T) {
	network := triangle()
	network.Links[0].PriceFactor, network.Links[0].MonthlyCost = some(1.5), some(7)
	network.Sites[1].Pricing = model.Pricing{Catalog: "routers", PriceFactor: some(0.5), FixedCost: some(40), CostPerUnit: some(3)}
	instance, plan := price(t, network, viaB())
	bill, err := instance.Bill(plan)
	if err != nil {
		t.Fatal(err)
	}
	if bill.LinkCharges != (model.Charges{OneOff: 500, Monthly: 7, PerUnit: 190}) || bill.SiteCharges != (model.Charges{OneOff: 40, PerUnit: 345}) {
		t.Errorf("links are charged %+v, and sites %+v", bill.LinkCharges, bill.SiteCharges)
	}
	for i, want := range []float64{1100, 2400, -1500} {
		if got := bill.Lines[i].AddedByFactors; got != want {
			t.Errorf("factors add %v to line %d, want %v", got, i, want)
		}
	}
	if got := plan.Links[0].OtherCosts(); got != 500+12*7 {
		t.Errorf("A-B costs %v beside its items", got)
	}
}

func TestRoundingIsNoOtherCost(t *testing.T) {
	usage := model.Usage{Cost: 0.8, Items: []model.Purchase{{Price: 0.7, Count: 1}, {Price: 0.1, Count: 1}}}
	if got := usage.OtherCosts(); got != 0 {
		t.Errorf("got %v", got)
	}
}

func TestRoutingDropsPathsThatNoLongerHold(t *testing.T) {
	_, plan := price(t, triangle(), viaB())
	for name, change := range map[string]func(*model.Network){
		"a renamed link":   func(n *model.Network) { n.Links[1].Name = "other" },
		"a renamed demand": func(n *model.Network) { n.Demands[0].Name = "other" },
		"a new limit":      func(n *model.Network) { n.Demands[0].MaxHops = some(1) },
	} {
		network := triangle()
		change(network)
		if got := compile(t, network).Routing(plan); !reflect.DeepEqual(got, model.Routing{{}, viaB()[1]}) {
			t.Errorf("%s: got %+v", name, got)
		}
	}
}

func TestOneWayLoadsTheBusierDirection(t *testing.T) {
	network := triangle()
	network.Settings.Direction = model.OneWay
	if _, plan := price(t, network, viaB()); plan.Links[0].Load != 95 || plan.Sites[1].Load != 115 {
		t.Errorf("A-B carries %v and B %v, want 95 and 115", plan.Links[0].Load, plan.Sites[1].Load)
	}
}

func TestPriceRefusesBrokenRules(t *testing.T) {
	protect := func(n *model.Network) { n.Demands[0].Protection = model.LinkProtection }
	for want, c := range map[string]struct {
		change func(*model.Network)
		flows  []model.Flow
	}{
		"broken":         {nil, []model.Flow{working(95, 1)}},
		"the role":       {nil, []model.Flow{{Role: "spare", Amount: 95, Links: []int{2}}}},
		"wrong site":     {nil, []model.Flow{working(95, 0)}},
		"loop":           {nil, []model.Flow{working(95, 0, 0, 2)}},
		"carry 90 of 95": {nil, []model.Flow{working(90, 2)}},
		"split":          {nil, []model.Flow{working(90, 2), working(5, 0, 1)}},
		"not what it":    {nil, []model.Flow{working(95, 2), backup(0, 1)}},
		"share a link":   {protect, []model.Flow{working(95, 2), backup(2)}},
		"risk group":     {func(n *model.Network) { protect(n); n.Links[2].RiskGroups = []string{"duct"} }, []model.Flow{working(95, 2), backup(0, 1)}},
		"too many hops":  {func(n *model.Network) { n.Demands[0].MaxHops = some(1) }, viaB()[0].Flows},
		"too long":       {func(n *model.Network) { n.Demands[0].MaxLength = some(29) }, viaB()[0].Flows},
		"pinned":         {func(n *model.Network) { n.Demands[0].Route = []string{"A-C"} }, viaB()[0].Flows},
		`site "B": a load of 115 is past its limit of 100`: {func(n *model.Network) { n.Sites[1].MaxLoad = some(100) }, viaB()[0].Flows},
		"its limit of 0": {func(n *model.Network) { n.Links[1].Excluded = true }, viaB()[0].Flows},
	} {
		network, routing := triangle(), viaB()
		routing[0].Flows = c.flows
		if c.change != nil {
			c.change(network)
		}
		instance, _ := model.Compile(network)
		if _, err := instance.Price(routing); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestFailures(t *testing.T) {
	network, routing := triangle(), viaB()
	network.Demands[0].Protection = model.SiteProtection
	routing[0].Flows = append(routing[0].Flows, backup(2))
	instance, plan := price(t, network, routing)
	failures, _ := instance.Failures(plan)
	got := map[string][3]float64{}
	for _, f := range failures {
		got[f.Name] = [3]float64{f.Lost, f.Ending, f.Switched}
	}
	want := map[string][3]float64{
		"A": {115, 115, 0}, "B": {20, 20, 95}, "C": {95, 95, 0}, "A-B": {20, 0, 95}, "B-C": {0, 0, 95}, "A-C": {}, "duct": {20, 0, 95},
	}
	if !reflect.DeepEqual(got, want) || failures[0].Name != "A" {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestOnlyChangesThatMatterOutdateAPlan(t *testing.T) {
	_, plan := price(t, triangle(), viaB())
	moved, repriced := triangle(), triangle()
	moved.Sites[0].X, moved.Sites[0].Y, moved.Links[0].Extra = some(1), some(2), model.Extra{"Owner": "us"}
	repriced.Catalog[0].Price = some(1001)
	if moved.Fingerprint() != plan.Fingerprint {
		t.Error("moving a site outdated the plan")
	}
	instance, _ := model.Compile(repriced)
	if _, err := instance.Bill(plan); !errors.Is(err, model.ErrOutOfDate) {
		t.Errorf("got %v for a changed price", err)
	}
}

func TestQualityNeverUnderstatesTheGap(t *testing.T) {
	for want, plan := range map[string]model.Plan{
		"":                                {TotalCost: 100},
		"optimal":                         {TotalCost: 100, LowerBound: some(100)},
		"at most 2.1% above the optimum":  {TotalCost: 102.01, LowerBound: some(100)},
		"at most 0.01% above the optimum": {TotalCost: 100.001, LowerBound: some(100)},
		"optimal for the demands that it serves and protects": {TotalCost: 1, LowerBound: some(1), Unprotected: []model.Shortfall{{}}},
		"optimal for the demands that it serves":              {TotalCost: 1, LowerBound: some(1), LeftOut: []string{"D"}},
	} {
		if got := plan.Quality(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestProjectComesBackEqual(t *testing.T) {
	_, plan := price(t, triangle(), viaB())
	project := &model.Project{Network: triangle(), Plan: plan, Kept: []model.NamedPlan{{Name: "first", Plan: plan, Network: triangle()}}}
	var file bytes.Buffer
	if err := project.Encode(&file); err != nil {
		t.Fatal(err)
	}
	if again, err := model.DecodeProject(file.Bytes()); err != nil || !reflect.DeepEqual(again, project) {
		t.Errorf("got %+v, %v", again, err)
	}
	for want, text := range map[string]string{
		"newer Trunkline": strings.Replace(file.String(), `"version": 1`, `"version": 99`, 1),
		"at line":         file.String()[:200],
		"unknown field":   strings.Replace(file.String(), `"fixed_cost"`, `"fixd_cost"`, 1),
		"not a Trunkline": `{"type": "FeatureCollection"}`,
	} {
		if _, err := model.DecodeProject([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}
