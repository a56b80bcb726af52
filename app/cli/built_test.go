package cli

import (
	"slices"
	"testing"

	"trunkline/model"
)

func TestConvertMarksAPlanAsBuilt(t *testing.T) {
	inFolder(t, nil)
	run(t, "convert net --as-built -o built.trunkline", statusBadInput, "no plan to build")
	run(t, "solve net --iterations 200 -o net.trunkline", statusDone, "Total cost 200.00")
	run(t, "convert net.trunkline --pin-routes -o built.trunkline", statusBadInput, "--pin-routes needs --as-built")
	run(t, "convert net.trunkline --as-built --max-utilization 0.5 -o built.trunkline", statusBadInput, "solve again")
	run(t, "convert net.trunkline --as-built --pin-routes -o built.trunkline -o built.xlsx", statusDone)
	project, err := model.DecodeProject(readFile(t, "built.trunkline"))
	check(t, err)
	if slices.ContainsFunc(project.Network.Demands, func(d model.Demand) bool { return len(d.Route) == 0 }) {
		t.Errorf("not all are pinned: %+v", project.Network.Demands)
	}
	run(t, "solve built.trunkline --iterations 200 --strict", statusDone, "Total cost 0.00")
	run(t, "solve built.xlsx --iterations 200", statusDone, "Total cost 0.00")
}

func TestFlagsSetTheYears(t *testing.T) {
	inFolder(t, nil)
	run(t, "convert net --years 5 --growth -30% --discount-rate 8% --price-erosion 0.1 -o net.trunkline", statusDone)
	project, err := model.DecodeProject(readFile(t, "net.trunkline"))
	check(t, err)
	if want := (model.Settings{Years: model.Some(5), Growth: model.Some(-0.3), DiscountRate: model.Some(0.08), PriceErosion: model.Some(0.1)}); project.Network.Settings != want {
		t.Errorf("got %+v", project.Network.Settings)
	}
	for _, flag := range []string{"--years 2.5", "--years many", "--growth -2", "--discount-rate 8", "--price-erosion 100%"} {
		run(t, "inspect net "+flag, statusBadInput, "It must be")
	}
}

// The link from A to C takes C's last port, so the idle one from B can no longer be equipped.
func TestAsBuiltPricesMetricsOncePartsAreUsedUp(t *testing.T) {
	inFolder(t, map[string]string{
		"links.csv":   "From,To,Metric\nA,C,1\nB,C,1\n",
		"sites.csv":   "Name,Spare parts\nA,port\nB,port\nC,port\n",
		"demands.csv": "From,To,Demand\nA,C,8\n",
		"catalog.csv": "Item,Capacity,Price,Needs at ends\n10G,10,100,port\n",
	})
	run(t, "solve net --routing igp --iterations 50 -o plan.trunkline", statusDone, "Total cost 100.00")
	run(t, "convert plan.trunkline --as-built -o built.trunkline", statusDone)
	project, err := model.DecodeProject(readFile(t, "built.trunkline"))
	check(t, err)
	if project.Plan.Fingerprint != project.Network.Fingerprint() || project.Plan.TotalCost != 0 {
		t.Errorf("the plan is out of date, or costs %v", project.Plan.TotalCost)
	}
	run(t, "solve built.trunkline --steady --iterations 50", statusDone, "Nothing needs to be bought", "Total cost 0.00")
}
