package diagram

import (
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"trunkline/app/desktop/internal/networkview"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/documenttest"
	"trunkline/app/internal/document/outage"
	"trunkline/app/internal/document/selection"
	"trunkline/app/internal/drawing"
	"trunkline/app/internal/gazetteer"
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

func TestARightClickOffersWhatSuitsTheThingUnderIt(t *testing.T) {
	p, d := panelOf(t, documenttest.SharedRing(t))
	var menu Menu
	p.call.ShowMenu, p.call.Selected = func(m Menu) { menu = m }, func(selection.Set) {}
	choose := func(click networkview.RightClick, label string) {
		t.Helper()
		p.view.On.Menu(click)
		at := slices.IndexFunc(menu.Items, func(item *fyne.MenuItem) bool { return strings.HasSuffix(item.Label, label) })
		if at < 0 {
			t.Fatalf("%q is not offered for %+v", label, click)
		}
		menu.Items[at].Action()
	}
	d.Select(selection.Only(model.LinksTable, 0))
	choose(networkview.RightClick{Item: drawing.Item{Table: model.LinksTable}}, "over it")
	if !d.Selection().Has(model.DemandsTable, 0) || menu.Title != "" {
		t.Errorf("the selection is %+v", d.Selection())
	}
	d.Select(selection.Only(model.SitesTable, 0))
	choose(networkview.RightClick{Item: drawing.Item{Table: model.SitesTable}}, "Draw a link from here")
	if p.Tool() != networkview.AddLink {
		t.Errorf("the tool is %v", p.Tool())
	}
	for _, name := range []string{"Dijon", "Dijon 2"} {
		choose(networkview.RightClick{City: gazetteer.Search("Dijon")[0].Place}, "Add the site Dijon")
		if site := d.Network().Sites[len(d.Network().Sites)-1]; site.Name != name || int(site.Latitude.Value) != 47 || !strings.HasSuffix(menu.Title, "France") {
			t.Errorf("under the title %q it added %+v", menu.Title, site)
		}
	}
}

func TestBandsMustBeRisingPercentages(t *testing.T) {
	test.NewTempApp(t)
	for typed, sound := range map[string]bool{"40;60%;112.5": true, "0.4;0.6;0.8": false, "40;40;80": false, "40;;80": false, "40;60;NaN": false} {
		var fields []*ui.Field
		for text := range strings.SplitSeq(typed, ";") {
			fields = append(fields, ui.FieldWith(text))
		}
		if bands, err := readBands(fields); (err == nil) != sound || sound && bands != (drawing.Bands{0.4, 0.6, 1.125}) {
			t.Errorf("%s gives %v, %v", typed, bands, err)
		}
	}
}
