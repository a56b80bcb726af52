package table

import (
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/columns"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document/edit"
	"trunkline/model"
)

func (p *Panel) moreItems() []*fyne.MenuItem {
	menu := p.call.MoreItems()
	_, hidden := p.optional.Split(p.doc().Network(), p.table)
	var forParts []string
	for _, column := range hidden {
		if p.table == model.CatalogTable && columns.IsForParts(column.Name) {
			forParts = append(forParts, column.Name)
		} else {
			menu = append(menu, fyne.NewMenuItem("Add the column "+column.Name, func() { p.ShowColumns(column.Name) }))
		}
	}
	if len(forParts) > 0 {
		menu = append(menu, fyne.NewMenuItem("Add the columns for slots, ports and other parts", func() { p.ShowColumns(forParts...) }))
	}
	return append(menu, fyne.NewMenuItem("Add a column of your own…", p.AskColumn))
}

// ShowColumns shows optional columns, and leads to the first.
func (p *Panel) ShowColumns(names ...string) {
	for _, name := range names {
		p.optional.Add(p.table, name)
	}
	p.update()
	p.call.ColumnAdded()
	p.GoTo(p.topRow(), names[0])
}

// topRow returns the first row that is shown, or else the blank one.
func (p *Panel) topRow() int {
	if shown := p.page.Grid.Shown(); len(shown) > 0 {
		return shown[0]
	}
	return p.doc().Network().Rows(p.table)
}

// AskColumn asks for the name of a column of the user's own, and adds it.
func (p *Panel) AskColumn() {
	name := ui.NewField("Population")
	(&ui.Dialog{
		Title: "Add a column", Cancel: "Cancel", Fields: []*ui.Field{name},
		Body: ui.Column(10, ui.Paragraph("Your own columns stay in the project and the template, and never reach a report.", ui.Quiet), ui.Labelled("Name", name)),
		Answers: []ui.Answer{{
			Text:  "Add",
			Check: func() error { return p.addOwnColumn(strings.TrimSpace(name.Text)) },
			Then:  func() { p.GoTo(p.topRow(), strings.TrimSpace(name.Text)) },
		}},
	}).Show(p.canvas)
}

func (p *Panel) addOwnColumn(name string) error {
	_, hidden := p.optional.Split(p.doc().Network(), p.table)
	if at := slices.IndexFunc(hidden, func(c model.Column) bool { return strings.EqualFold(c.Name, name) }); at >= 0 {
		return fmt.Errorf("%s is one of Trunkline's columns. Add it from the menu More, or choose another name.", hidden[at].Name)
	}
	return p.doc().Try(edit.AddColumn(p.table, name))
}
