package diagram

import (
	"testing"

	"fyne.io/fyne/v2/test"

	"trunkline/app/desktop/internal/networkview"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/documenttest"
	"trunkline/app/internal/document/selection"
	"trunkline/app/internal/drawing"
	"trunkline/model"
)

func newPanel(t *testing.T) (*Panel, *document.Document) {
	test.NewTempApp(t)
	d := documenttest.Square()
	p := New(func() *document.Document { return d }, Callbacks{Say: func(string) {}, Drawing: func(model.Table) {}, OptionsChanged: func() {}})
	d.OnChange = p.Update
	p.Reset()
	return p, d
}

func TestEscapeStepsBackOneThingAtATime(t *testing.T) {
	p, d := newPanel(t)
	d.Select(selection.Only(model.SitesTable, 0))
	p.SetTool(networkview.AddLink)
	p.Highlight(drawing.Highlight{Against: &model.Plan{}}, "What changed.")
	for _, want := range [][3]bool{{false, true, true}, {false, false, true}, {}} {
		p.Escape()
		if got := [3]bool{p.Highlighted().Against != nil, p.Tool() != networkview.Select, d.Selection().Count() > 0}; got != want {
			t.Errorf("the highlight, tool and selection stand: %v, want %v", got, want)
		}
	}
}

func TestASecondClickTakesALinkOutOfARoute(t *testing.T) {
	p, d := newPanel(t)
	p.PickRoute(0)
	for _, link := range []int{0, 2, 1, 2} {
		p.view.On.Select(drawing.Selection{Links: []int{link}})
	}
	if got := d.Selection(); !got.Equal(selection.Only(model.LinksTable, 0, 1).With(model.DemandsTable, []int{0})) {
		t.Errorf("got %+v", got)
	}
}
