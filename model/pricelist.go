package model

import (
	"math"
	"strings"

	"trunkline/model/internal/purchases"
)

// priceList hands a network's price cells to the purchases stage, with their blanks resolved.
type priceList struct {
	network  *Network
	catalogs map[string][]int
	prices   purchases.PriceList
}

func (n *Network) priceList() *priceList {
	settings := n.Settings.WithDefaults()
	items := make([]purchases.Item, len(n.Catalog))
	for row := range n.Catalog {
		items[row] = n.Catalog[row].resolved()
	}
	return &priceList{
		network: n, catalogs: n.catalogs(),
		prices: purchases.PriceList{
			Items: items, Months: settings.Term.Value,
			Utilization: settings.MaxUtilization.Value, FailureUtilization: settings.FailureUtilization.Value,
		},
	}
}

// terms returns the conditions at a link of this length, or at a site.
func (l *priceList) terms(table Table, row int, km float64) *purchases.Terms {
	pricing := l.network.pricing(table, row)
	terms := &purchases.Terms{
		Km: km, Factor: pricing.PriceFactor.Or(1),
		Fixed:    purchases.Price{OneOff: pricing.FixedCost.Value, Monthly: pricing.MonthlyCost.Value},
		PerUnit:  pricing.CostPerUnit.Value,
		Existing: pricing.ExistingCapacity.Value, HasExisting: pricing.ExistingCapacity.Filled,
		MaxLoad: pricing.MaxLoad.Or(math.Inf(1)), Excluded: pricing.Excluded,
	}
	if name, buys := pricing.catalogName(table); buys {
		terms.Catalog = l.catalogs[name]
	}
	return terms
}

func (l *priceList) curve(table Table, row int, km float64) purchases.Curve {
	return l.prices.Curve(l.terms(table, row, km))
}

func (n *Network) pricing(table Table, row int) *Pricing {
	if table == SitesTable {
		return &n.Sites[row].Pricing
	}
	return &n.Links[row].Pricing
}

// catalogs maps each catalog's name to the rows of its items.
func (n *Network) catalogs() map[string][]int {
	rows := map[string][]int{}
	for row := range n.Catalog {
		rows[n.Catalog[row].Catalog] = append(rows[n.Catalog[row].Catalog], row)
	}
	return rows
}

// catalogName returns the catalog that a link or site buys from, if it buys at all.
func (p *Pricing) catalogName(table Table) (name string, buys bool) {
	return p.Catalog, !strings.EqualFold(p.Catalog, NoCatalog) && (p.Catalog != "" || table == LinksTable)
}

func (i *Item) resolved() purchases.Item {
	return purchases.Item{
		Capacity: i.Capacity.Value,
		Price:    purchases.Price{OneOff: i.Price.Value, Monthly: i.MonthlyPrice.Value},
		PerKm:    purchases.Price{OneOff: i.PricePerKm.Value, Monthly: i.MonthlyPricePerKm.Value},
		Reach:    i.Reach.Or(math.Inf(1)),
	}
}
