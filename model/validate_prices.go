package model

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"trunkline/model/heading"
)

func (v *validator) checkItems() {
	seen := map[[2]string]bool{}
	for row := range v.Catalog {
		item := &v.Catalog[row]
		if !item.Price.Filled && !item.PricePerKm.Filled && !item.MonthlyPrice.Filled && !item.MonthlyPricePerKm.Filled {
			v.addOmission(place{CatalogTable, row, heading.Price}, fmt.Sprintf("item %q has no price. Fill in a price, or type 0 if it is free.", item.Name))
		}
		if strings.EqualFold(item.Catalog, NoCatalog) {
			v.add(Error, place{CatalogTable, row, heading.Catalog}, `"none" means no catalog, so no item can be in it. Rename the catalog, or leave it blank for the default one.`)
		}
		key := [2]string{item.Catalog, item.Name}
		if seen[key] && item.Name != "" {
			v.add(Warning, place{CatalogTable, row, heading.Item}, fmt.Sprintf("a second item in this catalog is called %q. Both are on offer; rename or delete one.", item.Name))
		}
		seen[key] = true
	}
}

func (v *validator) checkPrices() {
	used := map[string]bool{}
	var unpriced []int
	for row := range v.Links {
		link := &v.Links[row]
		items := v.checkPricing(LinksTable, row, &link.Pricing, used)
		switch {
		case link.Excluded:
		case slices.ContainsFunc(items, func(i int) bool { return !v.Catalog[i].providesOnly() }):
			v.checkLengthForItems(row, items)
		case len(items) == 0 && link.Catalog != "" && !strings.EqualFold(link.Catalog, NoCatalog): // reported as unknown
		case !link.FixedCost.Filled && !link.MonthlyCost.Filled && !link.CostPerUnit.Filled && !link.ExistingCapacity.Filled:
			unpriced = append(unpriced, row)
		}
	}
	v.reportUnpriced(unpriced)
	for row := range v.Sites {
		items := v.checkPricing(SitesTable, row, &v.Sites[row].Pricing, used)
		if at := slices.IndexFunc(items, func(i int) bool { return v.Catalog[i].pricedByLength() }); at >= 0 {
			v.add(Warning, place{SitesTable, row, heading.Catalog},
				fmt.Sprintf("item %q has a price per km, which counts for nothing at a site. Is this a catalog of cables?", v.Catalog[items[at]].Name))
		}
	}
	v.checkCatalogUse(used)
}

// checkPricing returns the rows of the items in a link's or site's catalog, and marks that as used.
func (v *validator) checkPricing(table Table, row int, pricing *Pricing, used map[string]bool) []int {
	if pricing.ExistingCapacity.Value > 0 && pricing.FixedCost.Value > 0 {
		v.add(Warning, place{table, row, heading.FixedCost},
			"there is both existing capacity and a fixed cost, which is paid even for load that the existing capacity carries. Clear the cost if it is already paid.")
	}
	name, buys := pricing.catalogName(table)
	if !buys {
		return nil
	}
	used[name] = true
	items := v.catalogs[name]
	if len(items) == 0 && name != "" {
		known := func() []string { return slices.Sorted(maps.Keys(v.catalogs)) }
		v.addOmission(place{table, row, heading.Catalog}, v.unknown("catalog", name, known, "Add its items to the catalog, or correct the name."))
	}
	return items
}

func (v *validator) checkLengthForItems(row int, items []int) {
	length, inReach := v.lengths[row], false
	for _, i := range items {
		item := &v.Catalog[i]
		if !length.Known && (item.pricedByLength() || item.Reach.Filled) {
			v.addOmission(place{LinksTable, row, heading.Length},
				fmt.Sprintf("the length is not known, and the price or reach of %q depends on it. %s", item.Name, lengthFix))
			return
		}
		inReach = inReach || !item.providesOnly() && v.prices.prices.Items[i].Reaches(length.Km)
	}
	if !inReach {
		v.add(Warning, place{LinksTable, row, heading.Catalog},
			fmt.Sprintf("no item of its catalog reaches %.4g km, so the link has only its existing capacity.", length.Km))
	}
}

func (i *Item) pricedByLength() bool {
	return i.PricePerKm.Value != 0 || i.MonthlyPricePerKm.Value != 0
}

func (v *validator) reportUnpriced(rows []int) {
	const fix = "Add a catalog of cables, or fill in a cost or existing capacity. Type 0 for what is free."
	if len(rows) > 1 && len(rows) == len(v.Links) {
		v.addOmission(place{CatalogTable, -1, ""}, fmt.Sprintf("none of the %d links has a price. %s", len(rows), fix))
		return
	}
	for _, row := range rows {
		v.addOmission(place{LinksTable, row, heading.Catalog}, fmt.Sprintf("link %q has no price. %s", v.Links[row].Name, fix))
	}
}

func (v *validator) checkCatalogUse(used map[string]bool) {
	examples := false
	for row := range v.Catalog {
		item := &v.Catalog[row]
		if !used[item.Catalog] && item.Catalog != "" && v.catalogs[item.Catalog][0] == row && len(v.Links) > 0 {
			v.add(Warning, place{CatalogTable, row, heading.Catalog},
				fmt.Sprintf("no link or site names catalog %q, so nothing is bought from it.", item.Catalog))
		}
		if used[item.Catalog] && item.Example && !examples {
			examples = true
			v.add(Warning, place{CatalogTable, row, heading.ExamplePrice}, "the catalog holds invented example prices. Replace them with your own before you order.")
		}
	}
}

// mostPieces keeps counts of items exact in a float64.
const mostPieces = 1e15

// checkScale refuses items so small beside the traffic that their pieces could not be counted exactly.
func (v *validator) checkScale() {
	traffic := 0.0
	for i := range v.Demands {
		traffic += slices.Max(v.Demands[i].Amounts(v.Settings))
	}
	traffic /= min(v.Settings.MaxUtilization.Or(1), v.Settings.FailureUtilization.Or(1))
	for row := range v.Catalog {
		capacity := v.Catalog[row].Capacity.Value
		if capacity > 0 && traffic > mostPieces*capacity && !math.IsInf(traffic, 0) {
			v.add(Error, place{CatalogTable, row, heading.Capacity},
				fmt.Sprintf("the traffic is more than 10^15 times this capacity of %g. Check that demands and capacities have the same unit.", capacity))
		}
	}
}
