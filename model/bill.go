package model

import (
	"errors"
	"fmt"
	"math"
)

// ErrOutOfDate is returned for a plan that was priced on another state of the network.
var ErrOutOfDate = errors.New("the network has changed since this plan was made; solve again")

// Bill is a plan's costs, arranged for ordering. Amounts are over the whole term.
type Bill struct {
	Lines   []BillLine   // one for each item bought, in catalog order
	Details []BillDetail // one for each item and link or site, links first

	// Cables, Equipment, Fixed and PerUnit add up to Total. Cables are the items
	// on links, and Equipment those at sites. Fixed includes monthly costs.
	Cables, Equipment, Fixed, PerUnit float64
	// OneOff + term × Monthly is Total as well.
	OneOff, Monthly float64
	Total           float64
}

// BillLine is all the pieces of one catalog item.
type BillLine struct {
	Item                    int // its row in the catalog
	Pieces                  int
	Km                      float64 // the lengths of all the pieces, added up
	OneOff, Monthly, Amount float64
}

// BillDetail is the pieces of one item on one link or site.
type BillDetail struct {
	Table                   Table // LinksTable or SitesTable
	Row                     int
	Item                    int
	Pieces                  int
	Length                  Length
	PriceFactor             float64
	OneOff, Monthly, Amount float64
}

// Bill itemizes what a plan buys, at the catalog's prices. It returns [ErrOutOfDate] unless
// the plan was priced on this network.
func (in *Instance) Bill(plan *Plan) (*Bill, error) {
	if plan.Fingerprint != in.fingerprint {
		return nil, ErrOutOfDate
	}
	bill := &Bill{Total: plan.TotalCost}
	var err error
	if bill.Cables, err = in.itemize(bill, LinksTable, plan.Links); err != nil {
		return nil, err
	}
	if bill.Equipment, err = in.itemize(bill, SitesTable, plan.Sites); err != nil {
		return nil, err
	}
	if sum := bill.Cables + bill.Equipment + bill.Fixed + bill.PerUnit; math.Abs(sum-bill.Total) > Slack*sum {
		return nil, fmt.Errorf("the plan says that it costs %g, but its parts cost %g; solve again", bill.Total, sum)
	}
	lines := make([]BillLine, len(in.Network.Catalog))
	for _, detail := range bill.Details {
		line := &lines[detail.Item]
		line.Item = detail.Item
		line.Pieces += detail.Pieces
		line.Km += float64(detail.Pieces) * detail.Length.Km
		line.OneOff += detail.OneOff
		line.Monthly += detail.Monthly
		line.Amount += detail.Amount
	}
	for _, line := range lines {
		if line.Pieces > 0 {
			bill.Lines = append(bill.Lines, line)
		}
	}
	return bill, nil
}

// itemize adds the links' or the sites' costs to bill, and returns what their items cost.
func (in *Instance) itemize(bill *Bill, table Table, usages []Usage) (items float64, err error) {
	rows := in.Network.rowsByName(table)
	for _, usage := range usages {
		row, ok := rows[usage.Name]
		if !ok {
			continue // the parts then fall short of the total
		}
		var curve *Curve
		var pricing *Pricing
		var length Length
		if table == LinksTable {
			curve, pricing, length = &in.LinkCurves[row], &in.Network.Links[row].Pricing, in.Edges[row].Length
		} else {
			curve, pricing = &in.SiteCurves[row], &in.Network.Sites[row].Pricing
		}
		bill.Fixed += curve.Fixed
		bill.PerUnit += curve.PerUnit * usage.Load
		bill.OneOff += pricing.FixedCost.Value + curve.PerUnit*usage.Load
		bill.Monthly += pricing.MonthlyCost.Value
		bought := 0.0
		for _, purchase := range usage.Items {
			offer, offered := in.offerOf(curve, purchase)
			if !offered || purchase.Count < 1 {
				return 0, fmt.Errorf("the plan buys %d of %q for %s %q, which is not on offer; solve again", purchase.Count, purchase.Item, rowNouns[table], usage.Name)
			}
			pieces, factor := purchase.Count, pricing.PriceFactor.Or(1)
			once, monthly := in.Network.Catalog[offer.Item].prices(length.Km)
			count := float64(pieces)
			detail := BillDetail{
				Table: table, Row: row, Item: offer.Item, Pieces: pieces, Length: length, PriceFactor: factor,
				OneOff: count * factor * once, Monthly: count * factor * monthly, Amount: count * offer.Price,
			}
			bill.Details = append(bill.Details, detail)
			bill.OneOff += detail.OneOff
			bill.Monthly += detail.Monthly
			items += detail.Amount
			bought += count * offer.Capacity
		}
		if !curve.unlimited && usage.Load*(1-2*Slack) > (curve.Existing+bought)*curve.Utilization {
			return 0, fmt.Errorf("the plan buys too little for the load of %s %q; solve again", rowNouns[table], usage.Name)
		}
	}
	return items, nil
}

// offerOf finds the offer that a purchase took. Items may share a name, and a price
// by an estimated length may differ in its last bits, so the nearest price decides.
func (in *Instance) offerOf(curve *Curve, purchase Purchase) (found Offer, ok bool) {
	for _, offer := range curve.Offers {
		if offer.Capacity != purchase.Capacity || in.Network.Catalog[offer.Item].Name != purchase.Item {
			continue
		}
		if !ok || math.Abs(offer.Price-purchase.Price) < math.Abs(found.Price-purchase.Price) {
			found, ok = offer, true
		}
	}
	return found, ok
}
