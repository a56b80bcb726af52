package locating

import (
	"maps"
	"slices"
	"testing"

	"fyne.io/fyne/v2/test"

	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/gazetteer"
	"trunkline/app/internal/locate"
	"trunkline/model"
)

func TestOnlyWhatIsTickedApplies(t *testing.T) {
	test.NewTempApp(t)
	n := &model.Network{
		Sites: []model.Site{{Name: "Paris"}, {Name: "Lyon"}, {Name: "Usine"}, {Name: "Bordaux"}},
		Links: []model.Link{{From: "Paris", To: "Lyon"}, {From: "Paris", To: "Bordaux"}},
	}
	r := newReview(n, test.NewTempWindow(t, ui.Row(0)).Canvas(), locate.Unplaced(n))
	r.dialog.Show(r.canvas)
	tap := func(index int) {
		l := newLine(r)
		l.show(index)
		test.Tap(l.tick)
	}
	want := func(names ...string) {
		t.Helper()
		var got []string
		for _, row := range slices.Sorted(maps.Keys(r.Places())) {
			got = append(got, r.Places()[row].Name)
		}
		if !slices.Equal(got, names) || (r.check() == nil) != (len(names) > 0) {
			t.Errorf("%q would apply, want %q", got, names)
		}
	}
	want("Paris", "Lyon")
	tap(2)
	tap(3)
	tap(1) // Usine has no place to accept
	want()
	tap(0)
	tap(3)
	r.choose(1, gazetteer.Search("Dijon")[0].Place)
	want("Lyon", "Dijon", "Bordeaux")
	if n.Sites[1].Latitude.Filled {
		t.Error("the review changed the network")
	}
}
