package wording_test

import (
	"testing"

	"trunkline/app/internal/wording"
	"trunkline/model"
)

// routed returns a plan in which each demand takes one link.
func routed(links map[string]string) *model.Plan {
	plan := &model.Plan{}
	for demand, link := range links {
		plan.Routes = append(plan.Routes, model.Route{Demand: demand, Paths: []model.Path{{Role: model.Working, Links: []string{link}}}})
	}
	return plan
}

func TestYearsAndMovesInWords(t *testing.T) {
	years, term := &model.Plan{Years: 5}, &model.Plan{}
	late := &model.Network{Settings: model.Settings{Years: model.Some(2)}, Demands: []model.Demand{{Amount: model.Some(0), Forecast: []float64{3}}, {Amount: model.Some(0)}}}
	for _, c := range [][2]string{
		{wording.TotalLabel(years) + wording.InYear(years, 2), "Present value in year 2"},
		{wording.TotalLabel(term) + wording.InYear(term, 1), "Total cost"},
		{wording.Discounting(model.Settings{Years: model.Some(5), DiscountRate: model.Some(0.0725)}), "over 5 years, discounted at 7.25% a year"},
		{wording.Mix([]model.Purchase{{Item: "B", Count: 1, Year: 3}, {Item: "A", Count: 2, Year: 1}, {Item: "B", Count: 1, Year: 1}}), "year 1: 2 × A, 1 × B; year 3: 1 × B"},
		{wording.Moves(routed(map[string]string{"kept": "L1", "moved": "L1", "gone": "L1"}), routed(map[string]string{"kept": "L1", "moved": "L2", "new": "L1"})),
			"1 of 2 routes moved, 1 new, 1 gone"},
		{wording.PeakUtilization(&model.Plan{Years: 2, Links: []model.Usage{{Name: "L", Load: 50, Capacity: model.Some(100), Years: []model.YearUsage{
			{Load: 5, PeakLoad: 9, Capacity: model.Some(10), WorstFailure: &model.WorstFailure{Kind: model.LinkFailure, Name: "M"}}, {Load: 50, Capacity: model.Some(100)},
		}}}}), "90.0% on link L in year 1, when link M fails"},
		{wording.CoverageOf(late, term).String(), "0 of 1 demand routed"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
