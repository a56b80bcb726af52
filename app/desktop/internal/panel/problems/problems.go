// Package problems is the page that lists what is wrong as the user types, and
// what the imports assumed. It leads to each cause.
package problems

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"trunkline/app/desktop/internal/dock"
	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/grid"
	"trunkline/app/desktop/internal/gridpage"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/edit"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// Callbacks are what the page asks of the window.
type Callbacks struct {
	Say       func(string)
	GoToCause func(model.Problem)
	ShowTable func(model.Table)
}

// Panel is the list of problems, beside the pane that settles assumptions.
type Panel struct {
	doc    document.Current
	canvas fyne.Canvas
	call   Callbacks

	lines         []line
	inReview      int // the line that the pane shows
	withConfirmed bool

	page                       *gridpage.Page
	content                    fyne.CanvasObject
	review                     *reviewPane
	summary                    *ui.Text
	fix, confirmAll, confirmed *ui.Button
}

// New returns the page, still empty.
func New(doc document.Current, canvas fyne.Canvas, call Callbacks) *Panel {
	p := &Panel{doc: doc, canvas: canvas, call: call, review: newReviewPane(), summary: ui.Clipped("", ui.Quiet)}
	p.fix = ui.OutlinedButton("", func() { doc().Apply(edit.AddMissingSites()) })
	p.confirmAll = ui.OutlinedButton("", func() { p.confirm(p.openAssumptions(), true) })
	p.confirmed = ui.NewButton(ui.Flat, "", nil, func() { p.withConfirmed = !p.withConfirmed; p.update() }).
		WithTip("List the assumptions that you have confirmed too, to read or reopen them.")
	p.page = gridpage.New(ui.Grow(p.summary), p.fix, p.confirmed, p.confirmAll)
	p.content = ui.Column(0, p.page.Bar, ui.Grow(container.NewBorder(nil, nil, nil, p.review.content, p.page.Body)))
	p.review.onConfirm = func(assumption int, confirmed bool) { p.confirm([]int{assumption}, confirmed) }
	p.review.onSettle = p.settleColumn
	p.review.onShowTable = call.ShowTable
	g := p.page.Grid
	g.OnTap = func(row int) {
		if !p.lines[row].reviewed() {
			call.GoToCause(p.lines[row].Problem)
		}
	}
	g.OnOpen = g.OnTap
	g.OnSelect = func(rows []int) {
		if len(rows) == 1 && p.lines[rows[0]].reviewed() {
			p.showInReview(rows[0])
		}
	}
	return p
}

// Page describes the panel to the dock.
func (p *Panel) Page() dock.Page {
	return dock.Page{
		Content: p.content, Grid: p.page.Grid, Update: p.update, Reset: p.reset,
		Badge: func() (int, fyne.ThemeColorName) { return badge(p.doc()) },
	}
}

func (p *Panel) reset() { p.inReview, p.withConfirmed = 0, false }

func (p *Panel) update() {
	lines := linesOf(p.doc().Network(), withShortfalls(p.doc()), p.withConfirmed)
	p.lines = lines
	p.updateBar()
	if len(lines) == 0 {
		p.page.ShowMessage("No problems.")
	} else {
		p.page.ShowGrid(gridpage.Content(len(lines),
			gridpage.Cells("Kind", func(row int) grid.Cell { return kindCells[lines[row].kind] }),
			gridpage.Text("Where", func(row int) string { return lines[row].place() }),
			gridpage.Text("Problem", func(row int) string { return ui.Sentence(lines[row].Message) }).Growing()))
	}
	if p.inReview < 0 || p.inReview >= len(lines) || !lines[p.inReview].reviewed() {
		p.inReview = slices.IndexFunc(lines, line.reviewed)
	}
	p.showInReview(p.inReview)
}

func (p *Panel) updateBar() {
	missing, open := len(edit.MissingSites(p.doc().Network())), len(p.doc().Network().OpenAssumptions())
	confirmed := len(p.doc().Network().Assumptions) - open
	p.fix.SetText("Add " + wording.Count(missing, "missing site"))
	p.confirmAll.SetText("Confirm all " + format.Whole(open))
	p.confirmed.SetText("Show " + format.Whole(confirmed) + " confirmed")
	p.confirmed.SetActive(p.withConfirmed)
	ui.Show(p.fix, missing > 0)
	ui.Show(p.confirmAll, open > 1)
	ui.Show(p.confirmed, confirmed > 0)
	ui.Show(p.page.Bar, len(p.lines)+confirmed > 0)
	switch {
	case open > 0:
		p.summary.SetText("An assumption could change the total. Confirm it if it is right; if not, correct the rows or import again.")
	case slices.ContainsFunc(p.lines, func(l line) bool { return !l.reviewed() }):
		p.summary.SetText("Click a problem to go to its cause. Warnings do not prevent solving.")
	default:
		p.summary.SetText("")
	}
}

// showInReview puts a line in the review pane, or with -1 takes the pane away.
func (p *Panel) showInReview(row int) {
	p.inReview = row
	ui.Show(p.review.content, row >= 0)
	if row < 0 {
		p.page.Grid.SetSelected(nil)
		return
	}
	p.page.Grid.SetSelected([]int{row})
	if l := p.lines[row]; l.kind == unconfirmedColumn {
		p.review.showColumn(l.Problem)
	} else {
		p.review.showAssumption(l.assumption, p.doc().Network().Assumptions[l.assumption])
	}
}

// ShowFirstAssumption puts the first open one in the review pane. The page must be in view.
func (p *Panel) ShowFirstAssumption() {
	p.showInReview(slices.IndexFunc(p.lines, func(l line) bool { return l.kind == openAssumption }))
}

func (p *Panel) openAssumptions() (indices []int) {
	for _, l := range p.lines {
		if l.kind == openAssumption {
			indices = append(indices, l.assumption)
		}
	}
	return indices
}

func (p *Panel) confirm(assumptions []int, confirmed bool) {
	p.doc().Apply(edit.Confirm(assumptions, confirmed))
	if confirmed {
		p.call.Say("Confirmed " + wording.Count(len(assumptions), "assumption") + ". Undo takes that back.")
	} else {
		p.showInReview(slices.IndexFunc(p.lines, func(l line) bool { return l.kind == openAssumption && l.assumption == assumptions[0] }))
	}
}

func (p *Panel) settleColumn(table model.Table, column string, use bool) {
	if !use {
		p.doc().Apply(edit.KeepOwnColumn(table, column))
		p.call.Say(fmt.Sprintf("Your column %s has another name now, and stays without effect.", column))
		return
	}
	if err := p.doc().Try(edit.AdoptColumn(table, column)); err != nil {
		ui.Fail(p.canvas, "The column cannot be used as "+column, err)
		return
	}
	p.call.Say(fmt.Sprintf("Your column is now the %s of the %s.", column, table))
}
