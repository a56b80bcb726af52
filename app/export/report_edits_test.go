package export

import (
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"trunkline/model"
)

// figure is a number in the row that has some label.
type figure struct {
	sheet, row, column string
	value              float64
}

// edit is what a buyer does to a report, and what it must show once it is recalculated.
type edit struct {
	name   string
	report func(*testing.T) *excelize.File
	typed  []figure
	change func(*excelize.File) error
	want   []figure
	// notices are by sheet, and marked are the cells that turn red.
	notices map[string]string
	marked  []figure
}

func buyersEdits() []edit {
	const (
		repriced = richTotal + (4*50 + 1.5*2*20) + 10*1 - 100 + 2*(richMonthly+1)
		rerated  = paidInYear1 + (240+50+7*3+12*4)/1.1 + (110+2*50+40+12*(5+1))/1.1/1.1

		spares = 2*100 + 30*2 + 1000 + 10*5 // two of 10G with 30 km, and a router
		// Two of 10G with 10 km in year 2, at half price.
		sparesOneOff, sparesMonthly = 2*50 + 10*1, 2 * 0.5
		sparesPaid                  = sparesOneOff + 24*sparesMonthly
		sparesPresent               = 0.8*sparesOneOff + 12*(0.8+0.64)*sparesMonthly
	)
	return []edit{{
		name: "prices and the term", report: richReport,
		typed: []figure{
			{bom, "=10G", "Price per km (EUR)", 3}, {bom, "router", "Monthly price (EUR)", 6},
			{"Links", "=1+1", "Fixed cost (EUR)", 400}, {"Summary", "Term (months)", "", 12},
		},
		want: []figure{
			{"Summary", "Total cost over the term", "", repriced}, {bom, "Total", "Amount (EUR)", repriced},
			{"Links", "a*", "Cost (EUR)", 2*1.5*(100+3*20) + 22*0.25}, {"Sites", "Total", "Cost (EUR)", 1000 + 12*6 + 70},
		},
		notices: map[string]string{"Summary": "the term were changed", bom: "Term: 12 months", "Cost by demand": "add up to the total as solved, 3,175.50"},
	}, {
		name: "rates", report: phasedReport,
		typed: []figure{{"Summary", "Discount rate", "", 0.1}, {"Summary", "Price erosion", "", 0}},
		want: []figure{
			{"Summary", "Present value of 3 years", "", rerated}, {"Cash flow", "Total", "Present value", rerated}, {bom, "Total", "Present value", rerated},
		},
		notices: map[string]string{bom: "discounted at 10%"},
	}, {
		name: "spares", report: richReport,
		typed: []figure{{bom, "=10G", "Spares", 2}, {bom, "=10G", "Spare length (km)", 30}, {bom, "router", "Spares", 1}},
		want: []figure{
			{bom, "Total", "Amount (EUR)", richTotal + spares}, {bom, "=10G", "Added by factors (EUR)", 140},
			{"Summary", "Spares", "Amount", spares}, {"Summary", "Total cost over the term", "", richTotal + spares},
		},
	}, {
		name: "spares in a later year", report: phasedReport,
		typed: []figure{{"Bill by year", "120", "Spares", 2}, {"Bill by year", "120", "Spare length (km)", 10}},
		want: []figure{
			{"Bill by year", "Year 2", "One-off", 120 + 25 + sparesOneOff}, {bom, "10G", "Spares", 2},
			{bom, "Total", "Money paid", phasedPaid + sparesPaid}, {bom, "Total", "Present value", phasedTotal + sparesPresent},
			{"Cash flow", "Total", "Money paid", phasedPaid + sparesPaid}, {"Cash flow", "Total", "Present value", phasedTotal + sparesPresent},
			{"Summary", "Year 3", "Money paid", paidInYear3 + 12*sparesMonthly}, {"Summary", "Present value of 3 years", "", phasedTotal + sparesPresent},
		},
	}, {
		name: "spares with no length", report: richReport,
		typed:   []figure{{bom, "=10G", "Spares", 2}, {bom, "=10G", "Price (EUR)", 0}},
		notices: map[string]string{bom: "cost nothing until you type their Spare length"},
	}, {
		name: "typed over", report: richReport,
		typed: overtyped, marked: overtyped,
		change:  func(book *excelize.File) error { return book.RemoveRow("Packing list", 5) },
		want:    []figure{{bom, "=10G", "Added by factors (EUR)", 140}},
		notices: map[string]string{"Summary": "Figures were typed over", bom: "on: Summary, Bill of materials, Purchases, Packing list, Links. Undo"},
	}}
}

// overtyped are a formula in a row, one in a footer, one on the Summary, and two plain numbers.
var overtyped = []figure{
	{bom, "=10G", "Pieces", 8}, {bom, "Total", "Monthly (EUR)", 1}, {"Summary", "Cables", "One-off", 5},
	{"Purchases", "router", "Pieces", 2}, {"Links", "-spur", "Load (Gbit/s)", 0},
}

func (e *edit) verify(t *testing.T, book *excelize.File) {
	for _, want := range e.want {
		wantNumber(t, book, want.sheet, want.row, want.column, want.value)
	}
	for sheet, want := range e.notices {
		if !says(t, book, sheet, want) {
			t.Errorf("%s does not say %q", sheet, want)
		}
	}
	if e.marked == nil && says(t, book, bom, "typed over") {
		t.Error("only inputs were changed, and the bill says that figures were typed over")
	}
	for _, marked := range e.marked {
		column, row, err := excelize.CellNameToCoordinates(cellAt(t, book, marked.sheet, marked.row, marked.column))
		check(t, err)
		rows, err := book.GetRows(marked.sheet)
		check(t, err)
		if cells := rows[row-1]; !slices.Contains(strings.Split(cells[len(cells)-1], ","), model.Some(float64(column)).String()) {
			t.Errorf("%v is not marked: %q", marked, cells)
		}
	}
}

func says(t *testing.T, book *excelize.File, sheet, words string) bool {
	t.Helper()
	return slices.ContainsFunc(slices.Concat(rowsOf(t, book, sheet)...), func(text string) bool { return strings.Contains(text, words) })
}

func TestEachBillHasWhatItsSignerMustKnow(t *testing.T) {
	network, plan := richProject(t)
	network.Assumptions = someAssumptions
	book := reportOf(t, network, plan)
	for _, want := range []string{
		"Project: R&D", "Date: ", "Term: 10 months", "1 demand could not be routed (1.9% of the traffic)", "1 demand could not be protected", "1 demand left out",
		"invented example prices", "2 open assumptions", "Oslo is far from all the others.", "Approved by",
	} {
		if !says(t, book, bom, want) {
			t.Errorf("the bill lacks %q", want)
		}
	}
	if says(t, book, bom, "Zone is not read") {
		t.Error("the bill lists a confirmed assumption")
	}
	book = phasedReport(t)
	for _, sheet := range []string{bom, "Bill by year"} {
		if !says(t, book, sheet, "Term: 3 years. Present values are discounted at 25%") || !says(t, book, sheet, "Approved by") || says(t, book, sheet, "could not") {
			t.Errorf("%s has %q", sheet, rowsOf(t, book, sheet))
		}
	}
}
