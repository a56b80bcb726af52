package desktop

import (
	"cmp"
	"fmt"
	"slices"

	"fyne.io/fyne/v2/container"

	"trunkline/app/desktop/internal/grid"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// allProblems returns the network's problems and the current plan's.
func (p *planner) allProblems() model.Problems {
	problems := slices.Clone(p.doc.Problems())
	if plan := p.doc.Plan(); p.doc.Outcome() != nil && !p.doc.Solving() {
		add := func(severity model.Severity, status string, shortfalls []model.Shortfall) {
			for _, s := range shortfalls {
				row, _ := p.doc.Find(model.DemandsTable, s.Demand)
				problems = append(problems, model.Problem{
					Severity: severity, Where: fmt.Sprintf("demand %q", s.Demand), Message: status + ": " + s.Reason, Table: model.DemandsTable, Row: row,
				})
			}
		}
		add(model.Error, "not routed", plan.Unrouted)
		add(model.Warning, "not protected", plan.Unprotected)
	}
	return problems
}

// markedProblems returns those to mark at their cells. Having no prices yet is a step still to come, not a fault of each link.
func (p *planner) markedProblems() model.Problems {
	if priced(p.network()) {
		return p.doc.Problems()
	}
	return slices.DeleteFunc(slices.Clone(p.doc.Problems()), func(problem model.Problem) bool { return problem.Incomplete })
}

// problemKind is what a line of Problems is. The kinds are listed in this order.
type problemKind int

const (
	anError problemKind = iota
	openAssumption
	unconfirmedColumn
	aWarning
	confirmedAssumption
)

var problemKindCells = [...]grid.Cell{
	anError:             {Text: "Error", Ink: ui.Bad, Bold: true},
	openAssumption:      {Text: "Assumed", Ink: ui.Warning, Bold: true},
	unconfirmedColumn:   {Text: "To decide", Ink: ui.Warning, Bold: true},
	aWarning:            {Text: "Warning", Ink: ui.Warning},
	confirmedAssumption: {Text: "Confirmed", Ink: ui.Good},
}

type problemLine struct {
	model.Problem
	kind       problemKind
	assumption int // its index in the network's, if it is one
}

// place leaves an assumption's as it is, since that begins with the name of a file.
func (l problemLine) place() string {
	if l.kind == openAssumption || l.kind == confirmedAssumption {
		return l.Where
	}
	return ui.Capital(l.Where)
}

// reviewed reports whether the line is settled in the review pane, and not by mending a cell.
func (l problemLine) reviewed() bool { return l.kind != anError && l.kind != aWarning }

func problemLines(n *model.Network, problems model.Problems, withConfirmed bool) []problemLine {
	var lines []problemLine
	for _, problem := range problems {
		line := problemLine{Problem: problem, kind: aWarning}
		if problem.Severity == model.Error {
			line.kind = anError
		} else if problem.Row < 0 && slices.Contains(n.UnconfirmedColumns(problem.Table), problem.Column) {
			line.kind = unconfirmedColumn
		}
		lines = append(lines, line)
	}
	for i, assumption := range n.Assumptions {
		if !assumption.Confirmed {
			lines = append(lines, problemLine{assumption.Problem(), openAssumption, i})
		} else if withConfirmed {
			lines = append(lines, problemLine{assumption.Problem(), confirmedAssumption, i})
		}
	}
	slices.SortStableFunc(lines, func(a, b problemLine) int { return cmp.Compare(a.kind, b.kind) })
	return lines
}

// problemsPage lists what is wrong as the user types, and what the imports assumed. It leads to each cause.
type problemsPage struct {
	*planner
	page
	lines         []problemLine
	inReview      int // the line that the pane shows
	withConfirmed bool

	review                     *reviewPane
	summary                    *ui.Text
	fix, confirmAll, confirmed *ui.Button
}

func newProblemsPage(p *planner, g *grid.Grid) *problemsPage {
	s := &problemsPage{planner: p, review: newReviewPane(), summary: ui.Clipped("", ui.Quiet), fix: action("", func() { p.doc.AddMissingSites() })}
	s.confirmAll = action("", func() { s.confirm(s.openAssumptions(), true) })
	s.confirmed = ui.NewButton(ui.Flat, "", nil, func() { s.withConfirmed = !s.withConfirmed; s.update() }).
		WithTip("List the assumptions that you have confirmed too, to read or reopen them.")
	s.page = newPage(g, ui.Grow(s.summary), s.fix, s.confirmed, s.confirmAll)
	s.content = ui.Column(0, s.bar, ui.Grow(container.NewBorder(nil, nil, nil, s.review.content, container.NewStack(g, s.message))))
	s.review.onConfirm = func(assumption int, confirmed bool) { s.confirm([]int{assumption}, confirmed) }
	s.review.onSettle = s.settleColumn
	s.review.onShowTable = s.showTable
	g.OnTap = func(row int) {
		if !s.lines[row].reviewed() {
			p.jumpToProblem(s.lines[row].Problem)
		}
	}
	g.OnOpen = g.OnTap
	g.OnSelect = func(rows []int) {
		if len(rows) == 1 && s.lines[rows[0]].reviewed() {
			s.showInReview(rows[0])
		}
	}
	return s
}

func (s *problemsPage) reset() { s.inReview, s.withConfirmed = 0, false }

func (s *problemsPage) update() {
	lines := problemLines(s.network(), s.allProblems(), s.withConfirmed)
	s.lines = lines
	s.updateBar()
	if len(lines) == 0 {
		s.showMessage("No problems.")
	} else {
		s.showGrid(contentOf(len(lines),
			shown{grid.Column{Title: "Kind"}, func(row int) grid.Cell { return problemKindCells[lines[row].kind] }},
			textColumn("Where", func(row int) string { return lines[row].place() }),
			textColumn("Problem", func(row int) string { return ui.Sentence(lines[row].Message) }).growing()))
	}
	if s.inReview < 0 || s.inReview >= len(lines) || !lines[s.inReview].reviewed() {
		s.inReview = slices.IndexFunc(lines, problemLine.reviewed)
	}
	s.showInReview(s.inReview)
}

func (s *problemsPage) updateBar() {
	missing, open := len(s.doc.MissingSites()), len(s.network().OpenAssumptions())
	confirmed := len(s.network().Assumptions) - open
	s.fix.SetText("Add " + wording.Count(missing, "missing site"))
	s.confirmAll.SetText("Confirm all " + whole(open))
	s.confirmed.SetText("Show " + whole(confirmed) + " confirmed")
	s.confirmed.SetActive(s.withConfirmed)
	ui.Show(s.fix, missing > 0)
	ui.Show(s.confirmAll, open > 1)
	ui.Show(s.confirmed, confirmed > 0)
	ui.Show(s.bar, len(s.lines)+confirmed > 0)
	switch {
	case open > 0:
		s.summary.SetText("An assumption could change the total. Confirm it if it is right; if not, correct the rows or import again.")
	case slices.ContainsFunc(s.lines, func(l problemLine) bool { return !l.reviewed() }):
		s.summary.SetText("Click a problem to go to its cause. Warnings do not prevent solving.")
	default:
		s.summary.SetText("")
	}
}

// showInReview puts a line in the review pane, or with -1 takes the pane away.
func (s *problemsPage) showInReview(row int) {
	s.inReview = row
	ui.Show(s.review.content, row >= 0)
	if row < 0 {
		s.grid.SetSelected(nil)
		return
	}
	s.grid.SetSelected([]int{row})
	if line := s.lines[row]; line.kind == unconfirmedColumn {
		s.review.showColumn(line.Problem)
	} else {
		s.review.showAssumption(line.assumption, s.network().Assumptions[line.assumption])
	}
}

// showAssumptions opens the page at the first open assumption.
func (s *problemsPage) showAssumptions() {
	s.showProblems()
	s.showInReview(slices.IndexFunc(s.lines, func(l problemLine) bool { return l.kind == openAssumption }))
}

func (s *problemsPage) openAssumptions() (indices []int) {
	for _, line := range s.lines {
		if line.kind == openAssumption {
			indices = append(indices, line.assumption)
		}
	}
	return indices
}

func (s *problemsPage) confirm(assumptions []int, confirmed bool) {
	s.doc.Confirm(assumptions, confirmed)
	if confirmed {
		s.say("Confirmed " + wording.Count(len(assumptions), "assumption") + ". Undo takes that back.")
	} else {
		s.showInReview(slices.IndexFunc(s.lines, func(l problemLine) bool { return l.kind == openAssumption && l.assumption == assumptions[0] }))
	}
}

func (s *problemsPage) settleColumn(table model.Table, column string, use bool) {
	err := s.doc.SettleColumn(table, column, use)
	switch {
	case err != nil:
		s.fail("The column cannot be used as "+column, err)
	case use:
		s.say(fmt.Sprintf("Your column is now the %s of the %s.", column, table))
	default:
		s.say(fmt.Sprintf("Your column %s has another name now, and stays without effect.", column))
	}
}

func (s *problemsPage) showTable(table model.Table) {
	if page, isRows := s.dock.tables[table]; isRows {
		s.dock.open(page.tab)
	} else {
		s.side.tabs.Open(s.side.settingsPage)
	}
}

func (p *planner) jumpToProblem(problem model.Problem) {
	table, isRows := p.dock.tables[problem.Table]
	switch {
	case !isRows:
		p.side.tabs.Open(p.side.settingsPage)
		p.side.settings.focus(problem.Column)
	case problem.Row < 0:
		table.jumpTo(p.network().Rows(problem.Table), "")
	default:
		table.jumpTo(problem.Row, problem.Column)
		p.drawing.view.Reveal(document.Only(problem.Table, problem.Row).Selection)
	}
	p.say(ui.Sentence(problem.Message))
}
