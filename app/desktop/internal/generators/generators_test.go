package generators

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/documenttest"
	"trunkline/app/internal/document/edit"
	"trunkline/app/internal/document/selection"
	"trunkline/model"
	"trunkline/model/heading"
)

func TestTheHubIsTheSelectedSiteOrTheBestLinked(t *testing.T) {
	doc := documenttest.Square()
	doc.Apply(edit.AddLink(1, 3))
	d := New(func() *document.Document { return doc }, nil, Callbacks{})
	if hub := d.likelyHub(); hub != 1 {
		t.Errorf("by its links, got row %d", hub)
	}
	doc.Select(selection.Only(model.SitesTable, 2))
	if hub := d.likelyHub(); hub != 2 {
		t.Errorf("by the selection, got row %d", hub)
	}
}

func TestAMeshKeepsToTheSelectedSites(t *testing.T) {
	test.NewTempApp(t)
	canvas, doc, said := test.NewTempWindow(t, ui.Row(0)).Canvas(), documenttest.Square(), ""
	doc.Select(selection.Only(model.SitesTable, 1, 2, 3))
	New(func() *document.Document { return doc }, canvas, Callbacks{Say: func(text string) { said = text }, Added: func(model.Table) {}}).FullMesh()
	canvas.Focused().TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
	documenttest.WantColumn(t, doc, model.DemandsTable, heading.Name, "A-C", "B-C", "B-D", "C-D")
	if said != "Added 3 demands." {
		t.Errorf("it said %q", said)
	}
}
