package model_test

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"trunkline/model"
)

// loadsByTrial adds up every path afresh, with the shared backups that are in use. It returns the loads by name.
// The amounts are quarters, so the sums are exact.
func loadsByTrial(instance *model.Instance, routing model.Routing, inUse func(demand int) bool) map[string]float64 {
	n, loads, leaving := instance.Network, map[string]float64{}, map[[2]int]float64{}
	for demand, assignment := range routing {
		request := &instance.Requests[demand]
		for _, flow := range assignment.Flows {
			if flow.Role == model.Backup && request.Shared && !inUse(demand) {
				continue
			}
			sites := instance.SitesAlong(request.From, flow.Links)
			for i, link := range flow.Links {
				leaving[[2]int{link, sites[i]}] += flow.Amount
				if !request.OneWay {
					leaving[[2]int{link, sites[i+1]}] += flow.Amount
				}
			}
			for _, site := range sites {
				loads[n.Sites[site].Name] += flow.Amount
			}
		}
	}
	for key, load := range leaving {
		loads[n.Links[key[0]].Name] = max(loads[n.Links[key[0]].Name], load)
	}
	return loads
}

// costByRule follows docs/cost-model.md for the catalogs of [randomProtected].
func costByRule(settings model.Settings, pricing model.Pricing, isLink bool, load, peak float64) float64 {
	need := max(load/settings.MaxUtilization.Or(1), peak/settings.FailureUtilization.Or(settings.MaxUtilization.Or(1))) - pricing.ExistingCapacity.Value
	pieces := func(need, size float64) float64 { return max(0, math.Ceil(need/size-1e-9)) }
	items := 0.0
	if isLink {
		items = math.Inf(1)
		for big := 0.0; big <= pieces(need, 40); big++ {
			items = min(items, 290*big+100*pieces(need-40*big, 10))
		}
	} else if pricing.Catalog != "" {
		items = 70 * pieces(need, 50)
	}
	if peak == 0 {
		return 0
	}
	return pricing.FixedCost.Value + pricing.CostPerUnit.Value*load + items
}

func TestPeakLoadsAndCostsEqualASlowSimulation(t *testing.T) {
	worst := map[model.FailureKind]int{}
	for seed := range uint64(150) {
		network, routing := randomProtected(t, seed)
		instance, plan := price(t, network, routing)
		normal, peak := loadsByTrial(instance, routing, func(int) bool { return false }), map[string]float64{}
		for _, outage := range singleOutages(instance) {
			for name, load := range loadsByTrial(instance, routing, func(demand int) bool {
				return covers(&instance.Requests[demand], outage) && isCut(instance, routing[demand].Flows[0].Links, outage)
			}) {
				peak[name] = max(peak[name], load)
			}
		}
		total := 0.0
		for _, link := range network.Links {
			total += costByRule(network.Settings, link.Pricing, true, normal[link.Name], peak[link.Name])
		}
		for _, site := range network.Sites {
			total += costByRule(network.Settings, site.Pricing, false, normal[site.Name], peak[site.Name])
		}
		usages := slices.Concat(plan.Links, plan.Sites)
		if bill, err := instance.Bill(plan); err != nil || !near(bill.Total, total) || len(usages) != len(peak) {
			t.Fatalf("seed %d: %d links and sites cost %v (%v), want %d at %v", seed, len(usages), plan.TotalCost, err, len(peak), total)
		}
		for _, usage := range usages {
			if usage.Load != normal[usage.Name] || usage.Peak() != peak[usage.Name] || (usage.WorstFailure != nil) != (usage.Peak() > usage.Load) {
				t.Fatalf("seed %d: got %+v, want %v and %v", seed, usage, normal[usage.Name], peak[usage.Name])
			}
			if usage.WorstFailure != nil {
				worst[usage.WorstFailure.Kind]++
			}
		}
	}
	if len(worst) != 3 {
		t.Errorf("the cases have only these worst failures: %v", worst)
	}
}

// checkState holds a state against the paths: who is cut, who has switched, and what that loads.
func checkState(t *testing.T, instance *model.Instance, routing model.Routing, plan *model.Plan, outage model.Outage, state *model.FailureState) {
	t.Helper()
	lost, switched := 0.0, 0.0
	for demand, assignment := range routing {
		flows := assignment.Flows
		hit, standby := isCut(instance, flows[0].Links, outage), len(flows) == 2 && !isCut(instance, flows[1].Links, outage)
		noRoom := slices.Contains(state.NoRoom, demand)
		moves := hit && standby && !noRoom
		if slices.Contains(state.SwitchedDemands, demand) != moves || slices.Contains(state.Demands, demand) != (hit && !moves) ||
			noRoom && (!standby || !instance.Requests[demand].Shared || state.Kind != "" && covers(&instance.Requests[demand], outage)) {
			t.Fatalf("%+v: demand %d is misjudged in %+v", outage, demand, state.Failure)
		}
		if moves {
			switched += flows[0].Amount
		} else if hit {
			lost += flows[0].Amount
		}
	}
	loads := loadsByTrial(instance, routing, func(demand int) bool { return slices.Contains(state.SwitchedDemands, demand) })
	for row, link := range instance.Network.Links {
		checkElement(t, state.Links[row], isCut(instance, []int{row}, outage), link.Name, loads)
	}
	for row, site := range instance.Network.Sites {
		checkElement(t, state.Sites[row], slices.Contains(outage.Sites, row), site.Name, loads)
	}
	if fullest := fullestOf(plan, loads); state.Lost != lost || state.Switched != switched || state.Utilization.Value != fullest || fullest > 1 {
		t.Fatalf("%+v: got %+v, want %v lost, %v switched and %v", outage, state.Failure, lost, switched, fullest)
	}
}

// checkElement also takes the load off what is down.
func checkElement(t *testing.T, got model.ElementState, down bool, name string, loads map[string]float64) {
	t.Helper()
	if down {
		delete(loads, name)
	}
	if want := (model.ElementState{Down: down, Load: loads[name]}); got != want {
		t.Fatalf("%s is %+v, want %+v", name, got, want)
	}
}

func fullestOf(plan *model.Plan, loads map[string]float64) (fullest float64) {
	for _, usage := range slices.Concat(plan.Links, plan.Sites) {
		if usage.Capacity.Filled {
			fullest = max(fullest, loads[usage.Name]/usage.Capacity.Value)
		}
	}
	return fullest
}

// checkNoRoom puts each demand that found no room on its backup all the same, which must overload something.
func checkNoRoom(t *testing.T, instance *model.Instance, routing model.Routing, plan *model.Plan, state *model.FailureState) {
	t.Helper()
	for _, refused := range state.NoRoom {
		loads := loadsByTrial(instance, routing, func(demand int) bool { return demand == refused || slices.Contains(state.SwitchedDemands, demand) })
		if fullestOf(plan, loads) <= 1 {
			t.Fatalf("there is room for demand %d in %+v", refused, state.Failure)
		}
	}
}

func TestTheStateOfAnyOutageEqualsASlowSimulation(t *testing.T) {
	noRoom := 0
	for seed := range uint64(100) {
		network, routing := randomProtected(t, seed)
		instance, plan := price(t, network, routing)
		random, outages := rand.New(rand.NewPCG(seed, 7)), singleOutages(instance)
		for range 20 {
			outages = append(outages, model.Outage{Links: random.Perm(len(network.Links))[:2], Sites: random.Perm(len(network.Sites))[:random.IntN(2)]})
		}
		for _, outage := range outages {
			state, err := instance.Fail(plan, outage)
			if err != nil {
				t.Fatal(err)
			}
			checkState(t, instance, routing, plan, outage, state)
			checkNoRoom(t, instance, routing, plan, state)
			noRoom += len(state.NoRoom)
		}
	}
	if noRoom == 0 {
		t.Error("no case lacks room for a backup")
	}
}

func TestTheWorstFailureShowsThePeakLoad(t *testing.T) {
	for seed := range uint64(100) {
		network, routing := randomProtected(t, seed)
		instance, plan := price(t, network, routing)
		failures, err := instance.Failures(plan)
		if err != nil || len(failures) != len(singleOutages(instance)) {
			t.Fatalf("seed %d: %d failures, %v", seed, len(failures), err)
		}
		for _, failure := range failures {
			state, err := instance.Fail(plan, failure.Outage())
			if err != nil || !reflect.DeepEqual(state.Failure, failure) {
				t.Fatalf("seed %d: listed as %+v, and by hand %+v, %v", seed, failure, state, err)
			}
			loads := map[string]float64{}
			for row, link := range state.Links {
				loads[network.Links[row].Name] = link.Load
			}
			for row, site := range state.Sites {
				loads[network.Sites[row].Name] = site.Load
			}
			for _, usage := range slices.Concat(plan.Links, plan.Sites) {
				// In a site's failure, demands with only link protection take what is free on top.
				if worst, load := usage.WorstFailure, loads[usage.Name]; worst != nil && worst.Kind == failure.Kind && worst.Name == failure.Name &&
					(load < usage.PeakLoad || load > usage.PeakLoad && failure.Kind != model.SiteFailure) {
					t.Fatalf("seed %d: %s carries %v when %s fails, and its peak is %v", seed, usage.Name, load, failure.Name, usage.PeakLoad)
				}
			}
		}
	}
}
