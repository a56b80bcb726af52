package desktop

import (
	"cmp"
	"fmt"
	"slices"

	"trunkline/app/desktop/internal/grid"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// allProblems returns the network's problems and the current plan's, the worst first.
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
	// The severities are "error" and "warning", which sort the right way.
	slices.SortStableFunc(problems, func(a, b model.Problem) int { return cmp.Compare(a.Severity, b.Severity) })
	return problems
}

// markedProblems returns those to mark at their cells. Having no prices yet is a step still to come, not a fault of each link.
func (p *planner) markedProblems() model.Problems {
	if priced(p.network()) {
		return p.doc.Problems()
	}
	return slices.DeleteFunc(slices.Clone(p.doc.Problems()), func(problem model.Problem) bool { return problem.Incomplete })
}

// problemsPage lists what is wrong as the user types, and leads to each cause.
type problemsPage struct {
	*planner
	page
	problems model.Problems
	summary  *ui.Text
	fix      *ui.Button
}

func newProblemsPage(p *planner, g *grid.Grid) *problemsPage {
	s := &problemsPage{planner: p, summary: ui.Clipped("", ui.Quiet), fix: action("", func() { p.doc.AddMissingSites() })}
	s.page = newPage(g, ui.Grow(s.summary), s.fix)
	g.OnTap = func(row int) { p.jumpToProblem(s.problems[row]) }
	g.OnOpen = g.OnTap
	return s
}

func (s *problemsPage) update() {
	s.problems = s.allProblems()
	problems, missing := s.problems, len(s.doc.MissingSites())
	ui.Show(s.fix, missing > 0)
	s.fix.SetText("Add " + wording.Count(missing, "missing site"))
	if ui.Show(s.bar, len(problems) > 0); len(problems) == 0 {
		s.showMessage("No problems.")
		return
	}
	s.summary.SetText("Click a problem to go to its cause. Warnings do not prevent solving.")
	s.showGrid(contentOf(len(problems),
		shown{grid.Column{Title: "Kind"}, func(row int) grid.Cell {
			if problems[row].Severity == model.Error {
				return grid.Cell{Text: "Error", Ink: ui.Bad, Bold: true}
			}
			return grid.Cell{Text: "Warning", Ink: ui.Warning}
		}},
		textColumn("Where", func(row int) string { return ui.Capital(problems[row].Where) }),
		textColumn("Problem", func(row int) string { return ui.Sentence(problems[row].Message) }).growing()))
	s.grid.SetSelected(nil)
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
