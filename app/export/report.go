package export

import (
	"bytes"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"trunkline/app/export/internal/sheet"
	"trunkline/app/internal/stamp"
	"trunkline/model"
)

const (
	summarySheet    = "Summary"
	networkSheet    = "Network"
	shortfallsSheet = "Not served"
	// assumptionsSheet is in a report and in a template, if the network has any.
	assumptionsSheet = "Assumptions"
)

// report is a workbook in the making. Prices stand once, on the bill of materials
// or beside their link or site, and every amount is a formula that leads back to them.
type report struct {
	*model.Instance
	plan  *model.Plan
	bill  *model.Bill
	about About
	date  string

	monthly bool // some cost is monthly, so one-off and monthly amounts are shown apart
	shares  bool // some demand asks for a shared backup
	factors bool // some purchase has a price factor

	metrics []int // by link, under IGP routing

	materials, purchases, changes, routes, shortfalls, failures sheet.Table
	cashFlow, orders, packing, parts, demandCosts               sheet.Table
	links, sites, yearlyLoads                                   usageTable
	worstCut, toConfigure                                       string
}

// Report writes the workbook for procurement: a summary, the bill of materials,
// over several years a cash flow and a bill for each, a packing list, what each link and site needs,
// their parts, any metrics to configure, each demand's cost and routes, the effect of each failure, what the imports assumed,
// and a picture. Its amounts are formulas with stored values.
// The user's own columns are never in it.
func Report(w io.Writer, network *model.Network, plan *model.Plan, about About) error {
	r, err := newReport(network, plan, about)
	if err != nil {
		return err
	}
	var picture bytes.Buffer
	if err := PNG(&picture, network, plan); err != nil {
		return err
	}
	tables := r.tables()
	sheets := []string{summarySheet}
	for _, table := range tables {
		sheets = append(sheets, table.Name)
	}
	if len(network.Assumptions) > 0 {
		sheets = append(sheets, assumptionsSheet)
	}
	book := sheet.NewBook(stamp.Report, r.title(), r.program(), append(sheets, networkSheet))
	defer book.Close()
	r.writeSummary(book)
	for _, table := range tables {
		book.AddTable(table)
	}
	if len(network.Assumptions) > 0 {
		writeAssumptions(book, network.Assumptions)
	}
	r.writePicture(book, picture.Bytes())
	return book.Write(w)
}

// tables returns those that this plan has a use for, in the order of their sheets.
func (r *report) tables() []*sheet.Table {
	all := []*sheet.Table{
		&r.cashFlow, &r.orders, &r.materials, &r.purchases, &r.packing, &r.changes, &r.links.Table, &r.sites.Table,
		&r.yearlyLoads.Table, &r.parts, &r.demandCosts, &r.routes, &r.failures, &r.shortfalls,
	}
	return slices.DeleteFunc(all, func(t *sheet.Table) bool {
		return t.Name == "" || t.Rows == 0 && (t == &r.packing || t == &r.parts || t == &r.shortfalls)
	})
}

func newReport(network *model.Network, plan *model.Plan, about About) (*report, error) {
	instance, bill, err := billOf(network, plan)
	if err != nil {
		return nil, err
	}
	stocks, err := instance.Parts(plan)
	if err != nil {
		return nil, err
	}
	failures, err := instance.Failures(plan)
	if err != nil {
		return nil, err
	}
	costs, err := instance.DemandCosts(plan)
	if err != nil {
		return nil, err
	}
	r := &report{Instance: instance, plan: plan, bill: bill, about: about, date: time.Now().Format("2 January 2006")}
	r.shares = slices.ContainsFunc(r.Requests, func(q model.Request) bool { return q.Shared })
	if r.Settings.IGP() {
		r.metrics = r.Metrics(plan)
		r.layOutChanges()
	}
	r.links, r.sites = r.newLinks(), r.newSites()
	r.monthly = r.links.fills(monthlyCost) || r.sites.fills(monthlyCost)
	for _, detail := range bill.Details {
		item := &network.Catalog[detail.Item]
		r.monthly = r.monthly || item.MonthlyPrice.Filled || item.MonthlyPricePerKm.Filled
		r.factors = r.factors || detail.PriceFactor != 1
	}
	r.layOutLinks()
	r.layOutSites()
	r.layOutPurchases()
	if r.phased() {
		r.layOutCashFlow()
		r.layOutYearlyLoads()
	}
	r.layOutMaterials()
	if r.phased() {
		r.layOutOrders()
	}
	r.layOutPacking()
	r.layOutParts(stocks)
	r.layOutDemandCosts(costs)
	r.layOutRoutes()
	r.layOutShortfalls()
	r.layOutFailures(failures)
	return r, nil
}

func (r *report) title() string {
	if r.about.Title == "" {
		return "Network plan"
	}
	return "Network plan: " + r.about.Title
}

func (r *report) program() string { return strings.TrimSpace("Trunkline " + r.about.Version) }

func (r *report) writePicture(book *sheet.Book, png []byte) {
	const scale, width = 0.4, 14
	book.HideGrid(networkSheet)
	book.SetPage(networkSheet, sheet.Page{Landscape: true, OnePage: true})
	book.Note(book.File.SetColWidth(networkSheet, "A", "A", width)) // the picture's anchor is worked out from it
	book.Note(book.File.AddPictureFromBytes(networkSheet, "A3", &excelize.Picture{
		Extension: ".png", File: png,
		Format: &excelize.GraphicOptions{
			AltText: "The planned network", ScaleX: scale, ScaleY: scale, LockAspectRatio: true, Positioning: "oneCell",
		},
	}))
	grid := book.NewGrid(networkSheet, 2, []float64{width})
	grid.Add(28, sheet.Cell{Text: networkSheet, Style: sheet.Title})
	if r.phased() {
		grid.Add(0, sheet.Cell{Text: "The whole plan, with the highest load of any year and the capacity of the last.", Style: sheet.Subtitle})
	}
	grid.End()
}
