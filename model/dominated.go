package model

import (
	"slices"
)

// NeverWorthBuying returns the rows of the catalog items that other items beat
// wherever they are offered: some mix of the others gives as much capacity for
// less. Items that are offered nowhere are not listed.
func (n *Network) NeverWorthBuying() []int {
	maker := n.newCurveMaker()
	offered, useful := map[int]bool{}, map[int]bool{}
	judge := func(table Table, pricing *Pricing, km float64) {
		name, buys := pricing.catalogName(table)
		if !buys || !slices.ContainsFunc(maker.catalogs[name], func(row int) bool { return !useful[row] }) {
			return
		}
		curve := maker.curve(table, pricing, km)
		for _, offer := range curve.Offers {
			offered[offer.Item] = true
			least, _ := curve.cover.Cheapest(offer.Capacity * (1 - Slack))
			useful[offer.Item] = useful[offer.Item] || least >= offer.Price*(1-Slack)
		}
	}
	for i, length := range n.Lengths() {
		judge(LinksTable, &n.Links[i].Pricing, length.Km)
	}
	for i := range n.Sites {
		judge(SitesTable, &n.Sites[i].Pricing, 0)
	}
	var rows []int
	for row := range n.Catalog {
		if offered[row] && !useful[row] {
			rows = append(rows, row)
		}
	}
	return rows
}
