package model_test

import (
	"cmp"
	"math"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"trunkline/importers"
	"trunkline/model"
)

// growing is the worked example of years in docs/cost-model.md.
func growing() (*model.Network, model.Routing) {
	return &model.Network{
		Settings: model.Settings{Years: some(3), DiscountRate: some(0.25), PriceErosion: some(0.2)},
		Sites:    []model.Site{{Name: "A"}, {Name: "B"}},
		Links:    []model.Link{{Name: "A-B", From: "A", To: "B", Pricing: model.Pricing{FixedCost: some(500), MonthlyCost: some(10), CostPerUnit: some(1)}}},
		Demands:  []model.Demand{{Name: "D", From: "A", To: "B", Amount: some(8), Forecast: []float64{60}, Growth: some(0.75)}},
		Catalog:  []model.Item{{Name: "10G", Capacity: some(10), Price: some(1000)}, {Name: "100G", Capacity: some(100), Price: some(4000)}},
	}, model.Routing{{Flows: []model.Flow{working(8, 0)}}}
}

// overYears gives a network several years, monthly prices, and demands that grow, fall, pause or begin later.
func overYears(seed uint64, n *model.Network, routing model.Routing) {
	random := rand.New(rand.NewPCG(seed, 15))
	share := func(values ...float64) model.Optional { return some(values[random.IntN(len(values))]) }
	s := &n.Settings
	s.Years, s.Growth, s.DiscountRate, s.PriceErosion = share(3, 4, 5), share(0, 0.3), share(0, 0.08, 0.3), share(0, 0.1)
	n.Catalog[0].MonthlyPrice = share(0, 2)
	for i := range n.Links {
		n.Links[i].MonthlyCost = share(0, 1.5)
	}
	for i := range n.Demands {
		demand := &n.Demands[i]
		switch random.IntN(5) {
		case 0:
			demand.Growth = share(-1, -0.2, 0, 0.6)
		case 1:
			demand.Forecast = []float64{0, share(0, 12).Value}
		case 2:
			demand.Amount, demand.Forecast = some(0), []float64{share(0, 3).Value, 7}
			for j := 0; routing != nil && j < len(routing[i].Flows); j++ {
				routing[i].Flows[j].Amount = 0
			}
		}
	}
}

func billOf(t *testing.T, instance *model.Instance, plan *model.Plan) *model.Bill {
	t.Helper()
	bill, err := instance.Bill(plan)
	if err != nil {
		t.Fatal(err)
	}
	return bill
}

func TestWorkedExampleOfYears(t *testing.T) {
	network, routing := growing()
	instance, plan := price(t, network, routing)
	usage, bill := &plan.Links[0], billOf(t, instance, plan)
	got := []float64{plan.TotalCost, bill.Paid(), usage.Load, usage.Capacity.Value, usage.Items[1].Price, usage.In(1).Capacity.Value, usage.In(2).Load}
	want := []float64{4431.2, 5165, 105, 110, 2560, 10, 60}
	for _, year := range bill.Years {
		got = append(got, year.Paid.OneOff, year.Paid.Monthly, year.Paid.PerUnit)
	}
	want = append(want, 1500, 120, 8, 3200, 120, 52, 0, 120, 45)
	if !slices.EqualFunc(got, want, near) || usage.Items[0].Year != 1 || usage.Items[1].Year != 2 || len(usage.In(1).Items) != 1 {
		t.Errorf("got %v, want %v, with %+v", got, want, usage.Items)
	}
	if got := instance.LinkCurves[0].CostOverYears([]float64{8, 60, 105}, nil); !near(got, plan.TotalCost) {
		t.Errorf("the curve gives %v", got)
	}
	if rows := network.NeverWorthBuying(); rows != nil {
		t.Errorf("items %v are said to be useless", rows)
	}
}

func TestEachYearHasTheLoadsAndFailuresOfThatYearAlone(t *testing.T) {
	for seed := range uint64(12) {
		network, routing := randomProtected(t, seed)
		overYears(seed, network, routing)
		instance, plan := price(t, network, routing)
		for year := 1; year <= instance.Years(); year++ {
			alone, flows := network.Clone(), make(model.Routing, len(routing))
			alone.Settings.Years = some(1)
			for d := range routing {
				alone.Demands[d].Amount = some(instance.Requests[d].AmountIn(year))
				for _, flow := range routing[d].Flows {
					if flow.Amount = alone.Demands[d].Amount.Value; flow.Amount > 0 {
						flows[d].Flows = append(flows[d].Flows, flow)
					}
				}
			}
			_, single := price(t, alone, flows)
			state, err := instance.FailIn(plan, model.Outage{}, year)
			if err != nil {
				t.Fatal(err)
			}
			for _, usage := range plan.Links {
				then, want := usage.In(year), model.Usage{}
				if at := slices.IndexFunc(single.Links, func(u model.Usage) bool { return u.Name == usage.Name }); at >= 0 {
					want = single.Links[at]
				}
				row := slices.IndexFunc(network.Links, func(l model.Link) bool { return l.Name == usage.Name })
				if !near(then.Load, want.Load) || !near(then.Peak(), want.Peak()) || !near(state.Links[row].Load, want.Load) {
					t.Fatalf("seed %d, year %d: %+v and %v, want %+v", seed, year, then, state.Links[row], want)
				}
			}
		}
	}
}

func TestTheCashFlowAddsUpToTheTotal(t *testing.T) {
	for seed := range uint64(20) {
		network, routing := randomProtected(t, seed)
		overYears(seed, network, routing)
		instance, plan := price(t, network, routing)
		bill, worth, pieces := billOf(t, instance, plan), 0.0, 0
		for i, year := range bill.Years {
			worth += year.Paid.Total() / math.Pow(1+network.Settings.DiscountRate.Value, float64(i))
			if !near(year.PresentValue.Total(), year.Discount*year.Paid.Total()) {
				t.Errorf("seed %d: %+v", seed, year)
			}
			for _, line := range year.Lines {
				pieces += line.Pieces
			}
		}
		for _, line := range bill.Lines {
			pieces -= line.Pieces
		}
		if !near(worth, plan.TotalCost) || pieces != 0 {
			t.Errorf("seed %d: the payments are worth %v of %v, and %d pieces are astray", seed, worth, plan.TotalCost, pieces)
		}
	}
}

func TestAnEditedScheduleIsNotBilled(t *testing.T) {
	for want, edit := range map[string]func(*model.Usage){
		"too little":   func(u *model.Usage) { u.Items[1].Year = 3 },
		"parts cost":   func(u *model.Usage) { u.Items[1].Year = 1 },
		"not on offer": func(u *model.Usage) { u.Items[1].Year = 4 },
		"by year":      func(u *model.Usage) { u.Years = u.Years[:2] },
	} {
		network, routing := growing()
		instance, plan := price(t, network, routing)
		edit(&plan.Links[0])
		if _, err := instance.Bill(plan); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestADemandThatBeginsLaterHasOnePathOfNothing(t *testing.T) {
	network, _ := growing()
	network.Settings.Split, network.Demands[0].Amount = true, some(0)
	instance, plan := price(t, network, model.Routing{{Flows: []model.Flow{working(0, 0)}}})
	if want := 0.8*(3200+500+120+60) + 0.64*(640+120+45); !near(plan.TotalCost, want) || len(instance.Routing(plan)[0].Flows) != 1 || instance.BusiestYear() != 3 {
		t.Errorf("got %+v, want %v", plan, want)
	}
	if _, err := instance.Price(model.Routing{{Flows: []model.Flow{working(0, 0), working(0, 0)}}}); err == nil {
		t.Error("it was split")
	}
	if _, plan := price(t, network, model.Routing{{}}); len(plan.Unrouted) != 1 {
		t.Errorf("with no path, it is not listed: %+v", plan)
	}
}

func TestALimitHoldsInEveryYear(t *testing.T) {
	network, routing := growing()
	network.Links[0].MaxLoad = some(100)
	if _, err := compile(t, network).Price(routing); err == nil || !strings.Contains(err.Error(), "105 is past its limit") {
		t.Errorf("got %v", err)
	}
}

func TestCellsAboutYearsThatChangeNothingKeepTheFingerprint(t *testing.T) {
	one := triangle()
	one.Settings.Years, one.Settings.DiscountRate, one.Demands[0].Forecast, one.Demands[0].Growth = some(1), some(0.1), []float64{3}, some(0.2)
	several, _ := growing()
	same, other := several.Clone(), several.Clone()
	same.Settings.Term, same.Settings.Growth = some(7), some(0)
	other.Demands[0].Forecast[0]++
	if one.Fingerprint() != triangle().Fingerprint() || same.Fingerprint() != several.Fingerprint() || other.Fingerprint() == several.Fingerprint() {
		t.Error("the fingerprint does not follow just what counts")
	}
}

// checkProblem wants a problem whose severity, place and message begin with some text.
func checkProblem(t *testing.T, network *model.Network, want string) {
	t.Helper()
	problems := network.Validate()
	if !slices.ContainsFunc(problems, func(p model.Problem) bool { return strings.HasPrefix(string(p.Severity)+" "+p.String(), want) }) {
		t.Errorf("nothing says %q in:\n%v", want, problems)
	}
}

func TestFaultsInYearsAreNamed(t *testing.T) {
	for want, edit := range map[string]func(*model.Network){
		"error Settings, Years: Years is 2030":                 func(n *model.Network) { n.Settings.Years = some(2030) },
		"error Settings, Years: Years is NaN":                  func(n *model.Network) { n.Settings.Years = some(math.NaN()) },
		"error Settings, Discount rate: Discount rate is 8":    func(n *model.Network) { n.Settings.DiscountRate = some(8) },
		"error Settings, Price erosion: Price erosion is -0.1": func(n *model.Network) { n.Settings.PriceErosion = some(-0.1) },
		"warning Settings, Growth: a Growth of 30":             func(n *model.Network) { n.Settings.Growth = some(30) },
		"warning Settings, Discount rate: Discount rate chang": func(n *model.Network) { n.Settings.Years = model.Optional{} },
		`error demand "D", Growth: Growth is -2`:               func(n *model.Network) { n.Demands[0].Growth = some(-2) },
		`error demand "D", Growth: the traffic grows past`:     func(n *model.Network) { n.Demands[0].Growth = some(1e17) },
		`error demand "D", Forecast: Forecast has -1`:          func(n *model.Network) { n.Demands[0].Forecast[0] = -1 },
	} {
		network, _ := growing()
		edit(network)
		checkProblem(t, network, want)
	}
	network, _ := growing()
	if err := network.SetCell(model.DemandsTable, 0, "Forecast", "1;;3"); err == nil || !reflect.DeepEqual(network.Demands[0].Forecast, []float64{60}) {
		t.Errorf("a forecast with a gap gives %v", err)
	}
}

func TestTenYearsTakeAtMostThreeTimesTheMemoryOfOne(t *testing.T) {
	held := func(years float64) float64 {
		var before, after runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&before)
		network, routing := largeRing(300, 3000)
		network.Settings.Years, network.Settings.Growth = some(years), some(0.3)
		instance, plan := price(t, network, routing)
		runtime.GC()
		runtime.ReadMemStats(&after)
		runtime.KeepAlive([]*model.Plan{plan})
		runtime.KeepAlive(instance)
		return float64(after.HeapAlloc) - float64(before.HeapAlloc)
	}
	one, ten := held(1), held(10)
	t.Log(one, ten)
	if ten > 3*one {
		t.Errorf("one year holds %v bytes, and ten %v", one, ten)
	}
}

// checkByReference runs the reference checker on a case's folder and a plan.
func checkByReference(t *testing.T, checker, folder string, plan *model.Plan) {
	t.Helper()
	if output, err := exec.Command("python3", "-B", checker, folder, writePlan(t, plan), "--partial").CombinedOutput(); err != nil {
		t.Errorf("%v: %s", err, output)
	}
}

func TestTheReferenceCheckerAgreesOnYearsAndHardware(t *testing.T) {
	checker := referenceChecker(t)
	for seed := range uint64(12) {
		instance, plan := randomCombined(t, seed)
		checkByReference(t, checker, writeCase(t, instance.Network), plan)
	}
}

// randomCombined prices several years, by turns on paths and under IGP routing, and with hardware or without.
func randomCombined(t *testing.T, seed uint64) (*model.Instance, *model.Plan) {
	t.Helper()
	network, routing := randomProtected(t, seed)
	var metrics []int
	if seed%2 == 1 {
		network, metrics = randomForwarded(t, seed)
		routing = nil
	}
	overYears(seed, network, routing)
	if seed%4 >= 2 {
		withHardware(seed, network)
	}
	if metrics != nil {
		return priceMetrics(t, network, metrics...)
	}
	return price(t, network, routing)
}

func TestTheReferenceCheckerAgreesOnItsOwnCasesOfYearsAndHardware(t *testing.T) {
	checker := referenceChecker(t)
	for _, family := range []string{"years", "hardware", "combined"} {
		folders, _ := filepath.Glob(filepath.Join(filepath.Dir(checker), "cases", family, "*"))
		for _, folder := range folders {
			t.Run(family+"/"+filepath.Base(folder), func(t *testing.T) {
				input, err := importers.Read([]string{folder}, importers.Options{})
				if err != nil || len(input.Problems.Errors()) > 0 {
					t.Fatal(err, input)
				}
				checkByReference(t, checker, folder, priceAnyhow(t, compile(t, input.Network).WithPurchasing(model.Purchasing{Quick: true})))
			})
		}
	}
}

// priceAnyhow prices random paths, or under IGP routing every link up.
func priceAnyhow(t *testing.T, instance *model.Instance) *model.Plan {
	t.Helper()
	random := rand.New(rand.NewPCG(1, 2))
	routing, metrics := make(model.Routing, len(instance.Requests)), make([]int, len(instance.Edges))
	for link, edge := range instance.Edges {
		if instance.CanBeUp(link) {
			metrics[link] = cmp.Or(edge.Metric, 1+random.IntN(3))
		}
	}
	plan, err := instance.PriceMetrics(t.Context(), model.Forwarding{Metrics: metrics}, atOnce)
	if !instance.Settings.IGP() {
		for demand := range routing {
			routing[demand].Flows = randomPair(random, instance, &instance.Requests[demand])
		}
		plan, err = instance.Price(routing)
	}
	if err != nil {
		t.Fatal(err)
	}
	billOf(t, instance, plan)
	return plan
}

func TestNearSchedulesStandInWithANote(t *testing.T) {
	instance, routing := hardToPrice(t)
	network := instance.Network
	network.Settings.Years, network.Settings.Growth, network.Settings.DiscountRate = some(3), some(0.3), some(0.08)
	for i := range network.Catalog {
		network.Catalog[i].Price = network.Catalog[i].Capacity
	}
	instance = compile(t, network)
	plan, err := instance.PriceUntil(t.Context(), routing, atOnce)
	if err != nil || len(plan.Notes) != 1 {
		t.Fatalf("got %+v, %v", plan, err)
	}
	billOf(t, instance, plan)
	for i, link := range plan.Links {
		if least := routing[i].Flows[0].Amount * (1 + 0.3/1.08 + 0.39/1.08/1.08); link.Cost < least*(1-1e-8) || link.Cost > least*1.00011 {
			t.Errorf("%s costs %v, and at least %v", link.Name, link.Cost, least)
		}
	}
}

func TestCurvesPriceYearsAsPlansDo(t *testing.T) {
	for seed := range uint64(10) {
		network, routing := randomProtected(t, seed)
		overYears(seed, network, routing)
		instance, plan := price(t, network, routing)
		for _, usage := range plan.Links {
			var load, peak []float64
			for _, year := range usage.Years {
				load, peak = append(load, year.Load), append(peak, year.PeakLoad)
			}
			row := slices.IndexFunc(network.Links, func(l model.Link) bool { return l.Name == usage.Name })
			if curve := instance.LinkCurves[row].Estimated(); !near(curve.CostOverYears(load, peak), usage.Cost) {
				t.Errorf("seed %d: the curve gives %v for %+v", seed, curve.CostOverYears(load, peak), usage)
			}
		}
	}
}
