package diagram

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"trunkline/app/desktop/internal/networkview"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/documenttest"
	"trunkline/app/internal/document/outage"
	"trunkline/app/internal/document/selection"
	"trunkline/app/internal/drawing"
	"trunkline/model"
	"trunkline/model/heading"
)

func newPanel(t *testing.T) (*Panel, *document.Document) {
	return panelOf(t, documenttest.Square())
}

func panelOf(t *testing.T, d *document.Document) (*Panel, *document.Document) {
	test.NewTempApp(t)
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

func TestAFailureIsDrawnWhileThePlanIsCurrent(t *testing.T) {
	p, d := panelOf(t, documenttest.SharedRing(t))
	p.Content.Resize(fyne.NewSize(900, 600))
	p.Update(document.Everything)
	want := func(when string, banner, drawn bool) {
		t.Helper()
		var picture strings.Builder
		documenttest.Must(t, p.Camera.WriteSVG(&picture))
		if got := [2]bool{p.failure.content.Visible(), strings.Contains(picture.String(), "Link A-B is down")}; got != [2]bool{banner, drawn} {
			t.Errorf("%s, the banner and the failure are shown: %v", when, got)
		}
	}
	d.SetOutage(outage.Set{{Kind: model.LinkFailure, Name: "A-B"}})
	want("at first", true, true)
	documenttest.Must(t, documenttest.Set(d, model.DemandsTable, 0, heading.Demand, "16"))
	want("after an edit", true, false)
	documenttest.SolveQuickly(t, d)
	want("after a solve", true, true)
	d.Select(selection.Only(model.DemandsTable, 0))
	p.Escape()
	want("after leaving a demand", true, true)
	p.Escape()
	want("after a second Escape", false, false)
}
