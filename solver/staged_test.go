package solver

import (
	"errors"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/graph/graphtest"
	"trunkline/solver/internal/search"
)

func soundNetwork(random *rand.Rand, draw func(*rand.Rand) *model.Network, changes ...func(*rand.Rand, *model.Network)) *model.Network {
	for {
		n := draw(random)
		for _, change := range changes {
			change(random, n)
		}
		if len(n.Validate().Errors()) == 0 {
			return n
		}
	}
}

func withRules(random *rand.Rand) *model.Network { return graphtest.Network(random, true) }

// The search sees only a simplified instance, so it may miss the best plan. Its bound must hold all the same.
func checkNearlyAllAreBest(t *testing.T, cases int, changes ...func(*rand.Rand, *model.Network)) {
	t.Helper()
	var missed []int
	compared := 0
	forSomeTinyCases(t, cases, func(random *rand.Rand) (*model.Network, Options) {
		draw := []func(*rand.Rand) *model.Network{withRules, withRules, graphtest.SharedNetwork}[random.IntN(3)]
		n := soundNetwork(random, draw, changes...)
		n.Demands = n.Demands[:min(len(n.Demands), 3)]
		return n, Options{Iterations: 300}
	}, func(c bruteCase) {
		compared++
		c.mustHoldOverYearsFromTheDearestPlan(t)
		if c.plan.TotalCost > 1e-6+c.cheapestAlike() || len(c.plan.Routes) == 0 && len(c.best().Routes) > 0 {
			missed = append(missed, c.seed)
		}
	})
	if len(missed) > (compared+19)/20 {
		t.Errorf("of %d cases, brute force is better on the seeds %v", compared, missed)
	}
}

// The bound in a plan stops at that plan's cost, which would hide a false one.
func (c *bruteCase) mustHoldOverYearsFromTheDearestPlan(t *testing.T) {
	t.Helper()
	dearest := c.plan
	for _, other := range c.plans {
		if serviceOf(other) == serviceOf(c.plan) && other.TotalCost > dearest.TotalCost {
			dearest = other
		}
	}
	r := &run{Options: Options{Iterations: 100, Threads: 1, Start: dearest}, network: c.instance.Network, instance: c.instance, simple: c.instance.Simplified()}
	r.problem, _ = newProblem(t.Context(), r.simple, search.Goal{}, 1)
	if got := r.boundOfPaths(t.Context(), dearest, r.startFlows(), 1); got.Value > c.cheapestAlike()*(1+1e-7) {
		t.Errorf("seed %d: from the dearest plan the bound is %v, but a plan costs %v", c.seed, got, c.cheapestAlike())
	}
}

func (c *bruteCase) cheapestAlike() float64 {
	least := c.plan.TotalCost
	for _, other := range c.plans {
		if serviceOf(other) == serviceOf(c.plan) {
			least = min(least, other.TotalCost)
		}
	}
	return least
}

func TestYearsAgainstBruteForce(t *testing.T) {
	checkNearlyAllAreBest(t, *tinyCases/12, graphtest.AddYears)
}

func TestHardwareAgainstBruteForce(t *testing.T) {
	checkNearlyAllAreBest(t, *tinyCases/24, graphtest.AddHardware)
}

func TestYearsWithHardwareAgainstBruteForce(t *testing.T) {
	checkNearlyAllAreBest(t, *tinyCases/48, graphtest.AddYears, graphtest.AddHardware)
}

func TestMetricsOverYearsAndWithHardwareHaveABound(t *testing.T) {
	t.Parallel()
	graphtest.Trials(*tinyCases/32, func(seed int, random *rand.Rand) {
		changes := []func(*rand.Rand, *model.Network){graphtest.AddYears, graphtest.AddHardware}
		network := soundNetwork(random, graphtest.IGPNetwork, changes[seed%2:2-seed%3/2]...)
		plan, err := Solve(t.Context(), network, Options{Iterations: 100, Threads: 1})
		if err != nil || !plan.LowerBound.Filled && len(plan.Unrouted) == 0 {
			t.Fatalf("seed %d: %+v, %v", seed, plan, err)
		}
		unrouted := map[int]string{}
		for _, shortfall := range plan.Unrouted {
			unrouted[slices.IndexFunc(network.Demands, func(d model.Demand) bool { return d.Name == shortfall.Demand })] = shortfall.Reason
		}
		graphtest.EveryMetricPlan(graphtest.Compile(t, network), unrouted, func(other *model.Plan) {
			if other.TotalCost < plan.LowerBound.Value*(1-1e-7) {
				t.Fatalf("seed %d: the bound is %v, but a plan costs %v", seed, plan.LowerBound, other.TotalCost)
			}
		})
	})
}

func TestStagedPlansRepeatAtAnyThreadCount(t *testing.T) {
	graphtest.Trials(8, func(seed int, random *rand.Rand) {
		network := soundNetwork(random, []func(*rand.Rand) *model.Network{graphtest.SharedNetwork, graphtest.IGPNetwork}[seed%2], graphtest.AddYears, graphtest.AddHardware)
		one, _ := Solve(t.Context(), network, Options{Iterations: 100, Threads: 1})
		three, err := Solve(t.Context(), network, Options{Iterations: 100, Threads: 3, Progress: func(Progress) {}})
		if err != nil || !reflect.DeepEqual(one, three) {
			t.Errorf("seed %d: one thread gives %+v, and three give %+v, %v", seed, one, three, err)
		}
	})
}

// line is sites in a row, and a link of the default catalog between each two neighbours.
func line(names ...string) *model.Network {
	n := &model.Network{Catalog: []model.Item{{Name: "10G", Capacity: some(10), Price: some(100)}}}
	for i, name := range names {
		n.Sites = append(n.Sites, model.Site{Name: name})
		if i > 0 {
			n.Links = append(n.Links, model.Link{Name: names[i-1] + name, From: names[i-1], To: name})
		}
	}
	return n
}

func TestADemandTakesOverTheRoomOfOneThatEnds(t *testing.T) {
	n := line("A", "B")
	n.Settings.Years, n.Links[0].MaxLoad = some(2), some(10)
	n.Demands = []model.Demand{
		{Name: "old", From: "A", To: "B", Amount: some(10), Forecast: []float64{0}},
		{Name: "new", From: "A", To: "B", Amount: some(0), Forecast: []float64{10}},
	}
	for _, n.Settings.Routing = range []model.RoutingMode{model.PathRouting, model.IGPRouting} {
		if plan := solved(t, n, Options{Iterations: 100}); !plan.Complete() || plan.TotalCost != 100 {
			t.Errorf("by %s: got %+v", n.Settings.Routing, plan)
		}
	}
}

func TestADemandThatPartsKeepOutNamesThePartAndTheSite(t *testing.T) {
	n := line("A", "B", "C")
	n.Catalog[0].NeedsAtEnds = "port"
	n.Sites[0].SpareParts, n.Sites[1].SpareParts, n.Sites[2].SpareParts = "port", "port", "port"
	n.Demands = []model.Demand{{Name: "small", From: "A", To: "B", Amount: some(2)}, {Name: "large", From: "B", To: "C", Amount: some(9)}}
	for _, routing := range []model.RoutingMode{model.PathRouting, model.IGPRouting} {
		for _, name := range []string{autoName, baselineName} {
			n.Settings.Routing = routing
			plan, err := Solve(t.Context(), n, Options{Solver: name, Iterations: 50})
			if err != nil || len(plan.Unrouted) != 1 || plan.Unrouted[0].Demand != "small" || !strings.Contains(plan.Unrouted[0].Reason, `site "B" cannot get enough of the part "port"`) {
				t.Errorf("%s by %s: got %+v, %v", name, routing, plan, err)
			}
		}
	}
}

func TestADemandCutOffByALackOfPartsNamesThePartAndTheSite(t *testing.T) {
	n := line("A", "B", "C")
	n.Catalog[0].NeedsAtEnds = "port"
	n.Sites[0].SpareParts, n.Sites[1].SpareParts = "port", "2 x port"
	n.Demands = []model.Demand{{Name: "A-C", From: "A", To: "C", Amount: some(2)}}
	if plan := solved(t, n, Options{Iterations: 10}); len(plan.Unrouted) != 1 || !strings.Contains(plan.Unrouted[0].Reason, `site "C" cannot get enough of the part "port"`) {
		t.Errorf("got %+v", plan)
	}
}

func TestUnderIGPRoutingADemandThatFitsAloneIsServed(t *testing.T) {
	n := line("A", "B", "C")
	n.Settings.Routing, n.Catalog[0].NeedsAtEnds = model.IGPRouting, "port"
	n.Links[0].Metric, n.Links[1].Metric = some(1), some(1)
	n.Sites[0].SpareParts, n.Sites[1].SpareParts, n.Sites[2].SpareParts = "9 x port", "4 x port", "9 x port"
	n.Demands = []model.Demand{{Name: "large", From: "A", To: "C", Amount: some(35)}, {Name: "small", From: "A", To: "B", Amount: some(10)}}
	if plan := solved(t, n, Options{Iterations: 50}); len(plan.Routes) != 1 || plan.Routes[0].Demand != "small" || plan.TotalCost != 100 {
		t.Errorf("got %+v", plan)
	}
}

func TestABackupThatPartsKeepOutNamesThePart(t *testing.T) {
	n := line("A", "B", "A")
	n.Sites, n.Catalog[0].NeedsAtEnds = n.Sites[:2], "port"
	n.Sites[0].SpareParts, n.Sites[1].SpareParts = "port", "9 x port"
	n.Demands = []model.Demand{{Name: "A-B", From: "A", To: "B", Amount: some(5), Protection: model.LinkProtection}}
	if plan := solved(t, n, Options{Iterations: 100}); len(plan.Unprotected) != 1 || !strings.Contains(plan.Unprotected[0].Reason, `site "A" cannot get enough of the part "port"`) {
		t.Errorf("got %+v", plan)
	}
}

func TestTheBoundKnowsThatWhatIsBoughtStays(t *testing.T) {
	n := line("A", "B")
	n.Settings.Years, n.Demands = some(2), []model.Demand{{Name: "A-B", From: "A", To: "B", Amount: some(50), Forecast: []float64{0}}}
	if plan := solved(t, n, Options{Iterations: 100}); plan.TotalCost != 500 || !plan.Optimal() {
		t.Errorf("got %+v", plan)
	}
}

func TestASparePortChangesTheRoute(t *testing.T) {
	n := line("A", "B", "D", "C", "A")
	n.Sites = n.Sites[:4]
	n.Catalog[0].NeedsAtEnds = "port"
	n.Catalog = append(n.Catalog, model.Item{Catalog: "cards", Name: "card", Price: some(800), Provides: "80 x port"})
	for i := range n.Sites {
		n.Sites[i].Catalog = "cards"
	}
	n.Sites[3].SpareParts, n.Links[2].PriceFactor = "2 x port", some(3)
	n.Demands = []model.Demand{{Name: "A-D", From: "A", To: "D", Amount: some(5)}}
	plan, err := Solve(t.Context(), n, Options{Iterations: 100})
	if err != nil || plan.TotalCost != 2*800+100+300 {
		t.Errorf("got %+v, %v", plan, err)
	}
}

func TestThePapersSolversRefuseYearsByName(t *testing.T) {
	n := line("A", "B")
	n.Settings.Years, n.Demands = some(3), []model.Demand{{Name: "A-B", From: "A", To: "B", Amount: some(5)}}
	_, err := Solve(t.Context(), n, Options{Solver: "spider"})
	if refusal, ok := errors.AsType[*RefusalError](err); !ok || !strings.Contains(refusal.Message, "Years") {
		t.Errorf("got %v", err)
	}
}
