package table

import (
	"slices"
	"testing"

	"trunkline/app/desktop/internal/grid"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document/documenttest"
	"trunkline/app/internal/document/edit"
	"trunkline/model"
	"trunkline/model/heading"
)

func rowOf(content grid.Content, row int) (texts []string) {
	for column := range content.Columns {
		texts = append(texts, content.Cell(row, column).Text)
	}
	return texts
}

func TestResultsShowWhatThePlanMakesOfARow(t *testing.T) {
	d := documenttest.Square()
	documenttest.Must(t, d.Try(edit.PinToLinks(0, []int{0, 1})))
	documenttest.SolveQuickly(t, d)
	r := results{network: d.Network(), lengths: d.Facts().Lengths(), outcome: d.Outcome()}
	for table, want := range map[model.Table][]string{
		model.LinksTable:   {"A-B", "A", "B", "15", "20", "75.0%", "240.00", "2 × 10G"},
		model.DemandsTable: {"A-C", "A", "C", "15", "routed", "480.00", "2", "20", "A › B › C"},
	} {
		if got := rowOf(r.content(table), 0); !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", table, got, want)
		}
	}
}

func TestResultsShowPeaksAndLeadToTheirFailures(t *testing.T) {
	d := documenttest.SharedRing(t)
	content := func(table model.Table) grid.Content {
		return results{d.Network(), d.Facts().Lengths(), d.Outcome(), d.FailureState(), d.SetOutage, ""}.content(table)
	}
	want := func(table model.Table, row int, texts ...string) {
		t.Helper()
		if got := rowOf(content(table), row)[3:]; !slices.Equal(got[:len(texts)], texts) {
			t.Errorf("%s, row %d: got %q, want %q", table, row, got, texts)
		}
	}
	want(model.LinksTable, 1, "0", "20", "0.0%", "15", "75.0%", "link A-B")
	content(model.LinksTable).Cell(1, 8).OnTap()
	want(model.LinksTable, 0, "down", "30", "")
	want(model.LinksTable, 1, "15", "20", "75.0%")
	want(model.DemandsTable, 0, "15", "moved to backup", "protected, shared")
	want(model.DemandsTable, 1, "8", "not affected")
}

func TestAFaultyCellIsMarked(t *testing.T) {
	d := documenttest.Square()
	documenttest.Must(t, documenttest.Set(d, model.DemandsTable, 0, heading.To, "Nowhere"))
	content := inputs{d, d.Network(), model.DemandsTable, model.DemandsTable.Columns()}.content()
	for i, column := range content.Columns {
		if marked := content.Cell(0, i).Paper == ui.ErrorTint; marked != (column.Title == heading.To) {
			t.Errorf("%s is marked: %t", column.Title, marked)
		}
	}
}
