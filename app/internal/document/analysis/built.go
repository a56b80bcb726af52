package analysis

import "trunkline/model"

// Built is what marking a plan as built changes in the cells of links and sites.
type Built struct {
	Capacity, SpareParts, FixedCosts, MonthlyCosts, Metrics []model.Place
}

// CompareBuilt finds the differences between a network and the same one as built.
func CompareBuilt(before, after *model.Network) (b Built) {
	note := func(places *[]model.Place, at model.Place, differs bool) {
		if differs {
			*places = append(*places, at)
		}
	}
	compare := func(at model.Place, was, now *model.Pricing) {
		note(&b.Capacity, at, was.ExistingCapacity != now.ExistingCapacity)
		note(&b.SpareParts, at, was.SpareParts != now.SpareParts)
		note(&b.FixedCosts, at, was.FixedCost != now.FixedCost)
		note(&b.MonthlyCosts, at, was.MonthlyCost != now.MonthlyCost)
	}
	for row := range before.Links {
		at := model.Place{Table: model.LinksTable, Row: row}
		compare(at, &before.Links[row].Pricing, &after.Links[row].Pricing)
		note(&b.Metrics, at, before.Links[row].Metric != after.Links[row].Metric)
	}
	for row := range before.Sites {
		compare(model.Place{Table: model.SitesTable, Row: row}, &before.Sites[row].Pricing, &after.Sites[row].Pricing)
	}
	return b
}
