package document

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"trunkline/app/internal/drawing"
	"trunkline/model"
	"trunkline/solver"
)

// square is four sites 10 km apart in a ring, with one demand across it and one cable at 100 + 2 per km.
func square() *Document {
	n := &model.Network{
		Settings: model.Settings{KmPerUnit: model.Some(1)},
		Demands:  []model.Demand{{From: "A", To: "C", Amount: model.Some(15)}},
		Catalog:  []model.Item{{Name: "10G", Capacity: model.Some(10), Price: model.Some(100), PricePerKm: model.Some(2)}},
	}
	for i, name := range []string{"A", "B", "C", "D"} {
		n.Sites = append(n.Sites, model.Site{Name: name, X: model.Some([]float64{0, 10, 10, 0}[i]), Y: model.Some([]float64{0, 0, 10, 10}[i])})
		n.Links = append(n.Links, model.Link{From: name, To: []string{"B", "C", "D", "A"}[i]})
	}
	n.NameUnnamed()
	return New(&model.Project{Network: n}, "Square")
}

type failer interface {
	Helper()
	Fatal(...any)
}

func must(t failer, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func encoded(t failer, project *model.Project) string {
	var text strings.Builder
	must(t, project.Encode(&text))
	return text.String()
}

// solve runs a solve to its end, as the window's goroutine would. during is called once it has started.
func solve(d *Document, options solver.Options, during func()) (err error) {
	posted, ended := make(chan func()), false
	d.Solve(options, func(f func()) { posted <- f }, func(e error) { ended, err = true, e })
	for during(); !ended; {
		(<-posted)()
	}
	return err
}

func solveQuickly(t failer, d *Document) {
	t.Helper()
	must(t, solve(d, solver.Options{Solver: "shortest-path"}, func() {}))
}

func column(d *Document, table model.Table, name string) []string {
	var cells []string
	for row := range d.Network().Rows(table) {
		cells = append(cells, d.Network().Cell(table, row, name))
	}
	return cells
}

func wantColumn(t *testing.T, d *Document, table model.Table, name string, want ...string) {
	t.Helper()
	if got := column(d, table, name); !slices.Equal(got, want) {
		t.Errorf("%s, %s: got %q, want %q", table, name, got, want)
	}
}

var cellTexts = rapid.OneOf(rapid.SampledFrom([]string{"", "A", "b", "Site 5", "A-B", "0", "2.5", "-1", "1,250", "80%", "yes", "link", "one-way", "x; y", "=1"}), rapid.String())

// randomEdit makes any edit that the window can, sound or not.
func randomEdit(t *rapid.T, d *Document) {
	n, table := d.Network(), rapid.SampledFrom(RowTables()).Draw(t, "table")
	some := func(table model.Table) []int {
		return slices.DeleteFunc(Span(0, n.Rows(table)), func(int) bool { return rapid.IntRange(0, 2).Draw(t, "skip") > 0 })
	}
	site := func() int { return rapid.IntRange(0, len(n.Sites)-1).Draw(t, "site") }
	figure := func() float64 { return rapid.Float64Range(0.001, 1000).Draw(t, "figure") }
	var picked Selection
	for _, table := range RowTables() {
		picked = picked.With(table, some(table))
	}
	traffic := Traffic{Sites: picked.Sites, Amount: figure(), Replace: rapid.Bool().Draw(t, "replace")}
	edits := []func(){
		func() { d.AddSite(model.Site{X: model.Some(figure()), Y: model.Some(figure())}, nil) },
		func() { d.AddRow(table) },
		func() { d.Delete(picked) },
		func() { d.Exclude(picked, rapid.Bool().Draw(t, "excluded")) },
		func() { d.Unpin(picked.Demands) },
		func() { _ = d.PinToPlan(picked.Demands) },
		func() { _ = d.AddColumn(table, cellTexts.Draw(t, "name")) },
		func() { _ = d.ScaleTraffic(picked.Demands, figure()) },
		func() { _ = d.AddStarterCatalog(true) },
		func() { _, _ = d.FullMesh(traffic) },
		func() { _, _ = d.ByWeights(traffic) },
		func() { _, _ = d.LinkNearest(picked.Sites, 2, true) },
		func() { _ = d.KeepPlan(d.Plan(), d.NextPlanName()) },
		d.AddMissingSites,
		func() {
			table := rapid.SampledFrom(model.Tables()).Draw(t, "table")
			name := rapid.SampledFrom(n.Columns(table)).Draw(t, "column").Name
			_ = d.SetCells("Edit", table, Fill([]int{rapid.IntRange(0, n.Rows(table)).Draw(t, "row")}, name, cellTexts.Draw(t, "text")))
		},
		func() {
			_, _ = d.PasteBlock(Block{Table: table, Text: cellTexts.Draw(t, "text") + "\tB\n", Rows: some(table), Columns: []string{NameColumn(table), "Catalog"}})
		},
		func() {
			d.Select(picked)
			text, err := d.Copy()
			must(t, errors.Join(err, d.Paste(Copied(text), nil)))
		},
	}
	if len(n.Sites) > 0 {
		edits = append(edits,
			func() { d.AddLink(site(), site()) },
			func() { d.AddDemand(site(), site(), model.Some(figure())) },
			func() { d.MoveSites(drawing.Moves{{Row: site(), X: model.Some(figure()), Y: model.Some(figure())}}) },
			func() { _, _ = d.ToHub(site(), traffic) })
	}
	if len(d.Kept()) > 0 {
		edits = append(edits, func() { d.ForgetPlan(0) })
	}
	edits[rapid.IntRange(0, len(edits)-1).Draw(t, "edit")]()
}

func TestUndoAndRedoRetraceAnyEdits(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := square()
		solveQuickly(t, d)
		d.BeginSave("square" + Extension).Finish()
		states, snapshots := []string{encoded(t, d.Project())}, []*model.Project{d.Project()}
		for range rapid.IntRange(1, 12).Draw(t, "edits") {
			steps := len(d.history.done)
			randomEdit(t, d)
			switch state := encoded(t, d.Project()); {
			case len(d.history.done) == steps+1:
				states, snapshots = append(states, state), append(snapshots, d.Project())
			case len(d.history.done) != steps || state != states[steps]:
				t.Fatal("an edit was not exactly one undo step")
			}
			for _, table := range RowTables() {
				if rows := d.Selection().Rows(table); len(rows) > 0 && rows[len(rows)-1] >= d.Network().Rows(table) {
					t.Fatalf("the selection is past the end of %s", table)
				}
			}
		}
		at := func(state int, what string) {
			if got := encoded(t, d.Project()); got != states[state] {
				t.Fatalf("%s to state %d gave\n%s\nwant\n%s", what, state, got, states[state])
			}
		}
		for state := len(states) - 2; state >= 0; state-- {
			d.Undo()
			at(state, "undo")
		}
		if d.Unsaved() || d.UndoLabel() != "" || d.Outcome() == nil {
			t.Fatal("with everything undone, the project should be saved and its plan current")
		}
		for state := 1; state < len(states); state++ {
			d.Redo()
			at(state, "redo")
		}
		for state, snapshot := range snapshots {
			if encoded(t, snapshot) != states[state] {
				t.Fatalf("a later edit changed the network handed out in state %d", state)
			}
		}
	})
}

func TestAnyProjectOpensAsItWasSaved(t *testing.T) {
	path := filepath.Join(t.TempDir(), "saved"+Extension)
	rapid.Check(t, func(t *rapid.T) {
		d := square()
		solveQuickly(t, d)
		for range rapid.IntRange(0, 12).Draw(t, "edits") {
			randomEdit(t, d)
		}
		save := d.BeginSave(path)
		must(t, save.Write())
		save.Finish()
		opened, err := Open(path)
		must(t, err)
		for _, table := range model.Tables() {
			for _, c := range d.Network().Columns(table) {
				if got, want := column(opened, table, c.Name), column(d, table, c.Name); !slices.Equal(got, want) {
					t.Fatalf("%s, %s: opened %q, saved %q", table, c.Name, got, want)
				}
			}
		}
		if encoded(t, opened.Project()) != encoded(t, d.Project()) || opened.IsCurrent(opened.Plan()) != d.IsCurrent(d.Plan()) {
			t.Fatal("the opened project differs")
		}
		if d.Unsaved() || opened.Unsaved() || opened.Name() != "saved" {
			t.Fatal("a project just saved or opened has nothing to save, and is named after its file")
		}
	})
}

func TestEditDuringSaveStaysUnsaved(t *testing.T) {
	d := square()
	save := d.BeginSave(filepath.Join(t.TempDir(), "square"+Extension))
	d.AddLink(0, 2)
	must(t, save.Write())
	save.Finish()
	if !d.Unsaved() {
		t.Error("the edit is not in the file, yet counts as saved")
	}
}

func TestNewerProjectIsRefusedUntouched(t *testing.T) {
	path, data := filepath.Join(t.TempDir(), "new"+Extension), []byte(`{"format": "trunkline", "version": 99, "network": {}}`)
	must(t, os.WriteFile(path, data, 0o600))
	if _, err := Open(path); !errors.Is(err, model.ErrNewerProject) {
		t.Errorf("got %v", err)
	}
	if now, _ := os.ReadFile(path); !bytes.Equal(now, data) {
		t.Error("the file changed")
	}
}

// BenchmarkEdit is one typed cell in a large network, with all that the window then asks for.
func BenchmarkEdit(b *testing.B) {
	d := square()
	for i := range 996 {
		d.AddSite(model.Site{X: model.Some(float64(i % 32)), Y: model.Some(float64(i / 32))}, nil)
	}
	_, err := d.LinkNearest(nil, 4, true)
	must(b, err)
	_, err = d.FullMesh(Traffic{Sites: Span(0, 142), Amount: 1})
	must(b, err)
	solveQuickly(b, d)
	for size := 2.0; b.Loop(); size++ {
		must(b, d.SetCells("Edit", model.DemandsTable, Fill([]int{5000}, "Demand", model.Some(size).String())))
		if len(d.Problems()) > 0 || d.Outcome() != nil {
			b.Fatal("the edit should be sound, and outdate the plan")
		}
	}
}
