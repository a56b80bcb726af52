package desktop

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

const (
	labelWidth = 146
	// mixed stands in a field whose rows have different values.
	mixed = "(mixed)"
	// mostChoices keeps a drop-down list quick.
	mostChoices = 100
)

// sections names the groups of a form, by the column that starts each.
var sections = map[model.Table]map[string]string{
	model.SitesTable:    {"Catalog": "Prices", "Max load": "Limits"},
	model.LinksTable:    {"Catalog": "Prices", "Max load": "Limits"},
	model.DemandsTable:  {"Direction": "Service rules"},
	model.CatalogTable:  {"Price": "Prices"},
	model.SettingsTable: {"Currency": "Units", "Route factor": "Estimated lengths", "Term": "Monthly prices", "Max utilization": "Service rules"},
}

// form edits every column of some rows of one table at once.
type form struct {
	*planner
	content  *fyne.Container
	table    model.Table
	rows     []int
	controls []*formControl
	binding  bool // the controls are being filled, not used
}

// formControl is one column of a form. It has a field, a choice or a check.
type formControl struct {
	column model.Column
	line   fyne.CanvasObject
	label  *ui.Text
	remark *ui.Text
	field  *ui.Field
	choice *widget.Select
	check  *widget.Check
}

func newForm(p *planner, table model.Table) *form {
	return &form{planner: p, table: table, content: ui.Column(3)}
}

func (f *form) build(columns []model.Column) {
	f.controls, f.content.Objects = nil, nil
	for i, column := range columns {
		if title := sections[f.table][column.Name]; title != "" {
			f.content.Objects = append(f.content.Objects, section(title))
		} else if column.Extra && !columns[i-1].Extra {
			f.content.Objects = append(f.content.Objects, section("Your own columns"))
		}
		c := f.newControl(column)
		f.controls, f.content.Objects = append(f.controls, c), append(f.content.Objects, c.line)
	}
}

func (f *form) newControl(column model.Column) *formControl {
	c := &formControl{column: column, label: ui.Clipped("", ui.Quiet), remark: ui.Paragraph("", ui.Small)}
	var input fyne.CanvasObject
	switch column.Kind {
	case model.FlagKind:
		c.check = widget.NewCheck("", func(on bool) { f.store(c, map[bool]string{true: "yes"}[on]) })
		input = c.check
	case model.ChoiceKind:
		c.choice = widget.NewSelect(nil, func(string) {
			if picked := c.choice.SelectedIndex(); picked >= 0 {
				f.store(c, append([]string{""}, column.Choices...)[picked])
			}
		})
		c.choice.PlaceHolder, input = mixed, ui.Framed(c.choice)
	default:
		c.field = f.newField(c)
		input = c.field
	}
	c.line = ui.Column(1, ui.Row(4, ui.Sized(labelWidth, 0, ui.Explained(c.label, column.Help)), ui.Grow(ui.Sized(1, 0, input))), c.remark)
	return c
}

func (f *form) newField(c *formControl) *ui.Field {
	field := ui.NewField("")
	switch {
	case c.column.Kind == model.SiteKind:
		field = ui.NewChoiceField(f.siteChoices)
	case c.column.Name == "Catalog" && f.table != model.CatalogTable:
		field = ui.NewChoiceField(f.catalogChoices)
	case c.column.Name == "Capacity unit":
		field = ui.NewChoiceField(func(*ui.Field) []string { return []string{"Mbit/s", "Gbit/s", "Tbit/s"} })
	}
	field.OnCommit = func(text string) { f.store(c, text) }
	field.OnKey = func(key fyne.KeyName) bool {
		if key == fyne.KeyEscape && !field.Editing() {
			f.finishTyping()
			f.typedKey(key)
			return true
		}
		if (key == fyne.KeyDelete || key == fyne.KeyBackspace) && field.Text == "" && field.PlaceHolder == mixed {
			f.store(c, "")
		}
		return false
	}
	return field
}

// siteChoices lists the sites, or while a name is being typed those that match it.
func (p *planner) siteChoices(field *ui.Field) []string {
	var names []string
	if field.Editing() {
		for _, match := range p.doc.Search(field.Text) {
			if match.Table == model.SitesTable {
				names = append(names, p.network().Sites[match.Row].Name)
			}
		}
	}
	if len(names) == 0 {
		for i := range p.network().Sites {
			names = append(names, p.network().Sites[i].Name)
		}
		slices.Sort(names)
	}
	return names[:min(len(names), mostChoices)]
}

func (f *form) catalogChoices(*ui.Field) []string {
	catalogs := map[string]bool{}
	for i := range f.network().Catalog {
		catalogs[f.network().Catalog[i].Catalog] = true
	}
	delete(catalogs, "")
	names := slices.Sorted(maps.Keys(catalogs))
	return append(names[:min(len(names), mostChoices)], model.NoCatalog)
}

func (f *form) store(c *formControl, text string) {
	if f.binding || len(f.rows) == 0 {
		return
	}
	if c.field == nil {
		f.canvas().Unfocus() // a list or a check would swallow F5, Delete and Escape
	}
	name, unit, before := c.column.Name, f.capacityUnit(), f.network()
	err := f.doc.SetCells("Edit "+name, f.table, document.Fill(f.rows, name, text))
	f.bind(f.rows)
	if err != nil {
		f.complain(err)
		c.showRemark(ui.Sentence(cmp.Or(errors.Unwrap(err), err).Error()), ui.Bad)
	} else if unit != f.capacityUnit() {
		c.showRemark("No figure was converted: each one now means "+f.capacityUnit()+".", ui.Warning)
	} else if after := f.network(); !before.Settings.KmPerUnit.Filled && after.Settings.KmPerUnit.Filled {
		f.warnOfScale(c, estimatedLengths(after)-estimatedLengths(before))
	}
}

// warnOfScale speaks up because X and Y may be a stored automatic layout, which looks like any other drawing.
func (f *form) warnOfScale(c *formControl, measured int) {
	if measured <= 0 {
		c.showRemark("Blank lengths now follow from X and Y. Check that the sites stand where they really are.", ui.Warning)
		return
	}
	(&ui.Dialog{
		Title: "Are the sites drawn to scale?", Cancel: "No, remove the scale", OnCancel: f.undoEdit,
		Body: ui.Paragraph("The drawing now gives the length of "+wording.Count(measured, "link")+", and prices per km follow. "+
			"If the sites were laid out automatically, those lengths mean nothing.", ui.Plain),
		Answers: []ui.Answer{{Text: "Yes, use the lengths"}},
	}).Show(f.canvas())
}

func estimatedLengths(n *model.Network) (count int) {
	for _, length := range n.Lengths() {
		if length.Estimated {
			count++
		}
	}
	return count
}

func (c *formControl) showRemark(text string, tone fyne.ThemeColorName) {
	c.remark.Set(text, ui.Small.In(tone))
	ui.Show(c.remark, text != "")
}

// forget lets go of the rows, and of whatever was typed for them.
func (f *form) forget() { f.rows = nil }

// bind shows rows. What is being typed stays only if the rows do.
func (f *form) bind(rows []int) {
	n := f.network()
	columns, _ := f.optional.split(n, f.table)
	same := slices.Equal(rows, f.rows)
	if !slices.EqualFunc(columns, f.controls, func(a model.Column, b *formControl) bool { return a.Name == b.column.Name }) {
		f.build(columns)
	}
	f.rows, f.binding = rows, true
	faults := f.faults()
	for _, c := range f.controls {
		name := c.column.Name
		value, hint := n.Cell(f.table, rows[0], name), f.implied(f.table, rows[0], name)
		differs := slices.ContainsFunc(rows, func(row int) bool { return n.Cell(f.table, row, name) != value })
		if differs || len(rows) > 1 && name == lengthColumn && value == "" {
			value, hint = "", map[bool]string{true: mixed, false: "estimated"}[differs]
		}
		c.label.SetText(f.label(c.column))
		c.show(value, hint, differs, same)
		if problem := faults[name]; problem.Severity == model.Error {
			c.showRemark(ui.Sentence(problem.Message), ui.Bad)
		} else {
			c.showRemark(ui.Sentence(problem.Message), ui.Warning)
		}
		ui.Show(c.line, f.applies(c.column))
	}
	f.binding = false
}

// label names a column with its unit, where that fits. Money is all in one currency, which needs no repeating.
func (f *form) label(column model.Column) string {
	if long := titled(plainTitle(column), f.unitOf(column)); column.Kind != model.MoneyKind && ui.Quiet.Measure(long).Width <= labelWidth {
		return long
	}
	return column.Name
}

func (f *form) faults() map[string]model.Problem {
	faults := map[string]model.Problem{}
	for _, problem := range f.markedProblems() {
		if len(f.rows) == 1 && problem.Table == f.table && problem.Row == f.rows[0] && faults[problem.Column].Severity != model.Error {
			faults[problem.Column] = problem
		}
	}
	return faults
}

// applies leaves out what many rows cannot share, and the kind of coordinates that the network does not use.
func (f *form) applies(column model.Column) bool {
	if column.Extra || !slices.Contains([]string{document.NameColumn(f.table), "Latitude", "Longitude", "X", "Y"}, column.Name) {
		return true
	}
	return len(f.rows) == 1 && !unusedCoordinates(f.network())(column)
}

func (c *formControl) show(value, hint string, differs, keepTyping bool) {
	switch {
	case c.check != nil:
		c.check.Checked, c.check.Partial = value != "", differs
		c.check.Refresh()
	case c.choice != nil:
		if !differs {
			c.choice.Options = append([]string{"default (" + hint + ")"}, c.column.Choices...)
			c.choice.Selected = cmp.Or(value, c.choice.Options[0])
		} else {
			c.choice.Options, c.choice.Selected = append([]string{"default"}, c.column.Choices...), ""
		}
		c.choice.Refresh()
	default:
		if c.field.PlaceHolder != hint {
			c.field.SetPlaceHolder(hint)
		}
		if !keepTyping || !c.field.Editing() {
			c.field.SetValue(value)
		}
	}
}

// focus puts the keyboard in a column's field, with its text selected.
func (f *form) focus(column string) {
	for _, c := range f.controls {
		if c.column.Name == column && c.field != nil {
			f.canvas().Focus(c.field)
			c.field.SelectAll()
		}
	}
}
