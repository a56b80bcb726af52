package model_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"trunkline/model"
)

var some = model.Some

// linkWith returns the curve of a link that is offered (capacity, price) items.
func linkWith(pricing model.Pricing, items ...[2]float64) model.Curve {
	network := &model.Network{Links: []model.Link{{Pricing: pricing}}}
	for _, item := range items {
		network.Catalog = append(network.Catalog, model.Item{Capacity: some(item[0]), Price: some(item[1])})
	}
	return network.Curve(model.LinksTable, 0)
}

// cheapestByTrial tries every count of every item.
func cheapestByTrial(items [][2]float64, need float64) float64 {
	if need <= 0 {
		return 0
	}
	most := math.Ceil(need / items[0][0])
	least := most * items[0][1]
	for count := 0.0; len(items) > 1 && count < most; count++ {
		least = min(least, count*items[0][1]+cheapestByTrial(items[1:], need-count*items[0][0]))
	}
	return least
}

func randomItems(random *rand.Rand) [][2]float64 {
	capacities := []float64{0.155, 1, 1.0 / 3, 2.5, 3, 7, 10, 9.953, 40, 100, 62.208, math.Pi}
	items := make([][2]float64, 1+random.IntN(4))
	for i := range items {
		capacity := capacities[random.IntN(len(capacities))]
		prices := []float64{float64(random.IntN(50)), 10 * capacity, 10 * math.Pow(capacity, 0.7), capacity * (10 + random.Float64()/100)}
		items[i] = [2]float64{capacity, prices[random.IntN(len(prices))]}
	}
	slices.SortFunc(items, func(a, b [2]float64) int { return int(1000 * (b[0] - a[0])) })
	return items
}

func near(a, b float64) bool { return math.Abs(a-b) <= 2e-9*max(math.Abs(a), math.Abs(b)) }

func TestCostEqualsBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 1500 {
		items, existing := randomItems(random), float64(random.IntN(2)*random.IntN(20))
		shuffled := slices.Clone(items)
		random.Shuffle(len(shuffled), func(i, j int) { shuffled[i], shuffled[j] = shuffled[j], shuffled[i] })
		curve := linkWith(model.Pricing{ExistingCapacity: some(existing), FixedCost: some(7), CostPerUnit: some(2)}, shuffled...)
		for range 6 {
			load := math.Ceil(random.Float64()*min(3000, 600*items[max(0, len(items)-2)][0])) / 10
			want := 7 + 2*load + cheapestByTrial(items, load*(1-model.Slack)-existing)
			if got := curve.Cost(load); !near(got, want) {
				t.Fatalf("items %v, existing %v: Cost(%v) = %v, want %v", shuffled, existing, load, got, want)
			}
			capacity, price := existing, 0.0
			for i, count := range curve.Mix(load) {
				capacity, price = capacity+float64(count)*shuffled[i][0], price+float64(count)*shuffled[i][1]
			}
			if capacity < load*(1-2*model.Slack) || !near(7+2*load+price, want) {
				t.Fatalf("items %v: the mix for %v carries %v and costs %v", shuffled, load, capacity, price)
			}
		}
	}
}

func TestCostIsMonotoneAndSubAdditive(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 500 {
		items := randomItems(random)
		curve := linkWith(model.Pricing{FixedCost: some(float64(random.IntN(9)))}, items...)
		for range 10 {
			a, b := math.Pow(10, 4*random.Float64()-1), math.Pow(10, 4*random.Float64()-1)
			if both := curve.Cost(a + b); both < curve.Cost(a)*(1-2e-9) || both > (curve.Cost(a)+curve.Cost(b))*(1+2e-9) {
				t.Fatalf("items %v: costs %v and %v for %v and %v, but %v together", items, curve.Cost(a), curve.Cost(b), a, b, both)
			}
		}
	}
}

func TestStepsFormTheStaircase(t *testing.T) {
	curve := linkWith(model.Pricing{ExistingCapacity: some(5)}, [2]float64{10, 3}, [2]float64{100, 14}, [2]float64{400, 36})
	lastPrice, lastTop := curve.Step(1)
	for range 200 {
		load := lastTop + 0.5
		price, top := curve.Step(load)
		belowPrice, belowTop := curve.StepBelow(load)
		if price <= lastPrice || curve.Cost(top) != price || belowPrice != lastPrice || belowTop != lastTop {
			t.Fatalf("after (%v, %v) comes (%v, %v), with (%v, %v) below", lastPrice, lastTop, price, top, belowPrice, belowTop)
		}
		lastPrice, lastTop = price, top
	}
}

func TestCostOfKnownCases(t *testing.T) {
	tenth := 0.1
	for name, c := range map[string]struct {
		curve      model.Curve
		load, want float64
	}{
		"no load is free":               {linkWith(model.Pricing{FixedCost: some(9)}), 0, 0},
		"0.1 + 0.2 fits in 0.3":         {linkWith(model.Pricing{}, [2]float64{0.3, 5}), tenth + 0.2, 5},
		"a million of the smallest":     {linkWith(model.Pricing{}, [2]float64{0.155, 1}, [2]float64{622.08, 5000}), 155000, 1e6},
		"one item a million times more": {linkWith(model.Pricing{}, [2]float64{0.001, 1}, [2]float64{1000, 900000}), 2500, 2300000},
		"no economy of scale":           {linkWith(model.Pricing{}, [2]float64{0.155, 0.155}, [2]float64{2.5, 2.5}, [2]float64{622.08, 622.08}), 155000.001, 155000.005},
		"a typed 0 of capacity":         {linkWith(model.Pricing{ExistingCapacity: some(0)}), 1, math.Inf(1)},
		"past existing capacity":        {linkWith(model.Pricing{ExistingCapacity: some(4)}), 5, math.Inf(1)},
		"unlimited":                     {linkWith(model.Pricing{CostPerUnit: some(2)}), 1e9, 2e9},
		"past Max load":                 {linkWith(model.Pricing{MaxLoad: some(4)}, [2]float64{10, 1}), 5, math.Inf(1)},
		"excluded":                      {linkWith(model.Pricing{Excluded: true}, [2]float64{10, 1}), 5, math.Inf(1)},
		"factor and monthly cost":       {linkWith(model.Pricing{PriceFactor: some(2), MonthlyCost: some(10)}, [2]float64{10, 4}), 5, 368},
	} {
		if got := c.curve.Cost(c.load); got != c.want && !near(got, c.want) {
			t.Errorf("%s: Cost(%v) = %v, want %v", name, c.load, got, c.want)
		}
	}
}

func TestNeverWorthBuying(t *testing.T) {
	network := &model.Network{
		Links: []model.Link{{Length: some(1)}, {Length: some(100)}},
		Catalog: []model.Item{
			{Capacity: some(10), Price: some(10), PricePerKm: some(1)},
			{Capacity: some(20), Price: some(25), PricePerKm: some(2)},    // two of the first are always cheaper
			{Capacity: some(20), Price: some(100), PricePerKm: some(0.5)}, // wins on the long link
			{Catalog: "unused", Capacity: some(1), Price: some(1e6)},
		},
	}
	if got := network.NeverWorthBuying(); !slices.Equal(got, []int{1}) {
		t.Errorf("got rows %v, want [1]", got)
	}
}

func BenchmarkCost(b *testing.B) {
	curve := linkWith(model.Pricing{}, [2]float64{0.155, 900}, [2]float64{2.5, 4000}, [2]float64{10, 9000}, [2]float64{622.08, 90000})
	for load := 0.1; b.Loop(); load = math.Mod(load*1.7, 155000) {
		curve.Cost(load)
	}
}
