package solver

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"strings"
	"testing"
	"time"

	"trunkline/model"
)

// gridNetwork is a mesh of width × width sites with random traffic, cables in three sizes, and routers.
func gridNetwork(width, demands int, seed uint64) *model.Network {
	random := rand.New(rand.NewPCG(seed, 11))
	n := &model.Network{Catalog: []model.Item{
		{Name: "10G", Capacity: some(10), Price: some(2500), PricePerKm: some(8)},
		{Name: "100G", Capacity: some(100), Price: some(12000), PricePerKm: some(25)},
		{Name: "400G", Capacity: some(400), Price: some(33000), PricePerKm: some(50)},
		{Catalog: "routers", Name: "router", Capacity: some(500), Price: some(15000)},
	}}
	name := func(site int) string { return fmt.Sprint("S", site) }
	for site := range width * width {
		n.Sites = append(n.Sites, model.Site{Name: name(site), Pricing: model.Pricing{Catalog: "routers"}})
		for _, other := range []int{site - 1, site - width} {
			if other >= 0 && (other != site-1 || site%width > 0) {
				n.Links = append(n.Links, model.Link{
					From: name(other), To: name(site), Length: some(float64(30 + random.IntN(120))),
					Pricing: model.Pricing{FixedCost: some(float64(random.IntN(20000)))},
				})
			}
		}
	}
	for len(n.Demands) < demands {
		if from, to := random.IntN(width*width), random.IntN(width*width); from != to {
			n.Demands = append(n.Demands, model.Demand{From: name(from), To: name(to), Amount: some(float64(1+random.IntN(150)) / 10)})
		}
	}
	n.NameUnnamed()
	return n
}

// sketch builds a network from links such as "A-B 3", which is 3 km long and costs
// 1 for each unit and km, and demands such as "A-C 5".
func sketch(links, demands string) *model.Network {
	n, known := &model.Network{}, map[string]bool{}
	each := func(list string, add func(from, to string, number float64)) {
		for entry := range strings.SplitSeq(list, ",") {
			var from, to string
			var number float64
			_, _ = fmt.Sscan(strings.Replace(entry, "-", " ", 1), &from, &to, &number)
			for _, site := range []string{from, to} {
				if !known[site] {
					known[site], n.Sites = true, append(n.Sites, model.Site{Name: site})
				}
			}
			add(from, to, number)
		}
	}
	each(links, func(from, to string, km float64) {
		n.Links = append(n.Links, model.Link{From: from, To: to, Length: some(km), Pricing: model.Pricing{CostPerUnit: some(km)}})
	})
	each(demands, func(from, to string, amount float64) {
		n.Demands = append(n.Demands, model.Demand{From: from, To: to, Amount: some(amount)})
	})
	n.NameUnnamed()
	return n
}

func mustSolve(t *testing.T, network *model.Network, options Options) *model.Plan {
	t.Helper()
	if options.Iterations == 0 && options.Time == 0 {
		options.Iterations = 200
	}
	plan, err := Solve(t.Context(), network, options)
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func pathsOf(plan *model.Plan) (text string) {
	for _, route := range plan.Routes {
		for _, path := range route.Paths {
			text += fmt.Sprint(path.Amount, path.Links)
		}
	}
	return text
}

func TestBaselineRoutesTheLargestFirstAndPassesOverFullLinks(t *testing.T) {
	n := sketch("A-B 1, A-C 1, C-B 1", "A-B 4, A-B 7, A-B 2")
	n.Links[0].MaxLoad = some(10)
	if got, want := pathsOf(mustSolve(t, n, Options{Solver: baselineName})), "4 [A-C C-B]7 [A-B]2 [A-B]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestBaselineWithoutLengthsGoesByThePriceOfOneUnit(t *testing.T) {
	n := sketch("A-B 1, A-C 1, C-B 1", "A-B 100")
	n.Links[0].Length, n.Links[0].FixedCost = model.Optional{}, some(2)
	if got, want := pathsOf(mustSolve(t, n, Options{Solver: baselineName})), "100 [A-C C-B]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestShortfallsNameTheirCause(t *testing.T) {
	protect := func(level model.Protection) func(*model.Network) {
		return func(n *model.Network) { n.Settings.Protection = level }
	}
	for want, c := range map[string]struct {
		links, demands string
		change         func(*model.Network)
	}{
		"no link reaches Oslo":                      {"A-B 1", "A-Oslo 1", nil},
		"no chain of links joins":                   {"A-B 1, C-D 1", "A-C 1", nil},
		"cut off: link B-C is excluded":             {"A-B 1, B-C 1", "A-C 1", func(n *model.Network) { n.Links[1].Excluded = true }},
		"site C is excluded":                        {"A-B 1, B-C 1", "A-C 1", func(n *model.Network) { n.Sites[2].Excluded = true }},
		"room for 5: link B-C carries at most 4":    {"A-B 1, B-C 1", "A-C 5", func(n *model.Network) { n.Links[1].MaxLoad = some(4) }},
		"no room: site B is limited to 6":           {"A-B 1, B-C 1", "A-C 5, C-A 4", func(n *model.Network) { n.Sites[1].MaxLoad = some(6) }},
		"at least 2 hops, and Max hops is 1":        {"A-B 1, B-C 1", "A-C 1", func(n *model.Network) { n.Demands[0].MaxHops = some(1) }},
		"way is 2 km, and Max length is 1.5 km":     {"A-B 1, B-C 1", "A-C 1", func(n *model.Network) { n.Demands[0].MaxLength = some(1.5) }},
		"every way to Bergen crosses Oslo-Voss":     {"A-Oslo 1, A-Oslo 1, Oslo-Voss 1, Voss-Bergen 1, Voss-Bergen 1", "A-Bergen 1", protect(model.LinkProtection)},
		"every way to C passes B":                   {"A-B 1, A-B 1, B-C 1, B-C 1", "A-C 1", protect(model.SiteProtection)},
		"on its pinned route, link A-B is excluded": {"A-B 1, A-B 1", "A-B 1", func(n *model.Network) { n.Demands[0].Route, n.Links[0].Excluded = []string{"A-B"}, true }},
		"is in risk group duct": {"A-B 1, A-B 1", "A-B 1", func(n *model.Network) {
			n.Settings.Protection, n.Links[0].RiskGroups, n.Links[1].RiskGroups = model.LinkProtection, []string{"duct"}, []string{"duct"}
		}},
		"no room for a backup path: link A-B #2 is limited to 5": {"A-B 1, A-B 1", "A-B 4, A-B 3", func(n *model.Network) {
			n.Settings.Protection, n.Links[1].MaxLoad = model.LinkProtection, some(5)
		}},
	} {
		n := sketch(c.links, c.demands)
		if c.change != nil {
			c.change(n)
		}
		for _, solver := range []string{autoName, baselineName} {
			plan := mustSolve(t, n, Options{Solver: solver})
			if got := fmt.Sprint(plan.Unrouted, plan.Unprotected); !strings.Contains(got, want) {
				t.Errorf("%s: got %s, want %q", solver, got, want)
			}
		}
	}
}

func TestThePairIsChosenTogether(t *testing.T) {
	// The shortest path, A-B-C-D, leaves no way for a backup.
	n := sketch("A-B 1, B-C 1, C-D 1, A-C 3, B-D 4", "A-D 1")
	n.Settings.Protection = model.LinkProtection
	for _, solver := range []string{autoName, baselineName} {
		plan := mustSolve(t, n, Options{Solver: solver})
		if got, want := pathsOf(plan), "1 [A-C C-D]1 [A-B B-D]"; got != want || plan.CostWithoutProtection != some(3) {
			t.Errorf("%s: got %s and %v without protection, want %s and 3", solver, got, plan.CostWithoutProtection, want)
		}
	}
}

func TestAutoReroutesToMakeRoom(t *testing.T) {
	n := sketch("A-B 1, A-C 1, C-B 1", "A-B 6, A-B 5")
	n.Links[0].MaxLoad, n.Demands[1].MaxHops = some(10), some(1)
	plan := mustSolve(t, n, Options{})
	if got, want := pathsOf(plan), "6 [A-C C-B]5 [A-B]"; got != want || plan.BaselineCost.Filled {
		t.Errorf("got %s beside a baseline of %v, want %s and none to compare", got, plan.BaselineCost, want)
	}
}

func TestSplitUsesNoMorePathsThanPay(t *testing.T) {
	n := sketch("A-B 0, A-B 0, A-B 0", "A-B 13, A-B 1")
	n.Settings.Split, n.Catalog = true, []model.Item{{Name: "cable", Capacity: some(100), Price: some(50)}}
	n.Links[0].ExistingCapacity, n.Links[1].ExistingCapacity, n.Links[2].ExistingCapacity = some(10), some(5), some(2)
	plan := mustSolve(t, n, Options{})
	if plan.TotalCost != 0 || len(plan.Routes[0].Paths) != 2 || len(plan.Routes[1].Paths) != 1 {
		t.Errorf("got %s for %v", pathsOf(plan), plan.TotalCost)
	}
}

func TestIterationsGiveOnePlanAtAnyThreadCount(t *testing.T) {
	protected, split, tree := gridNetwork(5, 30, 2), gridNetwork(5, 40, 3), gridNetwork(9, 12, 4)
	protected.Settings.Protection, split.Settings.Split, tree.Catalog = model.SiteProtection, true, nil
	for i := range tree.Sites {
		tree.Sites[i].Catalog = ""
	}
	for i := range tree.Demands {
		tree.Demands[i].To = tree.Demands[0].To
	}
	for i, n := range []*model.Network{gridNetwork(7, 120, 1), protected, split, tree} {
		one := mustSolve(t, n, Options{Iterations: 600, Seed: 5, Threads: 1})
		if three := mustSolve(t, n, Options{Iterations: 600, Seed: 5, Threads: 3}); !reflect.DeepEqual(one, three) {
			t.Errorf("network %d: one thread gives %v, and three give %v", i, one.TotalCost, three.TotalCost)
		}
		if _, share, _ := one.Saving(); share < 0.05 || one.LowerBound.Value < 0.5*one.TotalCost {
			t.Errorf("network %d: it saves %v, and the bound is %v of %v", i, share, one.LowerBound, one.TotalCost)
		}
	}
}

func TestCancellingKeepsTheBestPlanReported(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var costs []float64
	plan, err := Solve(ctx, gridNetwork(7, 120, 1), Options{Iterations: 20000, Progress: func(p Progress) {
		if p.Plan != nil {
			costs = append(costs, p.Plan.TotalCost)
		}
		if len(costs) == 2 {
			cancel()
		}
	}})
	if err != nil || plan.Stopped != model.Cancelled || costs[1] >= costs[0] || plan.TotalCost > costs[1] {
		t.Errorf("reported %v, then got %+v, %v", costs, plan.TotalCost, err)
	}
}

func TestKeepImprovingNeverLosesGround(t *testing.T) {
	n := gridNetwork(7, 120, 1)
	first := mustSolve(t, n, Options{Iterations: 2000})
	if second := mustSolve(t, n, Options{Iterations: 1, Start: first}); second.TotalCost > first.TotalCost {
		t.Errorf("went from %v to %v", first.TotalCost, second.TotalCost)
	}
	for i := range n.Links {
		n.Links[i].Excluded = n.Links[i].Name == first.Links[0].Name
	}
	if third := mustSolve(t, n, Options{Start: first}); !third.Complete() {
		t.Errorf("with a link excluded, %v are not routed", third.Unrouted)
	}
}

func TestAnOptimalPlanEndsTheSearchEvenOnALockedThread(t *testing.T) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	plan := mustSolve(t, gridNetwork(2, 4, 1), Options{Time: 20 * time.Second})
	if plan.Stopped != model.ProvedOptimal || plan.Quality() != "optimal" {
		t.Errorf("stopped for %q, %s", plan.Stopped, plan.Quality())
	}
}

func TestEverySolverGivesAWholePlanWhenTimeIsUpAtOnce(t *testing.T) {
	n := gridNetwork(5, 20, 1)
	for i := range n.Demands {
		n.Demands[i].To = "S12"
	}
	for _, info := range List() {
		if plan := mustSolve(t, n, Options{Solver: info.Name, Time: time.Nanosecond}); !plan.Complete() {
			t.Errorf("%s leaves %v", info.Name, plan.Unrouted)
		}
	}
}

func TestUnfitOptionsAreRefused(t *testing.T) {
	for _, options := range []Options{{Solver: "magic"}, {Time: -1}, {Epsilon: math.NaN()}, {ServeBest: true, ServeCount: 1}, {Solver: baselineName, ServeCount: 1}} {
		var refusal *RefusalError
		if _, err := Solve(t.Context(), sketch("A-B 1", "A-B 1"), options); !errors.As(err, &refusal) {
			t.Errorf("%+v: got %v", options, err)
		}
	}
}
