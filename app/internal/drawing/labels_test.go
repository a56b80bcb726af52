package drawing

import (
	"slices"
	"strings"
	"testing"

	"trunkline/app/internal/drawing/paint"
	"trunkline/app/internal/gazetteer"
	"trunkline/importers"
	"trunkline/model"
	"trunkline/resources"
)

// areaOf returns where a name stands, on one line or on two.
func areaOf(r *recorder, name string) (paint.Rect, bool) {
	for i, text := range r.texts {
		if text == name {
			return r.areas[i], true
		}
		if i > 0 && (r.texts[i-1]+text == name || r.texts[i-1]+" "+text == name) {
			return paint.Around(r.areas[i-1].Min, r.areas[i-1].Max, r.areas[i].Min, r.areas[i].Max), true
		}
	}
	return paint.Rect{}, false
}

func TestANameIsNearestToItsOwnSite(t *testing.T) {
	networks := []*model.Network{mesh(40, 30, worldMap), mesh(70, 50, plane)}
	for _, example := range resources.Examples() {
		source, err := importers.OpenFS(example.Files, ".")
		if err != nil {
			t.Fatal(err)
		}
		networks = append(networks, source.Read(importers.Options{}).Network)
	}
	for _, n := range networks {
		for _, size := range []point{{X: 1040, Y: 400}, {X: 1040, Y: 640}} {
			s := NewScene(n)
			v := s.Framer().Fit(size)
			if s.Picker(v).crowded() {
				continue
			}
			r, points, named := recorded(s, v), sitePoints(s, v), 0
			for row, site := range n.Sites {
				area, found := areaOf(r, site.Name)
				if !found {
					continue
				}
				named++
				nearer := func(p point) bool { return area.DistanceTo(p) < area.DistanceTo(points[row])-2 }
				if other := slices.IndexFunc(points, nearer); other >= 0 {
					t.Errorf("at %v, the name %s is nearer to %s", size, site.Name, n.Sites[other].Name)
				}
			}
			if len(n.Sites) <= 30 && (named < len(n.Sites)-2 || size.Y > 600 && named < len(n.Sites)) {
				t.Errorf("only %d of the %d sites of %s are named", named, len(n.Sites), n.Sites[0].Name)
			}
		}
	}
}

func TestANameStaysOffAThickLinkThatPasses(t *testing.T) {
	n := joined([]model.Site{siteAt("Beside the trunk", 47, 50), siteAt("S", 50, 0), siteAt("N", 50, 100), siteAt("W", 0, 50)}, 1, 2, 0, 3)
	n.Demands = []model.Demand{{Name: "D", From: "S", To: "N", Amount: model.Some(900)}, {Name: "E", From: "W", To: n.Sites[0].Name, Amount: model.Some(1)}}
	s := planned(t, n)
	v := s.Framer().Fit(laptop)
	r, points := recorded(s, v), sitePoints(s, v)
	if _, _, crosses := r.areas[slices.Index(r.texts, n.Sites[0].Name)].Grown(2).Clip(points[1], points[2]); crosses {
		t.Error("the name is on the thick link")
	}
}

func TestANameMakesWayForOneWithNoOtherSpot(t *testing.T) {
	here, there := paint.Sized(point{}, paint.Pt(50, 10)), paint.Sized(paint.Pt(0, 40), paint.Pt(50, 10))
	claims := []claim{{spots: []spot{{area: here}, {area: there, penalty: 30}}}, {spots: []spot{{area: here}}, pick: 1}, {spots: []spot{{area: there}, {area: here}}, pick: 2}}
	makeWay(claims)
	if claims[0].pick != 1 || claims[1].pick != 0 || claims[2].placed() {
		t.Errorf("the claims are %+v", claims)
	}
}

func TestLoadsAreLabelledOnSmallNetworksAndAtTheSelection(t *testing.T) {
	loads := func(s *Scene) []string {
		return slices.DeleteFunc(recorded(s, s.Framer().Fit(laptop)).texts, func(text string) bool { return !strings.Contains(text, "/") || strings.Contains(text, "bit") })
	}
	s := planned(t, square())
	if got := loads(s); !slices.Equal(got, []string{"40/40", "5/10", "5/10", "5/10"}) {
		t.Errorf("the labels are %q", got)
	}
	for _, options := range []Options{{Labels: NoLabels}, {ColorBy: ByCost}, {Labels: PurchaseLabels}} {
		s.SetOptions(options)
		if got := loads(s); len(got) > 0 {
			t.Errorf("with %+v the labels are %q", options, got)
		}
	}
	s = planned(t, mesh(60, 200, plane))
	unselected := loads(s)
	s.SetSelection(Selection{Sites: []int{25}})
	if got := loads(s); len(unselected) > 0 || len(got) == 0 || len(got) > len(s.state.incident[25]) {
		t.Errorf("a large network has the labels %q, and with a site selected %q", unselected, got)
	}
}

func TestCitiesAreNamedByZoom(t *testing.T) {
	s := NewScene(joined([]model.Site{city("Lyon-PoP2", 45.75, 4.85)}))
	near := func(zoom float64) Viewport {
		return Viewport{Zoom: zoom, Size: laptop}.showing(mercator(46, 4), laptop.Times(0.5))
	}
	for zoom, want := range map[float64][2]string{4: {"Moscow", "Dijon"}, 60: {"Dijon", "Roanne"}, 400: {"Roanne", "Lyon"}} {
		if texts := recorded(s, near(zoom)).texts; !slices.Contains(texts, want[0]) || slices.Contains(texts, want[1]) {
			t.Errorf("at zoom %g, %s and not %s should be among %q", zoom, want[0], want[1], texts)
		}
	}
	v := near(400)
	recorded(s, v)
	if got := s.Picker(v).CityAt(v.ToCanvas(mercator(46.04, 4.07))); got == nil || got.Name != "Roanne" {
		t.Errorf("under the pointer is %v", got)
	}
	s.SetOptions(Options{HideCities: true})
	s.SetMarker(gazetteer.Search("Auckland")[0].Place)
	if texts := recorded(s, s.Framer().ShowPlace(v, s.Marker())).texts; !slices.Contains(texts, "Auckland") || slices.Contains(texts, "Manukau City") {
		t.Errorf("with a marker and no cities, the texts are %q", texts)
	}
}
