package search

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/eval/plain"
	"trunkline/solver/internal/eval/shared"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/route"
)

var some = model.Some

func never() bool { return false }

func problemOf(t *testing.T, n *model.Network, goal Goal) *Problem {
	t.Helper()
	n.NameUnnamed()
	instance, err := model.Compile(n)
	if err != nil {
		t.Fatal(err)
	}
	g := graph.New(instance)
	var costs eval.Model = plain.NewModel(t.Context(), g, 1)
	if g.SomeShared() {
		costs = shared.NewModel(t.Context(), g, 1)
	}
	problem, err := NewProblem(t.Context(), g, costs, goal, 1)
	if err != nil {
		t.Fatal(err)
	}
	return problem
}

// price has the model check some flows against every rule, and price them afresh.
func price(t *testing.T, p *Problem, flows [][]route.Flow) float64 {
	t.Helper()
	plan, err := p.Graph.Price(p.Routing(&Solution{Flows: flows}, false))
	if err != nil {
		t.Fatal(err)
	}
	return plan.TotalCost
}

// ruledNetwork is a ring with chords, and traffic under a mix of all the service rules.
func ruledNetwork(seed uint64) *model.Network {
	const sites = 24
	random := rand.New(rand.NewPCG(seed, 0))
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
	return n
}

// withSharedBackups protects the demands that say nothing of it, and shares most backups.
func withSharedBackups(n *model.Network) *model.Network {
	n.Settings.Protection, n.Settings.Backup, n.Settings.FailureUtilization = model.LinkProtection, model.SharedBackup, some(1)
	for d := 0; d+1 < len(n.Demands); d += 7 {
		n.Demands[d].Backup, n.Demands[d+1].Protection = model.DedicatedBackup, model.NoProtection
	}
	return n
}
