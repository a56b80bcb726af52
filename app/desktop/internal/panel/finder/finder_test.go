package finder

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"trunkline/app/internal/document"
	"trunkline/app/internal/document/documenttest"
	"trunkline/app/internal/document/selection"
	"trunkline/model"
)

func TestTheArrowsGoRoundTheMatches(t *testing.T) {
	test.NewTempApp(t)
	d := documenttest.Square()
	var revealed selection.Set
	f := New(func() *document.Document { return d }, nil, Callbacks{Say: func(string) {}, Reveal: func(s selection.Set) { revealed = s }})
	f.Field.SetText("d") // site D, and links D-A and C-D
	for _, step := range []struct {
		key  fyne.KeyName
		want selection.Set
	}{{fyne.KeyUp, selection.Only(model.LinksTable, 2)}, {fyne.KeyDown, selection.Only(model.SitesTable, 3)}} {
		f.Field.OnKey(step.key)
		if !revealed.Equal(step.want) {
			t.Errorf("%s went to %+v", step.key, revealed)
		}
	}
}
