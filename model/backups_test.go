package model_test

import (
	"errors"
	"reflect"
	"strings"
	"testing"

	"trunkline/model"
)

// ring is the worked example of shared backups in docs/cost-model.md.
func ring() (*model.Network, model.Routing) {
	network := &model.Network{
		Settings: model.Settings{Protection: model.LinkProtection, Backup: model.SharedBackup},
		Sites:    []model.Site{{Name: "A"}, {Name: "B"}, {Name: "C"}, {Name: "D"}},
		Links:    []model.Link{{From: "A", To: "B"}, {From: "B", To: "C"}, {From: "C", To: "D"}, {From: "D", To: "A"}},
		Demands:  []model.Demand{{From: "A", To: "B", Amount: some(8)}, {From: "C", To: "D", Amount: some(6)}},
		Catalog:  []model.Item{{Name: "10G", Capacity: some(10), Price: some(1000)}},
	}
	network.NameUnnamed()
	return network, model.Routing{
		{Flows: []model.Flow{working(8, 0), {Role: model.Backup, Amount: 8, Links: []int{3, 2, 1}}}},
		{Flows: []model.Flow{working(6, 2), {Role: model.Backup, Amount: 6, Links: []int{1, 0, 3}}}},
	}
}

func TestWorkedExampleOfSharedBackups(t *testing.T) {
	network, routing := ring()
	_, plan := price(t, network, routing)
	type row struct {
		load, peak float64
		failure    string
		cost       float64
	}
	var got []row
	for _, link := range plan.Links {
		got = append(got, row{link.Load, link.PeakLoad, link.WorstFailure.Name, link.Cost})
	}
	if want := []row{{8, 14, "C-D", 2000}, {0, 8, "A-B", 1000}, {6, 14, "A-B", 2000}, {0, 8, "A-B", 1000}}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	for name, c := range map[string]struct {
		change func(*model.Network)
		total  float64
	}{
		"shared":              {func(*model.Network) {}, 6000},
		"1+1":                 {func(n *model.Network) { n.Settings.Backup = model.DedicatedBackup }, 8000},
		"one dedicated":       {func(n *model.Network) { n.Demands[1].Backup = model.DedicatedBackup }, 8000},
		"half full":           {func(n *model.Network) { n.Settings.MaxUtilization = some(0.5) }, 10000},
		"full in a failure":   {func(n *model.Network) { n.Settings.MaxUtilization, n.Settings.FailureUtilization = some(0.5), some(1) }, 6000},
		"costs of a stand-by": {func(n *model.Network) { n.Links[1].FixedCost, n.Links[1].CostPerUnit = some(300), some(50) }, 6300},
	} {
		network, routing := ring()
		c.change(network)
		instance, plan := price(t, network, routing)
		if bill, err := instance.Bill(plan); err != nil || bill.Total != c.total {
			t.Errorf("%s: got %+v, %v, want %v", name, bill, err, c.total)
		}
	}
}

func TestLimitsHoldForThePeakLoad(t *testing.T) {
	for name, c := range map[string]struct {
		pricing model.Pricing
		refused bool
	}{
		"Max load at the peak":      {model.Pricing{MaxLoad: some(8)}, false},
		"Max load below the peak":   {model.Pricing{MaxLoad: some(7.9)}, true},
		"just enough in a failure":  {model.Pricing{Catalog: model.NoCatalog, ExistingCapacity: some(10)}, false},
		"too little in a failure":   {model.Pricing{Catalog: model.NoCatalog, ExistingCapacity: some(9.9)}, true},
		"excluded, even from peaks": {model.Pricing{Excluded: true}, true},
	} {
		network, routing := ring()
		network.Settings.MaxUtilization, network.Settings.FailureUtilization = some(0.5), some(0.8)
		network.Links[1].Pricing = c.pricing
		if _, err := compile(t, network).Price(routing); (err != nil) != c.refused || err != nil && !strings.Contains(err.Error(), "peak load of 8") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestABillRefusesTooLittleForThePeak(t *testing.T) {
	network, routing := ring()
	instance, plan := price(t, network, routing)
	plan.Links[0].Items[0].Count, plan.Links[0].Cost, plan.TotalCost = 1, 1000, 5000
	if _, err := instance.Bill(plan); err == nil || !strings.Contains(err.Error(), "too little") {
		t.Errorf("got %v", err)
	}
}

func TestFailingByHand(t *testing.T) {
	network, routing := ring()
	instance, plan := price(t, network, routing)
	state, err := instance.Fail(plan, model.Outage{Links: []int{0, 0}})
	if err != nil {
		t.Fatal(err)
	}
	want := []model.ElementState{{Down: true}, {Load: 8}, {Load: 14}, {Load: 8}}
	if !reflect.DeepEqual(state.Links, want) || state.Name != "A-B" || state.Switched != 8 || state.Lost != 0 || state.Utilization != some(0.8) {
		t.Errorf("one link: %+v", state)
	}
	if state, _ = instance.Fail(plan, model.Outage{Links: []int{0, 2}}); state.Lost != 14 || state.Name != "" || state.Utilization.Filled {
		t.Errorf("two links: %+v", state)
	}
	if state, _ = instance.Fail(plan, model.Outage{}); state.Lost != 0 || state.Utilization != some(0.4) || state.Busiest != (model.Place{Table: model.LinksTable}) {
		t.Errorf("nothing: %+v", state)
	}
	if _, err = instance.Fail(plan, model.Outage{RiskGroups: []int{0}}); err == nil {
		t.Error("a risk group that does not exist can fail")
	}
	network.Settings.FailureUtilization = some(0.9)
	if _, err = compile(t, network).Fail(plan, model.Outage{}); !errors.Is(err, model.ErrOutOfDate) {
		t.Errorf("got %v", err)
	}
}

func TestSettingsThatDoNothingAreWarnedOf(t *testing.T) {
	const link, shared, dedicated = model.LinkProtection, model.SharedBackup, model.DedicatedBackup
	for _, c := range []struct {
		settings model.Settings
		backup   model.BackupMode // of each demand
		want     string
	}{
		{model.Settings{Protection: link, Backup: shared, MaxUtilization: some(0.5), FailureUtilization: some(1)}, "", ""},
		{model.Settings{Protection: link, FailureUtilization: some(0.9)}, shared, ""},
		{model.Settings{Backup: dedicated, FailureUtilization: some(1)}, dedicated, ""},
		{model.Settings{Backup: shared}, "", "no demand is protected"},
		{model.Settings{}, shared, "this demand and 1 more have no Protection"},
		{model.Settings{Protection: link, Backup: shared}, dedicated, "says dedicated"},
		{model.Settings{Protection: link, Backup: shared, MaxUtilization: some(0.9), FailureUtilization: some(0.5)}, "", "swapped"},
		{model.Settings{Protection: link, MaxUtilization: some(0.5), FailureUtilization: some(1)}, "", "dedicated backups always count"},
		{model.Settings{MaxUtilization: some(0.5), FailureUtilization: some(1)}, "", "changes nothing, since no demand is protected"},
		{model.Settings{FailureUtilization: some(0.9)}, "", "acts as a Max utilization"},
		{model.Settings{Protection: link, Backup: shared, FailureUtilization: some(95)}, "", "at most 1"},
		{model.Settings{Protection: link, Backup: "pooled"}, "", "pooled"},
	} {
		network, _ := ring()
		network.Settings, network.Demands[0].Backup, network.Demands[1].Backup = c.settings, c.backup, c.backup
		if got := network.Validate(); len(got) != min(len(c.want), 1) || len(got) > 0 && !strings.Contains(got[0].Message, c.want) {
			t.Errorf("%+v: got %q, want %q", c.settings, got, c.want)
		}
	}
}

func TestOnlyBackupSettingsThatMatterOutdateAPlan(t *testing.T) {
	plain := triangle().Fingerprint()
	for name, c := range map[string]struct {
		change func(*model.Network)
		same   bool
	}{
		"the default Backup":              {func(n *model.Network) { n.Settings.Backup = model.DedicatedBackup }, true},
		"the default Backup of a demand":  {func(n *model.Network) { n.Demands[0].Backup = model.DedicatedBackup }, true},
		"the default Failure utilization": {func(n *model.Network) { n.Settings.FailureUtilization = some(1) }, true},
		"shared":                          {func(n *model.Network) { n.Settings.Backup = model.SharedBackup }, false},
		"a shared demand":                 {func(n *model.Network) { n.Demands[0].Backup = model.SharedBackup }, false},
		"Failure utilization":             {func(n *model.Network) { n.Settings.FailureUtilization = some(0.9) }, false},
	} {
		network := triangle()
		if c.change(network); (network.Fingerprint() == plain) != c.same {
			t.Errorf("%s: the same fingerprint is %v", name, !c.same)
		}
	}
	network, _ := ring()
	all := network.Fingerprint()
	if network.Demands[0].Backup = model.DedicatedBackup; network.Fingerprint() == all {
		t.Error("an exception to sharing leaves the plan current")
	}
}

func TestSharedBackupsNeedVersion2(t *testing.T) {
	network, routing := ring()
	_, plan := price(t, network, routing)
	dedicated, _ := ring()
	dedicated.Settings.Backup = ""
	for name, c := range map[string]struct {
		project model.Project
		version string
	}{
		"1+1":              {model.Project{Network: dedicated}, "1"},
		"the setting":      {model.Project{Network: network}, "2"},
		"an outdated plan": {model.Project{Network: dedicated, Plan: plan}, "2"},
		"a kept plan":      {model.Project{Network: dedicated, Kept: []model.NamedPlan{{Name: "shared", Plan: plan}}}, "2"},
	} {
		if got := savedVersion(t, &c.project); got != c.version {
			t.Errorf("%s: version %s, want %s", name, got, c.version)
		}
	}
}

func TestAnOwnColumnCalledBackupOpensWhole(t *testing.T) {
	project, err := model.DecodeProject([]byte(`{"format": "trunkline", "version": 1, "network": {"settings": {"protection": "link"},
		"sites": [{"name": "A"}, {"name": "B"}], "links": [{"name": "L", "from": "A", "to": "B", "fixed_cost": 5}],
		"demands": [{"name": "D", "from": "A", "to": "B", "amount": 1, "extra": {"Backup": "shared"}}]}}`))
	if err != nil {
		t.Fatal(err)
	}
	network := project.Network
	if compile(t, network).Requests[0].Shared || network.Cell(model.DemandsTable, 0, "Backup") != "shared" || savedVersion(t, project) != "1" {
		t.Errorf("the column has an effect, or is lost: %+v", network.Demands)
	}
	if err := network.AdoptColumn(model.DemandsTable, "Backup"); err != nil || !compile(t, network).Requests[0].Shared {
		t.Errorf("once confirmed it has no effect: %v", err)
	}
}
