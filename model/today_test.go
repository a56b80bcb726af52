package model_test

import (
	"errors"
	"reflect"
	"slices"
	"testing"

	"trunkline/model"
)

func today(t *testing.T, network *model.Network) *model.Today {
	t.Helper()
	before := network.Clone()
	today, err := network.Today(t.Context())
	if err != nil || !reflect.DeepEqual(network, before) {
		t.Fatal("it failed, or changed the network:", err)
	}
	return today
}

func TestTodayNeedsNoPricesAndFindsWhatIsOverloaded(t *testing.T) {
	network := square()
	network.Catalog, network.Settings = nil, model.Settings{MaxUtilization: some(0.8), FailureUtilization: some(1)}
	network.Demands[0].Route, network.Demands[0].MaxHops = []string{"A-C"}, some(1)
	// The load is 8, and 16 in a failure. D-A's capacity is not known.
	network.Links[0].ExistingCapacity, network.Links[1].ExistingCapacity, network.Links[2].ExistingCapacity = some(9), some(10), some(16)
	network.Sites[3].MaxLoad = some(15)
	now := today(t, network)
	want := []model.Overload{
		{Place: model.Place{Table: model.LinksTable, Row: 0}, Usage: &now.Plan.Links[0]},
		{Place: model.Place{Table: model.LinksTable, Row: 1}, Usage: &now.Plan.Links[1], OnlyInFailure: true},
		{Place: model.Place{Table: model.SitesTable, Row: 3}, Usage: &now.Plan.Sites[3], OnlyInFailure: true},
	}
	if !slices.Equal(now.Overloaded, want) || now.Plan.TotalCost != 0 || len(now.Plan.Links) != 4 || now.Plan.Links[3].Capacity.Filled {
		t.Errorf("got %+v, in %+v", now.Overloaded, now.Plan)
	}
	if state, err := now.Instance.Fail(now.Plan, model.Outage{Sites: []int{3}}); err != nil || state.Busiest != want[0].Place || !near(state.Utilization.Value, 16.0/9) {
		t.Error(state, err)
	}
}

func TestALinkWithNoCapacityStillAttractsTodaysTraffic(t *testing.T) {
	network := square()
	network.Links[4].Metric, network.Links[4].ExistingCapacity = some(1), some(0)
	if now := today(t, network); len(now.Overloaded) != 1 || now.Overloaded[0].Usage.Load != 16 || now.Overloaded[0].OnlyInFailure {
		t.Errorf("got %+v", now.Overloaded)
	}
}

func TestTodayListsWhatIsCutOff(t *testing.T) {
	network := square()
	network.Sites[1].Excluded = true
	network.Demands = append(network.Demands, model.Demand{Name: "to B", From: "A", To: "B", Amount: some(1)}, model.Demand{Name: "at B", From: "B", To: "B", Amount: some(1)})
	plan := today(t, network).Plan
	if !slices.Equal(demandsOf(plan.Unrouted), []string{"at B", "to B"}) || !slices.Equal(plan.Unprotected, []model.Shortfall{{Demand: "across", Reason: "no way is left when link C-D fails"}}) {
		t.Errorf("got %+v and %+v", plan.Unrouted, plan.Unprotected)
	}
}

func TestTodayRefusesANetworkThatCannotRun(t *testing.T) {
	if _, err := triangle().Today(t.Context()); !errors.Is(err, model.ErrNoMetrics) {
		t.Error(err)
	}
	network := square()
	network.Links[0].Metric = some(0.5)
	_, err := network.Today(t.Context())
	if problems, ok := errors.AsType[model.Problems](err); !ok || problems[0].Column != "Metric" {
		t.Error(err)
	}
}

func TestTodayEqualsASlowSimulation(t *testing.T) {
	unrouted := 0
	for seed := range uint64(60) {
		network, _ := randomForwarded(t, seed)
		metrics := make([]int, len(network.Links))
		for row, link := range network.Links {
			metrics[row] = int(link.Metric.Value)
		}
		now := today(t, network)
		normal, peak, cutOff := slowPeaks(compile(t, network), metrics)
		usages := slices.Concat(now.Plan.Links, now.Plan.Sites)
		for _, usage := range usages {
			if !near(usage.Load, normal[usage.Name]) || !near(usage.Peak(), peak[usage.Name]) {
				t.Errorf("seed %d: got %+v, want %v and %v", seed, usage, normal[usage.Name], peak[usage.Name])
			}
		}
		cutOff = slices.DeleteFunc(cutOff, func(name string) bool { return slices.Contains(demandsOf(now.Plan.Unrouted), name) })
		if len(usages) != len(peak) || !slices.Equal(demandsOf(now.Plan.Unprotected), cutOff) {
			t.Errorf("seed %d: %d loads of %d, and %v cut off; want %v", seed, len(usages), len(peak), now.Plan.Unprotected, cutOff)
		}
		unrouted += len(now.Plan.Unrouted)
	}
	if unrouted == 0 {
		t.Error("the running links always joined every site")
	}
}
