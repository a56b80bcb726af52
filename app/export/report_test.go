package export

import (
	"io"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"trunkline/model"
)

const bom = "Bill of materials"

func TestReportStoresTheFiguresWorkedOutByHand(t *testing.T) {
	book := richReport(t)
	for _, want := range []struct {
		sheet, row, column string
		value              float64
	}{
		{"Summary", "Total cost over the term", "", richTotal},
		{"Summary", "Cables", "Amount", richCables},
		{"Summary", "Site equipment", "Amount", richEquipment},
		{"Summary", "Fixed costs", "Amount", richFixed},
		{"Summary", "Per-unit costs", "Amount", richPerUnit},
		{"Summary", "Total", "Monthly", richMonthly},
		{"Summary", "Total", "One-off", richTotal - 10*richMonthly},
		{"Summary", "Saving", "", 4000 - richTotal},
		{bom, "=10G", "Pieces", 6},
		{bom, "=10G", "Total length (km)", 4*50 + 2*20},
		{bom, "=10G", "Added by factors (EUR)", 140},
		{bom, "=10G", "Amount (EUR)", 1220},
		{bom, "Total", "Amount (EUR)", richTotal},
		{"Purchases", "a*", "Price each (EUR)", 210},
		{"Purchases", "All items", "Amount (EUR)", richCables + richEquipment},
		{"Packing list", "All sites", "Pieces", 6 + 1 + 1},
		{"Packing list", "link a*, to 007", "Pieces", 2},
		{"Packing list", "link a*, from +Two", "From the other end", 2},
		{"Cost by demand", "exposed", "Cost (EUR)", 130},
		{"Cost by demand", "exposed", "Cost per Gbit/s (EUR)", 130.0 / 4},
		{"Cost by demand", "local", "For links (EUR)", 1300 * 5.0 / 27},
		{"Cost by demand", "local", "For sites (EUR)", 1120 * 10.0 / 50},
		{"Cost by demand", "Total", "Cost (EUR)", richTotal},
		{"Cost by demand", "Total", "Monthly (EUR)", richMonthly},
		{"Links", "a*", "Utilization", 22.0 / 23},
		{"Links", "-spur", "Cost (EUR)", 130},
		{"Sites", "@Hub", "Cost (EUR)", 1120},
		{"Routes", "part 2 of 2", "Traffic (Gbit/s)", 13},
		{"Routes", "backup", "Length (km)", 120},
		{"Failures", "duct", "Traffic lost (Gbit/s)", 27},
		{"Failures", "duct", "Saved by backups (Gbit/s)", 5},
	} {
		wantNumber(t, book, want.sheet, want.row, want.column, want.value)
	}
	for _, want := range [][4]string{
		{bom, "=10G", "Part number", "00123"},
		{"Purchases", "a*", "From", "+Two"},
		{"Purchases", "a*", "To", "007"},
		{"Packing list", "router", "Site", "@Hub"},
		{"Packing list", "link a*, to 007", "Site", "+Two"},
		{"Links", "-spur", "Length is", "estimated"},
		{"Links", "a*", "Length is", ""},
		{"Links", "=1+1", "To buy", "4 × =10G"},
		{"Routes", "backup", "Sites", "@Hub → 007 → +Two"},
		{"Not served", "stranded", "Cause", "no link reaches Island"},
		{"Not served", "exposed", "Outcome", "not protected"},
		{"Not served", "later", "Outcome", "left out"},
	} {
		if got := textAt(t, book, want[0], want[1], want[2]); got != want[3] {
			t.Errorf("%q is %q", want, got)
		}
	}
}

func richReport(t *testing.T) *excelize.File {
	t.Helper()
	network, plan := richProject(t)
	return reportOf(t, network, plan)
}

// eachCell visits every cell that has a value or a formula.
func eachCell(t *testing.T, book *excelize.File, visit func(sheet, cell, value, formula string)) {
	t.Helper()
	for _, sheet := range book.GetSheetList() {
		rows, err := book.GetRows(sheet)
		check(t, err)
		for r, row := range rows {
			for c, value := range row {
				cell, _ := excelize.CoordinatesToCellName(c+1, r+1)
				formula, err := book.GetCellFormula(sheet, cell)
				check(t, err)
				if value != "" || formula != "" {
					visit(sheet, cell, value, formula)
				}
			}
		}
	}
}

func TestReportSaysWhatMattersAndNothingPrivate(t *testing.T) {
	book := richReport(t)
	var summary []string
	eachCell(t, book, func(sheet, cell, value, formula string) {
		if strings.Contains(value, secret) || value == "Remark" || value == "idle" || value == "never bought" {
			t.Errorf("%s!%s shows %q", sheet, cell, value)
		}
		if _, err := strconv.ParseFloat(value, 64); formula != "" && value != "" && err != nil && !strings.HasPrefix(value, "Term: ") {
			t.Errorf("%s!%s: the text %q became a formula", sheet, cell, value)
		}
		if sheet == "Summary" {
			summary = append(summary, value)
		}
	})
	for _, want := range []string{
		"1 demand could not be routed", "1 demand could not be protected", "1 demand left out", "invented example prices",
		"at most 2.5% above the optimum for the demands that it serves and protects", "adds about 175.50", "Trunkline 1.2.3",
	} {
		if !slices.ContainsFunc(summary, func(text string) bool { return strings.Contains(text, want) }) {
			t.Errorf("the summary lacks %q: %q", want, summary)
		}
	}
	for _, sheet := range book.GetSheetList() {
		rows, _ := book.GetRows(sheet)
		size, _ := book.GetSheetDimension(sheet)
		if _, last, err := excelize.SplitCellName(size[strings.Index(size, ":")+1:]); err != nil || last < len(rows) {
			t.Errorf("%s has %d rows, and states the size %s", sheet, len(rows), size)
		}
	}
	if pictures, err := book.GetPictures("Network", "A3"); err != nil || len(pictures) != 1 {
		t.Errorf("got %d pictures (%v), want 1", len(pictures), err)
	}
}

func TestLibreOfficeRecalculatesTheSameReport(t *testing.T) {
	var books []*excelize.File
	add := func(network *model.Network, plan *model.Plan) { books = append(books, reportOf(t, network, plan)) }
	add(richProject(t))
	add(sharedProject(t))
	add(forwardedProject(t))
	add(phasedProject(t))
	add(ringProject(t, 9, 4, model.Pricing{}))
	add(ringProject(t, 5, 2, model.Pricing{PriceFactor: num(1.1), CostPerUnit: num(0.0037)}))
	add(ringProject(t, 4, 1, model.Pricing{Catalog: model.NoCatalog, FixedCost: num(3)}))
	add(ringProject(t, 4, 1, model.Pricing{Catalog: model.NoCatalog, MonthlyCost: num(0)}))
	network, _ := ringProject(t, 3, 1, model.Pricing{})
	add(network, priced(t, network, make(model.Routing, 3))) // nothing is routed
	type place struct{ sheet, cell string }
	stored := make([]map[place]string, len(books))
	for i, book := range books {
		stored[i] = map[place]string{}
		eachCell(t, book, func(sheet, cell, _, _ string) {
			stored[i][place{sheet, cell}], _ = book.GetCellValue(sheet, cell) // which reads all of a merged range alike
		})
	}

	edits := buyersEdits()
	for _, edit := range edits {
		book := edit.report(t)
		for _, typed := range edit.typed {
			check(t, book.SetCellFloat(typed.sheet, cellAt(t, book, typed.sheet, typed.row, typed.column), typed.value, -1, 64))
		}
		if edit.change != nil {
			check(t, edit.change(book))
		}
		books = append(books, book)
	}
	for _, book := range books {
		check(t, book.UpdateLinkedValue()) // drops the stored values
	}
	saved := throughLibreOffice(t, books...)
	for i := range stored {
		recalculated := readWorkbook(t, saved[i])
		for at, want := range stored[i] {
			got, err := recalculated.GetCellValue(at.sheet, at.cell)
			check(t, err)
			a, errA := strconv.ParseFloat(got, 64)
			b, errB := strconv.ParseFloat(want, 64)
			if got != want && (errA != nil || errB != nil || !near(a, b)) {
				t.Errorf("report %d, %v: stored %q, recalculated %q", i, at, want, got)
			}
		}
	}
	for i, edit := range edits {
		t.Run(edit.name, func(t *testing.T) { edit.verify(t, readWorkbook(t, saved[len(stored)+i])) })
	}
}

func BenchmarkReportOf10000Demands(b *testing.B) {
	network, plan := ringProject(b, 1000, 10, model.Pricing{})
	b.ReportAllocs()
	for b.Loop() {
		check(b, Report(io.Discard, network, plan, About{}))
	}
}
