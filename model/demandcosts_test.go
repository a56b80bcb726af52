package model_test

import (
	"slices"
	"testing"

	"trunkline/model"
)

func demandCosts(t *testing.T, instance *model.Instance, plan *model.Plan) (totals []float64) {
	t.Helper()
	costs, err := instance.DemandCosts(plan)
	if err != nil {
		t.Fatal(err)
	}
	var sum model.DemandCost
	for _, cost := range costs {
		if !(min(cost.Links, cost.Sites, cost.OneOff, cost.Monthly) >= 0) {
			t.Errorf("a demand costs %+v", cost)
		}
		totals = append(totals, cost.Total())
		sum = model.DemandCost{Links: sum.Links + cost.Links, Sites: sum.Sites + cost.Sites, OneOff: sum.OneOff + cost.OneOff, Monthly: sum.Monthly + cost.Monthly}
	}
	if bill := billOf(t, instance, plan); !near(sum.Total(), plan.TotalCost) || !near(sum.OneOff, bill.OneOff) || !near(sum.Monthly, bill.Monthly) {
		t.Errorf("the demands cost %+v, and the bill is %+v", sum, bill)
	}
	return totals
}

func TestDemandCostsWorkedOutByHand(t *testing.T) {
	want := func(name string, network *model.Network, routing model.Routing, want ...float64) {
		instance, plan := price(t, network, routing)
		if got := demandCosts(t, instance, plan); !slices.EqualFunc(got, want, near) {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
	const shared = 500 + 4800 + 2*1100 + 3000 // A-B, and the router at B
	want("plain", triangle(), viaB(), shared*95.0/115+2*95, shared*20.0/115)
	want("partly served", triangle(), model.Routing{{LeftOut: true}, viaB()[1]}, 0, 500+2*1100+3000)

	network := triangle()
	network.Demands[1].Direction = model.OneWay
	want("one-way", network, viaB(), 7500*95.0/105+3000*95.0/115+2*95, 7500*10.0/105+3000*20.0/115)

	network, routing := ring()
	network.Links[0].CostPerUnit = some(10)
	want("shared backups", network, routing, 6000*8.0/14+10*8, 6000*6.0/14)

	network, routing = growing()
	network.Demands = append(network.Demands, model.Demand{Name: "late", From: "A", To: "B", Amount: some(0), Forecast: []float64{0, 5}})
	const total, first, late = 4431.2 + 0.64*5, 8 + 0.8*60 + 0.64*105, 0.64 * 5
	want("years", network, append(routing, model.Assignment{Flows: []model.Flow{working(0, 0)}}), total*first/(first+late), total*late/(first+late))
}

// slowDemandCosts follows the rule of the manual, along every path in every failure.
func slowDemandCosts(instance *model.Instance, metrics []int, plan *model.Plan) []float64 {
	n, whole := instance.Network, newSlowIGP(instance, metrics, model.Outage{})
	carried := func(state *slowIGP, request *model.Request, way [2]int, ways int) map[string]float64 {
		amounts := map[string]float64{}
		for _, flow := range state.paths(way[0], way[1], request.Amount) {
			for _, site := range instance.SitesAlong(way[0], flow.Links) {
				amounts[n.Sites[site].Name] += flow.Amount / float64(ways)
			}
			for _, link := range flow.Links {
				amounts[n.Links[link].Name] += flow.Amount
			}
		}
		return amounts
	}
	normal, standby := map[string][]float64{}, map[string][]float64{}
	add := func(to map[string][]float64, demand int, amounts map[string]float64) {
		for name, amount := range amounts {
			if to[name] == nil {
				to[name] = make([]float64, len(n.Demands))
			}
			to[name][demand] += amount
		}
	}
	for demand, request := range instance.Requests {
		ways := [][2]int{{request.From, request.To}}
		if !request.OneWay {
			ways = append(ways, [2]int{request.To, request.From})
		}
		for _, way := range ways {
			before, most := carried(whole, &request, way, len(ways)), map[string]float64{}
			for _, outage := range singleOutages(instance) {
				if state := newSlowIGP(instance, metrics, outage); covers(&request, outage) && state.joins(&request) {
					for name, amount := range carried(state, &request, way, len(ways)) {
						most[name] = max(most[name], amount-before[name])
					}
				}
			}
			add(normal, demand, before)
			add(standby, demand, most)
		}
	}
	costs := make([]float64, len(n.Demands))
	divide := func(cost float64, traffic []float64) {
		sum := 0.0
		for _, amount := range traffic {
			sum += amount
		}
		for demand := 0; cost > 0 && demand < len(traffic); demand++ {
			costs[demand] += cost * traffic[demand] / sum
		}
	}
	for _, usage := range slices.Concat(plan.Links, plan.Sites) {
		divide(usage.Cost*usage.Load/usage.Peak(), normal[usage.Name])
		divide(usage.Cost*(1-usage.Load/usage.Peak()), standby[usage.Name])
	}
	return costs
}

func TestDemandCostsUnderIGPRoutingEqualASlowSimulation(t *testing.T) {
	for seed := range uint64(40) {
		network, metrics := randomForwarded(t, seed)
		for i := range network.Links {
			network.Links[i].CostPerUnit = model.Optional{}
		}
		for i := range network.Sites {
			network.Sites[i].CostPerUnit = model.Optional{}
		}
		instance, plan := priceMetrics(t, network, metrics...)
		if got, want := demandCosts(t, instance, plan), slowDemandCosts(instance, metrics, plan); !slices.EqualFunc(got, want, near) {
			t.Errorf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

func TestDemandCostsAddUpUnderEveryRule(t *testing.T) {
	for seed := range uint64(40) {
		instance, plan := randomCombined(t, seed)
		demandCosts(t, instance, plan)
		network, routing := randomProtected(t, seed)
		instance, plan = price(t, network, routing)
		demandCosts(t, instance, plan)
	}
}

func TestDemandCostsRefuseRoutesThatWereAltered(t *testing.T) {
	instance, plan := price(t, triangle(), viaB())
	plan.Routes = plan.Routes[1:]
	if costs, err := instance.DemandCosts(plan); err == nil {
		t.Errorf("nothing uses B-C, and the demands cost %v", costs)
	}
}
