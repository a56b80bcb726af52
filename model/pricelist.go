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
	parts    partNames
	market   *purchases.Market // nil if no cell names a part
}

func (n *Network) priceList() *priceList {
	settings := n.Settings.WithDefaults()
	items := make([]purchases.Item, len(n.Catalog))
	l := &priceList{
		network: n, catalogs: n.catalogs(),
		prices: purchases.PriceList{
			Items: items, Months: settings.Term.Value,
			Horizon:     purchases.NewHorizon(settings.YearCount(), settings.DiscountRate.Value, settings.PriceErosion.Value),
			Utilization: settings.MaxUtilization.Value, FailureUtilization: settings.FailureUtilization.Value,
		},
	}
	for row := range n.Catalog {
		items[row] = l.resolve(&n.Catalog[row])
	}
	if n.namesParts() {
		l.openMarket()
	}
	return l
}

// openMarket leaves a link with an unknown end nothing to buy, since the network may have errors.
func (l *priceList) openMarket() {
	n := l.network
	sites, ends := n.rowsByName(SitesTable), make([][2]int, len(n.Links))
	var terms []*purchases.Terms
	for row, length := range n.Lengths() {
		from, knownFrom := sites[n.Links[row].From]
		to, knownTo := sites[n.Links[row].To]
		ends[row], terms = [2]int{from, to}, append(terms, l.terms(LinksTable, row, length.Km))
		if !knownFrom || !knownTo || from == to {
			terms[row].Catalog = nil
		}
	}
	for row := range n.Sites {
		terms = append(terms, l.terms(SitesTable, row, 0))
	}
	if len(n.Sites) > 0 {
		l.market = l.prices.Market(l.parts.names, ends, terms)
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
		MaxLoad: pricing.MaxLoad.Or(math.Inf(1)), Excluded: pricing.Excluded, Spare: l.parts.amounts(pricing.SpareParts),
	}
	if name, buys := pricing.catalogName(table); buys {
		terms.Catalog = l.catalogs[name]
	}
	return terms
}

func (l *priceList) curve(table Table, row int, km float64) purchases.Curve {
	if l.market != nil {
		return l.market.Curve(Place{table, row}.element())
	}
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

func (l *priceList) resolve(i *Item) purchases.Item {
	return purchases.Item{
		Capacity: i.Capacity.Value,
		Price:    purchases.Price{OneOff: i.Price.Value, Monthly: i.MonthlyPrice.Value},
		PerKm:    purchases.Price{OneOff: i.PricePerKm.Value, Monthly: i.MonthlyPricePerKm.Value},
		Reach:    i.Reach.Or(math.Inf(1)),
		Provides: l.parts.amounts(i.Provides), Needs: l.parts.amounts(i.Needs), NeedsAtEnds: l.parts.amounts(i.NeedsAtEnds),
	}
}
