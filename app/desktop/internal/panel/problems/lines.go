package problems

import (
	"cmp"
	"fmt"
	"slices"

	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/grid"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/model"
)

// withShortfalls returns the network's problems and the current plan's.
func withShortfalls(doc *document.Document) model.Problems {
	problems := slices.Clone(doc.Facts().Problems())
	if plan := doc.Plans.Latest(); doc.Outcome() != nil && !doc.Plans.Solving() {
		add := func(severity model.Severity, status string, shortfalls []model.Shortfall) {
			for _, s := range shortfalls {
				row, _ := doc.Facts().Find(model.DemandsTable, s.Demand)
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

// badge counts the problems for the page's tab, in the colour of the worst.
func badge(doc *document.Document) (int, fyne.ThemeColorName) {
	problems, tone := withShortfalls(doc), fyne.ThemeColorName("")
	for _, assumption := range doc.Network().OpenAssumptions() {
		problems = append(problems, assumption.Problem())
	}
	unpriced := !doc.Facts().Priced()
	stillToCome := func(p model.Problem) bool { return p.Incomplete && (p.Row < 0 || unpriced) }
	switch faults := slices.DeleteFunc(slices.Clone(problems), stillToCome); {
	case len(doc.Network().Sites) == 0 && len(faults) == 0:
		problems = nil // an empty project is not at fault
	case len(faults.Errors()) > 0:
		tone = ui.Bad
	case len(faults) > 0:
		tone = ui.Warning
	}
	return len(problems), tone
}

// kind is what a line of Problems is. The kinds are listed in this order.
type kind int

const (
	anError kind = iota
	openAssumption
	unconfirmedColumn
	aWarning
	confirmedAssumption
)

var kindCells = [...]grid.Cell{
	anError:             {Text: "Error", Ink: ui.Bad, Bold: true},
	openAssumption:      {Text: "Assumed", Ink: ui.Warning, Bold: true},
	unconfirmedColumn:   {Text: "To decide", Ink: ui.Warning, Bold: true},
	aWarning:            {Text: "Warning", Ink: ui.Warning},
	confirmedAssumption: {Text: "Confirmed", Ink: ui.Good},
}

type line struct {
	model.Problem
	kind       kind
	assumption int // its index in the network's, if it is one
}

// place leaves an assumption's as it is, since that begins with the name of a file.
func (l line) place() string {
	if l.kind == openAssumption || l.kind == confirmedAssumption {
		return l.Where
	}
	return ui.Capital(l.Where)
}

// reviewed reports whether the line is settled in the review pane, and not by mending a cell.
func (l line) reviewed() bool { return l.kind != anError && l.kind != aWarning }

func linesOf(n *model.Network, problems model.Problems, withConfirmed bool) []line {
	var lines []line
	for _, problem := range problems {
		l := line{Problem: problem, kind: aWarning}
		if problem.Severity == model.Error {
			l.kind = anError
		} else if problem.Row < 0 && slices.Contains(n.UnconfirmedColumns(problem.Table), problem.Column) {
			l.kind = unconfirmedColumn
		}
		lines = append(lines, l)
	}
	for i, assumption := range n.Assumptions {
		if !assumption.Confirmed {
			lines = append(lines, line{assumption.Problem(), openAssumption, i})
		} else if withConfirmed {
			lines = append(lines, line{assumption.Problem(), confirmedAssumption, i})
		}
	}
	slices.SortStableFunc(lines, func(a, b line) int { return cmp.Compare(a.kind, b.kind) })
	return lines
}
