// Package summary is the page that sums the plan up, over a plot of the search that found it.
package summary

import (
	"cmp"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/plot"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/document/solving"
	"trunkline/app/internal/document/variant"
	"trunkline/app/internal/wording"
	"trunkline/model"
	"trunkline/solver"
)

// mostBillLines is how many lines of the bill the side panel shows. The dock has them all.
const mostBillLines = 8

// Callbacks are what the page asks of the window.
type Callbacks struct {
	KeepImproving, KeepPlan, ExportReport func()
	ShowBill, ShowStructures              func()
	ShowSpending, MarkAsBuilt             func()
	ShowFailures, ShareBackups            func()
	ShowToday, ShowConfigure, UseIGP      func()
	SwitchTo                              func(variant.Variant)
	// Compare measures the other plans against a scenario, or with "" the latest against the one before it.
	Compare func(keptPlan string)
	// ScenarioItems are what can be done with the scenario at an index.
	ScenarioItems func(index int) []*fyne.MenuItem
}

// Panel is the plan's page.
type Panel struct {
	Content fyne.CanvasObject

	doc     document.Current
	call    Callbacks
	body    *fyne.Container
	actions *fyne.Container
	// The plot stays in view during a solve, in search. Afterwards it ends the page, in searched.
	search, searched *fyne.Container
	plot             *plot.Progress

	plotted *solving.Run
	reports int // how many of its reports are in the plot
}

// New returns the page, still empty.
func New(doc document.Current, call Callbacks) *Panel {
	p := &Panel{doc: doc, call: call, body: ui.Column(3), plot: plot.NewProgress()}
	p.actions = ui.Inset(ui.SideMargin, 6, ui.Row(6,
		ui.OutlinedButton("Keep improving", call.KeepImproving).WithTip("Search on from this plan. Any route may move."),
		ui.OutlinedButton("Keep as…", call.KeepPlan).WithTip("Keep the inputs and this plan as a scenario, to compare with others and to come back to."),
		ui.Grow(ui.NewButton(ui.Primary, "Report…", nil, call.ExportReport).WithTip("Export the report with the bill of materials to Excel."))))
	p.search, p.searched = ui.Column(0), ui.Column(0)
	p.Content = ui.Column(0, ui.Grow(ui.SideScroll(ui.Column(0, p.body, p.searched))), p.search, p.actions)
	return p
}

// Update shows the plan as it is now.
func (p *Panel) Update() {
	lines := slices.Concat(p.running(), p.scenarios()) // a click on a variant adds a scenario, which must not move it
	switch outcome := p.doc().Outcome(); {
	case outcome != nil:
		coverage := wording.CoverageOf(p.doc().Network(), outcome.Plan)
		lines = slices.Concat(lines, p.changes(outcome.Plan), p.configuration(outcome), p.spending(outcome), p.billLines(outcome), p.protection(outcome.Plan, coverage), p.facts(outcome, coverage))
	case p.doc().Plans.Latest() != nil:
		lines = append(lines, ui.Paragraph("To see the bill of materials, solve again"+format.OrUndo(p.doc())+".", ui.Quiet))
	default:
		lines = append(lines, ui.Paragraph("The bill of materials appears here when you have solved.", ui.Quiet))
	}
	ui.Refill(p.body, lines...)
}

func (p *Panel) billLines(outcome *analysis.Outcome) []fyne.CanvasObject {
	bill := outcome.Bill
	lines, all := []fyne.CanvasObject{ui.Clipped(strings.ToUpper(format.AsPresentValues("Bill of materials", outcome.Plan)), ui.Section)}, outcome.BillLines()
	shown, rest, part := all, 0.0, format.PartsOf(bill.Total)
	if len(all) > mostBillLines {
		slices.SortStableFunc(all, func(a, b analysis.BillLine) int { return cmp.Compare(b.Amount, a.Amount) })
		shown = all[:mostBillLines-1]
	}
	for _, line := range shown {
		if line.Item < 0 {
			lines = append(lines, ui.StyledFact(line.Name, part(line.Amount), ui.Plain, ui.Plain))
			continue
		}
		lines = append(lines, ui.NewTile(ui.StyledFact(wording.Number(line.Pieces.Value)+" × "+line.Name, part(line.Amount), ui.Plain, ui.Plain),
			func() { p.doc().Select(outcome.Buyers(line.Item, 0)) }))
	}
	for _, line := range all[len(shown):] {
		rest += line.Amount
	}
	if len(shown) < len(all) {
		lines = append(lines, ui.NewTile(ui.StyledFact(wording.Count(len(all)-len(shown), "more line"), part(rest), ui.Plain.In(ui.Accent), ui.Plain),
			p.call.ShowBill))
	}
	lines = append(lines, ui.Rule(), ui.StyledFact("Total", format.ShortMoney(bill.Total), ui.Strong, ui.Strong))
	if bill.Monthly > 0 && bill.Years == nil {
		lines = append(lines, ui.Fact("One-off", format.ShortMoney(bill.OneOff)), ui.Fact("Each month, for "+format.Term(p.doc().Network()), format.ShortMoney(bill.Monthly)))
	}
	if !p.doc().Plans.Solving() {
		lines = append(lines, ui.Inset(0, 2, ui.Row(0, ui.OutlinedButton("Mark as built…", p.call.MarkAsBuilt).
			WithTip("Make what this plan buys a part of the network, so that the next plan buys only what is new."))))
	}
	return lines
}

func (p *Panel) facts(outcome *analysis.Outcome, coverage wording.Coverage) []fyne.CanvasObject {
	plan, n := outcome.Plan, p.doc().Network()
	lines := []fyne.CanvasObject{
		ui.SectionTitle(format.AsPresentValues("The plan", plan)),
		ui.Fact("Demands routed", format.Whole(coverage.Routed)+" of "+format.Whole(coverage.Demands)),
		ui.Fact("Links used", format.Whole(len(plan.Links))+" of "+format.Whole(len(n.Links))),
	}
	for _, count := range []struct {
		label string
		value int
	}{{"Left out by choice", len(plan.LeftOut)}, {"Split", coverage.Split}} {
		if count.value > 0 {
			lines = append(lines, ui.Fact(count.label, format.Whole(count.value)))
		}
	}
	if plan.BaselineCost.Filled {
		lines = append(lines, ui.Fact("Cost by "+format.Baseline(n), format.ShortMoney(plan.BaselineCost.Value)))
	}
	if plan.LowerBound.Value > 0 && !p.doc().Plans.Solving() {
		lines = append(lines, ui.Explained(ui.Fact("Lower bound", format.ShortMoney(plan.LowerBound.Value)), "No plan for the same demands can cost less."))
	}
	if p.doc().Plans.Solving() {
		return lines
	}
	lines = append(lines, ui.Paragraph("Solver: "+wording.Solver(plan)+".", ui.Small))
	if count := len(plan.Structures); count > 0 {
		kind := strings.ReplaceAll(string(plan.Structures[0].Kind), "-", " ")
		lines = append(lines, ui.Row(0, ui.OutlinedButton("Step through "+wording.Count(count, kind), p.call.ShowStructures)))
	}
	for _, note := range plan.Notes {
		lines = append(lines, ui.Notice(ui.Accent, ui.Sentence(note)))
	}
	if slices.ContainsFunc(outcome.Bill.Lines, func(line model.BillLine) bool { return n.Catalog[line.Item].Example }) {
		lines = append(lines, ui.Paragraph("These are invented example prices.", ui.Small.In(ui.Warning)))
	}
	return lines
}

// UpdateSearch follows the running solve, which reports far more often than the plan changes.
func (p *Panel) UpdateSearch(change document.Change) {
	if !change.Has(document.NetworkChanged | document.PlanChanged | document.RunChanged) {
		return
	}
	run, current := p.doc().Plans.Run(), p.doc().Outcome() != nil
	ui.Show(p.actions, current && !p.doc().Plans.Solving())
	p.placePlot(p.doc().Plans.Solving(), current && run != nil && len(run.Reports) > 2)
	if run == nil || run == p.plotted && run.Ended && p.reports == len(run.Reports) {
		return
	}
	if run != p.plotted {
		p.plotted, p.reports = run, 0
		p.plot.Start(run.Limit, plotLabels(p.doc().Network()))
	}
	for ; p.reports < len(run.Reports); p.reports++ {
		p.plot.Add(run.Reports[p.reports])
	}
	p.plot.Add(solver.Progress{Elapsed: run.Elapsed})
	if run.Ended {
		p.plot.Finish(p.doc().Plans.Latest(), run.Elapsed)
	}
}

func (p *Panel) placePlot(solving, worthKeeping bool) {
	const height = 132
	if solving && len(p.search.Objects) == 0 {
		ui.Refill(p.searched)
		ui.Refill(p.search, ui.Rule(), ui.Inset(4, 2, ui.Sized(0, height, p.plot)))
	} else if !solving && len(p.searched.Objects) == 0 {
		ui.Refill(p.search)
		ui.Refill(p.searched, ui.SectionTitle("The search"), ui.Sized(0, height, p.plot))
	}
	ui.Show(p.search, solving)
	ui.Show(p.searched, !solving && worthKeeping)
}

func plotLabels(n *model.Network) plot.Labels {
	labels := plot.Labels{Currency: n.Settings.Currency, Baseline: ui.Capital(strings.TrimPrefix(format.Baseline(n), "having "))}
	if n.Settings.YearCount() > 1 {
		labels.Measure = wording.PresentValue
	}
	return labels
}
