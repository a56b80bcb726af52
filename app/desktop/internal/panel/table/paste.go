package table

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document/clipboard"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// CutsCells reports whether Cut means cells of this table, and not the selected rows.
func (p *Panel) CutsCells() bool { return p.page.Grid.Focused() && p.onCell() }

// Paste pastes a spreadsheet's cells at the cursor. Without one, it adds them as rows.
func (p *Panel) Paste(text string) {
	block, g := p.newRows(text), p.page.Grid
	if row, column := g.Cursor(); row >= 0 && !p.showsResults && column < len(p.columns) && g.Focused() {
		block.Columns, block.Selected = namesOf(p.columns[column:]), g.Selected()
		if len(block.Selected) > 0 {
			block.Rows = g.Shown()[slices.Index(g.Shown(), block.Selected[0]):]
		}
	}
	p.pasteBlock(block)
}

func (p *Panel) pasteRows() {
	if text := ui.Clipboard().Content(); clipboard.Copied(text) == nil {
		p.pasteBlock(p.newRows(text))
	} else {
		p.call.PastePart()
	}
}

// newRows is text as rows to add. Without a header, they start at the first column that a row needs.
func (p *Panel) newRows(text string) clipboard.Block {
	return clipboard.Block{Table: p.table, Text: text, Columns: namesOf(p.columns[firstToFill(p.columns):])}
}

func namesOf(shown []model.Column) []string {
	var names []string
	for _, column := range shown {
		names = append(names, column.Name)
	}
	return names
}

func (p *Panel) pasteBlock(block clipboard.Block) {
	old := p.doc().Network()
	paste, problems, err := clipboard.PasteBlock(old, block)
	if err == nil {
		err = p.doc().Try(paste)
	}
	if err == nil && len(problems) > 0 && p.doc().Network() == old { // so there is nothing to undo
		err = problems[:1]
	}
	if doubt, ok := errors.AsType[*clipboard.AmbiguityError](err); ok {
		again := func(mark string) func() { return func() { block.Decimal = mark; p.pasteBlock(block) } }
		ui.Ask(p.canvas, "Which is the decimal mark?", fmt.Sprintf("The copied cells do not show whether %s is a whole number.", doubt.Figure),
			ui.Answer{Text: "Comma, as in 1.250,50", Then: again(",")}, ui.Answer{Text: "Point, as in 1,250.50", Then: again(".")})
		return
	}
	if err != nil {
		ui.Fail(p.canvas, "Nothing was pasted", err)
		return
	}
	p.call.Pasted()
	p.call.Say("Pasted, with " + wording.Count(p.doc().Network().Rows(p.table)-old.Rows(p.table), "new row") + "." + format.AssumptionsAdded(old, p.doc().Network()))
	if len(problems) > 0 {
		lines := strings.Split(wording.Fold(problems, 2).Error(), "\n")
		(&ui.Dialog{
			Title: "Pasted, with remarks", Width: 560, Body: ui.Paragraph(strings.Join(lines[:min(len(lines), 12)], "\n"), ui.Plain),
			Answers: []ui.Answer{{Text: "Undo", Then: p.call.Undo}, {Text: "Keep"}},
		}).Show(p.canvas)
	}
}
