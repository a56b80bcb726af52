package form

import (
	"cmp"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"trunkline/app/desktop/internal/ui"
	"trunkline/model"
)

// mixed stands in a field whose rows have different values.
const mixed = "(mixed)"

// control is one column of a form. It has a field, a choice or a check.
type control struct {
	column model.Column
	line   fyne.CanvasObject
	label  *ui.Text
	remark *ui.Text
	field  *ui.Field
	choice *widget.Select
	check  *widget.Check
}

func (c *control) show(value, hint string, differs, keepTyping bool) {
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

func (c *control) showRemark(text string, tone fyne.ThemeColorName) {
	c.remark.Set(text, ui.Small.In(tone))
	ui.Show(c.remark, text != "")
}
