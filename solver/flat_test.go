package solver

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"
	"time"

	"trunkline/model"
)

// flatCatalog has prices in proportion to capacity, but for their rounding to cents.
func flatCatalog(random *rand.Rand, items int, largest float64) (catalog []model.Item) {
	for i := range items {
		capacity := math.Ceil(1000*largest*(0.02+0.98*random.Float64())) / 1000
		catalog = append(catalog, model.Item{
			Name: fmt.Sprint("I", i), Capacity: some(capacity), Price: some(100 * capacity), PricePerKm: some(math.Round(10*capacity) / 100),
		})
	}
	return catalog
}

// flatNetwork is a mesh with traffic to one hub, and a flat catalog of cables.
func flatNetwork(width, demands, items int) *model.Network {
	n := gridNetwork(width, demands, 1)
	n.Catalog = flatCatalog(rand.New(rand.NewPCG(1, 2)), items, 50)
	for i := range n.Sites {
		n.Sites[i].Catalog = ""
	}
	for i := range n.Demands {
		n.Demands[i].To = "S4"
		n.Demands[i].Amount.Value *= 3
	}
	return n
}

func TestEverySolverBuysTheCheapestMixesOfAFlatCatalog(t *testing.T) {
	n := flatNetwork(3, 20, 100)
	instance, err := model.Compile(n)
	if err != nil {
		t.Fatal(err)
	}
	for _, info := range List() {
		plan := mustSolve(t, n, Options{Solver: info.Name, Iterations: 50})
		exact, err := instance.Price(instance.Routing(plan))
		if err != nil || math.Abs(plan.TotalCost/exact.TotalCost-1) > 1e-12 || strings.Contains(fmt.Sprint(plan.Notes), "0.01%") {
			t.Errorf("%s: got %v with notes %q, and its routes cost %v, %v", info.Name, plan.TotalCost, plan.Notes, exact.TotalCost, err)
		}
	}
}

func TestAFlatCatalogGivesOnePlanAtAnyThreadCount(t *testing.T) {
	n := flatNetwork(4, 30, 100)
	one := mustSolve(t, n, Options{Iterations: 200, Threads: 1})
	if three := mustSolve(t, n, Options{Iterations: 200, Threads: 3, Progress: func(Progress) {}}); !reflect.DeepEqual(one, three) {
		t.Errorf("one thread gives %v, and three give %v", one.TotalCost, three.TotalCost)
	}
}

// Estimated mixes may rank two routings the wrong way round, and lie above the true prices.
func TestEstimatesMisleadNeitherBoundNorChoiceOfPlan(t *testing.T) {
	for seed := range uint64(12) {
		random := rand.New(rand.NewPCG(seed, 3))
		n := sketch("A-B 1, A-B 1, A-B 1", "A-B 1, A-B 1, A-B 1")
		n.Catalog = flatCatalog(random, 60, 50)
		for i := range n.Links {
			n.Links[i].Pricing = model.Pricing{ExistingCapacity: some(float64(seed % 3))}
			n.Demands[i].Amount = some(20 + 100*random.Float64())
		}
		if seed%2 == 0 {
			n.Sites[0].Catalog = "routers"
			for _, item := range flatCatalog(random, 60, 50) {
				item.Catalog = "routers"
				n.Catalog = append(n.Catalog, item)
			}
		}
		instance, err := model.Compile(n)
		if err != nil {
			t.Fatal(err)
		}
		var cheapest *model.Plan
		everyPlan(instance, func(plan *model.Plan) {
			if plan.Complete() && (cheapest == nil || plan.TotalCost < cheapest.TotalCost) {
				cheapest = plan
			}
		})
		least := cheapest.TotalCost
		useEstimates(instance)
		if got := boundFrom(instance, cheapest, 2*least); got > least*(1+1e-9) || got < 0.99*least {
			t.Errorf("seed %d: the bound is %v, and the cheapest plan costs %v", seed, got, least)
		}
		if plan := mustSolve(t, n, Options{Iterations: 30}); plan.TotalCost > plan.BaselineCost.Value*(1+model.Slack) {
			t.Errorf("seed %d: the plan costs %v, and shortest paths %v", seed, plan.TotalCost, plan.BaselineCost)
		}
		if plan := mustSolve(t, n, Options{Iterations: 30, Start: cheapest}); plan.TotalCost > least*(1+model.Slack) {
			t.Errorf("seed %d: went from %v to %v", seed, least, plan.TotalCost)
		}
	}
}

func TestEverySolverSaysWhenNearMixesStandIn(t *testing.T) {
	// Without a common unit, the last digits of a price in exact proportion take long to settle.
	n := flatNetwork(4, 60, 100)
	for i := range n.Demands {
		n.Demands[i].Amount.Value += 150
	}
	random := rand.New(rand.NewPCG(5, 6))
	for i := range n.Catalog {
		capacity := 1 + 49*random.Float64()
		n.Catalog[i] = model.Item{Name: n.Catalog[i].Name, Capacity: some(capacity), Price: some(50 + 100*capacity)}
	}
	for _, info := range List() {
		plan := mustSolve(t, n, Options{Solver: info.Name, Time: time.Nanosecond})
		if !strings.Contains(fmt.Sprint(plan.Notes), "at most 0.01% more") {
			t.Errorf("%s: the notes are %q", info.Name, plan.Notes)
		}
	}
}

func BenchmarkFirstPlanOfAFlatCatalog(b *testing.B) {
	n := flatNetwork(6, 150, 200)
	for b.Loop() {
		if _, err := Solve(b.Context(), n, Options{Solver: baselineName}); err != nil {
			b.Fatal(err)
		}
	}
}
