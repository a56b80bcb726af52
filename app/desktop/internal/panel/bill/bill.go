// Package bill is the page with the bill of materials in full. A line selects where its item goes.
package bill

import (
	"slices"

	"trunkline/app/desktop/internal/dock"
	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/gridpage"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/drawing"
	"trunkline/app/internal/wording"
	"trunkline/model"
	"trunkline/model/heading"
)

// Callbacks are what the page asks of the window.
type Callbacks struct{ Solve func() }

// Panel is the bill of materials. Of several years it shows the chosen one, or all.
type Panel struct {
	doc  document.Current
	call Callbacks

	page     *gridpage.Page
	allYears bool
	one, all *ui.Button
	remark   *ui.Text
}

// New returns the page, still empty.
func New(doc document.Current, call Callbacks) *Panel {
	p := &Panel{doc: doc, call: call, remark: ui.Clipped("", ui.Quiet)}
	p.one = ui.NewButton(ui.Flat, "", nil, func() { p.showAllYears(false) }).WithTip("The year that is chosen over the drawing.")
	p.all = ui.NewButton(ui.Flat, "All years", nil, func() { p.showAllYears(true) })
	p.page = gridpage.New(p.one, p.all, ui.Grow(p.remark))
	return p
}

// Page describes the panel to the dock.
func (p *Panel) Page() dock.Page {
	return dock.Page{Content: p.page.Content, Grid: p.page.Grid, Update: p.update, Reset: func() { p.allYears = false }}
}

func (p *Panel) showAllYears(all bool) {
	p.allYears = all
	p.page.Grid.Reset()
	p.update()
}

func (p *Panel) update() {
	outcome := p.page.NeedOutcome(p.doc(), p.call.Solve, "what to order")
	ui.Show(p.page.Bar, outcome != nil && outcome.Years() > 1)
	if outcome == nil {
		return
	}
	p.one.SetText(wording.Year(outcome.Year))
	p.one.SetActive(!p.allYears)
	p.all.SetActive(p.allYears)
	n, bill := p.doc().Network(), outcome.Bill
	whole := analysis.BillLine{Item: -1, OneOff: bill.OneOff, Monthly: bill.Monthly, Amount: bill.Total, Paid: bill.Paid()}
	switch {
	case outcome.Years() == 1:
		t := newTable(n, outcome.BillLines(), whole)
		p.show(outcome, t, 0, t.forTerm())
	case p.allYears:
		t := newTable(n, outcome.BillLines(), whole)
		p.remark.SetText("Money paid has no discount. The present value is " + wording.Discounting(n.Settings) + ".")
		p.show(outcome, t, 0, t.forAllYears(outcome))
	default:
		t := newTable(n, outcome.YearLines(), outcome.YearTotal())
		p.remark.SetText("What to order and pay" + format.InYear(outcome) + ", at that year's prices.")
		p.show(outcome, t, outcome.Year, t.forYear())
	}
}

func (p *Panel) show(outcome *analysis.Outcome, t table, year int, columns []gridpage.Column) {
	content := gridpage.Content(len(t.lines), columns...)
	content.Totals = 1
	p.page.Grid.OnTap = func(row int) { p.doc().Select(outcome.Buyers(t.lines[row].Item, year)) }
	p.page.ShowGrid(content)
}

// table is the lines of a bill, the total last.
type table struct {
	network *model.Network
	lines   []analysis.BillLine
}

func newTable(n *model.Network, lines []analysis.BillLine, total analysis.BillLine) table {
	total.Name = format.WithNote("Total", wording.OpenAssumptions(n))
	return table{n, append(lines, total)}
}

func (t table) money(title string, amount func(*analysis.BillLine) float64) gridpage.Column {
	return gridpage.Figures(format.WithNote(title, t.network.Settings.Currency), wording.Money, func(row int) model.Optional { return model.Some(amount(&t.lines[row])) })
}

func (t table) items() []gridpage.Column {
	return []gridpage.Column{
		gridpage.Text("Item", func(row int) string { return t.lines[row].Name }),
		gridpage.Text("Part number", func(row int) string { return t.lines[row].PartNumber }),
		gridpage.Figures("Pieces", wording.Number, func(row int) model.Optional { return t.lines[row].Pieces }),
	}
}

func (t table) length() gridpage.Column {
	return gridpage.Figures(heading.Length, drawing.Figure, func(row int) model.Optional { return t.lines[row].Km }).Explained("The lengths of all the pieces, added up.")
}

// apart returns the one-off and the monthly prices, or nothing if none is monthly.
func (t table) apart() []gridpage.Column {
	if t.lines[len(t.lines)-1].Monthly == 0 {
		return nil
	}
	return []gridpage.Column{
		t.money("One-off", func(l *analysis.BillLine) float64 { return l.OneOff }), t.money("Monthly", func(l *analysis.BillLine) float64 { return l.Monthly }),
	}
}

func (t table) paidAndWorth() []gridpage.Column {
	return []gridpage.Column{
		t.money(wording.MoneyPaid, func(l *analysis.BillLine) float64 { return l.Paid }), t.money(wording.PresentValue, func(l *analysis.BillLine) float64 { return l.Amount }),
	}
}

func (t table) forTerm() []gridpage.Column {
	title := "Amount"
	if t.apart() != nil {
		title = "Over " + format.Term(t.network)
	}
	return append(slices.Concat(append(t.items(), t.length()), t.apart()), t.money(title, func(l *analysis.BillLine) float64 { return l.Amount }))
}

func (t table) forYear() []gridpage.Column {
	return slices.Concat(append(t.items(), t.length()), t.apart(), t.paidAndWorth())
}

func (t table) forAllYears(outcome *analysis.Outcome) []gridpage.Column {
	columns := t.items()
	for year := 1; year <= outcome.Years(); year++ {
		columns = append(columns, gridpage.Figures(wording.Year(year), wording.Number, func(row int) model.Optional {
			pieces := outcome.PiecesIn(t.lines[row].Item, year)
			return model.Optional{Value: float64(pieces), Filled: pieces > 0}
		}).Explained("The pieces bought in this year."))
	}
	return append(columns, t.paidAndWorth()...)
}
