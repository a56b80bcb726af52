package analysis

import (
	"slices"

	"trunkline/app/internal/document/selection"
	"trunkline/model"
)

// BillGroup is the lines of a bill that are of one kind.
type BillGroup struct {
	// Table is where its items go, or "" for the costs that are not for items.
	Table model.Table
	Lines []BillLine
}

// Subtotal returns the sum of the lines' money.
func (g BillGroup) Subtotal() BillLine {
	sum := BillLine{Item: -1}
	for _, line := range g.Lines {
		sum.OneOff += line.OneOff
		sum.Monthly += line.Monthly
		sum.Amount += line.Amount
		sum.Paid += line.Paid
	}
	return sum
}

// BillGroups returns the items on links, those at sites and the other costs, without an empty group.
// They make up [Outcome.BillLines], or for this one of several years [Outcome.YearLines].
func (o *Outcome) BillGroups(thisYear bool) []BillGroup {
	others := o.BillLines()
	if thisYear {
		others = o.YearLines()
	}
	var groups []BillGroup
	for _, table := range []model.Table{model.LinksTable, model.SitesTable} {
		groups = append(groups, BillGroup{table, o.linesWhere(thisYear, func(d *model.BillDetail) bool { return d.Table == table })})
	}
	groups = append(groups, BillGroup{Lines: slices.DeleteFunc(others, func(l BillLine) bool { return l.Item >= 0 })})
	return slices.DeleteFunc(groups, func(g BillGroup) bool { return len(g.Lines) == 0 })
}

// BoughtFor returns the items that some links and sites buy, in all years.
func (o *Outcome) BoughtFor(places selection.Set) []BillLine {
	return o.linesWhere(false, func(d *model.BillDetail) bool { return places.Has(d.Table, d.Row) })
}

// linesWhere adds some purchases up by item, in the order of the bill.
func (o *Outcome) linesWhere(thisYear bool, counts func(*model.BillDetail) bool) []BillLine {
	lines, byItem := o.itemLines(o.Bill.Lines), map[int]*BillLine{}
	for i, line := range lines {
		lines[i] = BillLine{Item: line.Item, Name: line.Name, PartNumber: line.PartNumber}
		byItem[line.Item] = &lines[i]
	}
	for i := range o.Bill.Details {
		bought := &o.Bill.Details[i]
		if !counts(bought) || thisYear && bought.Year != o.Year {
			continue
		}
		paid, amount := bought.Amount, bought.Amount
		if thisYear {
			paid = bought.OneOff + monthsInYear*bought.Monthly
			amount = o.Bill.Years[o.Year-1].Discount * paid
		} else if bought.Year > 0 {
			paid = bought.OneOff + bought.Monthly*float64(monthsInYear*(o.Years()-bought.Year+1))
		}
		line := byItem[bought.Item]
		line.Pieces = model.Some(line.Pieces.Value + float64(bought.Pieces))
		if bought.Length.Km > 0 {
			line.Km = model.Some(line.Km.Value + float64(bought.Pieces)*bought.Length.Km)
		}
		line.OneOff += bought.OneOff
		line.Monthly += bought.Monthly
		line.Amount += amount
		line.Paid += paid
	}
	return slices.DeleteFunc(lines, func(l BillLine) bool { return !l.Pieces.Filled })
}
