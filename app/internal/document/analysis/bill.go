package analysis

import (
	"slices"

	"trunkline/app/internal/document/selection"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

const (
	monthsInYear = 12
	fixedCosts   = "Fixed costs"
	perUnitCosts = "Costs per unit of load"
)

// BillLine is a line of the bill of materials: an item, another cost or the total.
type BillLine struct {
	Item             int // its row in the catalog, or -1
	Name, PartNumber string
	Pieces, Km       model.Optional
	OneOff, Monthly  float64
	// Amount is over the term, or over several years a present value. Paid is that with no discount.
	Amount, Paid float64
}

// BillLines returns the items and then the other costs of all years, which add up to the bill's total.
func (o *Outcome) BillLines() []BillLine {
	bill := o.Bill
	lines := o.itemLines(bill.Lines)
	if bill.Fixed > 0 {
		lines = append(lines, fixedLine(bill.LinkCharges, bill.SiteCharges, bill.Fixed))
	}
	if bill.PerUnit > 0 {
		lines = append(lines, BillLine{Item: -1, Name: perUnitCosts, OneOff: bill.PerUnit, Amount: bill.PerUnit})
	}
	if bill.Years == nil {
		return lines
	}
	for i := range lines {
		lines[i].OneOff = 0
	}
	for year := range bill.Years {
		for _, ordered := range o.orderedIn(&bill.Years[year]) {
			// A sum that the discount has taken to 0 has no line.
			if at := slices.IndexFunc(lines, func(l BillLine) bool { return l.Item == ordered.Item && l.Name == ordered.Name }); at >= 0 {
				lines[at].OneOff += ordered.OneOff
				lines[at].Paid += ordered.OneOff + ordered.Monthly*float64(monthsInYear*(len(bill.Years)-year))
			}
		}
	}
	return lines
}

// YearLines returns what is paid in this one of several years, which adds up to its cash flow.
func (o *Outcome) YearLines() []BillLine {
	year := &o.Bill.Years[o.Year-1]
	lines := o.orderedIn(year)
	if o.Year > 1 && o.Bill.Years[o.Year-2].Paid.Monthly > 0 {
		lines = append(lines, BillLine{Item: -1, Name: "Monthly costs from earlier years", Monthly: o.Bill.Years[o.Year-2].Paid.Monthly / monthsInYear})
	}
	for i := range lines {
		lines[i].Paid = lines[i].OneOff + monthsInYear*lines[i].Monthly
		lines[i].Amount = year.Discount * lines[i].Paid
	}
	return lines
}

// YearTotal returns the sum of [Outcome.YearLines].
func (o *Outcome) YearTotal() BillLine {
	year := &o.Bill.Years[o.Year-1]
	return BillLine{
		Item: -1, OneOff: year.Paid.OneOff + year.Paid.PerUnit, Monthly: year.Paid.Monthly / monthsInYear,
		Amount: year.PresentValue.Total(), Paid: year.Paid.Total(),
	}
}

// orderedIn returns what is bought or begun in a year. Only OneOff and Monthly are of use.
func (o *Outcome) orderedIn(year *model.BillYear) []BillLine {
	lines := o.itemLines(year.Lines)
	if fixed := fixedLine(year.LinkCharges, year.SiteCharges, 0); fixed.OneOff+fixed.Monthly > 0 {
		lines = append(lines, fixed)
	}
	if year.Paid.PerUnit > 0 {
		lines = append(lines, BillLine{Item: -1, Name: perUnitCosts, OneOff: year.Paid.PerUnit})
	}
	return lines
}

func fixedLine(links, sites model.Charges, amount float64) BillLine {
	return BillLine{Item: -1, Name: fixedCosts, OneOff: links.OneOff + sites.OneOff, Monthly: links.Monthly + sites.Monthly, Amount: amount}
}

func (o *Outcome) itemLines(bought []model.BillLine) (lines []BillLine) {
	n, names := o.instance.Network, map[int]string{}
	for i, name := range wording.ItemNames(n, o.Bill) {
		names[o.Bill.Lines[i].Item] = name
	}
	for _, line := range bought {
		lines = append(lines, BillLine{
			Item: line.Item, Name: names[line.Item], PartNumber: n.Catalog[line.Item].PartNumber,
			Pieces: model.Some(float64(line.Pieces)), Km: model.Optional{Value: line.Km, Filled: line.Km > 0},
			OneOff: line.OneOff, Monthly: line.Monthly, Amount: line.Amount,
		})
	}
	return lines
}

// Buyers returns the links and sites that buy an item in one year, or with 0 in any.
func (o *Outcome) Buyers(item, year int) selection.Set {
	rows := map[model.Table][]int{}
	for _, detail := range o.Bill.Details {
		if detail.Item == item && (year == 0 || detail.Year == year) {
			rows[detail.Table] = append(rows[detail.Table], detail.Row)
		}
	}
	return selection.Only(model.LinksTable, rows[model.LinksTable]...).With(model.SitesTable, rows[model.SitesTable])
}
