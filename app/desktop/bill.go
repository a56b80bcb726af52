package desktop

import (
	"cmp"

	"trunkline/app/desktop/internal/grid"
	"trunkline/app/internal/document"
	"trunkline/app/internal/drawing"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// billLine is a line of the bill of materials: an item, another cost or the total.
type billLine struct {
	item                    int // its row in the catalog, or -1
	name, partNumber        string
	pieces, km              model.Optional
	oneOff, monthly, amount float64
}

// billLines returns the items and then the other costs, which add up to the bill's total.
func billLines(n *model.Network, bill *model.Bill) []billLine {
	var lines []billLine
	fixed := billLine{item: -1, name: "Fixed costs", oneOff: bill.OneOff - bill.PerUnit, monthly: bill.Monthly, amount: bill.Fixed}
	for i, name := range wording.ItemNames(n, bill) {
		line := &bill.Lines[i]
		lines = append(lines, billLine{
			item: line.Item, name: name, partNumber: n.Catalog[line.Item].PartNumber,
			pieces: model.Some(float64(line.Pieces)), km: model.Optional{Value: line.Km, Filled: line.Km > 0},
			oneOff: line.OneOff, monthly: line.Monthly, amount: line.Amount,
		})
		fixed.oneOff, fixed.monthly = fixed.oneOff-line.OneOff, fixed.monthly-line.Monthly
	}
	if bill.Fixed > 0 {
		lines = append(lines, fixed)
	}
	if bill.PerUnit > 0 {
		lines = append(lines, billLine{item: -1, name: "Costs per unit of load", oneOff: bill.PerUnit, amount: bill.PerUnit})
	}
	return lines
}

// buyers returns the links and sites that buy an item.
func buyers(bill *model.Bill, item int) document.Selection {
	rows := map[model.Table][]int{}
	for _, detail := range bill.Details {
		if detail.Item == item {
			rows[detail.Table] = append(rows[detail.Table], detail.Row)
		}
	}
	return document.Only(model.LinksTable, rows[model.LinksTable]...).With(model.SitesTable, rows[model.SitesTable])
}

// billPage is the bill of materials in full. A line selects where its item goes.
type billPage struct {
	*planner
	page
}

func newBillPage(p *planner, g *grid.Grid) *billPage { return &billPage{p, newPage(g)} }

func (b *billPage) update() {
	outcome := b.needOutcome(&b.page, "what to order")
	if outcome == nil {
		return
	}
	n, bill := b.network(), outcome.Bill
	lines := append(billLines(n, bill), billLine{item: -1, name: titled("Total", wording.OpenAssumptions(n)), oneOff: bill.OneOff, monthly: bill.Monthly, amount: bill.Total})
	money := func(title string, amount func(*billLine) float64) shown {
		return figureColumn(titled(title, n.Settings.Currency), wording.Money, func(row int) model.Optional { return model.Some(amount(&lines[row])) })
	}
	columns := []shown{
		textColumn("Item", func(row int) string { return lines[row].name }),
		textColumn("Part number", func(row int) string { return lines[row].partNumber }),
		figureColumn("Pieces", wording.Number, func(row int) model.Optional { return lines[row].pieces }),
		figureColumn(lengthColumn, drawing.Figure, func(row int) model.Optional { return lines[row].km }).explained("The lengths of all the pieces, added up."),
	}
	overTerm := ""
	if bill.Monthly > 0 {
		overTerm = "Over " + b.term()
		columns = append(columns, money("One-off", func(l *billLine) float64 { return l.oneOff }), money("Monthly", func(l *billLine) float64 { return l.monthly }))
	}
	content := contentOf(len(lines), append(columns, money(cmp.Or(overTerm, "Amount"), func(l *billLine) float64 { return l.amount }))...)
	content.Totals = 1
	b.grid.OnTap = func(row int) { b.doc.Select(buyers(bill, lines[row].item)) }
	b.showGrid(content)
}

func (p *planner) term() string {
	return wording.Number(p.network().Settings.WithDefaults().Term.Value) + " months"
}
