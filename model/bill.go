package model

import (
	"errors"
	"fmt"
	"math"

	"trunkline/model/internal/loads"
	"trunkline/model/internal/purchases"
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

	// LinkCharges and SiteCharges are Fixed and PerUnit, by where they arise.
	LinkCharges, SiteCharges Charges
}

// Charges are the costs that are not for items.
type Charges struct {
	OneOff, Monthly float64 // the fixed costs
	PerUnit         float64
}

// BillLine is all the pieces of one catalog item.
type BillLine struct {
	Item                    int // its row in the catalog
	Pieces                  int
	Km                      float64 // the lengths of all the pieces, added up
	OneOff, Monthly, Amount float64
	AddedByFactors          float64 // the part of Amount that price factors add; negative for a discount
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

// Bill itemizes the purchases that a plan holds, at the catalog's prices. It returns
// [ErrOutOfDate] unless the plan was priced on this network.
func (in *Instance) Bill(plan *Plan) (*Bill, error) {
	if plan.Fingerprint != in.fingerprint {
		return nil, ErrOutOfDate
	}
	orders, err := in.recordedOrders(plan)
	if err != nil {
		return nil, err
	}
	list := in.Network.priceList()
	bill, lines := &Bill{Total: plan.TotalCost}, make([]BillLine, len(in.Network.Catalog))
	for i := range orders {
		element := orders[i].Element
		place := BillDetail{Table: tableOf[element.Kind], Row: element.Row, Length: in.lengthOf(element)}
		terms := list.terms(place.Table, place.Row, place.Length.Km)
		place.PriceFactor = terms.Factor
		invoice := list.prices.Itemize(terms, &orders[i])
		bill.addCharges(element.Kind, &invoice)
		for _, bought := range invoice.Lines {
			bill.addItem(&lines[bought.Item], place, bought)
		}
	}
	sum := bill.Cables + bill.Equipment + bill.Fixed + bill.PerUnit
	if math.Abs(sum-bill.Total) > Slack*sum {
		return nil, fmt.Errorf("the plan says that it costs %g, but its parts cost %g; solve again", bill.Total, sum)
	}
	for _, line := range lines {
		if line.Pieces > 0 {
			bill.Lines = append(bill.Lines, line)
		}
	}
	return bill, nil
}

func (b *Bill) addCharges(kind loads.Kind, invoice *purchases.Invoice) {
	charges := &b.LinkCharges
	if kind == loads.Site {
		charges = &b.SiteCharges
	}
	charges.OneOff += invoice.Fixed.OneOff
	charges.Monthly += invoice.Fixed.Monthly
	charges.PerUnit += invoice.PerUnit
	b.Fixed += invoice.Fixed.Total
	b.PerUnit += invoice.PerUnit
	b.OneOff += invoice.Fixed.OneOff + invoice.PerUnit
	b.Monthly += invoice.Fixed.Monthly
}

// addItem completes the detail of a link or site with some pieces, and adds them to their line and the sums.
func (b *Bill) addItem(line *BillLine, detail BillDetail, bought purchases.InvoiceLine) {
	detail.Item, detail.Pieces = bought.Item, bought.Count
	detail.OneOff, detail.Monthly, detail.Amount = bought.Amount.OneOff, bought.Amount.Monthly, bought.Amount.Total
	b.Details = append(b.Details, detail)

	line.Item = detail.Item
	line.Pieces += detail.Pieces
	line.Km += float64(detail.Pieces) * detail.Length.Km
	line.OneOff += detail.OneOff
	line.Monthly += detail.Monthly
	line.Amount += detail.Amount
	line.AddedByFactors += bought.ByFactor

	b.OneOff += detail.OneOff
	b.Monthly += detail.Monthly
	if detail.Table == LinksTable {
		b.Cables += detail.Amount
	} else {
		b.Equipment += detail.Amount
	}
}
