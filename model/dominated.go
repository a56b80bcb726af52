package model

import "trunkline/model/internal/purchases"

// NeverWorthBuying returns the rows of the catalog items that other items beat
// wherever they are offered: some mix of the others gives as much capacity for
// less. Items that are offered nowhere are not listed, nor need those be that only
// a mix which is hard to find would beat. Nor are those of a catalog with parts, which may make up for a price.
func (n *Network) NeverWorthBuying() []int {
	prices := n.priceList()
	var catalogs []*purchases.Catalog
	for row, length := range n.Lengths() {
		catalogs = append(catalogs, prices.curve(LinksTable, row, length.Km).Catalog)
	}
	for row := range n.Sites {
		catalogs = append(catalogs, prices.curve(SitesTable, row, 0).Catalog)
	}
	offered, useful := make([]bool, len(n.Catalog)), make([]bool, len(n.Catalog))
	for _, catalog := range catalogs {
		for _, offer := range catalog.Offers() {
			offered[offer.Item] = true
			useful[offer.Item] = useful[offer.Item] || !catalog.Beats(offer)
		}
	}
	var rows []int
	for row := range n.Catalog {
		if offered[row] && !useful[row] {
			rows = append(rows, row)
		}
	}
	return rows
}
