package model_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"trunkline/model"
)

// chassis is the worked example of hardware in docs/cost-model.md.
func chassis() (*model.Network, model.Routing) {
	return &model.Network{
		Sites: []model.Site{
			{Name: "A", Pricing: model.Pricing{Catalog: "router"}},
			{Name: "B", Pricing: model.Pricing{Catalog: "router", SpareParts: "2 × PORT; slot"}},
		},
		Links:   []model.Link{{Name: "A-B", From: "A", To: "B"}},
		Demands: []model.Demand{{Name: "D", From: "A", To: "B", Amount: some(250)}},
		Catalog: []model.Item{
			{Name: "100G", Capacity: some(100), Price: some(1000), NeedsAtEnds: "port"},
			{Catalog: "router", Name: "card", Price: some(300), Provides: "2 x port", Needs: "Slot"},
			{Catalog: "router", Name: "chassis", Price: some(2000), Provides: "4 x slot"},
		},
	}, model.Routing{{Flows: []model.Flow{working(250, 0)}}}
}

// withHardware makes a network's cables need ports, on cards in a chassis, and the larger one a channel of a line system.
func withHardware(seed uint64, n *model.Network) {
	random := rand.New(rand.NewPCG(seed, 16))
	n.Catalog[0].NeedsAtEnds, n.Catalog[1].NeedsAtEnds, n.Catalog[1].Needs = "port", "2 x port", "channel"
	n.Catalog = append(n.Catalog,
		model.Item{Name: "line system", Price: some(60), Provides: "2 x channel"},
		model.Item{Catalog: "routers", Name: "card", Price: some(25), MonthlyPrice: some(0.5), Provides: "3 x port", Needs: "slot"},
		model.Item{Catalog: "routers", Name: "chassis", Capacity: some(200), Price: some(160), Provides: "4 x slot"})
	for i := range n.Sites {
		n.Sites[i].Catalog, n.Sites[i].SpareParts = "routers", []string{"", "slot", "2 x port; slot"}[random.IntN(3)]
	}
}

func stocksOf(t *testing.T, instance *model.Instance, plan *model.Plan, year int) (lines []string) {
	t.Helper()
	stocks, err := instance.Parts(plan)
	if err != nil {
		t.Fatal(err)
	}
	for _, s := range stocks {
		lines = append(lines, fmt.Sprintf("%s %s: %d spare, %d used, %d free", instance.Network.Cell(s.Table, s.Row, "Name"), s.Part, s.Spare, s.Used[year-1], s.Free(year)))
	}
	return lines
}

func TestWorkedExampleOfHardware(t *testing.T) {
	network, routing := chassis()
	instance, plan := price(t, network, routing)
	bill := billOf(t, instance, plan)
	want := []string{"A port: 0 spare, 3 used, 1 free", "A Slot: 0 spare, 2 used, 2 free", "B port: 2 spare, 3 used, 1 free", "B Slot: 1 spare, 1 used, 0 free"}
	if got := stocksOf(t, instance, plan, 1); plan.TotalCost != 5900 || bill.Equipment != 2900 || !slices.Equal(got, want) {
		t.Errorf("%v with %q", plan.TotalCost, got)
	}
	if plan.Sites[0].Capacity.Filled || len(instance.Warnings) > 0 {
		t.Errorf("a catalog with no capacity gives %+v, and %v", plan.Sites[0], instance.Warnings)
	}
	again, err := instance.WithPurchasing(model.Purchasing{Quick: true, Start: plan}).Price(routing)
	if err != nil || again.TotalCost != plan.TotalCost {
		t.Errorf("going on from the plan gives %+v, %v", again, err)
	}
}

func TestAnItemIsKeptOffASiteThatCannotGetItsPart(t *testing.T) {
	network, routing := chassis()
	network.Sites[1].Pricing = model.Pricing{}
	checkProblem(t, network, `warning item "100G", Needs at ends: the item is kept off link "A-B", since site "B" cannot get enough of the part "port"`)
	if curve := compile(t, network).LinkCurves[0]; curve.Limit != 0 || len(curve.Offers) != 0 || network.Curve(model.LinksTable, 0).Limit != 0 {
		t.Errorf("got %+v", curve)
	}
	network.Catalog = append(network.Catalog, model.Item{Name: "radio", Capacity: some(50), Price: some(900)})
	if _, plan := price(t, network, routing); plan.TotalCost != 4500 {
		t.Errorf("got %+v", plan)
	}
}

func TestTooFewSparePartsAreRefused(t *testing.T) {
	network, routing := chassis()
	network.Sites[1].Catalog = ""
	if _, err := compile(t, network).Price(routing); err == nil || !strings.Contains(err.Error(), `site "B" cannot get enough of the part "port"`) && !strings.Contains(err.Error(), "limit of 200") {
		t.Errorf("got %v", err)
	}
}

func TestAPlanThatLacksPartsIsNotBilled(t *testing.T) {
	network, routing := chassis()
	instance, plan := price(t, network, routing)
	plan.Sites[0].Items[0].Count--
	plan.TotalCost -= 300
	if _, err := instance.Bill(plan); err == nil || !strings.Contains(err.Error(), `enough of the part "port" for site "A"`) {
		t.Errorf("got %v", err)
	}
}

func TestFaultsInPartsAreNamed(t *testing.T) {
	for want, edit := range map[string]func(*model.Network){
		`error item "card", Provides: the count in "2.5 x port"`:                     func(n *model.Network) { n.Catalog[1].Provides = "2.5 x port" },
		`error item "card", Capacity: Capacity is blank`:                             func(n *model.Network) { n.Catalog[1].Provides = "" },
		`error item "card", Needs: no item of its catalog provides the part "shelf"`: func(n *model.Network) { n.Catalog[1].Needs = "shelf" },
		`error item "100G", Needs at ends: no site can get the part "ports". Did you mean`: func(n *model.Network) {
			n.Catalog[0].NeedsAtEnds = "ports"
		},
		`error item "chassis", Needs: the item is kept off site "A" and 1 more`: func(n *model.Network) {
			n.Catalog[2].Needs, n.Sites[1].SpareParts = "5 x slot", ""
		},
		`warning item "card", Needs at ends: only sites buy`:           func(n *model.Network) { n.Catalog[1].NeedsAtEnds = "slot" },
		`warning site "A", Spare parts: no item needs the part "slto"`: func(n *model.Network) { n.Sites[0].SpareParts = "slto" },
		`error link "A-B", To: no site "C"`:                            func(n *model.Network) { n.Links[0].To = "C" },
		`error link "A-B", From: no site "A"`:                          func(n *model.Network) { n.Sites = nil },
		`error item "card", Price: Price is NaN`:                       func(n *model.Network) { n.Catalog[1].Price = some(math.NaN()) },
	} {
		network, _ := chassis()
		edit(network)
		checkProblem(t, network, want)
	}
}
