package solver

import (
	"cmp"
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/graph/graphtest"
)

var tinyCases = flag.Int("tiny", 800, "random cases for each comparison with brute force")

// bruteCase is a tiny network, auto's plan for it, and what trying every plan has found.
type bruteCase struct {
	seed     int
	instance *model.Instance
	plan     *model.Plan
	plans    []*model.Plan
}

// forTinyCases holds every plan to the promise of its bound, and then hands it to check.
func forTinyCases(t *testing.T, prepare func(*rand.Rand) (*model.Network, Options), check func(bruteCase)) {
	t.Helper()
	forSomeTinyCases(t, *tinyCases, prepare, func(c bruteCase) {
		if c.seed%10 == 0 { // a proof that cannot meet its plan runs long
			c.mustHoldFromTheDearestPlan(t)
		}
		check(c)
	})
}

func forSomeTinyCases(t *testing.T, cases int, prepare func(*rand.Rand) (*model.Network, Options), check func(bruteCase)) {
	t.Helper()
	t.Parallel()
	if testing.Short() {
		cases /= 20
	}
	for seed := range cases {
		network, options := prepare(rand.New(rand.NewPCG(uint64(seed), 7)))
		options.Iterations, options.Threads, options.Seed = cmp.Or(options.Iterations, 60), 1, uint64(seed)
		c := bruteCase{seed: seed, instance: graphtest.Compile(t, network)}
		if !everyPlan(c.instance, func(plan *model.Plan) { c.plans = append(c.plans, plan) }) {
			continue
		}
		var err error
		c.plan, err = Solve(t.Context(), network, options)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		for _, other := range c.plans {
			if serviceOf(other) == serviceOf(c.plan) && other.TotalCost < c.plan.LowerBound.Value*(1-1e-7) {
				t.Fatalf("seed %d: the bound is %v, but a plan costs %v", seed, c.plan.LowerBound, other.TotalCost)
			}
		}
		if !c.plan.LowerBound.Filled {
			t.Errorf("seed %d: there is no bound", seed)
		}
		check(c)
	}
}

func (c *bruteCase) best() *model.Plan {
	return slices.MinFunc(c.plans, func(a, b *model.Plan) int { return slices.Compare(standing(a), standing(b)) })
}

// mustHoldFromTheDearestPlan proves the bound again. The one in auto's plan stops at
// that plan's cost, which is the optimum here, so it could not be too high.
func (c *bruteCase) mustHoldFromTheDearestPlan(t *testing.T) {
	t.Helper()
	alike := slices.DeleteFunc(slices.Clone(c.plans), func(other *model.Plan) bool { return serviceOf(other) != serviceOf(c.plan) })
	if len(alike) == 0 {
		return // it takes a split that brute force does not try
	}
	slices.SortFunc(alike, func(a, b *model.Plan) int { return cmp.Compare(a.TotalCost, b.TotalCost) })
	least, dearest := alike[0].TotalCost, alike[len(alike)-1]
	if got := boundFrom(c.instance, dearest, 2*dearest.TotalCost+1); !(got <= least*(1+1e-7)) {
		t.Errorf("seed %d: from the dearest plan the bound is %v, but a plan costs %v", c.seed, got, least)
	}
}

func (c *bruteCase) mustBeBest(t *testing.T) {
	t.Helper()
	if got, want := standing(c.plan), standing(c.best()); slices.Compare(got, want) > 0 {
		t.Errorf("seed %d: the plan stands at %v, and the best at %v", c.seed, got, want)
	}
}

func TestAutoEqualsBruteForce(t *testing.T) {
	forTinyCases(t, func(random *rand.Rand) (*model.Network, Options) { return tinyNetwork(random, false), Options{} },
		func(c bruteCase) { c.mustBeBest(t) })
}

func TestAutoEqualsBruteForceUnderServiceRules(t *testing.T) {
	forTinyCases(t, func(random *rand.Rand) (*model.Network, Options) { return tinyNetwork(random, true), Options{} },
		func(c bruteCase) { c.mustProtectBest(t) })
}

func TestAutoEqualsBruteForceWithSharedBackups(t *testing.T) {
	forSomeTinyCases(t, *tinyCases/8, func(random *rand.Rand) (*model.Network, Options) {
		return graphtest.SharedNetwork(random), Options{Iterations: 400}
	},
		func(c bruteCase) {
			c.mustProtectBest(t)
			if c.seed%5 == 0 {
				c.mustHoldFromTheDearestPlan(t)
			}
			cost, dedicated, unprotected := c.plan.TotalCost, c.plan.CostWithDedicatedBackups, c.plan.CostWithoutProtection
			if dedicated.Or(cost) < cost-1e-6 || unprotected.Or(cost) > cost+1e-6 {
				t.Errorf("seed %d: %v must lie between %v without protection and %v for 1+1", c.seed, cost, unprotected, dedicated)
			}
		})
}

func (c *bruteCase) mustProtectBest(t *testing.T) {
	t.Helper()
	c.mustBeBest(t)
	checkBackupsSurvive(t, c)
	for _, shortfall := range c.plan.Unprotected {
		demand := slices.IndexFunc(c.instance.Network.Demands, func(d model.Demand) bool { return d.Name == shortfall.Demand })
		exists := slices.ContainsFunc(graphtest.Choices(c.instance, demand), func(flows []model.Flow) bool { return len(flows) == 2 })
		if exists == strings.HasPrefix(shortfall.Reason, "no backup exists") {
			t.Errorf("seed %d: a pair exists: %v, but the reason is %q", c.seed, exists, shortfall.Reason)
		}
	}
}

// checkBackupsSurvive fails each link, risk group and site, without the help of model.Failures.
func checkBackupsSurvive(t *testing.T, c *bruteCase) {
	t.Helper()
	in := c.instance
	for demand, assignment := range in.Routing(c.plan) {
		request := &in.Requests[demand]
		survives := func(cuts func(edge *model.Edge) bool) bool {
			return len(assignment.Flows) < 2 || slices.ContainsFunc(assignment.Flows, func(flow model.Flow) bool {
				return !slices.ContainsFunc(flow.Links, func(link int) bool { return cuts(&in.Edges[link]) })
			})
		}
		ok := true
		for link := range in.Edges {
			ok = ok && survives(func(edge *model.Edge) bool { return edge == &in.Edges[link] })
		}
		for risk := range in.RiskGroups {
			ok = ok && survives(func(edge *model.Edge) bool { return slices.Contains(edge.Risks, risk) })
		}
		for site := range in.SiteCurves {
			if request.Protection == model.SiteProtection && site != request.From && site != request.To {
				ok = ok && survives(func(edge *model.Edge) bool { return edge.From == site || edge.To == site })
			}
		}
		if !ok {
			t.Errorf("seed %d: one failure takes down both paths of demand %d", c.seed, demand)
		}
	}
}

// Brute force only halves demands, so the search may beat it, and may miss a split that it happens on.
func TestSplitPlansAreNoWorseThanUnsplitOnes(t *testing.T) {
	forTinyCases(t, func(random *rand.Rand) (*model.Network, Options) {
		network := tinyNetwork(random, random.IntN(2) == 0)
		network.Settings.Split = true
		return network, Options{}
	}, func(c bruteCase) {
		c.plans = slices.DeleteFunc(c.plans, func(plan *model.Plan) bool {
			return slices.ContainsFunc(plan.Routes, func(r model.Route) bool { return len(r.Paths) > 1 && r.Paths[1].Role == model.Working })
		})
		c.mustBeBest(t)
	})
}

func TestSteinerTreesEqualBruteForce(t *testing.T) {
	forTinyCases(t, func(random *rand.Rand) (*model.Network, Options) {
		network := tinyNetwork(random, false)
		for i := range network.Links {
			network.Links[i].Pricing = model.Pricing{Catalog: model.NoCatalog, FixedCost: some(float64(random.IntN(20)))}
		}
		for i := range network.Sites {
			network.Sites[i].Pricing = model.Pricing{FixedCost: network.Sites[i].FixedCost}
		}
		return network, Options{}
	}, func(c bruteCase) { c.mustBeBest(t) })
}

func TestHubNetworksEqualBruteForce(t *testing.T) {
	forSomeTinyCases(t, *tinyCases/5, func(random *rand.Rand) (*model.Network, Options) {
		network := tinyNetwork(random, false)
		network.Catalog[0].Capacity, network.Catalog[2].Capacity = some(100), some(100)
		network.Catalog = slices.Delete(network.Catalog, 1, 2)
		for i := range network.Links {
			link := &network.Links[i]
			link.CostPerUnit, link.ExistingCapacity = some(float64(random.IntN(4))), model.Optional{}
		}
		for i := range network.Demands {
			demand := &network.Demands[i]
			demand.From = "S0"
			demand.Direction = []model.Direction{model.TwoWay, model.OneWay}[random.IntN(2)]
			if site := slices.IndexFunc(network.Sites, func(s model.Site) bool { return s.Name == demand.To }); random.IntN(3) == 0 {
				network.Sites[site].MaxLoad = demand.Amount
			}
			if random.IntN(4) == 0 {
				demand.From, demand.To = demand.To, demand.From
			}
		}
		return network, Options{}
	}, func(c bruteCase) { c.mustBeBest(t) })
}

func TestServingTwoFindsTheCheapestTwo(t *testing.T) {
	forTinyCases(t, func(random *rand.Rand) (*model.Network, Options) {
		return tinyNetwork(random, false), Options{ServeCount: 2}
	},
		func(c bruteCase) {
			for _, other := range c.plans {
				if len(other.Routes) == 2 && (len(c.plan.Routes) != 2 || other.TotalCost < c.plan.TotalCost-1e-9) {
					t.Fatalf("seed %d: serves %d for %v, but two cost %v", c.seed, len(c.plan.Routes), c.plan.TotalCost, other.TotalCost)
				}
			}
		})
}

func TestServingTheBestFindsTheLeastCostPerDemand(t *testing.T) {
	density := func(plan *model.Plan) float64 {
		if len(plan.Routes) == 0 {
			return math.Inf(1)
		}
		return plan.TotalCost / float64(len(plan.Routes))
	}
	forTinyCases(t, func(random *rand.Rand) (*model.Network, Options) {
		return tinyNetwork(random, false), Options{ServeBest: true}
	},
		func(c bruteCase) {
			for _, other := range c.plans {
				if density(other) < density(c.plan)-1e-9 {
					t.Fatalf("seed %d: a demand costs %v, but could cost %v", c.seed, density(c.plan), density(other))
				}
			}
		})
}
