package wording

import (
	"testing"

	"trunkline/model"
)

func TestComparisonsAreWordedAsEstimates(t *testing.T) {
	compared := func(without, dedicated float64) *model.Plan {
		return &model.Plan{TotalCost: 1500, CostWithoutProtection: model.Some(without), CostWithDedicatedBackups: model.Some(dedicated)}
	}
	for _, c := range [][2]string{
		{Protection(compared(1000, 2000)), "adds about 500.00 (50.0%) to the 1,000.00 of the best plan found without it"},
		{Protection(compared(0, 2000)), "adds about 1,500.00 to the 0.00 of the best plan found without it"},
		{Protection(compared(1500, 2000)), "adds nothing to the 1,500.00 of the best plan found without it"},
		{Sharing(compared(1000, 2000)), "saves about 500.00 (25.0%) on the 2,000.00 of the best 1+1 plan found"},
		{Sharing(compared(1000, 1400)), "saves nothing on the 1,400.00 of the best 1+1 plan found"},
		{Protection(&model.Plan{}) + Sharing(&model.Plan{}), ""},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func TestPeaksAreWorded(t *testing.T) {
	duct := func(sizes bool) *model.WorstFailure {
		return &model.WorstFailure{Kind: model.RiskGroupFailure, Name: "duct", Sizes: sizes}
	}
	sized := model.Usage{Name: "L", Load: 2, PeakLoad: 8, Capacity: model.Some(10), WorstFailure: duct(true)}
	raised := model.Usage{Name: "M", Load: 5, PeakLoad: 6, Capacity: model.Some(10), WorstFailure: duct(false)}
	full := model.Usage{Name: "S", Load: 9, Capacity: model.Some(10)}
	unlimited := model.Usage{Name: "U", PeakLoad: 99, WorstFailure: duct(true)}
	plan := func(sites []model.Usage, links ...model.Usage) *model.Plan {
		return &model.Plan{Links: links, Sites: sites}
	}
	for _, c := range [][2]string{
		{SizedBy(&sized), "failure of risk group duct"},
		{SizedBy(&raised), "normal load"},
		{WorstFailure(&raised), "risk group duct"},
		{WorstFailure(&full), ""},
		{PeakUtilization(plan(nil, raised, sized, unlimited)), "80.0% on link L, when risk group duct fails"},
		{PeakUtilization(plan([]model.Usage{full}, sized)), "90.0% at site S, with nothing failed"},
		{PeakUtilization(plan([]model.Usage{full}, unlimited)), ""},
		{SizedByFailures(plan([]model.Usage{sized}, sized, sized, raised, unlimited)), "2 links and 1 site"},
		{SizedByFailures(plan(nil, raised)), ""},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
