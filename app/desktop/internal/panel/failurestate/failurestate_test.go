package failurestate

import (
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/test"

	"trunkline/app/internal/document"
	"trunkline/app/internal/document/documenttest"
	"trunkline/app/internal/document/outage"
	"trunkline/model"
	"trunkline/model/heading"
)

func TestThePageGivesFiguresOnlyForACurrentPlan(t *testing.T) {
	test.NewTempApp(t)
	d := documenttest.SharedRing(t)
	p := New(func() *document.Document { return d }, Callbacks{})
	p.Content.Resize(fyne.NewSize(600, 600))
	shown := func() string {
		p.Update()
		var texts []string
		for _, object := range test.LaidOutObjects(p.Content) {
			if text, ok := object.(*canvas.Text); ok {
				texts = append(texts, text.Text)
			}
		}
		return strings.Join(slices.DeleteFunc(texts, func(text string) bool { return text == "" }), "|")
	}
	d.SetOutage(outage.Set{{Kind: model.LinkFailure, Name: "A-B"}})
	if got, want := shown(), "Lost|nothing|Moved to backups|15 Gbit/s|Worst utilization|76.7%|on link C-D|MOVED TO BACKUP (1)|A-B|15"; !strings.HasSuffix(got, want) {
		t.Errorf("got %s", got)
	}
	documenttest.Must(t, documenttest.Set(d, model.DemandsTable, 0, heading.Demand, "16"))
	if got := shown(); !strings.Contains(got, "Link A-B") || strings.Contains(got, "Gbit/s") {
		t.Errorf("after an edit, got %s", got)
	}
}
