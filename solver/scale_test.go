package solver

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/bound"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/route"
)

// scalings put the figures of a tiny network out of proportion.
var scalings = map[string]func(*rand.Rand, *model.Network){
	"mixed prices": func(random *rand.Rand, n *model.Network) {
		eachPrice(n, func(price *model.Optional) {
			if random.IntN(2) == 0 {
				price.Value *= powerOfTen(random, -9, 14)
			}
		})
	},
	"dear and unused": func(random *rand.Rand, n *model.Network) {
		scale := powerOfTen(random, -9, 0)
		eachPrice(n, func(price *model.Optional) { price.Value *= scale })
		addDearParts(random, n)
	},
	// Here the first bound is the optimum, so it has no gap to hide an error in.
	"dear and unused, by the unit": func(random *rand.Rand, n *model.Network) {
		for i := range n.Links {
			n.Links[i].Pricing = model.Pricing{Catalog: model.NoCatalog, CostPerUnit: some(random.Float64())}
		}
		for i := range n.Sites {
			n.Sites[i].Pricing = model.Pricing{CostPerUnit: some(random.Float64() * float64(random.IntN(2)))}
		}
		addDearParts(random, n)
	},
	"mixed demands": func(random *rand.Rand, n *model.Network) {
		for i := range n.Demands {
			if random.IntN(2) == 0 {
				n.Demands[i].Amount.Value *= powerOfTen(random, -9, 12)
			}
		}
	},
	"large existing capacity": func(random *rand.Rand, n *model.Network) {
		large := powerOfTen(random, 3, 13)
		n.Demands[0].Amount.Value += large
		for i := range n.Links {
			n.Links[i].ExistingCapacity, n.Links[i].MaxLoad, n.Links[i].CostPerUnit = some(large), model.Optional{}, model.Optional{}
		}
		for i := range n.Sites {
			n.Sites[i].ExistingCapacity, n.Sites[i].MaxLoad = some(large+float64(random.IntN(9))), model.Optional{}
		}
	},
	"trees": func(random *rand.Rand, n *model.Network) {
		price := func() model.Pricing {
			return model.Pricing{Catalog: model.NoCatalog, FixedCost: some(random.Float64() * []float64{1e-9, 1, 1, 1e15}[random.IntN(4)])}
		}
		for i := range n.Links {
			n.Links[i].Pricing = price()
		}
		for i := range n.Sites {
			n.Sites[i].Pricing = model.Pricing{FixedCost: some(price().FixedCost.Value * float64(random.IntN(2)))}
		}
		for i := range n.Demands {
			n.Demands[i] = model.Demand{Name: n.Demands[i].Name, From: "S0", To: n.Demands[i].To, Amount: some(1)}
		}
	},
}

func powerOfTen(random *rand.Rand, low, high int) float64 {
	return math.Pow10(low + random.IntN(high-low+1))
}

func eachPrice(n *model.Network, visit func(*model.Optional)) {
	for i := range n.Catalog {
		visit(&n.Catalog[i].Price)
		visit(&n.Catalog[i].PricePerKm)
		visit(&n.Catalog[i].MonthlyPrice)
	}
	for i := range n.Links {
		visit(&n.Links[i].FixedCost)
		visit(&n.Links[i].CostPerUnit)
	}
	for i := range n.Sites {
		visit(&n.Sites[i].FixedCost)
		visit(&n.Sites[i].CostPerUnit)
	}
}

// addDearParts adds an item, and a site on one or two links, that are too dear to use.
func addDearParts(random *rand.Rand, n *model.Network) {
	dear := func() model.Optional { return some((0.1 + 0.9*random.Float64()) * powerOfTen(random, 9, 15)) }
	pricing := func() model.Pricing {
		return []model.Pricing{{PriceFactor: dear()}, {CostPerUnit: dear()}, {FixedCost: dear()}}[random.IntN(3)]
	}
	for i := range 1 + random.IntN(2) {
		from := n.Sites[random.IntN(len(n.Sites))].Name
		n.Links = append(n.Links, model.Link{Name: fmt.Sprint("far ", i), From: from, To: "Far", Length: some(1), Pricing: pricing()})
	}
	n.Sites = append(n.Sites, model.Site{Name: "Far", Pricing: pricing()})
	n.Catalog = append(n.Catalog, model.Item{Name: "dear", Capacity: some(powerOfTen(random, 0, 3)), Price: dear()})
}

// boundFrom proves a bound from one plan, which is the only one that the prover knows of.
func boundFrom(in *model.Instance, plan *model.Plan, cost float64) float64 {
	g := graph.New(in)
	flows := make([][]route.Flow, len(in.Requests))
	for d, assignment := range in.Routing(plan) {
		for _, flow := range assignment.Flows {
			flows[d] = append(flows[d], route.Flow{Arcs: g.Arcs(int32(in.Requests[d].From), flow.Links), Amount: flow.Amount, Backup: flow.Role == model.Backup})
		}
	}
	prover := bound.NewProver(g, flows, cost)
	defer prover.Close()
	prover.Advance(func(work int64) bool { return work < 150_000 })
	return prover.Bound()
}

func forScaledCases(t *testing.T, check func(t *testing.T, c bruteCase)) {
	for name, scale := range scalings {
		t.Run(name, func(t *testing.T) {
			forSomeTinyCases(t, *tinyCases/5, func(random *rand.Rand) (*model.Network, Options) {
				n := tinyNetwork(random, random.IntN(2) == 0)
				scale(random, n)
				return n, Options{}
			}, func(c bruteCase) { check(t, c) })
		})
	}
}

// A bound never passes the cost of the plan that it starts from, so a good plan would hide a false one.
func TestClaimsHoldAtAnyScale(t *testing.T) {
	forScaledCases(t, func(t *testing.T, c bruteCase) {
		rivals := slices.DeleteFunc(c.plans, func(other *model.Plan) bool { return serviceOf(other) != serviceOf(c.plan) })
		byCost := func(a, b *model.Plan) int { return cmp.Compare(a.TotalCost, b.TotalCost) }
		cheapest, dearest := slices.MinFunc(rivals, byCost), slices.MaxFunc(rivals, byCost)
		least := cheapest.TotalCost
		if c.plan.Stopped == model.ProvedOptimal && (!c.plan.Optimal() || c.plan.TotalCost > least*(1+1e-7)) {
			t.Errorf("seed %d: it stopped as optimal at %v with a bound of %v, and the least is %v", c.seed, c.plan.TotalCost, c.plan.LowerBound, least)
		}
		for _, got := range []float64{boundFrom(c.instance, dearest, 2*dearest.TotalCost+1), boundFrom(c.instance, cheapest, 1.01*least)} {
			if !(got <= least*(1+3e-8)) {
				t.Errorf("seed %d: the bound is %v, but a plan costs %v", c.seed, got, least)
			}
		}
	})
}

func TestADearUnusedLinkChangesNeitherPlanNorProof(t *testing.T) {
	for _, factor := range []float64{1, 1e9, 1e12, 3e13, 1e15} {
		// Shortest paths put these on four links, where three would do.
		n := sketch("A-B 1, A-B 1, A-B 1, A-B 1, A-Z 1", "A-B 44, A-B 44, A-B 32, A-B 32, A-B 24, A-B 24, A-B 34, A-B 33, A-B 33")
		n.Catalog = []model.Item{{Name: "cable", Capacity: some(100), Price: some(1)}}
		for i := range n.Links {
			n.Links[i].Pricing = model.Pricing{MaxLoad: some(100)}
		}
		n.Links[4].PriceFactor = some(factor)
		instance, err := model.Compile(n)
		if err != nil {
			t.Fatal(err)
		}
		if got := boundFrom(instance, mustSolve(t, n, Options{Solver: baselineName}), 4); got != 3 {
			t.Errorf("factor %g: from shortest paths, the bound is %v", factor, got)
		}
		plan := mustSolve(t, n, Options{Iterations: 300})
		if plan.TotalCost != 3 || plan.LowerBound != some(3) || plan.BaselineCost != some(4) {
			t.Errorf("factor %g: got %v, with a bound of %v and a baseline of %v", factor, plan.TotalCost, plan.LowerBound, plan.BaselineCost)
		}
	}
}
