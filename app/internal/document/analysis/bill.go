package analysis

import (
	"trunkline/app/internal/document/selection"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// BillLine is a line of the bill of materials: an item, another cost or the total.
type BillLine struct {
	Item                    int // its row in the catalog, or -1
	Name, PartNumber        string
	Pieces, Km              model.Optional
	OneOff, Monthly, Amount float64
}

// BillLines returns the items and then the other costs, which add up to the bill's total.
func (o *Outcome) BillLines() []BillLine {
	n, bill := o.instance.Network, o.Bill
	var lines []BillLine
	for i, name := range wording.ItemNames(n, bill) {
		line := &bill.Lines[i]
		lines = append(lines, BillLine{
			Item: line.Item, Name: name, PartNumber: n.Catalog[line.Item].PartNumber,
			Pieces: model.Some(float64(line.Pieces)), Km: model.Optional{Value: line.Km, Filled: line.Km > 0},
			OneOff: line.OneOff, Monthly: line.Monthly, Amount: line.Amount,
		})
	}
	if bill.Fixed > 0 {
		links, sites := bill.LinkCharges, bill.SiteCharges
		lines = append(lines, BillLine{
			Item: -1, Name: "Fixed costs", OneOff: links.OneOff + sites.OneOff, Monthly: links.Monthly + sites.Monthly, Amount: bill.Fixed,
		})
	}
	if bill.PerUnit > 0 {
		lines = append(lines, BillLine{Item: -1, Name: "Costs per unit of load", OneOff: bill.PerUnit, Amount: bill.PerUnit})
	}
	return lines
}

// Buyers returns the links and sites that buy an item.
func (o *Outcome) Buyers(item int) selection.Set {
	rows := map[model.Table][]int{}
	for _, detail := range o.Bill.Details {
		if detail.Item == item {
			rows[detail.Table] = append(rows[detail.Table], detail.Row)
		}
	}
	return selection.Only(model.LinksTable, rows[model.LinksTable]...).With(model.SitesTable, rows[model.SitesTable])
}
