package model

// NeverWorthBuying returns the rows of the catalog items that other items beat
// wherever they are offered: some mix of the others gives as much capacity for
// less. Items that are offered nowhere are not listed, nor need those be that only
// a mix which is hard to find would beat.
func (n *Network) NeverWorthBuying() []int {
	maker := n.newCurveMaker()
	var curves []Curve
	for i, length := range n.Lengths() {
		curves = append(curves, maker.curve(LinksTable, &n.Links[i].Pricing, length.Km))
	}
	for i := range n.Sites {
		curves = append(curves, maker.curve(SitesTable, &n.Sites[i].Pricing, 0))
	}
	offered, useful := make([]bool, len(n.Catalog)), make([]bool, len(n.Catalog))
	for _, curve := range curves {
		for _, offer := range curve.Offers {
			offered[offer.Item] = true
			if !useful[offer.Item] {
				least, _, _ := curve.cover.Estimate(offer.Capacity * (1 - Slack))
				useful[offer.Item] = least >= offer.Price*(1-Slack)
			}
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
