package search

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/graph"
)

// ruledProblem is a ring with chords, and traffic under a mix of all the service rules.
func ruledProblem(t *testing.T, seed uint64, goal Goal) *Problem {
	t.Helper()
	const sites = 24
	random, some := rand.New(rand.NewPCG(seed, 0)), model.Some
	n := &model.Network{
		Settings: model.Settings{Split: seed%2 == 0, MaxUtilization: some(0.9)},
		Catalog:  []model.Item{{Name: "small", Capacity: some(2.5), Price: some(30)}, {Name: "large", Capacity: some(20), Price: some(90), PricePerKm: some(3)}, {Catalog: "r", Name: "router", Capacity: some(30), Price: some(70)}},
	}
	name := func(site int) string { return fmt.Sprint(site % sites) }
	for site := range sites {
		n.Sites = append(n.Sites, model.Site{Name: name(site), Pricing: model.Pricing{Catalog: "r", MaxLoad: some(float64(60 + random.IntN(200)))}})
		for _, reach := range []int{1, 2 + random.IntN(5)} {
			n.Links = append(n.Links, model.Link{
				From: name(site), To: name(site + reach), Length: some(float64(reach)), RiskGroups: []string{fmt.Sprint(random.IntN(60))},
				Pricing: model.Pricing{FixedCost: some(float64(random.IntN(90))), CostPerUnit: some(random.Float64()), ExistingCapacity: some(float64(random.IntN(4))), MaxLoad: some(float64(15 + random.IntN(90)))},
			})
		}
	}
	for range 70 {
		demand := model.Demand{From: name(random.IntN(sites)), To: name(random.IntN(sites)), Amount: some(float64(1+random.IntN(70)) / 10)}
		demand.Protection = []model.Protection{"", "", "", model.LinkProtection, model.SiteProtection}[random.IntN(5)]
		demand.Direction = []model.Direction{"", model.OneWay}[random.IntN(2)]
		demand.MaxHops = []model.Optional{{}, {}, some(6)}[random.IntN(3)]
		demand.MaxLength = []model.Optional{{}, {}, some(19)}[random.IntN(3)]
		n.Demands = append(n.Demands, demand)
	}
	n.NameUnnamed()
	instance, err := model.Compile(n)
	if err != nil {
		t.Fatal(err)
	}
	problem, err := NewProblem(t.Context(), graph.New(instance), goal, 1)
	if err != nil {
		t.Fatal(err)
	}
	return problem
}

// The model prices the flows afresh after every move, and checks them against every rule.
func TestEachMoveChangesTheCostByWhatItPredicted(t *testing.T) {
	for seed, goal := range []Goal{{}, {}, {Count: 20}, {Density: true}} {
		p := ruledProblem(t, uint64(seed), goal)
		s := NewSearcher(p, 1, 1)
		s.Complete(func() bool { return false })
		s.reshape(shape{width: 0.5, smooth: 0.3})
		changes := 0
		for i := range 1500 {
			before := s.cost
			s.move.predicted, s.move.shortened = before, false
			s.step(40, 0.5)
			plan, err := p.Price(p.Routing(&Solution{Flows: s.flows}, false))
			if err != nil {
				t.Fatalf("seed %d, move %d: %v", seed, i, err)
			}
			miss := plan.TotalCost - s.move.predicted
			if math.Abs(plan.TotalCost-s.cost) > 1e-6 || miss > 1e-6 || miss < -1e-6 && !s.move.shortened {
				t.Fatalf("seed %d, move %d: predicted %v, holds %v, and really costs %v", seed, i, s.move.predicted, s.cost, plan.TotalCost)
			}
			if math.Abs(s.cost-before) > 1e-6 {
				changes++
			}
		}
		best, err := p.Price(p.Routing(s.Best(), true))
		if err != nil || math.Abs(best.TotalCost-s.Best().Cost) > 1e-6 || changes < 30 {
			t.Errorf("seed %d: after %d changes the best is said to cost %v: %v", seed, changes, s.Best().Cost, err)
		}
	}
}
