// Package spending is the page with a plan's payments by year, as a chart and in figures.
package spending

import (
	"slices"

	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/dock"
	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/grid"
	"trunkline/app/desktop/internal/gridpage"
	"trunkline/app/desktop/internal/plot"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/drawing"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

const chartWidth = 380

// Callbacks are what the page asks of the window.
type Callbacks struct{ Solve func() }

// Panel is the cash flow. A click on a year shows that year.
type Panel struct {
	doc  document.Current
	call Callbacks

	page  *gridpage.Page
	chart *plot.Spending
	frame fyne.CanvasObject // around the chart
}

// New returns the page, still empty.
func New(doc document.Current, call Callbacks) *Panel {
	p := &Panel{doc: doc, call: call, page: gridpage.New(), chart: plot.NewSpending()}
	p.frame = ui.Sized(chartWidth, 0, ui.Inset(6, 4, p.chart))
	p.chart.OnYear = func(year int) { doc().ShowYear(year) }
	p.page.Grid.OnSelect = func(rows []int) {
		if len(rows) == 1 && rows[0] < doc().Network().Settings.YearCount() {
			doc().ShowYear(rows[0] + 1)
		}
	}
	return p
}

// Page describes the panel to the dock.
func (p *Panel) Page() dock.Page {
	return dock.Page{
		Content: ui.Beside(p.page.Content, ui.Column(0, ui.Grow(p.frame))), Grid: p.page.Grid, Update: p.update,
		Wanted: func() bool { return p.doc().Network().Settings.YearCount() > 1 },
	}
}

func (p *Panel) update() {
	outcome := p.page.NeedOutcome(p.doc(), p.call.Solve, "what is paid in each year")
	if outcome == nil || outcome.Years() == 1 {
		p.chart.Plot(nil, 0, "")
		return
	}
	p.chart.Plot(outcome.Bill.Years, outcome.Year, p.doc().Network().Settings.Currency)
	content := gridpage.Content(outcome.Years()+1, columns(p.doc().Network(), outcome)...)
	content.Totals = 1
	p.page.ShowGrid(content)
	p.page.Grid.SetSelected([]int{outcome.Year - 1})
}

// columns have a row for each year, and one for the total.
func columns(n *model.Network, outcome *analysis.Outcome) []gridpage.Column {
	years := outcome.Bill.Years
	money := func(title string, amount func(*model.BillYear) float64) gridpage.Column {
		amounts := make([]float64, len(years)+1)
		for i := range years {
			amounts[i] = amount(&years[i])
			amounts[len(years)] += amounts[i]
		}
		return gridpage.Figures(title, wording.Money, func(row int) model.Optional { return model.Some(amounts[row]) })
	}
	shown := []gridpage.Column{
		gridpage.Cells("Year", func(row int) grid.Cell {
			if row == len(years) {
				return grid.Text("Total")
			}
			return grid.Figure(float64(row+1), wording.Number)
		}).Numeric(),
		gridpage.Figures(format.WithNote("Traffic", format.CapacityUnit(n)), drawing.Figure, func(row int) model.Optional {
			if row == len(years) {
				return model.Optional{}
			}
			return model.Some(outcome.Traffic(row + 1))
		}),
	}
	if slices.ContainsFunc(years, func(y model.BillYear) bool { return y.Paid.Monthly > 0 }) {
		shown = append(shown,
			money("Paid once", func(y *model.BillYear) float64 { return y.Paid.OneOff + y.Paid.PerUnit }).Explained("Items, fixed costs and costs per unit."),
			money("Paid monthly", func(y *model.BillYear) float64 { return y.Paid.Monthly }).Explained("Twelve months of all that has been bought or begun so far."))
	}
	return append(shown,
		money(format.WithNote(wording.MoneyPaid, n.Settings.Currency), func(y *model.BillYear) float64 { return y.Paid.Total() }).Explained("At that year's prices, with no discount."),
		money(format.WithNote(wording.PresentValue, n.Settings.Currency), func(y *model.BillYear) float64 { return y.PresentValue.Total() }).
			Explained("What that is worth in year 1, "+wording.Discounting(n.Settings)+"."))
}
