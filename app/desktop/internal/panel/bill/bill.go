// Package bill is the page with the bill of materials in full. A line selects where its item goes.
package bill

import (
	"trunkline/app/desktop/internal/dock"
	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/gridpage"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/document/selection"
	"trunkline/app/internal/wording"
)

// Callbacks are what the page asks of the window.
type Callbacks struct {
	Solve func()
	Say   func(string)
}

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
		t := newTable(n, outcome.BillGroups(false), whole)
		p.show(outcome, t, 0, t.forTerm())
	case p.allYears:
		t := newTable(n, outcome.BillGroups(false), whole)
		p.remark.SetText("Money paid has no discount. The present value is " + wording.Discounting(n.Settings) + ".")
		p.show(outcome, t, 0, t.forAllYears(outcome))
	default:
		t := newTable(n, outcome.BillGroups(true), outcome.YearTotal())
		p.remark.SetText("What to order and pay" + format.InYear(outcome) + ", at that year's prices.")
		p.show(outcome, t, outcome.Year, t.forYear(outcome))
	}
}

func (p *Panel) show(outcome *analysis.Outcome, t table, year int, columns []gridpage.Column) {
	content := gridpage.Content(len(t.lines), gridpage.Filled(len(t.lines), columns...)...)
	content.Totals, content.Headings = 1, t.headings
	p.page.Grid.OnTap = func(row int) {
		line := t.lines[row]
		buyers := selection.Set{}
		if line.Item >= 0 {
			buyers = selection.Only(line.table, outcome.Buyers(line.Item, year).Rows(line.table)...)
			p.call.Say("Selected the " + format.Selection(buyers) + " with " + line.Name + ". Selection lists all that is bought there.")
		}
		p.doc().Select(buyers)
	}
	p.page.ShowGrid(content)
}
