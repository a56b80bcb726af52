// Package bill is the page with the bill of materials in full. A line selects where its item goes.
package bill

import (
	"cmp"

	"trunkline/app/desktop/internal/dock"
	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/gridpage"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/drawing"
	"trunkline/app/internal/wording"
	"trunkline/model"
	"trunkline/model/heading"
)

// Callbacks are what the page asks of the window.
type Callbacks struct{ Solve func() }

// Panel is the bill of materials.
type Panel struct {
	doc  document.Current
	call Callbacks
	page *gridpage.Page
}

// New returns the page, still empty.
func New(doc document.Current, call Callbacks) *Panel {
	return &Panel{doc: doc, call: call, page: gridpage.New()}
}

// Page describes the panel to the dock.
func (p *Panel) Page() dock.Page {
	return dock.Page{Content: p.page.Content, Grid: p.page.Grid, Update: p.update}
}

func (p *Panel) update() {
	outcome := p.page.NeedOutcome(p.doc(), p.call.Solve, "what to order")
	if outcome == nil {
		return
	}
	n, bill := p.doc().Network(), outcome.Bill
	lines := append(outcome.BillLines(), analysis.BillLine{Item: -1, Name: format.WithNote("Total", wording.OpenAssumptions(n)), OneOff: bill.OneOff, Monthly: bill.Monthly, Amount: bill.Total})
	money := func(title string, amount func(*analysis.BillLine) float64) gridpage.Column {
		return gridpage.Figures(format.WithNote(title, n.Settings.Currency), wording.Money, func(row int) model.Optional { return model.Some(amount(&lines[row])) })
	}
	columns := []gridpage.Column{
		gridpage.Text("Item", func(row int) string { return lines[row].Name }),
		gridpage.Text("Part number", func(row int) string { return lines[row].PartNumber }),
		gridpage.Figures("Pieces", wording.Number, func(row int) model.Optional { return lines[row].Pieces }),
		gridpage.Figures(heading.Length, drawing.Figure, func(row int) model.Optional { return lines[row].Km }).Explained("The lengths of all the pieces, added up."),
	}
	overTerm := ""
	if bill.Monthly > 0 {
		overTerm = "Over " + format.Term(p.doc().Network())
		columns = append(columns, money("One-off", func(l *analysis.BillLine) float64 { return l.OneOff }), money("Monthly", func(l *analysis.BillLine) float64 { return l.Monthly }))
	}
	content := gridpage.Content(len(lines), append(columns, money(cmp.Or(overTerm, "Amount"), func(l *analysis.BillLine) float64 { return l.Amount }))...)
	content.Totals = 1
	p.page.Grid.OnTap = func(row int) { p.doc().Select(outcome.Buyers(lines[row].Item)) }
	p.page.ShowGrid(content)
}
