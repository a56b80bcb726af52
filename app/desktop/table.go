package desktop

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"trunkline/app/desktop/internal/grid"
	"trunkline/app/desktop/internal/networkview"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// tablePage edits the sites, the links, the demands or the catalog, or shows what the plan makes of them.
type tablePage struct {
	*planner
	page
	tab     *ui.Page
	table   model.Table
	columns []model.Column

	filter                             *ui.Field
	remark                             *ui.Text
	remove, rearrange, inputs, results *ui.Button
	showsResults                       bool
}

func newTablePage(p *planner, table model.Table, g *grid.Grid) *tablePage {
	t := &tablePage{planner: p, table: table, filter: ui.NewField("Filter"), remark: ui.Clipped("", ui.Small)}
	t.filter.OnChanged = g.SetFilter
	t.remove = ui.NewButton(ui.Flat, "Delete", theme.DeleteIcon(), t.deleteSelected).WithTip("Delete the selected rows.")
	t.rearrange = ui.NewButton(ui.Outlined, "", theme.ViewRefreshIcon(), func() { t.finishTyping(); g.Rearrange() }).
		WithTip("Rows stay put while you edit. They are also put in order when you leave the table.")
	t.rearrange.Hide()
	t.inputs = ui.NewButton(ui.Flat, "Inputs", nil, func() { t.setResults(false) }).WithTip("What you have typed or imported.")
	t.results = ui.NewButton(ui.Flat, "Results", nil, func() { t.setResults(true) }).WithTip("What the plan makes of each row.")
	t.inputs.Hidden, t.results.Hidden = table == model.CatalogTable, table == model.CatalogTable
	more := ui.NewMenuButton(ui.Flat, "More", nil, t.moreItems)
	t.page = newPage(g, ui.Sized(170, 0, t.filter),
		ui.NewButton(ui.Flat, "Add "+document.Noun(table), theme.ContentAddIcon(), t.addRow),
		ui.NewButton(ui.Flat, "Paste rows", theme.ContentPasteIcon(), t.pasteRows).
			WithTip("Add rows copied from a spreadsheet, with or without their header. Rows whose name is here already are updated."),
		t.remove, more, t.rearrange, ui.Grow(t.remark), t.inputs, t.results)
	g.OnSelect = func(rows []int) { p.doc.Select(document.Only(table, rows...)) }
	g.OnEdit, g.OnArrange = t.edit, t.updateRemark
	g.OnOpen = func(int) { p.commands.locate.run() }
	g.OnMenu = func(at fyne.Position) {
		menu := p.commands.contextMenu()
		if table != model.CatalogTable {
			menu.Items = append(items(p.commands.locate, separator), menu.Items...)
		}
		widget.ShowPopUpMenuAtPosition(menu, p.canvas(), at)
	}
	g.OnKey = func(key fyne.KeyName) {
		switch erases := key == fyne.KeyDelete || key == fyne.KeyBackspace; {
		case erases && t.onCell():
			t.clearCells()
		case erases:
			t.deleteSelected()
		default:
			p.typedKey(key)
		}
	}
	return t
}

func (t *tablePage) moreItems() []*fyne.MenuItem {
	c := t.commands
	own := map[model.Table][]*command{
		model.LinksTable: {c.nearest}, model.DemandsTable: {c.hub, c.mesh, c.weights, c.scale}, model.CatalogTable: {c.starter},
	}[t.table]
	menu := items(append(own, c.importFiles)...)
	_, hidden := t.optional.split(t.network(), t.table)
	for _, column := range hidden {
		menu = append(menu, fyne.NewMenuItem("Add the column "+column.Name, func() { t.addOptional(column.Name) }))
	}
	return append(menu, fyne.NewMenuItem("Add a column of your own…", t.askColumn))
}

func (t *tablePage) addOptional(column string) {
	t.optional.add(t.table, column)
	t.update()
	t.side.tabs.Outdate()
	t.jumpTo(t.topRow(), column)
}

// topRow returns the first row that is shown, or else the blank one.
func (t *tablePage) topRow() int {
	if shown := t.grid.Shown(); len(shown) > 0 {
		return shown[0]
	}
	return t.network().Rows(t.table)
}

func (t *tablePage) setResults(on bool) {
	if on != t.showsResults {
		t.showsResults = on
		t.grid.Reset()
		t.update()
	}
}

func (t *tablePage) update() {
	columns, _ := t.optional.split(t.network(), t.table)
	t.columns = slices.DeleteFunc(columns, unusedCoordinates(t.network()))
	t.inputs.SetActive(!t.showsResults)
	t.results.SetActive(t.showsResults)
	if !t.showsResults {
		t.showGrid(t.inputContent())
	} else if outcome := t.needOutcome(&t.page, "the results for each "+document.Noun(t.table)); outcome != nil {
		t.showGrid(t.resultContent(outcome))
	}
	t.showSelection()
}

func (t *tablePage) showSelection() {
	rows := t.doc.Selection().Rows(t.table)
	t.grid.SetSelected(rows)
	t.remove.SetEnabled(len(rows) > 0)
	t.updateRemark()
}

func (t *tablePage) updateRemark() {
	text, style := "", ui.Small
	switch selected := len(t.doc.Selection().Rows(t.table)); {
	case t.filter.Text != "":
		text = whole(len(t.grid.Shown())) + " of " + whole(t.network().Rows(t.table)) + " shown"
	case selected > 1:
		text = whole(selected) + " selected"
	case t.table == model.CatalogTable && slices.ContainsFunc(t.network().Catalog, func(i model.Item) bool { return i.Example }):
		text, style = "Example prices: replace them with your own before you order.", style.In(ui.Warning)
	}
	t.remark.Set(text, style)
	if t.grid.Sorted() {
		t.rearrange.SetText("Sort again")
	} else {
		t.rearrange.SetText("Filter again")
	}
	ui.Show(t.rearrange, t.grid.OutOfOrder())
}

func (t *tablePage) edit(row, column int, text string) bool {
	name := t.columns[column].Name
	err := t.doc.SetCells("Edit "+name, t.table, []document.Cell{{Row: row, Column: name, Text: text}})
	if err != nil {
		t.complain(err)
	}
	return err == nil
}

// onCell reports whether Delete means the cursor's cells. On the first column it means whole rows.
func (t *tablePage) onCell() bool {
	row, column := t.grid.Cursor()
	return !t.showsResults && row >= 0 && column > 0 && column < len(t.columns)
}

func (t *tablePage) clearCells() {
	_, column := t.grid.Cursor()
	name := t.columns[column].Name
	if err := t.doc.SetCells("Clear "+name, t.table, document.Fill(t.grid.Selected(), name, "")); err != nil {
		t.complain(err)
	}
}

func (t *tablePage) deleteSelected() {
	t.finishTyping()
	t.deleteRows(document.Only(t.table, t.grid.Selected()...))
}

func (t *tablePage) addRow() {
	t.doc.AddRow(t.table)
	t.jumpTo(t.network().Rows(t.table)-1, "")
	t.grid.Edit()
}

// firstToFill returns the first column that a new row needs.
func (t *tablePage) firstToFill() int {
	return slices.IndexFunc(t.columns, func(c model.Column) bool { return c.Required })
}

// jumpTo opens the table with the cursor on a cell. With no such column, that is the first to fill.
func (t *tablePage) jumpTo(row int, column string) {
	t.setResults(false)
	t.dock.open(t.tab)
	if row < t.network().Rows(t.table) && !slices.Contains(t.grid.Shown(), row) {
		t.filter.SetValue("")
	}
	at := slices.IndexFunc(t.columns, func(c model.Column) bool { return c.Name == column })
	if at < 0 {
		at = t.firstToFill()
	}
	t.grid.GoTo(row, at)
}

func (t *tablePage) columnNames(from int) []string {
	var names []string
	for _, column := range t.columns[from:] {
		names = append(names, column.Name)
	}
	return names
}

// pasteRows adds rows. Without a header, they start at the first column that a row needs.
func (t *tablePage) pasteRows() {
	if document.Copied(clipboard().Content()) != nil {
		t.pasteClipboard()
		return
	}
	t.paste(document.Block{Table: t.table, Text: clipboard().Content(), Columns: t.columnNames(t.firstToFill())})
}

func (t *tablePage) blockAtCursor(text string) document.Block {
	block := document.Block{Table: t.table, Text: text, Columns: t.columnNames(t.firstToFill())}
	row, column := t.grid.Cursor()
	if row < 0 || t.showsResults || column >= len(t.columns) || !t.grid.Focused() {
		return block
	}
	block.Columns, block.Selected = t.columnNames(column), t.grid.Selected()
	if len(block.Selected) > 0 {
		block.Rows = t.grid.Shown()[slices.Index(t.grid.Shown(), block.Selected[0]):]
	}
	return block
}

func (t *tablePage) paste(block document.Block) {
	old := t.network()
	problems, err := t.doc.PasteBlock(block)
	if err == nil && len(problems) > 0 && t.network() == old { // so there is nothing to undo
		err = problems[:1]
	}
	if doubt, ok := errors.AsType[*document.AmbiguityError](err); ok {
		again := func(mark string) func() { return func() { block.Decimal = mark; t.paste(block) } }
		ui.Ask(t.canvas(), "Which is the decimal mark?", fmt.Sprintf("The copied cells do not show whether %s is a whole number.", doubt.Figure),
			ui.Answer{Text: "Comma, as in 1.250,50", Then: again(",")}, ui.Answer{Text: "Point, as in 1,250.50", Then: again(".")})
		return
	}
	if err != nil {
		t.fail("Nothing was pasted", err)
		return
	}
	t.drawing.setTool(networkview.Select)
	t.say("Pasted, with " + wording.Count(t.network().Rows(t.table)-old.Rows(t.table), "new row") + "." + assumptionsAdded(old, t.network()))
	if len(problems) > 0 {
		lines := strings.Split(wording.Fold(problems, 2).Error(), "\n")
		(&ui.Dialog{
			Title: "Pasted, with remarks", Width: 560, Body: ui.Paragraph(strings.Join(lines[:min(len(lines), 12)], "\n"), ui.Plain),
			Answers: []ui.Answer{{Text: "Undo", Then: t.undoEdit}, {Text: "Keep"}},
		}).Show(t.canvas())
	}
}

func (t *tablePage) askColumn() {
	name := ui.NewField("Population")
	(&ui.Dialog{
		Title: "Add a column", Cancel: "Cancel", Fields: []*ui.Field{name},
		Body: ui.Column(10, ui.Paragraph("Your own columns stay in the project and the template, and never reach a report.", ui.Quiet), ui.Labelled("Name", name)),
		Answers: []ui.Answer{{
			Text:  "Add",
			Check: func() error { return t.addOwnColumn(strings.TrimSpace(name.Text)) },
			Then:  func() { t.jumpTo(t.topRow(), strings.TrimSpace(name.Text)) },
		}},
	}).Show(t.canvas())
}

func (t *tablePage) addOwnColumn(name string) error {
	_, hidden := t.optional.split(t.network(), t.table)
	if at := slices.IndexFunc(hidden, func(c model.Column) bool { return strings.EqualFold(c.Name, name) }); at >= 0 {
		return fmt.Errorf("%s is one of Trunkline's columns. Add it from the menu More, or choose another name.", hidden[at].Name)
	}
	return t.doc.AddColumn(t.table, name)
}
