package model_test

import (
	"bytes"
	"errors"
	"reflect"
	"slices"
	"testing"

	"trunkline/model"
)

func asBuilt(t *testing.T, network *model.Network, plan *model.Plan, options model.BuildOptions) *model.Project {
	t.Helper()
	project := &model.Project{Network: network, Plan: plan, Kept: []model.NamedPlan{{Name: "kept", Plan: plan}}}
	var before, after bytes.Buffer
	_ = project.Encode(&before)
	built, notes, err := project.AsBuilt(options)
	_ = project.Encode(&after)
	if err != nil || !bytes.Equal(before.Bytes(), after.Bytes()) {
		t.Fatalf("it fails or changes the project: %v", err)
	}
	if built.Plan.Fingerprint != built.Network.Fingerprint() || !reflect.DeepEqual(built.Kept, project.Kept) {
		t.Fatalf("plans are lost or out of date: %q", notes)
	}
	return built
}

func TestAsBuiltTheSameRoutesCostOnlyMonthlyAndPerUnitCosts(t *testing.T) {
	network := triangle()
	network.Links[0].Extra = model.Extra{"Owner": "us"}
	_, plan := price(t, network, viaB())
	built := asBuilt(t, network, plan, model.BuildOptions{PinRoutes: true})
	want := network.Clone()
	want.Links[0].Pricing = model.Pricing{FixedCost: some(0), MonthlyCost: some(50), ExistingCapacity: some(120)}
	want.Sites[1].ExistingCapacity = some(200)
	want.Demands[0].Route, want.Demands[1].Route = []string{"A-B", "B-C"}, []string{"A-B"}
	if !reflect.DeepEqual(built.Network, want) || built.Plan.TotalCost != 12*50+190 || !reflect.DeepEqual(built.Plan.Routes, plan.Routes) {
		t.Errorf("got %+v\nwith %+v", built.Network, built.Plan)
	}
	if problems := built.Network.Validate(); len(problems) > 0 {
		t.Error(problems)
	}
}

func TestAsBuiltKeepsThePartsThatAreLeftOver(t *testing.T) {
	network, routing := chassis()
	_, plan := price(t, network, routing)
	built := asBuilt(t, network, plan, model.BuildOptions{})
	if a, b := built.Network.Sites[0].Pricing, built.Network.Sites[1].Pricing; a.SpareParts != "1 x port; 2 x Slot" || b.SpareParts != "1 x port" || a.ExistingCapacity.Filled || built.Plan.TotalCost != 0 {
		t.Errorf("got %+v and %+v, at %v", a, b, built.Plan.TotalCost)
	}
}

func TestANetworkThatUsesUpItsSparePartsStaysSound(t *testing.T) {
	network, routing := chassis()
	network.Catalog = network.Catalog[:1]
	network.Sites[0].Pricing, network.Sites[1].Pricing = model.Pricing{SpareParts: "3 x port"}, model.Pricing{SpareParts: "3 x port"}
	_, plan := price(t, network, routing)
	if built := asBuilt(t, network, plan, model.BuildOptions{}); built.Network.Sites[0].SpareParts != "0 x port" || compile(t, built.Network).LinkCurves[0].Limit != 300 {
		t.Errorf("got %+v", built.Network)
	}
}

func TestAsBuiltTheRemainingYearsAddUp(t *testing.T) {
	for seed := range uint64(24) {
		instance, plan := randomCombined(t, seed)
		network := instance.Network
		built := asBuilt(t, network, plan, model.BuildOptions{})
		after := compile(t, built.Network)
		for d := range after.Requests {
			for year := 1; year < instance.Years(); year++ {
				if got, want := after.Requests[d].AmountIn(year), instance.Requests[d].AmountIn(year+1); !near(got, want) {
					t.Fatalf("seed %d: demand %d is %v in year %d, want %v", seed, d, got, year, want)
				}
			}
		}
		for _, m := range plan.Metrics {
			if !slices.ContainsFunc(built.Network.Links, func(l model.Link) bool { return l.Name == m.Link && l.Metric == some(float64(m.Metric)) }) {
				t.Errorf("seed %d: %+v is not typed", seed, m)
			}
		}
		// Costs per unit are paid anew, and a monthly cost pauses while its link is idle, so the items are what must agree.
		before, later := billOf(t, instance, plan), billOf(t, after, built.Plan)
		want := before.Cables + before.Equipment
		for _, line := range before.Years[0].Lines {
			want -= line.Amount
		}
		got := (later.Cables + later.Equipment) * before.Years[1].Discount * before.Years[1].PriceShare // the price list is left as it was
		if after.Years() != instance.Years()-1 || !network.HasHardware() && !near(got+1, want+1) {
			t.Errorf("seed %d: the later items are worth %v, and were worth %v", seed, got, want)
		}
	}
}

func TestAsBuiltOfTheWorkedExample(t *testing.T) {
	network, routing := growing()
	network.Catalog[0].MonthlyPrice = some(5)
	instance, plan := price(t, network, routing)
	built := asBuilt(t, network, plan, model.BuildOptions{})
	for i := range built.Network.Catalog { // the user enters the prices of a year later
		built.Network.Catalog[i].Price.Value *= 0.8
		built.Network.Catalog[i].MonthlyPrice.Value *= 0.8
	}
	_, built.Plan = price(t, built.Network, compile(t, built.Network).Routing(built.Plan))
	// The first 8 units are paid for again, since costs per unit stay.
	if got := billOf(t, instance, plan).Years[0].Paid.Total() + 0.8*(built.Plan.TotalCost-8); !near(got, plan.TotalCost) {
		t.Errorf("the years add up to %v, not %v", got, plan.TotalCost)
	}
}

func TestAsBuiltRefusesWhatItCannotDo(t *testing.T) {
	network := triangle()
	_, plan := price(t, network, viaB())
	if _, _, err := (&model.Project{Network: network}).AsBuilt(model.BuildOptions{}); !errors.Is(err, model.ErrNoPlan) {
		t.Errorf("with no plan: %v", err)
	}
	network.Demands[0].Amount = some(96)
	if _, _, err := (&model.Project{Network: network, Plan: plan}).AsBuilt(model.BuildOptions{}); !errors.Is(err, model.ErrOutOfDate) {
		t.Errorf("with an old plan: %v", err)
	}
	instance, plan := randomCombined(t, 1)
	if _, _, err := (&model.Project{Network: instance.Network, Plan: plan}).AsBuilt(model.BuildOptions{PinRoutes: true}); err == nil {
		t.Error("routes were pinned under IGP routing")
	}
}

func TestAsBuiltNothingIsBoughtTwice(t *testing.T) {
	for seed := range uint64(8) {
		network, routing := randomProtected(t, seed)
		withHardware(seed, network)
		instance, plan := price(t, network, routing)
		before := billOf(t, instance, plan)
		built := asBuilt(t, network, plan, model.BuildOptions{})
		if want := 36*before.Monthly + before.PerUnit; !near(built.Plan.TotalCost, want) || len(billOf(t, compile(t, built.Network), built.Plan).Lines) > 0 {
			t.Errorf("seed %d: as built it costs %v, want %v", seed, built.Plan.TotalCost, want)
		}
	}
}
