package document

import (
	"path/filepath"
	"slices"
	"testing"

	"trunkline/app/internal/output"
	"trunkline/model"
	"trunkline/solver"
)

var someAssumptions = []model.Assumption{
	{Table: model.CatalogTable, Where: "prices.csv!E1", Message: "Term is not read."},
	{Table: model.LinksTable, Where: "links.csv!C1", Message: "Lengths are taken as km."},
	{Where: "book.xlsx, Extras", Message: "This sheet is not read."},
}

func squareWithAssumptions() *Document {
	d := square()
	imported := d.Network().Clone()
	imported.Assumptions = slices.Clone(someAssumptions)
	d.Replace("Import", imported)
	return d
}

func wantOpen(t *testing.T, d *Document, want ...model.Assumption) {
	t.Helper()
	if got := d.Network().OpenAssumptions(); !slices.Equal(got, want) {
		t.Errorf("the open assumptions are %+v, want %+v", got, want)
	}
}

func saveAs(t *testing.T, d *Document, path string) *Document {
	t.Helper()
	save := d.BeginSave(path)
	must(t, save.Write())
	save.Finish()
	saved, err := Open(path)
	must(t, err)
	return saved
}

func TestAssumptionsSurviveEditsUndoAndSaving(t *testing.T) {
	d := squareWithAssumptions()
	d.Undo()
	wantOpen(t, d)
	d.Redo()
	must(t, d.ScaleTraffic(nil, 2))
	_, err := d.PasteBlock(Block{Table: model.SitesTable, Text: "E\n", Columns: []string{"Name"}})
	must(t, err)
	wantOpen(t, d, someAssumptions...)

	solveQuickly(t, d)
	d.Confirm([]int{0, 2}, true)
	wantOpen(t, d, someAssumptions[1])
	if d.Outcome() == nil {
		t.Error("confirming put the plan out of date")
	}
	saved := saveAs(t, d, filepath.Join(t.TempDir(), "square"+Extension))
	saved.Confirm([]int{2}, false)
	wantOpen(t, saved, someAssumptions[1:]...)
	if !saved.Unsaved() {
		t.Error("reopening left nothing to save")
	}
	d.Undo()
	wantOpen(t, d, someAssumptions...)
}

func TestRecoveryKeepsAssumptionsAndInputs(t *testing.T) {
	folder, d := t.TempDir(), squareWithAssumptions()
	d.AddInputs([]string{filepath.Join(folder, "prices.csv")})
	crashed, err := StartRecovery(folder, func(err error) { t.Error(err) })
	must(t, err)
	crashed.Track(d)
	must(t, crashed.Close(true))
	next, err := StartRecovery(folder, func(err error) { t.Error(err) })
	must(t, err)
	defer next.Close(false)
	recovered, err := next.Recover(next.Orphans()[0])
	must(t, err)
	wantOpen(t, recovered, someAssumptions...)
	if !slices.Equal(recovered.Inputs().Paths, d.Inputs().Paths) {
		t.Errorf("the inputs are %+v", recovered.Inputs())
	}
}

func copyAndPaste(t *testing.T, from, to *Document, s Selection) {
	t.Helper()
	from.Select(s)
	text, err := from.Copy()
	must(t, err)
	must(t, to.Paste(Copied(text), nil))
}

func TestCopiedRowsBringTheirAssumptions(t *testing.T) {
	from, to := squareWithAssumptions(), square()
	copyAndPaste(t, from, to, Only(model.LinksTable, 0))
	wantOpen(t, to, someAssumptions[1:]...)
	to.Confirm([]int{0}, true)
	copyAndPaste(t, from, to, Only(model.LinksTable, 1))
	wantOpen(t, to, someAssumptions[2])
}

func squareWithOwnMetric(text string) *Document {
	n := square().Network().Clone()
	n.Links[0].Extra, n.ExtraColumns = model.Extra{"Metric": text}, map[model.Table][]string{model.LinksTable: {"Metric"}}
	return New(&model.Project{Network: n}, "Old")
}

func TestAnUnconfirmedColumnIsUsedOrKept(t *testing.T) {
	d := squareWithOwnMetric("20")
	must(t, d.SettleColumn(model.LinksTable, "Metric", true))
	if link := d.Network().Links[0]; link.Metric.Value != 20 || link.Extra != nil {
		t.Errorf("used, the link is %+v", link)
	}
	d.Undo()
	must(t, d.SettleColumn(model.LinksTable, "Metric", false))
	wantColumn(t, d, model.LinksTable, "Metric (own)", "20", "", "", "")

	d = squareWithOwnMetric("imperial")
	if err := d.SettleColumn(model.LinksTable, "Metric", true); err == nil || d.Unsaved() {
		t.Errorf("a word became a metric (%v)", err)
	}
	other := square()
	copyAndPaste(t, d, other, Only(model.LinksTable, 0))
	wantColumn(t, other, model.LinksTable, "Metric (own)", "", "", "", "", "imperial")
}

func TestSavingOverItselfKeepsACheaperPlan(t *testing.T) {
	d, folder := square(), t.TempDir()
	path := filepath.Join(folder, "square"+Extension)
	must(t, d.SetCells("Add", model.LinksTable, []Cell{{4, "From", "A"}, {4, "To", "C"}, {4, "Fixed cost", "1000"}}))
	must(t, solve(d, solver.Options{Iterations: 50}, func() {}))
	saveAs(t, d, path)
	instance, err := model.Compile(d.Network())
	must(t, err)
	dear, err := instance.Price(model.Routing{{Flows: []model.Flow{{Role: model.Working, Amount: 15, Links: []int{4}}}}})
	must(t, err)
	d.Restore(dear)
	for _, kept := range [][]model.NamedPlan{saveAs(t, d, path).Kept(), d.Kept(), saveAs(t, d, path).Kept()} {
		if len(kept) != 1 || kept[0].Plan.TotalCost != 480 {
			t.Errorf("the kept plans are %+v", kept)
		}
	}
	if d.Unsaved() || d.Plan() != dear || d.Inputs().Check(path, output.Plan) == nil {
		t.Errorf("after saving, unsaved is %v and the plan %+v", d.Unsaved(), d.Plan())
	}
}
