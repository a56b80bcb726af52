// Package form edits every column of some rows of one table at once.
package form

import (
	"cmp"
	"errors"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"trunkline/app/desktop/internal/columns"
	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/edit"
	"trunkline/app/internal/document/naming"
	"trunkline/app/internal/wording"
	"trunkline/model"
	"trunkline/model/heading"
)

// LabelWidth is the room for each column's name.
const LabelWidth = 146

// sections names the groups of a form, by the column that starts each.
var sections = map[model.Table]map[string]string{
	model.SitesTable:    {heading.Catalog: "Prices", heading.MaxLoad: "Limits", heading.SpareParts: "Parts"},
	model.LinksTable:    {heading.Catalog: "Prices", heading.MaxLoad: "Limits", heading.SpareParts: "Parts"},
	model.DemandsTable:  {heading.Direction: "Service rules", heading.Growth: "Later years"},
	model.CatalogTable:  {heading.Price: "Prices", heading.Provides: "Parts"},
	model.SettingsTable: {heading.Currency: "Units", heading.RouteFactor: "Estimated lengths", heading.Term: "Monthly prices", heading.MaxUtilization: "Service rules", heading.Years: "Several years"},
}

// Callbacks are what a form asks of the window.
type Callbacks struct {
	Complain func(error)
	Undo     func()
	// Escape is the key, pressed in a field that has nothing to take back.
	Escape func()
}

// Form is the labelled controls of one table's columns.
type Form struct {
	Content *fyne.Container

	doc      document.Current
	canvas   fyne.Canvas
	optional *columns.Optional
	call     Callbacks

	table    model.Table
	rows     []int
	controls []*control
	filling  bool // the controls are being filled, not used
}

// New returns a form that shows no rows yet.
func New(table model.Table, doc document.Current, canvas fyne.Canvas, optional *columns.Optional, call Callbacks) *Form {
	return &Form{Content: ui.Column(3), doc: doc, canvas: canvas, optional: optional, call: call, table: table}
}

// Forget lets go of the rows, and of whatever was typed for them.
func (f *Form) Forget() { f.rows = nil }

// Show shows rows. What is being typed stays only if the rows do.
func (f *Form) Show(rows []int) {
	n := f.doc().Network()
	shown, _ := f.optional.Split(n, f.table)
	shown = moveAfter(moveAfter(shown, heading.Backup, heading.Protection), heading.ExamplePrice, heading.Reach)
	same := slices.Equal(rows, f.rows)
	if !slices.EqualFunc(shown, f.controls, func(a model.Column, b *control) bool { return a.Name == b.column.Name }) {
		f.build(shown)
	}
	f.rows, f.filling = rows, true
	faults := f.faults()
	for _, c := range f.controls {
		name := c.column.Name
		value, hint := n.Cell(f.table, rows[0], name), columns.Implied(f.doc(), f.table, rows[0], name)
		differs := slices.ContainsFunc(rows, func(row int) bool { return n.Cell(f.table, row, name) != value })
		if differs || len(rows) > 1 && name == heading.Length && value == "" {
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
	f.filling = false
}

// moveAfter brings together what a table has apart, as its order is that of pasted rows. The first column is moved up.
func moveAfter(shown []model.Column, later, earlier string) []model.Column {
	at := func(name string) int {
		return slices.IndexFunc(shown, func(c model.Column) bool { return c.Name == name && !c.Extra })
	}
	from, to := at(later), at(earlier)+1
	if from < 0 {
		return shown
	}
	return slices.Concat(shown[:to], shown[from:from+1], shown[to:from], shown[from+1:])
}

// Focus puts the keyboard in a column's field, with its text selected.
func (f *Form) Focus(column string) {
	for _, c := range f.controls {
		if c.column.Name == column && c.field != nil {
			f.canvas.Focus(c.field)
			c.field.SelectAll()
		}
	}
}

func (f *Form) build(shown []model.Column) {
	f.controls, f.Content.Objects = nil, nil
	for i, column := range shown {
		if title := sections[f.table][column.Name]; title != "" && !column.Extra {
			f.Content.Objects = append(f.Content.Objects, ui.SectionTitle(title))
		} else if column.Extra && !shown[i-1].Extra {
			f.Content.Objects = append(f.Content.Objects, ui.SectionTitle("Your own columns"))
		}
		c := f.newControl(column)
		f.controls, f.Content.Objects = append(f.controls, c), append(f.Content.Objects, c.line)
	}
}

func (f *Form) newControl(column model.Column) *control {
	c := &control{column: column, label: ui.Clipped("", ui.Quiet), remark: ui.Paragraph("", ui.Small)}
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
	c.line = ui.Column(1, ui.Row(4, ui.Sized(LabelWidth, 0, ui.Explained(c.label, column.Help)), ui.Grow(ui.Sized(1, 0, input))), c.remark)
	return c
}

func (f *Form) newField(c *control) *ui.Field {
	field := ui.NewField("")
	switch {
	case c.column.Kind == model.SiteKind:
		field = ui.NewChoiceField(func(typed *ui.Field) []string { return columns.SiteChoices(f.doc().Network(), typed) })
	case c.column.Name == heading.Catalog && f.table != model.CatalogTable:
		field = ui.NewChoiceField(func(*ui.Field) []string { return columns.CatalogChoices(f.doc().Network()) })
	case c.column.Name == heading.CapacityUnit:
		field = ui.NewChoiceField(func(*ui.Field) []string { return []string{"Mbit/s", "Gbit/s", "Tbit/s"} })
	}
	field.OnCommit = func(text string) { f.store(c, text) }
	field.OnKey = func(key fyne.KeyName) bool {
		if key == fyne.KeyEscape && !field.Editing() {
			ui.FinishTyping(f.canvas)
			f.call.Escape()
			return true
		}
		if ui.IsErase(key) && field.Text == "" && field.PlaceHolder == mixed {
			f.store(c, "")
		}
		return false
	}
	return field
}

func (f *Form) store(c *control, text string) {
	if f.filling || len(f.rows) == 0 {
		return
	}
	if c.field == nil {
		f.canvas.Unfocus() // a list or a check would swallow F5, Delete and Escape
	}
	name, unit, before := c.column.Name, format.CapacityUnit(f.doc().Network()), f.doc().Network()
	err := f.doc().Try(edit.SetCells("Edit "+name, f.table, edit.Fill(f.rows, name, text)))
	f.Show(f.rows)
	if err != nil {
		f.call.Complain(err)
		c.showRemark(ui.Sentence(cmp.Or(errors.Unwrap(err), err).Error()), ui.Bad)
	} else if unit != format.CapacityUnit(f.doc().Network()) {
		c.showRemark("No figure was converted: each one now means "+format.CapacityUnit(f.doc().Network())+".", ui.Warning)
	} else if after := f.doc().Network(); !before.Settings.KmPerUnit.Filled && after.Settings.KmPerUnit.Filled {
		f.warnOfScale(c, estimatedLengths(after)-estimatedLengths(before))
	}
}

// warnOfScale speaks up because X and Y may be a stored automatic layout, which looks like any other drawing.
func (f *Form) warnOfScale(c *control, measured int) {
	if measured <= 0 {
		c.showRemark("Blank lengths now follow from X and Y. Check that the sites stand where they really are.", ui.Warning)
		return
	}
	(&ui.Dialog{
		Title: "Are the sites drawn to scale?", Cancel: "No, remove the scale", OnCancel: f.call.Undo,
		Body: ui.Paragraph("The drawing now gives the length of "+wording.Count(measured, "link")+", and prices per km follow. "+
			"If the sites were laid out automatically, those lengths mean nothing.", ui.Plain),
		Answers: []ui.Answer{{Text: "Yes, use the lengths"}},
	}).Show(f.canvas)
}

func estimatedLengths(n *model.Network) (count int) {
	for _, length := range n.Lengths() {
		if length.Estimated {
			count++
		}
	}
	return count
}

// label names a column with its unit, where that fits. Money is all in one currency, which needs no repeating.
func (f *Form) label(column model.Column) string {
	if long := format.WithNote(columns.Title(column), columns.Unit(f.doc().Network(), column)); column.Kind != model.MoneyKind && ui.Quiet.Measure(long).Width <= LabelWidth {
		return long
	}
	return column.Name
}

func (f *Form) faults() map[string]model.Problem {
	faults := map[string]model.Problem{}
	for _, problem := range f.doc().Facts().CellProblems() {
		if len(f.rows) == 1 && problem.Table == f.table && problem.Row == f.rows[0] && faults[problem.Column].Severity != model.Error {
			faults[problem.Column] = problem
		}
	}
	return faults
}

// applies leaves out what many rows cannot share, and the kind of coordinates that the network does not use.
func (f *Form) applies(column model.Column) bool {
	if column.Extra || !slices.Contains([]string{naming.Column(f.table), heading.Latitude, heading.Longitude, heading.X, heading.Y}, column.Name) {
		return true
	}
	return len(f.rows) == 1 && !columns.UnusedCoordinates(f.doc().Network())(column)
}
