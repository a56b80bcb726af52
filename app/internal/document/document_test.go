package document_test

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"trunkline/app/internal/document"
	"trunkline/app/internal/document/clipboard"
	"trunkline/app/internal/document/documenttest"
	"trunkline/app/internal/document/edit"
	"trunkline/app/internal/document/generate"
	"trunkline/app/internal/document/naming"
	"trunkline/app/internal/document/selection"
	"trunkline/app/internal/drawing"
	"trunkline/model"
)

func TestMain(m *testing.M) { documenttest.Main(m) }

var cellTexts = rapid.OneOf(rapid.SampledFrom([]string{"", "A", "b", "Site 5", "A-B", "0", "2.5", "-1", "1,250", "80%", "yes", "link", "one-way", "x; y", "=1"}), rapid.String())

// randomEdit makes any edit that the window can, sound or not.
func randomEdit(t *rapid.T, d *document.Document) {
	n, table := d.Network(), rapid.SampledFrom(selection.Tables()).Draw(t, "table")
	some := func(table model.Table) []int {
		return slices.DeleteFunc(selection.Span(0, n.Rows(table)), func(int) bool { return rapid.IntRange(0, 2).Draw(t, "skip") > 0 })
	}
	site := func() int { return rapid.IntRange(0, len(n.Sites)-1).Draw(t, "site") }
	figure := func() float64 { return rapid.Float64Range(0.001, 1000).Draw(t, "figure") }
	var picked selection.Set
	for _, table := range selection.Tables() {
		picked = picked.With(table, some(table))
	}
	traffic := generate.Traffic{Sites: picked.Sites, Amount: figure(), Replace: rapid.Bool().Draw(t, "replace")}
	edits := []func(){
		func() { d.Apply(edit.AddSite(model.Site{X: model.Some(figure()), Y: model.Some(figure())}, nil)) },
		func() { d.Apply(edit.AddRow(table)) },
		func() { d.Apply(edit.Delete(picked)) },
		func() { d.Apply(edit.Exclude(picked, rapid.Bool().Draw(t, "excluded"))) },
		func() { d.Apply(edit.Unpin(picked.Demands)) },
		func() {
			if outcome := d.Outcome(); outcome != nil {
				_ = d.Try(edit.PinToPlan(outcome.Routes, picked.Demands))
			}
		},
		func() { _ = d.Try(edit.AddColumn(table, cellTexts.Draw(t, "name"))) },
		func() { _ = d.Try(generate.ScaleTraffic(picked.Demands, figure())) },
		func() { _, _ = documenttest.Adder(d)(generate.StarterCatalog(n, generate.Routers)) },
		func() { _, _ = documenttest.Adder(d)(traffic.FullMesh(d.Network())) },
		func() { _, _ = documenttest.Adder(d)(traffic.ByWeights(d.Network())) },
		func() { _, _ = documenttest.Adder(d)(generate.NearestLinks(d.Network(), picked.Sites, 2, true)) },
		func() {
			if plan := d.Plans.Latest(); plan != nil {
				_ = d.Try(edit.KeepScenario(d.Named(edit.NextScenarioName(d.Kept()), plan)))
			}
		},
		func() { d.Apply(edit.AddMissingSites()) },
		func() {
			table := rapid.SampledFrom(model.Tables()).Draw(t, "table")
			name := rapid.SampledFrom(n.Columns(table)).Draw(t, "column").Name
			_ = d.Try(edit.SetCells("Edit", table, edit.Fill([]int{rapid.IntRange(0, n.Rows(table)).Draw(t, "row")}, name, cellTexts.Draw(t, "text"))))
		},
		func() {
			_ = documenttest.PasteBlock(d, clipboard.Block{Table: table, Text: cellTexts.Draw(t, "text") + "\tB\n", Rows: some(table), Columns: []string{naming.Column(table), "Catalog"}})
		},
		func() {
			d.Select(picked)
			text, err := clipboard.Copy(d.Network(), d.Selection())
			documenttest.Must(t, errors.Join(err, d.Try(clipboard.Paste(clipboard.Copied(text), nil))))
		},
	}
	if len(n.Sites) > 0 {
		edits = append(edits,
			func() { d.Apply(edit.AddLink(site(), site())) },
			func() { d.Apply(edit.AddDemand(site(), site(), model.Some(figure()))) },
			func() {
				d.Apply(edit.MoveSites(drawing.Moves{{Row: site(), X: model.Some(figure()), Y: model.Some(figure())}}))
			},
			func() { _, _ = documenttest.Adder(d)(traffic.ToHub(d.Network(), site())) })
	}
	if len(d.Kept()) > 0 {
		edits = append(edits, func() { d.Apply(edit.DeleteScenario(0)) })
	}
	edits[rapid.IntRange(0, len(edits)-1).Draw(t, "edit")]()
}

func TestUndoAndRedoRetraceAnyEdits(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := documenttest.Square()
		documenttest.SolveQuickly(t, d)
		d.BeginSave("square" + document.Extension).Finish()
		states, snapshots := []string{documenttest.Encoded(t, d.Project())}, []*model.Project{d.Project()}
		for range rapid.IntRange(1, 12).Draw(t, "edits") {
			before := d.Position()
			randomEdit(t, d)
			switch state := documenttest.Encoded(t, d.Project()); {
			case d.Position() != before:
				states, snapshots = append(states, state), append(snapshots, d.Project())
			case state != states[len(states)-1]:
				t.Fatal("an edit left no undo step")
			}
			for _, table := range selection.Tables() {
				if rows := d.Selection().Rows(table); len(rows) > 0 && rows[len(rows)-1] >= d.Network().Rows(table) {
					t.Fatalf("the selection is past the end of %s", table)
				}
			}
		}
		at := func(state int, what string) {
			if got := documenttest.Encoded(t, d.Project()); got != states[state] {
				t.Fatalf("%s to state %d gave\n%s\nwant\n%s", what, state, got, states[state])
			}
		}
		// An edit of more than one step would not be taken back by one Undo.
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
			if documenttest.Encoded(t, snapshot) != states[state] {
				t.Fatalf("a later edit changed the network handed out in state %d", state)
			}
		}
	})
}

func TestAnyProjectOpensAsItWasSaved(t *testing.T) {
	path := filepath.Join(t.TempDir(), "saved"+document.Extension)
	rapid.Check(t, func(t *rapid.T) {
		d := documenttest.Square()
		documenttest.SolveQuickly(t, d)
		for range rapid.IntRange(0, 12).Draw(t, "edits") {
			randomEdit(t, d)
		}
		save := d.BeginSave(path)
		documenttest.Must(t, save.Write())
		save.Finish()
		opened, err := document.Open(path)
		documenttest.Must(t, err)
		for _, table := range model.Tables() {
			for _, c := range d.Network().Columns(table) {
				if got, want := documenttest.Column(opened, table, c.Name), documenttest.Column(d, table, c.Name); !slices.Equal(got, want) {
					t.Fatalf("%s, %s: opened %q, saved %q", table, c.Name, got, want)
				}
			}
		}
		if documenttest.Encoded(t, opened.Project()) != documenttest.Encoded(t, d.Project()) || opened.Facts().IsCurrent(opened.Plans.Latest()) != d.Facts().IsCurrent(d.Plans.Latest()) {
			t.Fatal("the opened project differs")
		}
		if d.Unsaved() || opened.Unsaved() || opened.File.Name != "saved" {
			t.Fatal("a project just saved or opened has nothing to save, and is named after its file")
		}
	})
}

func TestEditDuringSaveStaysUnsaved(t *testing.T) {
	d := documenttest.Square()
	save := d.BeginSave(filepath.Join(t.TempDir(), "square"+document.Extension))
	d.Apply(edit.AddLink(0, 2))
	documenttest.Must(t, save.Write())
	save.Finish()
	if !d.Unsaved() {
		t.Error("the edit is not in the file, yet counts as saved")
	}
}

func TestNewerProjectIsRefusedUntouched(t *testing.T) {
	path, data := filepath.Join(t.TempDir(), "new"+document.Extension), []byte(`{"format": "trunkline", "version": 99, "network": {}}`)
	documenttest.Must(t, os.WriteFile(path, data, 0o600))
	if _, err := document.Open(path); !errors.Is(err, model.ErrNewerProject) {
		t.Errorf("got %v", err)
	}
	if now, _ := os.ReadFile(path); !bytes.Equal(now, data) {
		t.Error("the file changed")
	}
}

// BenchmarkEdit is one typed cell in a large network, with all that the window then asks for.
func BenchmarkEdit(b *testing.B) {
	d := documenttest.Square()
	for i := range 996 {
		d.Apply(edit.AddSite(model.Site{X: model.Some(float64(i % 32)), Y: model.Some(float64(i / 32))}, nil))
	}
	_, err := documenttest.Adder(d)(generate.NearestLinks(d.Network(), nil, 4, true))
	documenttest.Must(b, err)
	_, err = documenttest.Adder(d)(generate.Traffic{Sites: selection.Span(0, 142), Amount: 1}.FullMesh(d.Network()))
	documenttest.Must(b, err)
	documenttest.SolveQuickly(b, d)
	for size := 2.0; b.Loop(); size++ {
		documenttest.Must(b, d.Try(edit.SetCells("Edit", model.DemandsTable, edit.Fill([]int{5000}, "Demand", model.Some(size).String()))))
		if len(d.Facts().Problems()) > 0 || d.Outcome() != nil {
			b.Fatal("the edit should be sound, and outdate the plan")
		}
	}
}
