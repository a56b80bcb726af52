package scenarios

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/documenttest"
	"trunkline/app/internal/document/edit"
	"trunkline/model"
	"trunkline/model/heading"
)

func TestRestoringOffersToKeepWhatItReplaces(t *testing.T) {
	test.NewTempApp(t).Settings().SetTheme(ui.NewTheme(ui.Light))
	d, canvas := documenttest.Square(), test.NewCanvas()
	a := New(func() *document.Document { return d }, canvas, Callbacks{Say: func(string) {}})
	documenttest.SolveQuickly(t, d)
	d.Apply(edit.AddKeptPlan(d.Named("Base", d.Plans.Latest())))
	if !a.Items(0)[0].Disabled {
		t.Error("the scenario in view can be restored")
	}
	documenttest.Must(t, documenttest.Set(d, model.DemandsTable, 0, heading.Demand, "25"))
	documenttest.SolveQuickly(t, d)
	a.Items(0)[0].Action()
	for range 2 { // to keep them first, and under the name that is suggested
		documenttest.WantColumn(t, d, model.DemandsTable, heading.Demand, "25")
		canvas.OnTypedKey()(&fyne.KeyEvent{Name: fyne.KeyReturn})
	}
	documenttest.WantColumn(t, d, model.DemandsTable, heading.Demand, "15")
	a.Items(1)[0].Action() // nothing would be lost now, so nothing is asked
	documenttest.WantColumn(t, d, model.DemandsTable, heading.Demand, "25")
}
