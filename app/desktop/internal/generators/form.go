package generators

import (
	"errors"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/edit"
	"trunkline/app/internal/document/generate"
	"trunkline/app/internal/document/selection"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// dialogForm is a generator's dialog, built a control at a time.
type dialogForm struct {
	doc    *document.Document
	dialog *ui.Dialog
	body   *fyne.Container
}

func newForm(doc *document.Document, title, explanation string) *dialogForm {
	body := ui.Column(8, ui.Paragraph(explanation, ui.Quiet))
	return &dialogForm{doc: doc, body: body, dialog: &ui.Dialog{Title: title, Width: 460, Body: body, Cancel: "Cancel"}}
}

func (f *dialogForm) field(label, value string) *ui.Field {
	field := ui.FieldWith(value)
	f.body.Add(ui.Labelled(label, field))
	f.dialog.Fields = append(f.dialog.Fields, field)
	return field
}

func (f *dialogForm) check(label string, on bool) *widget.Check {
	check := &widget.Check{Text: label, Checked: on}
	f.body.Add(check)
	return check
}

// scope offers to keep to the selected rows, if there are enough. Its result is nil for all rows.
func (f *dialogForm) scope(table model.Table, enough int) func() []int {
	rows := f.doc.Selection().Rows(table)
	if len(rows) < enough || len(rows) == f.doc.Network().Rows(table) {
		return func() []int { return nil }
	}
	only := f.check("Only the "+format.Selection(selection.Only(table, rows...))+" selected", len(rows) > 1)
	return func() []int {
		if only.Checked {
			return rows
		}
		return nil
	}
}

// columnChoice offers the sites' own columns of figures, after a choice that stands for none.
func (f *dialogForm) columnChoice(label, none string) *widget.Select {
	choice := widget.NewSelect(append([]string{none}, generate.FigureColumns(f.doc.Network())...), nil)
	choice.SetSelectedIndex(0)
	f.body.Add(ui.Labelled(label, ui.Framed(choice)))
	return choice
}

// trafficFrom adds the controls that all demands share, and returns what reads them.
func (f *dialogForm) trafficFrom(amount *ui.Field, column *widget.Select) func() (generate.Traffic, error) {
	sites, replace := f.scope(model.SitesTable, 2), &widget.Check{}
	if count := len(f.doc.Network().Demands); count > 0 {
		replace = f.check("Replace the present "+wording.Count(count, "demand"), false)
	}
	return func() (generate.Traffic, error) {
		size, err := edit.ReadTraffic(f.doc.Network().Settings, strings.TrimSpace(amount.Text))
		if err == nil && size.Value <= 0 {
			err = errors.New("The traffic must be more than 0.")
		}
		traffic := generate.Traffic{Sites: sites(), Amount: size.Value, Replace: replace.Checked}
		if column != nil && column.SelectedIndex() > 0 {
			traffic.Column = column.Selected
		}
		return traffic, err
	}
}
