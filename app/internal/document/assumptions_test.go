package document_test

import (
	"path/filepath"
	"slices"
	"testing"

	"trunkline/app/internal/document"
	"trunkline/app/internal/document/clipboard"
	"trunkline/app/internal/document/documenttest"
	"trunkline/app/internal/document/edit"
	"trunkline/app/internal/document/generate"
	"trunkline/app/internal/document/recovery"
	"trunkline/app/internal/document/selection"
	"trunkline/app/internal/output"
	"trunkline/model"
	"trunkline/solver"
)

var someAssumptions = []model.Assumption{
	{Table: model.CatalogTable, Where: "prices.csv!E1", Message: "Term is not read."},
	{Table: model.LinksTable, Where: "links.csv!C1", Message: "Lengths are taken as km."},
	{Where: "book.xlsx, Extras", Message: "This sheet is not read."},
}

func squareWithAssumptions() *document.Document {
	d := documenttest.Square()
	imported := d.Network().Clone()
	imported.Assumptions = slices.Clone(someAssumptions)
	d.Apply(edit.Replace("Import", imported))
	return d
}

func wantOpen(t *testing.T, d *document.Document, want ...model.Assumption) {
	t.Helper()
	if got := d.Network().OpenAssumptions(); !slices.Equal(got, want) {
		t.Errorf("the open assumptions are %+v, want %+v", got, want)
	}
}

func saveAs(t *testing.T, d *document.Document, path string) *document.Document {
	t.Helper()
	save := d.BeginSave(path)
	documenttest.Must(t, save.Write())
	save.Finish()
	saved, err := document.Open(path)
	documenttest.Must(t, err)
	return saved
}

func TestAssumptionsSurviveEditsUndoAndSaving(t *testing.T) {
	d := squareWithAssumptions()
	d.Undo()
	wantOpen(t, d)
	d.Redo()
	documenttest.Must(t, d.Try(generate.ScaleTraffic(nil, 2)))
	err := documenttest.PasteBlock(d, clipboard.Block{Table: model.SitesTable, Text: "E\n", Columns: []string{"Name"}})
	documenttest.Must(t, err)
	wantOpen(t, d, someAssumptions...)

	documenttest.SolveQuickly(t, d)
	d.Apply(edit.Confirm([]int{0, 2}, true))
	wantOpen(t, d, someAssumptions[1])
	if d.Outcome() == nil {
		t.Error("confirming put the plan out of date")
	}
	saved := saveAs(t, d, filepath.Join(t.TempDir(), "square"+document.Extension))
	saved.Apply(edit.Confirm([]int{2}, false))
	wantOpen(t, saved, someAssumptions[1:]...)
	if !saved.Unsaved() {
		t.Error("reopening left nothing to save")
	}
	d.Undo()
	wantOpen(t, d, someAssumptions...)
}

func TestRecoveryKeepsAssumptionsAndInputs(t *testing.T) {
	folder, d := t.TempDir(), squareWithAssumptions()
	d.File.AddSources([]string{filepath.Join(folder, "prices.csv")})
	crashed, err := recovery.Start(folder, func(err error) { t.Error(err) })
	documenttest.Must(t, err)
	crashed.Track(d)
	documenttest.Must(t, crashed.Close(true))
	next, err := recovery.Start(folder, func(err error) { t.Error(err) })
	documenttest.Must(t, err)
	defer next.Close(false)
	recovered, err := next.Recover(next.Leftovers()[0])
	documenttest.Must(t, err)
	wantOpen(t, recovered, someAssumptions...)
	if !slices.Equal(recovered.File.Inputs().Paths, d.File.Inputs().Paths) {
		t.Errorf("the inputs are %+v", recovered.File.Inputs())
	}
}

func copyAndPaste(t *testing.T, from, to *document.Document, s selection.Set) {
	t.Helper()
	from.Select(s)
	text, err := clipboard.Copy(from.Network(), from.Selection())
	documenttest.Must(t, err)
	documenttest.Must(t, to.Try(clipboard.Paste(clipboard.Copied(text), nil)))
}

func TestCopiedRowsBringTheirAssumptions(t *testing.T) {
	from, to := squareWithAssumptions(), documenttest.Square()
	copyAndPaste(t, from, to, selection.Only(model.LinksTable, 0))
	wantOpen(t, to, someAssumptions[1:]...)
	to.Apply(edit.Confirm([]int{0}, true))
	copyAndPaste(t, from, to, selection.Only(model.LinksTable, 1))
	wantOpen(t, to, someAssumptions[2])
}

func squareWithOwnMetric(text string) *document.Document {
	n := documenttest.Square().Network().Clone()
	n.Links[0].Extra, n.ExtraColumns = model.Extra{"Metric": text}, map[model.Table][]string{model.LinksTable: {"Metric"}}
	return document.New(&model.Project{Network: n}, "Old")
}

func TestAnUnconfirmedColumnIsUsedOrKept(t *testing.T) {
	d := squareWithOwnMetric("20")
	documenttest.Must(t, d.Try(edit.AdoptColumn(model.LinksTable, "Metric")))
	if link := d.Network().Links[0]; link.Metric.Value != 20 || link.Extra != nil {
		t.Errorf("used, the link is %+v", link)
	}
	d.Undo()
	d.Apply(edit.KeepOwnColumn(model.LinksTable, "Metric"))
	documenttest.WantColumn(t, d, model.LinksTable, "Metric (own)", "20", "", "", "")

	d = squareWithOwnMetric("imperial")
	if err := d.Try(edit.AdoptColumn(model.LinksTable, "Metric")); err == nil || d.Unsaved() {
		t.Errorf("a word became a metric (%v)", err)
	}
	other := documenttest.Square()
	copyAndPaste(t, d, other, selection.Only(model.LinksTable, 0))
	documenttest.WantColumn(t, other, model.LinksTable, "Metric (own)", "", "", "", "", "imperial")
}

func TestSavingOverItselfKeepsACheaperPlan(t *testing.T) {
	d, folder := documenttest.Square(), t.TempDir()
	path := filepath.Join(folder, "square"+document.Extension)
	documenttest.Must(t, d.Try(edit.SetCells("Add", model.LinksTable, []edit.Cell{{Row: 4, Column: "From", Text: "A"}, {Row: 4, Column: "To", Text: "C"}, {Row: 4, Column: "Fixed cost", Text: "1000"}})))
	documenttest.Must(t, documenttest.Solve(d, solver.Options{Iterations: 50}, func() {}))
	saveAs(t, d, path)
	instance, err := model.Compile(d.Network())
	documenttest.Must(t, err)
	dear, err := instance.Price(model.Routing{{Flows: []model.Flow{{Role: model.Working, Amount: 15, Links: []int{4}}}}})
	documenttest.Must(t, err)
	d.Plans.Restore(dear)
	for _, kept := range [][]model.NamedPlan{saveAs(t, d, path).Kept(), d.Kept(), saveAs(t, d, path).Kept()} {
		if len(kept) != 1 || kept[0].Plan.TotalCost != 480 {
			t.Errorf("the kept plans are %+v", kept)
		}
	}
	if d.Unsaved() || d.Plans.Latest() != dear || d.File.Inputs().Check(path, output.Plan) == nil {
		t.Errorf("after saving, unsaved is %v and the plan %+v", d.Unsaved(), d.Plans.Latest())
	}
}
