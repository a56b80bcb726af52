package export

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/xuri/excelize/v2"

	"trunkline/app/export/internal/sheet"
	"trunkline/app/internal/wording"
	"trunkline/model"
	"trunkline/model/heading"
)

// summaryColumns are a label and four columns of figures.
const summaryColumns = 5

// amountAt is the column of the amounts that add up to the total.
const amountAt = summaryColumns - 2

var moneyFormat = sheet.NumberFormat(2)

// summary collects the Summary's rows, which are written once its chart has been placed.
type summary struct {
	*report
	book *sheet.Book
	rows []summaryRow
}

type summaryRow struct {
	height float64
	cells  []sheet.Cell
}

func (r *report) writeSummary(book *sheet.Book) {
	s := &summary{report: r, book: book}
	s.add(32, sheet.Cell{Text: r.title(), Span: summaryColumns, Style: sheet.Style{Size: 18, Bold: true, Color: sheet.Navy}})
	s.add(20, sheet.Cell{Text: "Made with " + r.program() + " on " + r.date + ".", Style: sheet.Subtitle})
	for _, alert := range r.alerts() {
		s.addAlert(alert)
	}
	s.addCosts()
	s.addComparison()
	s.addTraffic()
	s.addSettings()
	s.addWarnings()

	book.HideGrid(summarySheet)
	const tallestPage = 1080 // points; a taller one would print at less than 7.5 points
	height := 0.0
	for _, row := range s.rows {
		height += row.height
	}
	book.SetPage(summarySheet, sheet.Page{OnePage: height <= tallestPage, Rows: len(s.rows), Columns: summaryColumns})
	figure := max(19, sheet.Width(wording.Money(10*max(r.bill.Paid(), r.plan.BaselineCost.Value)))+4)
	grid := book.NewCheckedGrid(summarySheet, len(s.rows), []float64{32, figure, figure, figure, 12})
	for _, row := range s.rows {
		for i := range row.cells {
			row.cells[i].Checked = row.cells[i].Number.Filled && row.cells[i].Style.Color != sheet.Input
		}
		grid.Add(row.height, row.cells...)
	}
	grid.End()
}

func (s *summary) add(height float64, cells ...sheet.Cell) {
	s.rows = append(s.rows, summaryRow{height, cells})
}

// next refers to a cell of the row that is added next.
func (s *summary) next(column int) string { return sheet.Letters(column) + strconv.Itoa(len(s.rows)+1) }

func (s *summary) addHeading(text string) {
	s.add(8)
	s.add(20, sheet.Cell{Text: text, Span: summaryColumns, Style: sheet.Style{Size: 12, Bold: true, Color: sheet.Navy, Below: sheet.Navy}})
	s.add(4)
}

// addFact adds a label and its words, if there are any.
func (s *summary) addFact(label, text string) {
	if text != "" {
		s.addValue(label, sheet.Cell{Text: text})
	}
}

func (s *summary) addValue(label string, value sheet.Cell) {
	value.Span, value.Style.Align, value.Style.Wrap, value.Style.Top = summaryColumns-1, "left", true, true
	s.add(18, sheet.Cell{Text: label, Style: sheet.Style{Color: sheet.Grey, Align: "left", Top: true}}, value)
}

func (s *summary) addAlert(text string) {
	style := sheet.Alert
	style.Align, style.Wrap = "left", true
	s.add(20, sheet.Cell{Text: text, Span: summaryColumns, Style: style})
}

func (s *summary) addCosts() {
	linksFixed, linksPerUnit := s.charges(&s.links)
	sitesFixed, sitesPerUnit := s.charges(&s.sites)
	type part struct {
		label string
		cost  cost
	}
	parts := []part{
		{"Cables", s.itemCosts(model.LinksTable)},
		{"Site equipment", s.itemCosts(model.SitesTable)},
		{"Fixed costs", linksFixed.plus(sitesFixed)},
		{"Per-unit costs", linksPerUnit.plus(sitesPerUnit)},
	}
	if len(s.bill.Lines) > 0 {
		parts = append(parts, part{sparesColumn, s.sparesCost()})
	}
	columns := s.amountColumns()
	firstAt := amountAt + 1 - len(columns)
	headline := s.addHeadline()
	first := len(s.rows) + 2 // below the header
	last := first + len(parts) - 1
	total := fmt.Sprintf("$%s$%d", sheet.Letters(amountAt), last+1)
	headline.Formula = total

	header, sums := make([]sheet.Cell, len(columns)), make([]sheet.Cell, len(columns))
	for i, name := range columns {
		header[i].Text = name
		sums[i] = formula(0, "SUM(%s%d:%[1]s%[3]d)", sheet.Letters(firstAt+i), first, last)
	}
	s.addAmounts(sheet.Header, s.inCurrency("Costs"), header, sheet.Cell{Text: "Share"})
	for _, part := range parts {
		amounts := s.amountCells(part.cost, func(i int) string { return s.next(firstAt + i) })
		for i, amount := range amounts {
			sums[i].Number.Value += amount.Number.Value
		}
		s.addAmounts(sheet.Style{Below: sheet.Hairline}, part.label, amounts, s.shareOf(total, amounts[len(amounts)-1]))
	}
	s.addAmounts(sheet.Total, "Total", sums, s.shareOf(total, sums[len(sums)-1]))
	s.add(sheet.NoticeHeight, sheet.Cell{
		Formula: s.typedOverNotice(s.sparesNotice(s.changeNotice(total, "The comparisons below are for"))), Span: summaryColumns, Style: sheet.Notice,
	})
	if s.phased() {
		s.addYears(total)
	} else {
		s.addChart("The total by kind of cost", first, last, amountAt)
	}
}

// addAmounts adds a row whose last amount stands at [amountAt].
func (s *summary) addAmounts(style sheet.Style, label string, amounts []sheet.Cell, share sheet.Cell) {
	row := slices.Concat([]sheet.Cell{{Text: label, Span: amountAt + 1 - len(amounts)}}, amounts, []sheet.Cell{share})
	for i := range row {
		row[i].Style = style
		row[i].Style.Align, row[i].Style.Format = "right", moneyFormat
	}
	row[0].Style.Align, row[len(row)-1].Style.Format = "left", sheet.PercentFormat
	s.add(19, row...)
}

// shareOf returns the share of the total that the next row's amount has.
func (s *summary) shareOf(total string, amount sheet.Cell) sheet.Cell {
	return formula(amount.Number.Value/cmp.Or(s.plan.TotalCost, 1), "IF(%s=0,0,%s/%[1]s)", total, s.next(amountAt))
}

// addYears repeats the ends of the cash flow's rows, and draws the money paid.
func (s *summary) addYears(total string) {
	s.addAmounts(sheet.Header, s.inCurrency("By year"), []sheet.Cell{{Text: paidColumn}, {Text: presentColumn}}, sheet.Cell{Text: "Share"})
	first, flow := len(s.rows)+1, &s.cashFlow
	for _, year := range s.bill.Years {
		lookUp := func(amount float64, column string) sheet.Cell {
			return formula(amount, "SUMIF(%s,%d,%s)", flow.Range(yearColumn), year.Year, flow.Range(column))
		}
		present := lookUp(year.PresentValue.Total(), presentColumn)
		s.addAmounts(sheet.Style{Below: sheet.Hairline}, wording.Year(year.Year), []sheet.Cell{lookUp(year.Paid.Total(), paidColumn), present}, s.shareOf(total, present))
	}
	last := len(s.rows)
	s.addHeading(s.inCurrency("Money paid in each year"))
	s.addChart("The money paid in each year", first, last, amountAt-1)
}

func (s *summary) inCurrency(label string) string {
	if s.Settings.Currency == "" {
		return label
	}
	return label + " (" + s.Settings.Currency + ")"
}

// addHeadline returns the cell of the amount, for its formula to be filled in.
func (s *summary) addHeadline() *sheet.Cell {
	label := "Total cost"
	switch {
	case s.phased():
		label = wording.PresentValue + " of " + wording.Count(s.Years(), "year")
	case s.monthly:
		label += " over the term"
	}
	amount := sheet.Cell{Number: model.Some(s.plan.TotalCost), Span: summaryColumns - 2}
	amount.Style = sheet.Style{Size: 22, Bold: true, Color: sheet.Navy, Fill: sheet.Mist, Align: "right", Format: moneyFormat}
	words := sheet.Style{Size: 13, Bold: true, Color: sheet.Navy, Fill: sheet.Mist, Align: "left"}
	cells := []sheet.Cell{{Text: label, Style: words}, amount, {Text: s.Settings.Currency, Style: words}}
	s.add(8)
	s.add(40, cells...)
	if caveat := assumptionsCaveat(s.Network); caveat != "" {
		s.addAlert(caveat)
	}
	s.add(10)
	return &cells[1]
}

// addChart draws the amounts in one column of some rows, counted from 1.
func (s *summary) addChart(description string, first, last, column int) {
	const rows = 9
	cellAt := func(row int) sheet.Cell { // a label may be merged over several columns
		cells := s.rows[row-1].cells
		return cells[column+len(cells)-summaryColumns]
	}
	chart := &sheet.Chart{
		Description: description, Series: cellAt(first - 1).Text, FirstRow: first, Column: column,
		At: len(s.rows) + 1, Rows: rows, Columns: summaryColumns,
	}
	for row := first; row <= last; row++ {
		chart.Labels = append(chart.Labels, s.rows[row-1].cells[0].Text)
		chart.Values = append(chart.Values, cellAt(row).Number.Value)
	}
	s.book.AddChart(summarySheet, chart)
	for range rows {
		s.add(15)
	}
}

func (s *summary) addComparison() {
	saving, share, comparable := s.plan.Saving()
	quality, protection, sharing := s.plan.Quality(), wording.Protection(s.plan), wording.Sharing(s.plan)
	if !comparable && quality+protection+sharing == "" {
		return
	}
	money := func(amount float64) sheet.Cell {
		return sheet.Cell{Number: model.Some(amount), Style: sheet.Style{Format: moneyFormat}}
	}
	title := "How the plan compares"
	if s.phased() {
		title += ", in present value"
	}
	s.addHeading(s.inCurrency(title))
	if comparable {
		s.addValue("Shortest-path routing costs", money(s.plan.BaselineCost.Value))
		s.addValue("Saving", money(saving))
		s.addValue("Saving as a share", sheet.Cell{Number: model.Some(share), Style: sheet.Style{Format: sheet.PercentFormat, Bold: true}})
	}
	if quality != "" {
		s.addValue("Lower bound", money(s.plan.LowerBound.Value))
		s.addFact("The plan is", quality)
	}
	s.addFact("Protection", protection)
	s.addFact("Sharing backups", sharing)
}

func (s *summary) addTraffic() {
	coverage, unit := wording.CoverageOf(s.Network, s.plan), " "+s.Settings.CapacityUnit
	s.addHeading("What it carries")
	s.addFact("Demands", coverage.String())
	asked := wording.Traffic(s.Instance)
	for _, year := range slices.Compact([]int{1, s.Years()}) {
		s.addFact("Traffic"+wording.InYear(s.plan, year), wording.Number(s.routedIn(year))+" of "+wording.Number(asked[year-1])+unit)
	}
	s.addFact("Network", fmt.Sprintf("%s of %s, %s of %s", wording.Number(float64(s.links.Rows)), wording.Count(len(s.Edges), "link"),
		wording.Number(float64(s.sites.Rows)), wording.Count(len(s.Network.Sites), "site")))
	s.addFact("To configure", s.toConfigure)
	s.addFact("Worst single cut"+wording.InYear(s.plan, s.BusiestYear()), s.worstCut)
	s.addFact("Peak utilization", wording.PeakUtilization(s.plan))
	s.addFact("Sized by a failure", wording.SizedByFailures(s.plan))
}

// addInput adds a setting that formulas follow, under a name.
func (s *summary) addInput(label, name string, value float64, format string) {
	s.book.Note(s.book.File.SetDefinedName(&excelize.DefinedName{
		Name: name, RefersTo: sheet.Qualify(summarySheet, "$B$"+strconv.Itoa(len(s.rows)+1)),
	}))
	s.addValue(label, sheet.Cell{Number: model.Some(value), Style: sheet.Style{Color: sheet.Input, Format: format}})
}

func (s *summary) addSettings() {
	settings := s.Settings
	s.addHeading("Settings")
	s.addFact("Solver", wording.Solver(s.plan))
	switch {
	case s.phased():
		const rateFormat = "0.00%"
		s.addInput(heading.DiscountRate, discountName, settings.DiscountRate.Value, rateFormat)
		s.addInput(heading.PriceErosion, erosionName, settings.PriceErosion.Value, rateFormat)
		s.addFact("Growth, unless a demand says", wording.Rate(settings.Growth.Value)+" a year")
	case s.monthly:
		s.addInput("Term (months)", termName, settings.Term.Value, "")
	}
	s.addFact(heading.MaxUtilization, wording.Number(100*settings.MaxUtilization.Value)+"%")
	if s.shares || settings.IGP() || settings.FailureUtilization.Filled {
		s.addFact(heading.FailureUtilization, wording.Number(100*settings.FailureUtilization.Or(settings.MaxUtilization.Value))+"%")
	}
	s.addFact("Protection, unless a demand says", string(settings.Protection))
	if s.shares || settings.Backup != "" && !settings.IGP() {
		s.addFact("Backup, unless a demand says", string(cmp.Or(settings.Backup, model.DedicatedBackup)))
	}
	s.addFact("Direction, unless a demand says", string(settings.Direction))
	yesOrNo := map[bool]string{true: "yes", false: "no"}
	if settings.IGP() {
		s.addFact(heading.Routing, "igp: by metrics, with even splits over equal paths")
		s.addFact(heading.TuneMetrics, yesOrNo[settings.TuneMetrics])
	} else {
		s.addFact("Demands may be split", yesOrNo[settings.Split])
	}
	s.addFact(heading.RouteFactor, wording.Number(settings.RouteFactor.Value))
	s.addFact(heading.KmPerUnit, settings.KmPerUnit.String())
}

func (s *summary) addWarnings() {
	warnings := slices.Clone(s.plan.Notes)
	estimated := 0
	for _, link := range s.links.sources {
		if s.Edges[link].Length.Estimated {
			estimated++
		}
	}
	if estimated > 0 {
		warnings = append(warnings, fmt.Sprintf("The length of %s is estimated from coordinates, and marked so under Links.", wording.Count(estimated, "link")))
	}
	for _, problem := range wording.Fold(s.Warnings, 3) {
		warnings = append(warnings, problem.String())
	}
	if len(warnings) > 0 {
		s.addHeading("Warnings")
	}
	for _, warning := range warnings {
		s.add(18, sheet.Cell{Text: "• " + warning, Span: summaryColumns, Style: sheet.Style{Align: "left", Wrap: true, Top: true}})
	}
}
