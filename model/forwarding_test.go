package model_test

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"trunkline/model"
)

// square is the example of IGP routing in docs/cost-model.md. A-C is a candidate.
func square() *model.Network {
	link := func(from, to string, metric model.Optional) model.Link {
		return model.Link{Name: from + "-" + to, From: from, To: to, Length: some(10), Metric: metric}
	}
	return &model.Network{
		Settings: model.Settings{Routing: model.IGPRouting},
		Sites:    []model.Site{{Name: "A"}, {Name: "B"}, {Name: "C"}, {Name: "D"}},
		Links:    []model.Link{link("A", "B", some(10)), link("B", "C", some(10)), link("C", "D", some(10)), link("D", "A", some(10)), link("A", "C", model.Optional{})},
		Demands:  []model.Demand{{Name: "across", From: "A", To: "C", Amount: some(16)}},
		Catalog:  []model.Item{{Name: "10G", Capacity: some(10), Price: some(1000)}},
	}
}

func TestTrafficSplitsOverEqualPathsAndConvergesInAFailure(t *testing.T) {
	network := square()
	instance, plan := priceMetrics(t, network, 10, 10, 10, 10, 0)
	if paths := plan.Routes[0].Paths; plan.TotalCost != 4000 || len(paths) != 2 || paths[0].Amount != 8 || len(plan.Metrics) != 4 {
		t.Errorf("got %+v", plan)
	}
	if got := instance.Metrics(plan); !slices.Equal(got, []int{10, 10, 10, 10, 0}) {
		t.Errorf("its metrics read back as %v", got)
	}
	network.Settings.Protection = model.LinkProtection
	if _, plan = priceMetrics(t, network, 10, 10, 10, 10, 0); plan.TotalCost != 8000 || plan.Links[0].PeakLoad != 16 || !plan.Complete() {
		t.Errorf("protected: got %+v", plan)
	}
	if _, plan = priceMetrics(t, network, 10, 10, 10, 10, 20); plan.TotalCost != 5000 || plan.Links[4].PeakLoad != 8 {
		t.Errorf("with A-C up: got %+v", plan)
	}
}

func TestForwardedLoadsAndCostsEqualASlowSimulation(t *testing.T) {
	worst, split, unprotected := map[model.FailureKind]int{}, 0, 0
	for seed := range uint64(150) {
		network, metrics := randomForwarded(t, seed)
		instance, plan := priceMetrics(t, network, metrics...)
		normal, peak, cutOff := slowPeaks(instance, metrics)
		total := 0.0
		for _, link := range network.Links {
			total += costByRule(network.Settings, link.Pricing, true, normal[link.Name], peak[link.Name])
		}
		for _, site := range network.Sites {
			total += costByRule(network.Settings, site.Pricing, false, normal[site.Name], peak[site.Name])
		}
		if !near(plan.TotalCost, total) || len(plan.Links)+len(plan.Sites) != len(peak) || !slices.Equal(demandsOf(plan.Unprotected), cutOff) {
			t.Errorf("seed %d: costs %v and leaves %v unprotected; want %v and %v", seed, plan.TotalCost, plan.Unprotected, total, cutOff)
		}
		for _, usage := range slices.Concat(plan.Links, plan.Sites) {
			if !near(usage.Load, normal[usage.Name]) || !near(usage.Peak(), peak[usage.Name]) || (usage.WorstFailure == nil) != near(usage.Load, usage.Peak()) {
				t.Errorf("seed %d: got %+v, want %v and %v", seed, usage, normal[usage.Name], peak[usage.Name])
			}
			if usage.WorstFailure != nil {
				worst[usage.WorstFailure.Kind]++
				checkWorstFailure(t, instance, metrics, &usage)
			}
		}
		if bill, err := instance.Bill(plan); err != nil || !near(bill.Total, total) {
			t.Errorf("seed %d: the bill is %+v, %v", seed, bill, err)
		}
		split, unprotected = split+checkLargestPaths(t, instance, metrics, plan), unprotected+len(cutOff)
	}
	if len(worst) < 3 || split < 100 || unprotected < 20 {
		t.Errorf("the cases are too easy: worst failures %v, %d split, %d unprotected", worst, split, unprotected)
	}
}

func checkWorstFailure(t *testing.T, instance *model.Instance, metrics []int, usage *model.Usage) {
	t.Helper()
	failure := model.Failure{Kind: usage.WorstFailure.Kind}
	switch name := usage.WorstFailure.Name; failure.Kind {
	case model.LinkFailure:
		failure.Row = slices.IndexFunc(instance.Network.Links, func(l model.Link) bool { return l.Name == name })
	case model.SiteFailure:
		failure.Row = slices.IndexFunc(instance.Network.Sites, func(s model.Site) bool { return s.Name == name })
	case model.RiskGroupFailure:
		failure.Row = slices.Index(instance.RiskGroups, name)
	}
	loads := newSlowIGP(instance, metrics, failure.Outage()).loads(func(request *model.Request) bool { return covers(request, failure.Outage()) })
	if !near(loads[usage.Name], usage.Peak()) {
		t.Errorf("%s carries %v, not %v, in %+v", usage.Name, loads[usage.Name], usage.Peak(), usage.WorstFailure)
	}
}

// checkLargestPaths returns how many demands are split.
func checkLargestPaths(t *testing.T, instance *model.Instance, metrics []int, plan *model.Plan) (split int) {
	t.Helper()
	slow := newSlowIGP(instance, metrics, model.Outage{})
	for row, assignment := range instance.Routing(plan) {
		request := &instance.Requests[row]
		all := slow.paths(request.From, request.To, request.Amount)
		slices.SortStableFunc(all, func(a, b model.Flow) int { return cmp.Compare(b.Amount, a.Amount) })
		if len(assignment.Flows) != min(8, len(all)) {
			t.Fatalf("demand %d has %d of %d paths", row, len(assignment.Flows), len(all))
		}
		for i, flow := range assignment.Flows {
			if !near(flow.Amount, all[i].Amount) || !slices.ContainsFunc(all, func(f model.Flow) bool { return slices.Equal(f.Links, flow.Links) && near(f.Amount, flow.Amount) }) {
				t.Errorf("demand %d: %+v is not number %d of %+v", row, flow, i, all)
			}
		}
		split += min(1, len(all)-1)
	}
	return split
}

func TestTheReferenceCheckerAgreesOnMetrics(t *testing.T) {
	checker := referenceChecker(t)
	for seed := range uint64(24) {
		network, metrics := randomForwarded(t, seed)
		_, plan := priceMetrics(t, network, metrics...)
		if output, err := exec.Command("python3", "-B", checker, writeCase(t, network), writePlan(t, plan)).CombinedOutput(); err != nil {
			t.Errorf("seed %d: %v: %s", seed, err, output)
		}
	}
}

func TestOutagesUnderIGPRoutingEqualASlowSimulation(t *testing.T) {
	noCapacity := 0
	for seed := range uint64(60) {
		network, metrics := randomForwarded(t, seed)
		instance, plan := priceMetrics(t, network, metrics...)
		failures, err := instance.Failures(plan)
		if err != nil || len(failures) != len(singleOutages(instance)) {
			t.Fatal(len(failures), err)
		}
		random := rand.New(rand.NewPCG(seed, 1))
		for _, failure := range failures {
			slow := newSlowIGP(instance, metrics, failure.Outage())
			checkForwardedFailure(t, slow, metrics, plan, &failure)
			noCapacity += len(failure.NoCapacity)

			outage := failure.Outage()
			outage.Links = append(outage.Links, random.IntN(len(metrics)))
			state, err := instance.Fail(plan, outage)
			if err != nil {
				t.Fatal(err)
			}
			slow = newSlowIGP(instance, metrics, outage)
			checkForwardedFailure(t, slow, metrics, plan, &state.Failure)
			loads := slow.loads(everyDemand)
			for row, got := range state.Links {
				if name := network.Links[row].Name; got.Down != isCut(instance, []int{row}, outage) || !near(got.Load, loads[name]) {
					t.Errorf("seed %d, %+v: %s is %+v, want %v", seed, outage, name, got, loads[name])
				}
			}
			for row, got := range state.Sites {
				if name := network.Sites[row].Name; got.Down != slices.Contains(outage.Sites, row) || !near(got.Load, loads[name]) {
					t.Errorf("seed %d, %+v: %s is %+v, want %v", seed, outage, name, got, loads[name])
				}
			}
		}
	}
	if noCapacity == 0 {
		t.Error("no failure sent traffic where nothing was bought")
	}
}

func checkForwardedFailure(t *testing.T, slow *slowIGP, metrics []int, plan *model.Plan, got *model.Failure) {
	t.Helper()
	instance, whole := slow.instance, newSlowIGP(slow.instance, metrics, model.Outage{})
	var want model.Failure
	for row, request := range instance.Requests {
		switch {
		case !slow.joins(&request):
			want.Lost, want.Demands = want.Lost+request.Amount, append(want.Demands, row)
			if slices.Contains(slow.outage.Sites, request.From) || slices.Contains(slow.outage.Sites, request.To) {
				want.Ending += request.Amount
			}
		case slices.ContainsFunc(whole.paths(request.From, request.To, 1), func(f model.Flow) bool { return isCut(instance, f.Links, slow.outage) }):
			want.Switched, want.SwitchedDemands = want.Switched+request.Amount, append(want.SwitchedDemands, row)
		}
	}
	if got.Lost != want.Lost || got.Ending != want.Ending || got.Switched != want.Switched || !slices.Equal(got.Demands, want.Demands) || !slices.Equal(got.SwitchedDemands, want.SwitchedDemands) {
		t.Errorf("%+v: got %+v, want %+v", slow.outage, got, want)
	}
	capacity := map[string]model.Optional{}
	for _, link := range instance.Network.Links {
		capacity[link.Name] = some(link.ExistingCapacity.Value)
	}
	for _, site := range instance.Network.Sites {
		capacity[site.Name] = model.Optional{Filled: site.Catalog != ""}
	}
	for _, usage := range slices.Concat(plan.Links, plan.Sites) {
		capacity[usage.Name] = usage.Capacity
	}
	fullest, without := 0.0, 0
	for name, load := range slow.loads(everyDemand) {
		if capacity[name] == some(0) {
			without++
		} else if capacity[name].Filled {
			fullest = max(fullest, load/capacity[name].Value)
		}
	}
	if !near(got.Utilization.Value, fullest) || len(got.NoCapacity) != without {
		t.Errorf("%+v: got %+v, want a utilization of %v, and %d without capacity", slow.outage, got, fullest, without)
	}
}

func TestMetricsThatBreakARuleAreRefused(t *testing.T) {
	same := func(*model.Network) {}
	for want, c := range map[string]struct {
		change  func(*model.Network)
		metrics []int
	}{
		"only under IGP routing":         {func(n *model.Network) { n.Settings.Routing = model.PathRouting }, []int{10, 10, 10, 10, 0}},
		"there are 1 metrics for 5":      {same, []int{10}},
		"metric of 10 has become 11":     {same, []int{11, 10, 10, 10, 0}},
		"metric of 10 has become 0":      {func(n *model.Network) { n.Settings.TuneMetrics = true }, []int{0, 10, 10, 10, 0}},
		"65536 is not from 1 to 65535":   {same, []int{10, 10, 10, 10, 65536}},
		"70001 is not from 1 to 70000":   {func(n *model.Network) { n.Links[0].Metric = some(70000) }, []int{70000, 10, 10, 10, 70001}},
		"-1 is not from 1":               {same, []int{10, 10, 10, 10, -1}},
		"it is up, but can carry":        {func(n *model.Network) { n.Sites[1].Excluded = true }, []int{10, 10, 10, 10, 0}},
		"a path has too many hops":       {func(n *model.Network) { n.Demands[0].MaxHops = some(1) }, []int{10, 10, 10, 10, 20}},
		"a path is too long":             {func(n *model.Network) { n.Demands[0].MaxLength = some(19) }, []int{10, 10, 10, 10, 20}},
		"no links that are up join its":  {func(n *model.Network) { n.Sites[1].Excluded, n.Sites[3].Excluded = true, true }, []int{0, 0, 0, 0, 0}},
		`link "A-B"`:                     {func(n *model.Network) { n.Links[0].MaxLoad = some(7) }, []int{10, 10, 10, 10, 0}},
		"although other links could car": {func(n *model.Network) { n.Sites[1].Excluded, n.Settings.Protection = true, model.LinkProtection }, []int{0, 0, 10, 10, 0}},
	} {
		network := square()
		c.change(network)
		if _, err := compile(t, network).PriceMetrics(t.Context(), model.Forwarding{Metrics: c.metrics}, atOnce); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, err := compile(t, square()).Price(model.Routing{{Flows: []model.Flow{working(16, 4)}}}); err == nil {
		t.Error("paths were priced under IGP routing")
	}
}

func TestAnUnroutedDemandLoadsNothingEvenInAFailure(t *testing.T) {
	network := square()
	network.Demands = append(network.Demands, model.Demand{Name: "left", From: "A", To: "B", Amount: some(500)}, model.Demand{Name: "empty", From: "A", To: "B", Amount: some(0)})
	instance := compile(t, network)
	plan, err := instance.PriceMetrics(t.Context(), model.Forwarding{Metrics: []int{10, 10, 10, 10, 0}, Unrouted: map[int]string{1: "no room"}}, atOnce)
	if err != nil || plan.TotalCost != 4000 || !slices.Equal(plan.Unrouted, []model.Shortfall{{Demand: "left", Reason: "no room"}}) {
		t.Fatal(plan, err)
	}
	if state, err := instance.Fail(plan, model.Outage{Links: []int{2}}); err != nil || state.Links[0].Load != 16 {
		t.Error(state, err)
	}
}

func TestForwardingStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := square().Today(ctx); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}

func TestWhatDoesNotApplyUnderIGPRoutingIsReported(t *testing.T) {
	for _, c := range []struct {
		change   func(*model.Network)
		severity model.Severity
		want     string
	}{
		{func(n *model.Network) { n.Settings.TuneMetrics = true }, "", ""},
		{func(n *model.Network) { n.Sites[0].Excluded, n.Links[1].Excluded = true, true }, "", ""},
		{func(n *model.Network) { n.Demands[0].Route = []string{"A-C"} }, model.Error, `demand "across", Route: a pinned Route cannot`},
		{func(n *model.Network) { n.Settings.Routing = "rip" }, model.Error, `Routing is "rip"`},
		{func(n *model.Network) { n.Settings.Backup = model.SharedBackup }, model.Warning, "Settings, Backup: Backup does not apply"},
		{func(n *model.Network) { n.Demands[0].Backup = model.SharedBackup }, model.Warning, `"across", Backup: Backup does not apply`},
		{func(n *model.Network) { n.Settings.Split = true }, model.Warning, "Split does not apply"},
		{func(n *model.Network) { n.Settings.FailureUtilization = some(0.9) }, model.Warning, "acts as a Max utilization"},
		{func(n *model.Network) { n.Settings = model.Settings{TuneMetrics: true} }, model.Warning, "Set Routing to igp"},
		{func(n *model.Network) { n.Settings.TuneMetrics, n.Links = true, n.Links[4:] }, model.Warning, "no link has a Metric"},
		{func(n *model.Network) { n.Links[1].MaxLoad = some(0) }, model.Warning, `"B-C", Metric: the link has a Metric but can carry nothing`},
		{func(n *model.Network) { n.Links[1].Catalog, n.Links[1].ExistingCapacity = model.NoCatalog, some(0) }, model.Warning, "counts as down"},
		{func(n *model.Network) { n.Links[1].Length, n.Catalog[0].Reach = some(90), some(80) }, model.Warning, "counts as down"},
		{func(n *model.Network) { n.Sites[1].ExistingCapacity = some(0) }, model.Warning, "this link and 1 more have a Metric"},
	} {
		network := square()
		c.change(network)
		got := network.Validate()
		if found := slices.ContainsFunc(got, func(p model.Problem) bool { return p.Severity == c.severity && strings.Contains(p.String(), c.want) }); found != (len(got) > 0) || found != (c.want != "") {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestMetricsOutdateAPlanOnlyUnderIGPRouting(t *testing.T) {
	for _, routing := range []model.RoutingMode{"", model.PathRouting, model.IGPRouting} {
		for name, change := range map[string]func(*model.Network){
			"a metric":     func(n *model.Network) { n.Links[0].Metric = some(11) },
			"Tune metrics": func(n *model.Network) { n.Settings.TuneMetrics = true },
			"no Routing":   func(n *model.Network) { n.Settings.Routing = "" },
		} {
			network := square()
			network.Settings.Routing = routing
			before := network.Fingerprint()
			if change(network); (network.Fingerprint() != before) != (routing == model.IGPRouting) {
				t.Errorf("Routing %q: %s", routing, name)
			}
		}
	}
}

func TestAKeptPlanOfMetricsNeedsVersion2(t *testing.T) {
	_, plan := priceMetrics(t, square(), 10, 10, 10, 10, 0)
	if got := savedVersion(t, &model.Project{Network: triangle(), Kept: []model.NamedPlan{{Name: "IGP", Plan: plan}}}); got != "2" {
		t.Errorf("saved as version %s", got)
	}
}
