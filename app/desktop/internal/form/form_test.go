package form

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2/test"

	"trunkline/app/desktop/internal/columns"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/documenttest"
	"trunkline/model"
	"trunkline/model/heading"
)

func TestAFormEditsManyRowsAtOnce(t *testing.T) {
	test.NewTempApp(t)
	d := documenttest.Square()
	documenttest.Must(t, documenttest.Set(d, model.LinksTable, 0, heading.FixedCost, "7"))
	var complaint error
	f := New(model.LinksTable, func() *document.Document { return d }, nil, &columns.Optional{}, Callbacks{Complain: func(err error) { complaint = err }})
	f.Show([]int{0, 2})
	cost := f.controls[slices.IndexFunc(f.controls, func(c *control) bool { return c.column.Name == heading.FixedCost })]
	if cost.field.PlaceHolder != mixed || f.controls[0].line.Visible() {
		t.Error("differing costs must show as mixed, and the name not at all")
	}
	cost.field.OnCommit("9")
	cost.field.OnCommit("lots")
	documenttest.WantColumn(t, d, model.LinksTable, heading.FixedCost, "9", "", "9", "")
	if complaint == nil || !cost.remark.Visible() || cost.field.Text != "9" {
		t.Errorf("after a word for a cost, the field holds %q (%v)", cost.field.Text, complaint)
	}
}
