package bill

import (
	"math"
	"slices"

	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/gridpage"
	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/wording"
	"trunkline/model"
	"trunkline/model/heading"
)

var groupTitles = map[model.Table]string{model.LinksTable: "On links", model.SitesTable: "At sites", "": "Other costs"}

// table is the lines of a bill, each group under its subtotal, and the total last.
type table struct {
	network  *model.Network
	lines    []line
	headings []int
}

// line is a line of the bill, with where its items go.
type line struct {
	analysis.BillLine
	table model.Table
}

func newTable(n *model.Network, groups []analysis.BillGroup, total analysis.BillLine) table {
	t := table{network: n}
	for _, group := range groups {
		if len(groups) > 1 {
			subtotal := group.Subtotal()
			subtotal.Name = groupTitles[group.Table]
			t.headings, t.lines = append(t.headings, len(t.lines)), append(t.lines, line{subtotal, group.Table})
		}
		for _, each := range group.Lines {
			t.lines = append(t.lines, line{each, group.Table})
		}
	}
	total.Name = format.WithNote("Total", wording.OpenAssumptions(n))
	t.lines = append(t.lines, line{BillLine: total})
	return t
}

func (t table) money(title string, amount func(*line) float64) gridpage.Column {
	return gridpage.Figures(title, wording.Money, func(row int) model.Optional { return model.Some(amount(&t.lines[row])) })
}

// inCurrency is for the last column alone, or a bill of several years would not fit a small screen.
func (t table) inCurrency(title string) string {
	return format.WithNote(title, t.network.Settings.Currency)
}

func (t table) items() []gridpage.Column {
	return []gridpage.Column{
		gridpage.Text("Item", func(row int) string { return t.lines[row].Name }),
		gridpage.Text("Part number", func(row int) string { return t.lines[row].PartNumber }),
		gridpage.Figures("Pieces", wording.Number, func(row int) model.Optional { return t.lines[row].Pieces }),
	}
}

func length(km float64) string { return wording.Fixed(km, wording.Decimals(km, 0, 2)) }

// unitPrice has all its decimals, so that a line can be multiplied out.
func unitPrice(price float64) string { return wording.Fixed(price, wording.Decimals(price, 2, 4)) }

// prices returns what a line's cost is made of. share is what erosion leaves of the catalog's prices,
// and months how many monthly payments the line's money paid holds.
func (t table) prices(share, months float64) []gridpage.Column {
	price := func(title string, of func(*model.Item) model.Optional) gridpage.Column {
		return gridpage.Figures(title, unitPrice, func(row int) model.Optional {
			if t.lines[row].Item < 0 {
				return model.Optional{}
			}
			listed := of(&t.network.Catalog[t.lines[row].Item])
			return model.Optional{Value: share * listed.Value, Filled: listed.Filled}
		})
	}
	byFactors := func(row int) model.Optional {
		l := &t.lines[row]
		if l.Item < 0 {
			return model.Optional{}
		}
		item := &t.network.Catalog[l.Item]
		listed := share * (l.Pieces.Value*(item.Price.Value+months*item.MonthlyPrice.Value) + l.Km.Value*(item.PricePerKm.Value+months*item.MonthlyPricePerKm.Value))
		return model.Optional{Value: l.Paid - listed, Filled: math.Abs(l.Paid-listed) > model.Slack*listed}
	}
	return []gridpage.Column{
		price(heading.Price, func(i *model.Item) model.Optional { return i.Price }),
		price(heading.MonthlyPrice, func(i *model.Item) model.Optional { return i.MonthlyPrice }),
		gridpage.Figures(heading.Length, length, func(row int) model.Optional { return t.lines[row].Km }).Explained("The lengths of all the pieces, added up."),
		price("Per km", func(i *model.Item) model.Optional { return i.PricePerKm }),
		price("Monthly per km", func(i *model.Item) model.Optional { return i.MonthlyPricePerKm }),
		gridpage.Figures("By factors", format.Signed(wording.Money), byFactors).Explained("What the price factors of links and sites add to these prices, or take off."),
	}
}

// apart returns the one-off and the monthly costs, or nothing if none is monthly.
func (t table) apart() []gridpage.Column {
	if t.lines[len(t.lines)-1].Monthly == 0 {
		return nil
	}
	return []gridpage.Column{t.money("One-off", func(l *line) float64 { return l.OneOff }), t.money("Monthly", func(l *line) float64 { return l.Monthly })}
}

func (t table) paidAndWorth() []gridpage.Column {
	return []gridpage.Column{t.money(wording.MoneyPaid, func(l *line) float64 { return l.Paid }), t.money(t.inCurrency(wording.PresentValue), func(l *line) float64 { return l.Amount })}
}

func (t table) forTerm() []gridpage.Column {
	title := "Amount"
	if t.apart() != nil {
		title = "Over " + format.Term(t.network)
	}
	columns := slices.Concat(t.items(), t.prices(1, t.network.Settings.WithDefaults().Term.Value), t.apart())
	return append(columns, t.money(t.inCurrency(title), func(l *line) float64 { return l.Amount }))
}

func (t table) forYear(outcome *analysis.Outcome) []gridpage.Column {
	const months = 12
	return slices.Concat(t.items(), t.prices(outcome.Bill.Years[outcome.Year-1].PriceShare, months), t.apart(), t.paidAndWorth())
}

func (t table) forAllYears(outcome *analysis.Outcome) []gridpage.Column {
	type order struct {
		table      model.Table
		item, year int
	}
	pieces := map[order]int{}
	for _, bought := range outcome.Bill.Details {
		pieces[order{bought.Table, bought.Item, bought.Year}] += bought.Pieces
	}
	columns := t.items()
	for year := 1; year <= outcome.Years(); year++ {
		columns = append(columns, gridpage.Figures(wording.Year(year), wording.Number, func(row int) model.Optional {
			count := pieces[order{t.lines[row].table, t.lines[row].Item, year}]
			return model.Optional{Value: float64(count), Filled: count > 0}
		}).Explained("The pieces bought in this year."))
	}
	return append(columns, t.paidAndWorth()...)
}
