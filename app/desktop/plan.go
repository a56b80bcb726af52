package desktop

import (
	"cmp"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/plot"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/wording"
	"trunkline/model"
	"trunkline/solver"
)

// mostBillLines is how many lines of the bill the side panel shows. The dock has them all.
const mostBillLines = 8

// planPage sums the plan up, over a plot of the search that found it.
type planPage struct {
	*planner
	content fyne.CanvasObject
	body    *fyne.Container
	actions *fyne.Container
	search  *fyne.Container
	plot    *plot.Progress

	plotted *document.Run
	reports int // how many of its reports are in the plot
}

func newPlanPage(p *planner) *planPage {
	s := &planPage{planner: p, body: ui.Column(3), plot: plot.NewProgress()}
	s.actions = ui.Inset(sideMargin, 6, ui.Row(6,
		action("Keep improving", p.commands.improve.run).WithTip("Search on from this plan."),
		action("Keep plan…", p.commands.keep.run).WithTip("Name this plan, to compare it with later ones."),
		ui.Grow(ui.NewButton(ui.Primary, "Report…", nil, p.commands.report.run).WithTip("Export the report with the bill of materials to Excel."))))
	s.search = ui.Column(0, ui.Rule(), ui.Inset(4, 2, ui.Sized(0, 132, s.plot)))
	s.content = ui.Column(0, ui.Grow(scrolled(s.body)), s.search, s.actions)
	return s
}

func (s *planPage) update() {
	var lines []fyne.CanvasObject
	switch outcome := s.doc.Outcome(); {
	case outcome != nil:
		lines = slices.Concat(s.billLines(outcome.Bill), s.facts(outcome))
	case s.doc.Plan() != nil:
		lines = append(lines, ui.Paragraph("Solve again to see the bill of materials, or undo your changes to get this plan back.", ui.Quiet))
	default:
		lines = append(lines, ui.Paragraph("The bill of materials appears here when you have solved.", ui.Quiet))
	}
	ui.Refill(s.body, append(lines, s.keptPlans()...)...)
}

func (s *planPage) billLines(bill *model.Bill) []fyne.CanvasObject {
	lines, all := []fyne.CanvasObject{ui.Clipped("BILL OF MATERIALS", ui.Section)}, billLines(s.network(), bill)
	shown, rest, part := all, 0.0, glanceAtParts(bill.Total)
	if len(all) > mostBillLines {
		slices.SortStableFunc(all, func(a, b billLine) int { return cmp.Compare(b.amount, a.amount) })
		shown = all[:mostBillLines-1]
	}
	for _, line := range shown {
		if line.item < 0 {
			lines = append(lines, styledFact(line.name, part(line.amount), ui.Plain, ui.Plain))
			continue
		}
		lines = append(lines, link(styledFact(wording.Number(line.pieces.Value)+" × "+line.name, part(line.amount), ui.Plain, ui.Plain),
			func() { s.doc.Select(buyers(bill, line.item)) }))
	}
	for _, line := range all[len(shown):] {
		rest += line.amount
	}
	if len(shown) < len(all) {
		lines = append(lines, link(styledFact(wording.Count(len(all)-len(shown), "more line"), part(rest), ui.Plain.In(ui.Accent), ui.Plain),
			func() { s.dock.open(s.dock.billPage) }))
	}
	lines = append(lines, ui.Rule(), styledFact("Total", glance(bill.Total), ui.Strong, ui.Strong))
	if bill.Monthly > 0 {
		lines = append(lines, fact("One-off", glance(bill.OneOff)), fact("Each month, for "+s.term(), glance(bill.Monthly)))
	}
	return lines
}

func (s *planPage) facts(outcome *document.Outcome) []fyne.CanvasObject {
	plan, n := outcome.Plan, s.network()
	coverage := wording.CoverageOf(n, plan)
	lines := []fyne.CanvasObject{
		section("The plan"),
		fact("Demands routed", whole(coverage.Routed)+" of "+whole(coverage.Demands)),
		fact("Links used", whole(len(plan.Links))+" of "+whole(len(n.Links))),
	}
	for _, count := range []struct {
		label string
		value int
	}{{"Left out by choice", len(plan.LeftOut)}, {"Split", coverage.Split}, {"Protected", coverage.Protected}} {
		if count.value > 0 {
			lines = append(lines, fact(count.label, whole(count.value)))
		}
	}
	if without := plan.CostWithoutProtection; without.Filled {
		added := glance(plan.TotalCost - without.Value)
		if without.Value > 0 {
			added += " (" + wording.Percent(plan.TotalCost/without.Value-1) + ")"
		}
		lines = append(lines, ui.Explained(fact("Protection adds", added), "Protection "+wording.Protection(plan)+"."))
	}
	if plan.BaselineCost.Filled {
		lines = append(lines, fact("Cost by shortest paths", glance(plan.BaselineCost.Value)))
	}
	if plan.LowerBound.Value > 0 && !s.doc.Solving() {
		lines = append(lines, ui.Explained(fact("Lower bound", glance(plan.LowerBound.Value)), "No plan for the same demands can cost less."))
	}
	if s.doc.Solving() {
		return lines
	}
	lines = append(lines, ui.Paragraph("Solver: "+wording.Solver(plan)+".", ui.Small))
	if count := len(plan.Structures); count > 0 {
		kind := strings.ReplaceAll(string(plan.Structures[0].Kind), "-", " ")
		lines = append(lines, ui.Row(0, action("Step through "+wording.Count(count, kind), func() { s.drawing.showStructure(0) })))
	}
	for _, note := range plan.Notes {
		lines = append(lines, ui.Notice(ui.Accent, ui.Sentence(note)))
	}
	if slices.ContainsFunc(outcome.Bill.Lines, func(line model.BillLine) bool { return n.Catalog[line.Item].Example }) {
		lines = append(lines, ui.Paragraph("These are invented example prices.", ui.Small.In(ui.Warning)))
	}
	return lines
}

func (s *planPage) keptPlans() (lines []fyne.CanvasObject) {
	for i, kept := range s.doc.Kept() {
		if i == 0 {
			lines = append(lines, section("Kept plans"))
		}
		compare := func() { s.dock.compare.compareWith(kept.Name) }
		menu := ui.NewMenuButton(ui.Flat, "", nil, func() []*fyne.MenuItem {
			restore := fyne.NewMenuItem("Make it the latest plan", func() { s.doc.Restore(kept.Plan) })
			restore.Disabled = s.doc.Solving() || kept.Plan == s.doc.Plan()
			return []*fyne.MenuItem{fyne.NewMenuItem("Compare with the latest", compare), restore, fyne.NewMenuItem("Delete", func() { s.doc.ForgetPlan(i) })}
		})
		lines = append(lines, ui.Row(2, ui.Grow(link(styledFact(kept.Name, glance(kept.Plan.TotalCost), ui.Plain, ui.Plain), compare)), menu))
	}
	return lines
}

// updateSearch follows the running solve, which reports far more often than the plan changes.
func (s *planPage) updateSearch() {
	run, current := s.doc.Run(), s.doc.Outcome() != nil
	ui.Show(s.actions, current && !s.doc.Solving())
	ui.Show(s.search, s.doc.Solving() || current && run != nil && len(run.Reports) > 2)
	if run == nil || run == s.plotted && run.Ended && s.reports == len(run.Reports) {
		return
	}
	if run != s.plotted {
		s.plotted, s.reports = run, 0
		s.plot.Start(run.Limit, s.network().Settings.Currency)
	}
	for ; s.reports < len(run.Reports); s.reports++ {
		s.plot.Add(run.Reports[s.reports])
	}
	s.plot.Add(solver.Progress{Elapsed: run.Elapsed})
	if run.Ended {
		s.plot.Finish(s.doc.Plan(), run.Elapsed)
	}
}
