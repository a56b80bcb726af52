// Package table is the page that edits the sites, the links, the demands or the
// catalog, or shows what the plan makes of them.
package table

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"trunkline/app/desktop/internal/columns"
	"trunkline/app/desktop/internal/dock"
	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/gridpage"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/document/edit"
	"trunkline/app/internal/document/naming"
	"trunkline/app/internal/document/outage"
	"trunkline/app/internal/document/selection"
	"trunkline/model"
)

// Callbacks are what the page asks of the window.
type Callbacks struct {
	Say      func(string)
	Complain func(error)
	// Open brings the page into view.
	Open        func()
	Solve, Undo func()
	Delete      func(selection.Set)
	// PastePart pastes a part of a network that was copied in a planner.
	PastePart func()
	// Pasted follows a paste of cells, and ColumnAdded the showing of an optional column.
	Pasted, ColumnAdded func()
	ShowInDrawing       func()
	ShowFailure         func(outage.Set)
	ShowMenu            func(at fyne.Position)
	// MoreItems returns the commands that begin the menu More.
	MoreItems func() []*fyne.MenuItem
	// Key gets those that the table has no use for.
	Key func(fyne.KeyName)
}

// Panel is one table.
type Panel struct {
	doc      document.Current
	canvas   fyne.Canvas
	optional *columns.Optional
	call     Callbacks

	table        model.Table
	columns      []model.Column // those of the inputs that are shown
	showsResults bool

	page                               *gridpage.Page
	filter                             *ui.Field
	remark                             *ui.Text
	remove, rearrange, inputs, results *ui.Button
}

// New returns the page of a table, still empty.
func New(table model.Table, doc document.Current, canvas fyne.Canvas, optional *columns.Optional, call Callbacks) *Panel {
	p := &Panel{doc: doc, canvas: canvas, optional: optional, call: call, table: table, filter: gridpage.NewFilter(), remark: ui.Clipped("", ui.Small)}
	p.remove = ui.NewButton(ui.Flat, "Delete", theme.DeleteIcon(), p.deleteSelected).WithTip("Delete the selected rows.")
	p.rearrange = ui.NewButton(ui.Outlined, "", theme.ViewRefreshIcon(), func() { ui.FinishTyping(canvas); p.page.Grid.Rearrange() }).
		WithTip("Rows stay put while you edit. They are also put in order when you leave the table.")
	p.rearrange.Hide()
	p.inputs = ui.NewButton(ui.Flat, "Inputs", nil, func() { p.setResults(false) }).WithTip("What you have typed or imported.")
	p.results = ui.NewButton(ui.Flat, "Results", nil, func() { p.setResults(true) }).WithTip("What the plan makes of each row.")
	p.inputs.Hidden, p.results.Hidden = table == model.CatalogTable, table == model.CatalogTable
	more := ui.NewMenuButton(ui.Flat, "More", nil, p.moreItems)
	p.page = gridpage.New(ui.Sized(gridpage.FilterWidth, 0, p.filter),
		ui.NewButton(ui.Flat, "Add "+naming.Noun(table), theme.ContentAddIcon(), p.addRow),
		ui.NewButton(ui.Flat, "Paste rows", theme.ContentPasteIcon(), p.pasteRows).
			WithTip("Add rows copied from a spreadsheet, with or without their header. Rows whose name is here already are updated."),
		p.remove, more, p.rearrange, ui.Grow(p.remark), p.inputs, p.results)
	g := p.page.Grid
	p.filter.OnChanged = g.SetFilter
	g.OnSelect = func(rows []int) { doc().Select(selection.Only(table, rows...)) }
	g.OnEdit, g.OnArrange, g.OnMenu = p.setCell, p.updateRemark, call.ShowMenu
	g.OnOpen = func(int) { call.ShowInDrawing() }
	g.OnKey = func(key fyne.KeyName) {
		switch {
		case !ui.IsErase(key):
			call.Key(key)
		case p.onCell():
			p.ClearCells()
		default:
			p.deleteSelected()
		}
	}
	return p
}

// Page describes the panel to the dock.
func (p *Panel) Page() dock.Page {
	return dock.Page{
		Content: p.page.Content, Grid: p.page.Grid, Update: p.update, ShowSelection: p.showSelection,
		Reset: func() { p.filter.SetValue(""); p.showsResults = false },
		Badge: func() (int, fyne.ThemeColorName) { return p.doc().Network().Rows(p.table), "" },
	}
}

func (p *Panel) setResults(on bool) {
	if on != p.showsResults {
		p.showsResults = on
		p.page.Grid.Reset()
		p.update()
	}
}

func (p *Panel) update() {
	shown, _ := p.optional.Split(p.doc().Network(), p.table)
	p.columns = slices.DeleteFunc(shown, columns.UnusedCoordinates(p.doc().Network()))
	p.inputs.SetActive(!p.showsResults)
	p.results.SetActive(p.showsResults)
	if !p.showsResults {
		p.page.ShowGrid(inputs{p.doc(), p.doc().Network(), p.table, p.columns}.content())
	} else if outcome := p.page.NeedShown(p.doc(), p.call.Solve, "the results for each "+naming.Noun(p.table)); outcome != nil {
		p.page.ShowGrid(results{p.doc().Network(), p.doc().Facts().Lengths(), outcome, p.doc().FailureState(), p.call.ShowFailure, p.costsPending(outcome)}.content(p.table))
	}
	p.showSelection()
}

func (p *Panel) costsPending(outcome *analysis.Outcome) string {
	switch {
	case p.table != model.DemandsTable || outcome.Bill == nil:
		return ""
	case p.doc().Plans.Solving(): // dividing the cost of each better plan would slow the search
		return "after the solve"
	case !p.doc().Ready(outcome.DemandCostsDone()):
		return "working…"
	default:
		return ""
	}
}

func (p *Panel) showSelection() {
	rows := p.doc().Selection().Rows(p.table)
	p.page.Grid.SetSelected(rows)
	p.remove.SetEnabled(len(rows) > 0)
	p.updateRemark()
}

func (p *Panel) updateRemark() {
	text, style := "", ui.Small
	switch selected := len(p.doc().Selection().Rows(p.table)); {
	case p.filter.Text != "":
		text = format.Whole(len(p.page.Grid.Shown())) + " of " + format.Whole(p.doc().Network().Rows(p.table)) + " shown"
		if compared := p.page.Grid.Compared(); len(compared) > 0 {
			text += ", by " + ui.List(compared)
		}
	case selected > 1:
		text = format.Whole(selected) + " selected"
	case p.table == model.CatalogTable && slices.ContainsFunc(p.doc().Network().Catalog, func(i model.Item) bool { return i.Example }):
		text, style = "Example prices: replace them with your own before you order.", style.In(ui.Warning)
	}
	p.remark.Set(text, style)
	if p.page.Grid.Sorted() {
		p.rearrange.SetText("Sort again")
	} else {
		p.rearrange.SetText("Filter again")
	}
	ui.Show(p.rearrange, p.page.Grid.OutOfOrder())
}

func (p *Panel) setCell(row, column int, text string) bool {
	name := p.columns[column].Name
	err := p.doc().Try(edit.SetCells("Edit "+name, p.table, []edit.Cell{{Row: row, Column: name, Text: text}}))
	if err != nil {
		p.call.Complain(err)
	}
	return err == nil
}

// onCell reports whether Delete means the cursor's cells. On the first column it means whole rows.
func (p *Panel) onCell() bool {
	row, column := p.page.Grid.Cursor()
	return !p.showsResults && row >= 0 && column > 0 && column < len(p.columns)
}

// ClearCells blanks the cursor's column in the selected rows.
func (p *Panel) ClearCells() {
	_, column := p.page.Grid.Cursor()
	name := p.columns[column].Name
	if err := p.doc().Try(edit.SetCells("Clear "+name, p.table, edit.Fill(p.page.Grid.Selected(), name, ""))); err != nil {
		p.call.Complain(err)
	}
}

func (p *Panel) deleteSelected() {
	ui.FinishTyping(p.canvas)
	p.call.Delete(selection.Only(p.table, p.page.Grid.Selected()...))
}

func (p *Panel) addRow() {
	p.doc().Apply(edit.AddRow(p.table))
	p.GoTo(p.doc().Network().Rows(p.table)-1, "")
	p.page.Grid.Edit()
}

// firstToFill returns the first column that a new row needs.
func firstToFill(shown []model.Column) int {
	return slices.IndexFunc(shown, func(c model.Column) bool { return c.Required })
}

// GoTo opens the table with the cursor on a cell. With no such column, that is the first to fill.
func (p *Panel) GoTo(row int, column string) {
	p.setResults(false)
	p.call.Open()
	if row < p.doc().Network().Rows(p.table) && !slices.Contains(p.page.Grid.Shown(), row) {
		p.filter.SetValue("")
	}
	at := slices.IndexFunc(p.columns, func(c model.Column) bool { return c.Name == column })
	if at < 0 {
		at = firstToFill(p.columns)
	}
	p.page.Grid.GoTo(row, at)
}
