package finder

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"trunkline/app/internal/document"
	"trunkline/app/internal/document/documenttest"
	"trunkline/app/internal/document/selection"
	"trunkline/app/internal/gazetteer"
	"trunkline/model"
)

func TestTheArrowsGoRoundTheMatches(t *testing.T) {
	test.NewTempApp(t)
	d := documenttest.Square()
	var revealed selection.Set
	f := New(func() *document.Document { return d }, nil, Callbacks{Say: func(string) {}, Reveal: func(s selection.Set) { revealed = s }, ShowPlace: func(*gazetteer.Place) bool { return false }})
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

func TestCitiesFollowTheNetworksOwnNames(t *testing.T) {
	test.NewTempApp(t)
	d := document.New(&model.Project{Network: &model.Network{Sites: []model.Site{{Name: "Brest port", Latitude: model.Some(48.4), Longitude: model.Some(-4.5)}}}}, "")
	var shown *gazetteer.Place
	f := New(func() *document.Document { return d }, nil, Callbacks{
		Say: func(string) {}, Reveal: d.Select, ShowPlace: func(place *gazetteer.Place) bool { shown = place; return true },
	})
	f.Field.SetText("brest")
	if shown != nil || d.Selection().Count() != 1 {
		t.Errorf("the first match is %v", shown)
	}
	for _, country := range []string{"FR", "BY"} {
		f.Field.OnKey(fyne.KeyReturn)
		if shown == nil || shown.Region.Country.Code != country || d.Selection().Count() != 0 {
			t.Errorf("in place of the city in %s, it went to %v", country, shown)
		}
	}
}
