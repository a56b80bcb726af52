package model

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"trunkline/model/internal/loads"
	"trunkline/model/internal/purchases"
)

// ErrOutOfDate is returned for a plan that was priced on another state of the network.
var ErrOutOfDate = errors.New("the network has changed since this plan was made; solve again")

// Bill is a plan's costs, arranged for ordering. Amounts are over the whole term.
//
// Over several years, every figure named OneOff or Monthly is money paid, at the prices
// of the year of purchase. All other sums are present values, and Years has the two side by side.
type Bill struct {
	Lines   []BillLine   // one for each item bought, in catalog order
	Details []BillDetail // one for each item, link or site and year, links first

	// Cables, Equipment, Fixed and PerUnit add up to Total. Cables are the items
	// on links, and Equipment those at sites. Fixed includes monthly costs.
	Cables, Equipment, Fixed, PerUnit float64
	// For one term, OneOff + term × Monthly is Total as well. Over several years, Monthly is that of the last.
	OneOff, Monthly float64
	Total           float64

	// LinkCharges and SiteCharges are Fixed and PerUnit, by where they arise.
	LinkCharges, SiteCharges Charges

	// Years is nil for one term. Otherwise its present values add up to Total.
	Years []BillYear
}

// BillYear is what a plan orders and pays in one year.
type BillYear struct {
	Year  int        // from 1
	Lines []BillLine // the items bought in this year, in catalog order
	// LinkCharges and SiteCharges are money paid: the fixed costs that fall due or begin in this year, and its costs per unit.
	LinkCharges, SiteCharges Charges
	PriceShare               float64 // what price erosion leaves of the catalog's prices
	Discount                 float64 // the present value of 1 paid in this year
	Paid, PresentValue       CashFlow
}

// CashFlow is the payments of one year.
type CashFlow struct {
	OneOff  float64 // items and fixed costs
	Monthly float64 // twelve months of all that has been bought or begun so far
	PerUnit float64
}

// Total returns the sum of the payments.
func (c CashFlow) Total() float64 { return c.OneOff + c.Monthly + c.PerUnit }

// Paid returns all the money paid, with no discount. For one term that is Total.
func (b *Bill) Paid() float64 {
	if b.Years == nil {
		return b.Total
	}
	paid := 0.0
	for i := range b.Years {
		paid += b.Years[i].Paid.Total()
	}
	return paid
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
	Year                    int // from 1, or 0 for one term
	Pieces                  int
	Length                  Length
	PriceFactor             float64
	OneOff, Monthly, Amount float64
}

// Bill itemizes the purchases that a plan holds, at the catalog's prices. It returns
// [ErrOutOfDate] unless the plan was priced on this network.
func (in *Instance) Bill(plan *Plan) (*Bill, error) {
	orders, err := in.recordedOrders(plan)
	if err != nil {
		return nil, err
	}
	bill := &Bill{Total: plan.TotalCost, Years: make([]BillYear, in.Years())}
	for year := range bill.Years {
		horizon := in.prices.prices.Horizon
		bill.Years[year] = BillYear{Year: year + 1, PriceShare: horizon.PriceShare(year), Discount: horizon.Discount(year)}
	}
	for i := range orders {
		element := orders[i].Element
		place := BillDetail{Table: tableOf[element.Kind], Row: element.Row, Length: in.lengthOf(element)}
		terms := in.prices.terms(place.Table, place.Row, place.Length.Km)
		place.PriceFactor = terms.Factor
		invoice := in.prices.prices.Itemize(terms, &orders[i])
		bill.addCharges(element.Kind, &invoice)
		for _, bought := range invoice.Lines {
			bill.addItem(place, bought)
		}
	}
	sum := bill.Cables + bill.Equipment + bill.Fixed + bill.PerUnit
	if !(math.Abs(sum-bill.Total) <= Slack*sum) {
		return nil, fmt.Errorf("the plan says that it costs %g, but its parts cost %g; solve again", bill.Total, sum)
	}
	bill.addUpYears()
	if len(bill.Years) == 1 {
		bill.Years = nil
	}
	return bill, nil
}

func (b *Bill) addCharges(kind loads.Kind, invoice *purchases.Invoice) {
	all := [...]*Charges{loads.Link: &b.LinkCharges, loads.Site: &b.SiteCharges}[kind]
	for i, perUnit := range invoice.PerUnit {
		year := &b.Years[i]
		then := [...]*Charges{loads.Link: &year.LinkCharges, loads.Site: &year.SiteCharges}[kind]
		then.PerUnit += perUnit
		all.PerUnit += year.Discount * perUnit
		b.PerUnit += year.Discount * perUnit
		b.OneOff += perUnit
		if i == invoice.FixedYear {
			then.OneOff += invoice.Fixed.OneOff
			then.Monthly += invoice.Fixed.Monthly
		}
	}
	all.OneOff += invoice.Fixed.OneOff
	all.Monthly += invoice.Fixed.Monthly
	b.Fixed += invoice.Fixed.Total
	b.OneOff += invoice.Fixed.OneOff
	b.Monthly += invoice.Fixed.Monthly
}

// addItem completes the detail of a link or site with some pieces, and adds them to their lines and the sums.
func (b *Bill) addItem(detail BillDetail, bought purchases.InvoiceLine) {
	detail.Item, detail.Pieces = bought.Item, bought.Count
	detail.OneOff, detail.Monthly, detail.Amount = bought.Amount.OneOff, bought.Amount.Monthly, bought.Amount.Total
	if len(b.Years) > 1 {
		detail.Year = bought.Year + 1
	}
	b.Details = append(b.Details, detail)
	b.Lines = addToLine(b.Lines, &detail, bought.ByFactor)
	b.Years[bought.Year].Lines = addToLine(b.Years[bought.Year].Lines, &detail, bought.ByFactor)

	b.OneOff += detail.OneOff
	b.Monthly += detail.Monthly
	if detail.Table == LinksTable {
		b.Cables += detail.Amount
	} else {
		b.Equipment += detail.Amount
	}
}

// addToLine adds a detail to its item's line, which it inserts if there is none.
func addToLine(lines []BillLine, detail *BillDetail, byFactor float64) []BillLine {
	at, found := slices.BinarySearchFunc(lines, detail.Item, func(line BillLine, item int) int { return cmp.Compare(line.Item, item) })
	if !found {
		lines = slices.Insert(lines, at, BillLine{Item: detail.Item})
	}
	line := &lines[at]
	line.Pieces += detail.Pieces
	line.Km += float64(detail.Pieces) * detail.Length.Km
	line.OneOff += detail.OneOff
	line.Monthly += detail.Monthly
	line.Amount += detail.Amount
	line.AddedByFactors += byFactor
	return lines
}

// addUpYears works out each year's cash flow from its lines and charges.
func (b *Bill) addUpYears() {
	monthly := 0.0
	for i := range b.Years {
		year := &b.Years[i]
		oneOff := year.LinkCharges.OneOff + year.SiteCharges.OneOff
		monthly += year.LinkCharges.Monthly + year.SiteCharges.Monthly
		for _, line := range year.Lines {
			oneOff, monthly = oneOff+line.OneOff, monthly+line.Monthly
		}
		paid := CashFlow{OneOff: oneOff, Monthly: purchases.MonthsInYear * monthly, PerUnit: year.LinkCharges.PerUnit + year.SiteCharges.PerUnit}
		year.Paid = paid
		year.PresentValue = CashFlow{OneOff: year.Discount * paid.OneOff, Monthly: year.Discount * paid.Monthly, PerUnit: year.Discount * paid.PerUnit}
	}
}
