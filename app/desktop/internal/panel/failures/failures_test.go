package failures

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2/test"

	"trunkline/app/internal/document"
	"trunkline/app/internal/document/documenttest"
	"trunkline/app/internal/document/edit"
	"trunkline/app/internal/drawing"
	"trunkline/model"
)

func TestASelectedFailureIsHighlighted(t *testing.T) {
	test.NewTempApp(t)
	d, shown := documenttest.Square(), ""
	documenttest.Must(t, d.Try(edit.PinToLinks(0, []int{0, 1})))
	documenttest.SolveQuickly(t, d)
	page := New(func() *document.Document { return d }, Callbacks{
		Highlight: func(_ drawing.Highlight, caption string) { shown = caption }, ClearHighlight: func() { shown = "" },
	}).Page()
	page.Update()
	page.Grid.OnSelect([]int{slices.IndexFunc(d.Outcome().Failures(), func(f model.Failure) bool { return f.Name == "B-C" })})
	if want := "If link B-C fails, it cuts 1 demand and 15 Gbit/s is lost."; shown != want {
		t.Errorf("got %q, want %q", shown, want)
	}
	page.Grid.SelectAll()
	if shown != "" {
		t.Errorf("with many rows selected, it shows %q", shown)
	}
}
